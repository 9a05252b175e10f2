"""Hitachi and 3M projectors, and later models that speak in BE EF frames."""
