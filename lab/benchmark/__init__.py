"""Measures the integration in a real Home Assistant, against simulated projectors."""
