"""What can go wrong.

Code branches on an error's class. Its `key` only selects the message.
"""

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

    def is_plain(self, *kinds: type[ProjectorError]) -> bool:
        """Whether it is exactly one of these kinds, with no more specific cause."""
        return type(self) in kinds and self.key == type(self).key


class UnreachableError(ProjectorError):
    """No conversation took place."""

    key = "cannot_connect"


class DroppedError(UnreachableError):
    """The other end closed the connection."""

    key = "connection_dropped"


class NoReplyError(UnreachableError):
    """The request went out and nothing answered it."""

    key = "no_reply"


class PortSilentError(NoReplyError):
    """The request went out on a serial port, and nothing answered it."""

    key = "port_silent"


class ClosedError(UnreachableError):
    """The client was closed first."""

    key = "closed"


class OtherProjectorError(UnreachableError):
    """A different projector answers at the address."""

    key = "other_projector"


class ServiceHungError(UnreachableError):
    """The projector is on the network, but its control service does not answer."""

    key = "service_hung"


class UnauthorizedError(ProjectorError):
    """The projector refuses the login."""

    key = "wrong_password"


class WrongCommunityError(UnauthorizedError):
    """The community is wrong."""

    key = "wrong_community"


class NotNowError(ProjectorError):
    """The projector cannot do that in its present state."""

    key = "not_now"


class NotToldError(NotNowError):
    """The service that tells which unit it is did not answer."""

    key = "not_told"


class BusyError(NotNowError):
    """The projector asks for the request to be sent again later."""

    key = "busy"


class SwitchedOffError(NotNowError):
    """That needs the lamp, and the projector is off."""

    key = "switched_off"


class SignalUnstableError(NotNowError):
    """The projector is on, and says that it has no steady signal."""

    key = "signal_unstable"


class FaultError(NotNowError):
    """The projector refuses because it has a fault."""

    key = "projector_fault"


class ContextChangedError(NotNowError):
    """A value was not written, because another input or mode is showing."""

    key = "context_changed"


class WentAstrayError(ProjectorError):
    """The input or the mode changed while a value was being written."""

    key = "went_astray"


class NotTakenError(ProjectorError):
    """A write was sent, and the setting still has another value."""

    key = "not_taken"


class NotSupportedError(ProjectorError):
    """The projector does not have that."""

    key = "not_supported"


class BadValueError(ProjectorError):
    """A name or a value is not one that the projector takes."""

    key = "value_refused"


class EndOfRangeError(BadValueError):
    """A level that moves in steps stopped short of its value."""

    key = "end_of_range"


class QueueFullError(ProjectorError):
    """Too many commands are waiting for the wire."""

    key = "queue_full"


class UnexpectedError(ProjectorError):
    """Our own code raised something that it should not have."""

    key = "unexpected"


def is_silence(error: ProjectorError) -> bool:
    """Whether the projector did not answer, though our end of the wire works."""
    return error.is_plain(UnreachableError, DroppedError, NoReplyError, PortSilentError)


def may_have_arrived(error: ProjectorError) -> bool:
    """Whether the projector may have carried out the command that failed so."""
    return isinstance(error, NoReplyError | DroppedError)


@contextmanager
def wrap_unexpected(about: str) -> Iterator[None]:
    """Turn a bug into an error about one setting, and log it once."""
    try:
        yield
    except ProjectorError:
        raise
    except Exception as error:
        if (about, type(error)) not in _logged_surprises:
            _logged_surprises.add((about, type(error)))
            _LOGGER.exception("Unexpected error with %s; please report it", about)
        raise UnexpectedError(setting=about) from error
