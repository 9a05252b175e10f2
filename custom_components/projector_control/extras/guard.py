"""Keeps the failure of an extra from reaching the rest of the integration."""

from collections.abc import Iterator
from contextlib import contextmanager
from enum import StrEnum

from homeassistant.core import HomeAssistant, callback
from homeassistant.util.hass_dict import HassKey

from ..const import DOMAIN, LOGGER
from ..issues import async_raise_extra_failed


class Extra(StrEnum):
    """A feature without which a projector can still be switched and adjusted."""

    ASSIST = "assist"
    CARD = "card"
    CARD_RECOVERY = "card_recovery"
    HOMEKIT = "homekit"
    OFFLINE_TURN_OFF = "offline_turn_off"
    RFC2217 = "rfc2217"
    SCENES = "scenes"


_FAILED: HassKey[set[Extra]] = HassKey(f"{DOMAIN}_failed_extras")


@contextmanager
def fails_alone(hass: HomeAssistant, extra: Extra) -> Iterator[None]:
    """Report any exception in the block as a failure of the extra, and suppress it."""
    try:
        yield
    except Exception as error:  # noqa: BLE001
        async_report_failure(hass, extra, error)


@callback
def async_report_failure(hass: HomeAssistant, extra: Extra, error: Exception) -> None:
    """Log an error and raise a notice, for an extra's first failure since the start."""
    failed = hass.data.setdefault(_FAILED, set())
    if extra in failed:
        LOGGER.debug("The %s feature failed again", extra, exc_info=error)
        return
    failed.add(extra)
    LOGGER.error(
        "The %s feature failed; everything else keeps working. Please report this",
        extra,
        exc_info=error,
    )
    async_raise_extra_failed(hass, extra)
