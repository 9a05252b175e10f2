"""Sony & Hitachi Projectors."""
