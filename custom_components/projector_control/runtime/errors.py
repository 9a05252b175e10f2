"""The one place where the client's errors become translated ones."""

from homeassistant.exceptions import HomeAssistantError

from ..client import ProjectorError, label
from ..const import DOMAIN


def translate[T: HomeAssistantError](
    kind: type[T], error: ProjectorError, projector: str
) -> T:
    """Make a Home Assistant error of one of the client's."""
    placeholders = {**error.details, "projector": projector}
    for name in placeholders.keys() & {"setting", "settings", "parent"}:
        placeholders[name] = ", ".join(map(_in_words, placeholders[name].split(", ")))
    return kind(
        translation_domain=DOMAIN,
        translation_key=error.key,
        translation_placeholders=placeholders,
    )


def _in_words(key: str) -> str:
    """Spell a key for the middle of a sentence."""
    words = label(key)
    return words.lower() if words[1:].islower() else words
