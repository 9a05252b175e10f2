"""The one place where the client's errors become translated ones."""

from homeassistant.core import HomeAssistant
from homeassistant.exceptions import HomeAssistantError
from homeassistant.helpers.translation import async_get_translations

from ..client import ProjectorError, first_names, label
from ..const import DOMAIN

_MOST_SETTINGS = 10


def translate[T: HomeAssistantError](
    kind: type[T], error: ProjectorError, projector: str
) -> T:
    """Convert a client error into a translated Home Assistant error."""
    placeholders = {**error.details, "projector": projector}
    for name in placeholders.keys() & {"setting", "settings", "parent"}:
        words = [_in_words(key) for key in placeholders[name].split(", ")]
        placeholders[name] = first_names(words, _MOST_SETTINGS)
    return kind(
        translation_domain=DOMAIN,
        translation_key=error.key,
        translation_placeholders=placeholders,
    )


async def async_message(hass: HomeAssistant, error: HomeAssistantError) -> str:
    """Return an error's text in Home Assistant's language, for use in another text."""
    language = hass.config.language
    texts = await async_get_translations(hass, language, "exceptions", [DOMAIN])
    text = texts.get(f"component.{DOMAIN}.exceptions.{error.translation_key}.message")
    return text.format_map(error.translation_placeholders or {}) if text else str(error)


def _in_words(key: str) -> str:
    """Spell a key for the middle of a sentence."""
    words = label(key)
    return words.lower() if words[1:].islower() else words
