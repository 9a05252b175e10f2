"""A calibrated projector."""

from .calibration import cinema  # noqa: F401
