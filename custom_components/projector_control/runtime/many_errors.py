"""Sums up the failures of one action on several projectors in one short error."""

from collections.abc import Callable, Hashable, Mapping

from homeassistant.core import HomeAssistant
from homeassistant.exceptions import HomeAssistantError, ServiceValidationError
from homeassistant.helpers.translation import async_get_translations

from ..client import clip
from ..const import DOMAIN, LOGGER
from .errors import async_message

type _Failures = Mapping[str, HomeAssistantError]
"""Each error, by the entity id of its projector. Names can be the same."""

_MOST_REASONS = 4
_MOST_NAMED = 3
_LONGEST_REASON = 300
_LONGEST_ID = 80
# These details only say which projector an error is about.
_UNIT_DETAILS = ("projector", "address")


async def async_combine_errors(
    hass: HomeAssistant, failed: _Failures, targets: list[str]
) -> HomeAssistantError:
    """Tell the commonest reasons, name a few projectors of each, and count the rest."""
    for entity_id, error in failed.items():
        LOGGER.debug("The action failed on %s: %s", entity_id, error)
    groups = _grouped(failed, _cause_with_details)
    if len(groups) > _MOST_REASONS:
        groups = _grouped(failed, _cause)
    texts = await async_get_translations(hass, hass.config.language, "common", [DOMAIN])

    def phrase(key: str, **placeholders: object) -> str:
        return texts[f"component.{DOMAIN}.common.{key}"].format_map(placeholders)

    def listed(entity_ids: list[str]) -> str:
        named = ", ".join(clip(each, _LONGEST_ID) for each in entity_ids[:_MOST_NAMED])
        more = len(entity_ids) - _MOST_NAMED
        return phrase("and_more", names=named, count=more) if more > 0 else named

    sentences = []
    for first, *others in groups[:_MOST_REASONS]:
        reason = clip(await async_message(hass, failed[first]), _LONGEST_REASON)
        sentences.append(f"{listed([first])}: {reason}")
        if others:
            sentences.append(phrase("failed_alike", projectors=listed(others)))
    if rest := [entity_id for group in groups[_MOST_REASONS:] for entity_id in group]:
        sentences.append(phrase("failed_otherwise", projectors=listed(rest)))
    succeeded = [each for each in targets if each not in failed]
    bad_input = all(isinstance(e, ServiceValidationError) for e in failed.values())
    return (ServiceValidationError if bad_input else HomeAssistantError)(
        translation_domain=DOMAIN,
        translation_key="some_failed" if succeeded else "all_failed",
        translation_placeholders={
            "failed": " ".join(sentences),
            "succeeded": listed(succeeded),
        },
    )


def _grouped(
    failed: _Failures, reason_of: Callable[[HomeAssistantError], Hashable]
) -> list[list[str]]:
    """Return the entity ids that share a reason, the largest group first."""
    groups: dict[Hashable, list[str]] = {}
    for entity_id, error in failed.items():
        groups.setdefault(reason_of(error), []).append(entity_id)
    return sorted(groups.values(), key=len, reverse=True)


def _cause(error: HomeAssistantError) -> str:
    return error.translation_key or str(error)


def _cause_with_details(error: HomeAssistantError) -> Hashable:
    details = (error.translation_placeholders or {}).items()
    return _cause(error), frozenset(d for d in details if d[0] not in _UNIT_DETAILS)
