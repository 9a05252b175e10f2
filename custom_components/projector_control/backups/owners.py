"""Whose backups a store holds, once its projector's entry has been deleted."""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass
from enum import Enum, auto
from hashlib import sha256
from typing import Any, Self

from homeassistant.config_entries import ConfigEntry
from homeassistant.const import CONF_DEVICE, CONF_MODEL

from ..client import MODELS, Model, driver_for, nameplate_of, quote, same_unit, unit_id
from ..const import (
    CONF_MAC_ADDRESS,
    CONF_MODEL_NAME,
    CONF_REPLACED_AT,
    CONF_SERIAL_NUMBER,
)
from ..runtime.entry_data import connection_from, place_of
from ..runtime.titles import maker_and_model

_TITLE, _PLACE = "title", "place"


class Kinship(Enum):
    """What a projector is to the former owner of some backups."""

    SAME_UNIT = auto()
    POSSIBLY_SAME = auto()
    SAME_MODEL = auto()
    """It is known to be another unit."""
    NONE = auto()


def _place_digest(data: Mapping[str, Any]) -> str:
    return sha256(repr(place_of(connection_from(data))).encode()).hexdigest()[:12]


def _hardware_identities(data: Mapping[str, Any]) -> list[str]:
    by_serial = unit_id(data.get(CONF_MODEL_NAME), data.get(CONF_SERIAL_NUMBER))
    by_mac = unit_id(None, None, data.get(CONF_MAC_ADDRESS))
    return [identity for identity in (by_serial, by_mac) if identity]


def natural_identities(data: Mapping[str, Any]) -> list[str]:
    """List the identities that a new entry can take, best first."""
    return [*_hardware_identities(data), f"{data[CONF_MODEL]}_{_place_digest(data)}"]


def earlier_identities(data: Mapping[str, Any]) -> Iterator[str]:
    """Yield the identities that an earlier entry for this unit or place could have."""
    yield from _hardware_identities(data)
    protocol, digest = MODELS[data[CONF_MODEL]].protocol, _place_digest(data)
    yield from (f"{m.id}_{digest}" for m in MODELS.values() if m.protocol == protocol)


@dataclass(frozen=True)
class Owner:
    """The projector that an entry was for, when the entry was deleted."""

    facts: dict[str, str]
    """Its title, model, nameplate and place, as far as they are known."""
    first_identity: str | None = None
    """The entry's identity, if that has to stand in for facts that were not noted."""

    @classmethod
    def of_entry(cls, entry: ConfigEntry, title: str) -> Self:
        """Describe an entry's projector, with neither its address nor its login."""
        data = entry.data
        facts = {
            key: data[key] for key in (CONF_MODEL, CONF_REPLACED_AT) if key in data
        }
        place = _place_digest(data)
        return cls({**facts, **nameplate_of(data), _TITLE: title, _PLACE: place})

    @classmethod
    def of_backups(cls, identity: str, documents: Iterable[Any]) -> Self:
        """Work out the owner where the release that deleted its entry noted none."""
        prefix, _, suffix = identity.rpartition("_")
        usable = (each for each in documents if isinstance(each, dict))
        newest = max(usable, key=lambda each: str(each.get("created", "")), default={})
        unit = newest.get("unit")
        told = {**newest, **(unit if isinstance(unit, dict) else {})}
        told = {key: text for key, text in told.items() if isinstance(text, str)}
        if prefix in MODELS:
            facts = {CONF_MODEL: prefix, _PLACE: suffix}
        elif prefix == "mac":
            facts = {CONF_MAC_ADDRESS: suffix}
        elif unit_id(told.get(CONF_MODEL_NAME), suffix) == identity:
            facts = {CONF_SERIAL_NUMBER: suffix}
        else:
            facts = {}
        if CONF_MODEL in told:
            facts[CONF_MODEL] = told[CONF_MODEL]
        return cls(facts | nameplate_of(told), identity)

    @property
    def replaced_at(self) -> str | None:
        """When this unit took over from another, whose backups it then kept."""
        return self.facts.get(CONF_REPLACED_AT)

    @property
    def name(self) -> str:
        """What to call the projector in a list."""
        name = self.facts.get(_TITLE)
        if not name and (model := MODELS.get(self.facts.get(CONF_MODEL, ""))):
            name = " ".join(maker_and_model(model, self.facts))
        name = quote(name or self.first_identity or "?")
        mark = self.facts.get(CONF_SERIAL_NUMBER) or self.facts.get(CONF_MAC_ADDRESS)
        return f"{name} ({quote(mark)})" if mark else name

    def has_nameplate(self, data: Mapping[str, Any]) -> bool:
        """Whether a serial number or a MAC proves an entry's unit to be this one."""
        if (same := same_unit(self.facts, data)) is not None:
            return same
        return self.first_identity in _hardware_identities(data)

    def is_own_backup(self, data: Mapping[str, Any], backup: Mapping[str, Any]) -> bool:
        """Whether one of its backups is known to be of an entry's unit."""
        is_older = str(backup.get("created") or "") < (self.replaced_at or "")
        return not is_older and self.kinship(data) is Kinship.SAME_UNIT

    def kinship(self, data: Mapping[str, Any]) -> Kinship:
        """Compare it with the projector that an entry's data describes."""
        if same_unit(self.facts, data) is False:
            # A repair can change the MAC.
            if same_unit(self.facts, {**data, CONF_MAC_ADDRESS: None}):
                return Kinship.POSSIBLY_SAME
            return Kinship.SAME_MODEL if self._is_same_model(data) else Kinship.NONE
        if self.has_nameplate(data):
            return Kinship.SAME_UNIT
        in_place = self._was_in_place(data)
        # A cable does not move by itself, but an address can pass to another unit.
        if in_place and CONF_DEVICE in data and self._has_table_of(data):
            return Kinship.SAME_UNIT
        if in_place or self._is_same_model(data):
            return Kinship.POSSIBLY_SAME
        return Kinship.NONE

    def _was_in_place(self, data: Mapping[str, Any]) -> bool:
        model = MODELS.get(self.facts.get(CONF_MODEL, ""))
        other_protocol = model and model.protocol != MODELS[data[CONF_MODEL]].protocol
        return not other_protocol and self.facts.get(_PLACE) == _place_digest(data)

    def _has_table_of(self, data: Mapping[str, Any]) -> bool:
        first_model = (self.first_identity or "").rpartition("_")[0]
        return data[CONF_MODEL] in (self.facts.get(CONF_MODEL), first_model)

    def _is_same_model(self, data: Mapping[str, Any]) -> bool:
        """Compare by name where possible: one table can serve many models."""
        theirs = MODELS[data[CONF_MODEL]]
        if (ours := MODELS.get(self.facts.get(CONF_MODEL, ""))) is None:
            return False
        sides = ((ours, self.facts), (theirs, data))
        if ours.protocol == theirs.protocol and any(
            CONF_MODEL_NAME not in facts and model is _general_table(model)
            for model, facts in sides
        ):
            return True
        if ours is theirs and not all(CONF_MODEL_NAME in facts for _, facts in sides):
            return True
        names = ({CONF_MODEL_NAME: maker_and_model(*side)[1]} for side in sides)
        return same_unit(*names) is not False


def _general_table(model: Model) -> Model | None:
    """Return the table of a network unit of this protocol that tells no model."""
    driver = driver_for(model)
    return driver.unrecognized if driver.ports else None
