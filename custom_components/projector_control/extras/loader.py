"""Imports and sets up each extra, so that one that fails stops nothing else."""

from dataclasses import dataclass

from homeassistant.core import HomeAssistant
from homeassistant.helpers.importlib import async_import_module
from homeassistant.setup import async_when_setup

from .guard import Extra, fails_alone


@dataclass(frozen=True)
class _EntryPoint:
    """The coroutine function that sets up an extra. It takes only `hass`."""

    extra: Extra
    module: str
    function: str
    needs: str | None = None
    """An integration without which the extra is not even imported."""

    async def async_set_up(self, hass: HomeAssistant, *_: object) -> None:
        with fails_alone(hass, self.extra):
            module = await async_import_module(hass, f"{__package__}.{self.module}")
            await getattr(module, self.function)(hass)


# The client imports the RFC 2217 workaround itself, when it opens such a port.
_ENTRY_POINTS = (
    _EntryPoint(
        Extra.OFFLINE_TURN_OFF, "offline_turn_off", "async_setup_offline_turn_off"
    ),
    _EntryPoint(Extra.SCENES, "scenes", "async_setup_scenes"),
    _EntryPoint(Extra.HOMEKIT, "homekit", "async_setup_homekit_remote"),
    _EntryPoint(Extra.CARD, "card", "async_setup_card", "frontend"),
    _EntryPoint(
        Extra.CARD_RECOVERY, "card_recovery", "async_setup_card_recovery", "lovelace"
    ),
    _EntryPoint(Extra.ASSIST, "voice.assist", "async_setup_assist", "conversation"),
)


async def async_setup_extras(hass: HomeAssistant) -> None:
    """Set up each extra now, or as soon as the integration that it needs is set up."""
    for entry_point in _ENTRY_POINTS:
        if entry_point.needs:
            async_when_setup(hass, entry_point.needs, entry_point.async_set_up)
        else:
            await entry_point.async_set_up(hass)
