"""Polling power and reading settings."""
