"""What can go wrong. Each error has a key that names its exact cause."""

from collections.abc import Iterator
from contextlib import contextmanager
import logging

_LOGGER = logging.getLogger(__name__)
_logged_surprises: set[tuple[str, type]] = set()


class ProjectorError(Exception):
    """A failure whose `key` and `details` select and fill a translated message."""

    key = "projector_failed"

    def __init__(self, key: str | None = None, /, **details: object) -> None:
        self.key = key or self.key
        self.details = {name: str(value) for name, value in details.items()}
        super().__init__(f"{self.key} {self.details}" if details else self.key)


class UnreachableError(ProjectorError):
    """No conversation took place."""

    key = "cannot_connect"


class DroppedError(UnreachableError):
    """The other end closed the connection."""

    key = "connection_dropped"


class NoReplyError(UnreachableError):
    """The request went out and nothing answered it."""

    key = "no_reply"


class UnauthorizedError(ProjectorError):
    """The community or the password is wrong."""

    key = "wrong_password"


class NotNowError(ProjectorError):
    """The projector cannot do that in its present state."""

    key = "not_now"


class NotSupportedError(ProjectorError):
    """The projector does not have that."""

    key = "not_supported"


class BadValueError(ProjectorError):
    """A name or a value is not one that the projector takes."""

    key = "value_refused"


class QueueFullError(ProjectorError):
    """Too many commands are waiting for the wire."""

    key = "queue_full"


@contextmanager
def surprises_as_errors(about: str) -> Iterator[None]:
    """Let a fault in our own code cost one setting alone, and log it once."""
    try:
        yield
    except ProjectorError:
        raise
    except Exception as error:
        if (about, type(error)) not in _logged_surprises:
            _logged_surprises.add((about, type(error)))
            _LOGGER.exception("Unexpected error with %s; please report it", about)
        raise ProjectorError("unexpected", setting=about) from error
