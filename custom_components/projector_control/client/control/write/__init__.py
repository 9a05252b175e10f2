"""Requests, the rules that decide their next step, and the writer that takes it."""
