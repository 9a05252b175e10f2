"""Sony VPH CRT projectors, by serial port."""
