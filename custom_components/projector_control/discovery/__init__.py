"""Hearing of projectors on the network, and keeping their entries up to date."""
