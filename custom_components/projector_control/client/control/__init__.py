"""Brings a projector in line with what was asked, and keeps its state known."""
