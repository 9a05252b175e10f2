"""A real Home Assistant with simulated projectors on a dashboard."""
