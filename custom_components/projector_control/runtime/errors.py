"""The one place where the client's errors become translated ones."""

from homeassistant.core import HomeAssistant
from homeassistant.exceptions import HomeAssistantError, ServiceValidationError
from homeassistant.helpers.translation import async_get_translations

from ..client import ProjectorError, label
from ..const import DOMAIN


def translate[T: HomeAssistantError](
    kind: type[T], error: ProjectorError, projector: str
) -> T:
    """Convert a client error into a translated Home Assistant error."""
    placeholders = {**error.details, "projector": projector}
    for name in placeholders.keys() & {"setting", "settings", "parent"}:
        placeholders[name] = ", ".join(map(_in_words, placeholders[name].split(", ")))
    return kind(
        translation_domain=DOMAIN,
        translation_key=error.key,
        translation_placeholders=placeholders,
    )


async def async_combine_errors(
    hass: HomeAssistant, failed: dict[str, HomeAssistantError], targets: list[str]
) -> HomeAssistantError:
    """Combine several errors. It uses entity ids, since names can be the same."""
    reasons = [f"{key}: {await async_message(hass, e)}" for key, e in failed.items()]
    succeeded = [each for each in targets if each not in failed]
    bad_input = all(isinstance(e, ServiceValidationError) for e in failed.values())
    return (ServiceValidationError if bad_input else HomeAssistantError)(
        translation_domain=DOMAIN,
        translation_key="some_failed" if succeeded else "all_failed",
        translation_placeholders={
            "failed": " ".join(reasons),
            "succeeded": ", ".join(succeeded),
        },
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
