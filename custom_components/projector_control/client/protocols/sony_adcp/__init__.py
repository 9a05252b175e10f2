"""Sony projectors that speak ADCP, a protocol of text lines."""
