"""Logs each outage of a projector once."""

import logging

from ..client import ProjectorError, UnauthorizedError
from ..const import LOGGER

# Other causes, such as a lack of mains power, are normal for a projector.
_WARNINGS = ("other_projector", "service_hung")


class OutageLog:
    """Logs a second line only if an outage turns out to have a more serious cause."""

    def __init__(self) -> None:
        self._logged_cause: str | None = None

    def poll_failed(self, name: str, error: ProjectorError, text: Exception) -> None:
        """Log a failed poll, unless this outage has been logged."""
        level = _level(error)
        is_news = level > logging.INFO and error.key != self._logged_cause
        if self._logged_cause is None or is_news:
            self._logged_cause = error.key
            LOGGER.log(level, "%s is unavailable: %s", name, text)

    def reset(self) -> None:
        """Note that the outage is over, so that the next one is logged."""
        self._logged_cause = None


def _level(error: ProjectorError) -> int:
    if isinstance(error, UnauthorizedError):
        return logging.ERROR
    return logging.WARNING if error.key in _WARNINGS else logging.INFO
