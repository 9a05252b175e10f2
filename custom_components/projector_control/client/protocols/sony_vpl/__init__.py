"""Sony VPL projectors: SDCP on the network, and the 8-byte serial protocol."""
