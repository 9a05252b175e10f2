"""A driver and the tables of each protocol."""
