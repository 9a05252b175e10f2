"""Telling a spare from the projector that an entry was made for."""

from collections.abc import Mapping
from typing import Any

from homeassistant.config_entries import ConfigEntry, ConfigEntryState
from homeassistant.const import CONF_DEVICE, CONF_HOST, CONF_MODEL
from homeassistant.core import HomeAssistant

from ..client import (
    MODELS,
    Evidence,
    could_be_one_unit,
    driver_for,
    nameplate_of,
    same_unit,
)
from ..const import CONF_MAC_ADDRESS, CONF_MODEL_NAME
from ..runtime.entry_data import table_of


def is_another_unit(
    hass: HomeAssistant, entry: ConfigEntry, told: Mapping[str, Any]
) -> bool:
    """Whether the projector that answered is known not to be the entry's own."""
    known = entry.data
    if (same := same_unit(known, told)) is not None:
        return not (same or _has_new_board(known, told))
    if CONF_MODEL_NAME in known and CONF_MODEL_NAME in told:
        return False
    return (
        not could_be_one_unit(table_of(hass, known), table_of(hass, told))
        or _is_wired_as_another_model(known, told)
        or _hides_what_ours_tells(entry, told)
    )


def _has_new_board(known: Mapping[str, Any], told: Mapping[str, Any]) -> bool:
    """Whether only the MAC differs, at the same address, as after a repair."""
    label = {**told, CONF_MAC_ADDRESS: None}
    return told.get(CONF_HOST) == known.get(CONF_HOST) and bool(same_unit(known, label))


def _is_wired_as_another_model(
    known: Mapping[str, Any], told: Mapping[str, Any]
) -> bool:
    """Whether the model chosen for a serial port contradicts the one that ours told."""
    chosen = MODELS[told[CONF_MODEL]]
    named = driver_for(chosen).model_named(known.get(CONF_MODEL_NAME, ""))
    return (
        CONF_DEVICE in told
        and named is not driver_for(chosen).unrecognized
        and Evidence.GUESSED not in (named.evidence, chosen.evidence)
        and chosen.id not in (named.id, known[CONF_MODEL])
    )


def _hides_what_ours_tells(entry: ConfigEntry, told: Mapping[str, Any]) -> bool:
    """Whether a network unit tells nothing, although ours does even in standby."""
    if entry.state is not ConfigEntryState.LOADED or CONF_HOST not in told:
        return False
    ours, table = entry.runtime_data.projector, MODELS[told[CONF_MODEL]]
    return (
        table.protocol == ours.model.protocol
        and not ours.told_in_standby.isdisjoint(table.settings)
        and not nameplate_of(told)
    )
