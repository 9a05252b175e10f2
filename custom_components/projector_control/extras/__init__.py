"""Features that depend on other parts of Home Assistant, and may fail alone.

Nothing outside this package imports an extra. `loader` does, behind `guard`.
"""
