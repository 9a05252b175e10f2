"""Frames to a projector and back, one exchange at a time."""
