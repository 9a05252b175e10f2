"""The one place where the client's errors become translated ones."""

from collections.abc import Iterator
from contextlib import contextmanager

from homeassistant.exceptions import HomeAssistantError, ServiceValidationError

from .client import BadValueError, ProjectorError
from .const import DOMAIN


def translate[T: HomeAssistantError](
    kind: type[T], error: ProjectorError, projector: str
) -> T:
    """Make a Home Assistant error of one of the client's."""
    return kind(
        translation_domain=DOMAIN,
        translation_key=error.key,
        translation_placeholders={**error.details, "projector": projector},
    )


@contextmanager
def translated(projector: str) -> Iterator[None]:
    """Translate whatever the client raises inside the block."""
    try:
        yield
    except BadValueError as error:
        raise translate(ServiceValidationError, error, projector) from error
    except ProjectorError as error:
        raise translate(HomeAssistantError, error, projector) from error
