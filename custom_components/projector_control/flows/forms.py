"""The set-up forms."""

from collections.abc import Collection, Iterable, Mapping
from typing import Any

from homeassistant.const import (
    CONF_DEVICE,
    CONF_HOST,
    CONF_HOSTS,
    CONF_MODEL,
    CONF_PASSWORD,
    CONF_PORT,
)
from homeassistant.helpers.selector import (
    NumberSelector,
    NumberSelectorConfig,
    NumberSelectorMode,
    SelectOptionDict,
    SelectSelector,
    SelectSelectorConfig,
    SelectSelectorMode,
    SerialPortSelector,
    TextSelector,
    TextSelectorConfig,
    TextSelectorType,
)
import probatio

from ..backups.orphans import Orphan
from ..client import (
    MODELS,
    Advertisement,
    Model,
    ProjectorError,
    WrongCommunityError,
    has_network_port,
    quote,
)
from ..const import (
    CONF_BAUDRATE,
    CONF_COMMUNITY,
    CONF_DEVICE_INDEX,
    CONF_GROUP_INDEX,
    CONF_PARITY,
)

ERRORS = frozenset(
    {
        "already_added",
        "backup_not_stored",
        "backup_running",
        "backup_store_damaged",
        "backup_store_full",
        "bridge_needs_port",
        "cannot_connect",
        "connection_dropped",
        "indexes_taken",
        "invalid_baudrate",
        "invalid_community",
        "invalid_host",
        "invalid_range",
        "no_network_port",
        "no_reply",
        "no_serial_port",
        "no_subnet",
        "nothing_ticked",
        "other_model",
        "other_projector",
        "port_busy",
        "port_denied",
        "port_failed",
        "port_lost",
        "port_missing",
        "port_silent",
        "port_taken",
        "tells_other_model",
        "too_many_addresses",
        "unknown_model",
        "wrong_community",
        "wrong_password",
    }
)
"""The errors that have a text of their own in the forms."""

CONF_ADDRESSES = "addresses"
CONF_ORPHAN, CONF_ORPHANS = "orphan", "orphans"
CONF_PROJECTOR = "projector"

_ERROR_DETAILS = ("file", "limit", "valid", "value")
_NO_ORPHAN = "none"
_MOST_BACKUPS_NAMED = 5
_HIGHEST_PORT = 65535
_HIGHEST_INDEX = 99
SERIAL_MODELS = [model for model in MODELS.values() if model.baudrates]
NETWORK_MODELS = [model for model in MODELS.values() if has_network_port(model)]


def error_key(error: ProjectorError) -> str:
    """Choose the text for an error."""
    return error.key if error.key in ERRORS else "unexpected"


def error_placeholders(error: ProjectorError) -> dict[str, str]:
    """Return all that the text for an error may need, as plain text."""
    details = {key: error.details.get(key, "") for key in _ERROR_DETAILS}
    return {**details, "cause": error.key.replace("_", " ")}


def secret_for(error: ProjectorError) -> str:
    """Name the field that a refused login asks for."""
    return CONF_COMMUNITY if isinstance(error, WrongCommunityError) else CONF_PASSWORD


def _number(highest: int) -> NumberSelector:
    config = NumberSelectorConfig(min=1, max=highest, mode=NumberSelectorMode.BOX)
    return NumberSelector(config)


def model_label(model: Model) -> str:
    """Name a model as the picker does."""
    return model.label + (" (unconfirmed)" if model.assumed_state else "")


def _model_picker(models: Iterable[Model]) -> SelectSelector:
    # Only a picker that takes custom values can be searched, and that one shows the
    # chosen value in place of its label. So the labels are the values.
    return SelectSelector(
        SelectSelectorConfig(
            options=[n for m in models for n in (model_label(m), *m.other_names)],
            mode=SelectSelectorMode.DROPDOWN,
            custom_value=True,
            sort=True,
        )
    )


_SECRET = TextSelector(TextSelectorConfig(type=TextSelectorType.PASSWORD))
_SERIAL_MODEL = _model_picker(SERIAL_MODELS)
_BAUDRATE = _number(1_000_000)
_PARITY = SelectSelector(
    SelectSelectorConfig(
        options=["none", "even", "odd"],
        mode=SelectSelectorMode.DROPDOWN,
        translation_key=CONF_PARITY,
    )
)

NETWORK = probatio.Schema(
    {
        probatio.Required(CONF_HOST): TextSelector(),
        probatio.Optional(CONF_PORT): _number(_HIGHEST_PORT),
    }
)
NETWORK_AND_MODEL = NETWORK.extend(
    {probatio.Optional(CONF_MODEL): _model_picker(NETWORK_MODELS)}
)
SERIAL = probatio.Schema(
    {
        probatio.Required(CONF_DEVICE): SerialPortSelector(),
        # With no suggestion at all, the frontend would choose the first model.
        probatio.Required(
            CONF_MODEL, description={"suggested_value": ""}
        ): _SERIAL_MODEL,
        probatio.Optional(CONF_BAUDRATE): _BAUDRATE,
        probatio.Optional(CONF_PARITY): _PARITY,
    }
)
SEARCH = probatio.Schema({probatio.Optional(CONF_ADDRESSES): TextSelector()})
SECRETS = {
    CONF_COMMUNITY: probatio.Schema({probatio.Required(CONF_COMMUNITY): _SECRET}),
    CONF_PASSWORD: probatio.Schema({probatio.Optional(CONF_PASSWORD): _SECRET}),
}


def caption(heard: Advertisement) -> str:
    """Name a projector that has announced itself."""
    place = ", ".join(filter(None, (heard.location, heard.host)))
    return f"{heard.model_name} ({place})"


def pick(on_offer: Iterable[Advertisement]) -> probatio.Schema:
    """List the projectors that were heard."""
    # Sorted here, because the frontend chooses the first before it sorts.
    in_order = sorted(on_offer, key=caption)
    options = [SelectOptionDict(value=h.host, label=caption(h)) for h in in_order]
    picker = SelectSelector(SelectSelectorConfig(options=options))
    return probatio.Schema({probatio.Required(CONF_HOST): picker})


def _options(captions: Mapping[str, str]) -> list[SelectOptionDict]:
    return [SelectOptionDict(value=k, label=v) for k, v in captions.items()]


def _checklist(
    field: str, captions: Mapping[str, str], ticked: Iterable[str]
) -> probatio.Schema:
    config = SelectSelectorConfig(
        options=_options(captions), multiple=True, mode=SelectSelectorMode.LIST
    )
    key = probatio.Optional(field, default=list(ticked))
    return probatio.Schema({key: SelectSelector(config)})


def tick(captions: Mapping[str, str], ticked: Iterable[str]) -> probatio.Schema:
    """List the projectors that a search found, by their hosts."""
    return _checklist(CONF_HOSTS, captions, ticked)


def orphan_caption(orphan: Orphan) -> str:
    """Name a removed projector, the day of its last backup, and a few of them."""
    names = [quote(name) for name in orphan.names[:_MOST_BACKUPS_NAMED]]
    if more := len(orphan.names) - len(names):
        names.append(f"+{more}")
    day = quote(orphan.last_saved.partition("T")[0])
    return " · ".join(filter(None, (orphan.owner.name, day, ", ".join(names))))


def orphan(on_offer: Iterable[Orphan]) -> probatio.Schema:
    """Ask for one removed projector. None is the default, since a guess could harm."""
    captions = {each.identity: orphan_caption(each) for each in on_offer}
    config = SelectSelectorConfig(
        options=_options({**captions, _NO_ORPHAN: "None of these"}),
        mode=SelectSelectorMode.LIST,
        translation_key=CONF_ORPHAN,
    )
    key = probatio.Required(CONF_ORPHAN, default=_NO_ORPHAN)
    return probatio.Schema({key: SelectSelector(config)})


def orphans(found: Iterable[Orphan]) -> probatio.Schema:
    """List the removed projectors that have left backups."""
    captions = {each.identity: orphan_caption(each) for each in found}
    return _checklist(CONF_ORPHANS, captions, ())


def projector(names: Mapping[str, str]) -> probatio.Schema:
    """Ask for one of the projectors that are set up, by its entry's id."""
    in_order = dict(sorted(names.items(), key=lambda item: item[1]))
    picker = SelectSelector(SelectSelectorConfig(options=_options(in_order)))
    return probatio.Schema({probatio.Required(CONF_PROJECTOR): picker})


def shared_secrets(names: Collection[str]) -> probatio.Schema:
    """Ask for the password, the community or both."""
    return probatio.Schema({probatio.Optional(name): _SECRET for name in sorted(names)})


def indexes(typed: Mapping[str, Any]) -> probatio.Schema:
    """Ask for the indexes, and let the earlier answers be corrected too."""
    index = _number(_HIGHEST_INDEX)
    return probatio.Schema(
        {
            probatio.Required(CONF_GROUP_INDEX, default=1): index,
            probatio.Required(CONF_DEVICE_INDEX, default=1): index,
            probatio.Required(
                CONF_DEVICE, default=typed[CONF_DEVICE]
            ): SerialPortSelector(),
            probatio.Required(CONF_MODEL, default=typed[CONF_MODEL]): _SERIAL_MODEL,
            probatio.Optional(
                CONF_BAUDRATE, default=typed.get(CONF_BAUDRATE, probatio.UNDEFINED)
            ): _BAUDRATE,
            probatio.Optional(
                CONF_PARITY, default=typed.get(CONF_PARITY, probatio.UNDEFINED)
            ): _PARITY,
        }
    )
