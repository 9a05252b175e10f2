"""The name that a projector gets until its owner chooses one."""

from collections.abc import Iterable, Mapping
from itertools import count
import re
from typing import Any

from homeassistant.config_entries import ConfigEntry
from homeassistant.const import CONF_LOCATION

from ..client import MODELS, Model
from ..const import CONF_MODEL_NAME, CONF_SOLD_AS
from .entry_data import connection_from


def maker_and_model(model: Model, data: Mapping[str, Any]) -> tuple[str, str]:
    """Prefer the reported model name, then the one typed in, then the table's."""
    if name := data.get(CONF_MODEL_NAME):
        return model.maker, name
    maker, _, name = data.get(CONF_SOLD_AS, "").partition(" ")
    return (maker, name) if name else (model.maker, model.name)


def _plain_title(model: Model, data: Mapping[str, Any]) -> str:
    connection = connection_from(data)
    indexes = (connection.group_index, connection.device_index)
    location = data.get(CONF_LOCATION, "")
    suffix = location if indexes == (1, 1) else "{}-{}".format(*indexes)
    return " ".join((*maker_and_model(model, data), suffix)).strip()


def free_title(
    model: Model, data: Mapping[str, Any], others: Iterable[ConfigEntry]
) -> str:
    """Name a projector, with a number if another has that name already."""
    plain, taken = _plain_title(model, data), {entry.title for entry in others}
    titles = (f"{plain} {n}" if n > 1 else plain for n in count(1))
    return next(title for title in titles if title not in taken)


def is_renamed(entry: ConfigEntry, model: Model) -> bool:
    """Whether an entry's title is its owner's choice."""
    # The title may date from before the projector reported its maker.
    plain = [_plain_title(each, entry.data) for each in (model, MODELS[model.id])]
    # Earlier releases left the title as it was when the model was corrected.
    unnamed = {**entry.data, CONF_MODEL_NAME: None, CONF_SOLD_AS: ""}
    plain += [_plain_title(each, unnamed) for each in MODELS.values()]
    return not re.fullmatch(f"({'|'.join(map(re.escape, plain))})( \\d+)?", entry.title)


def following_title(
    entry: ConfigEntry,
    before: Model,
    model: Model,
    data: Mapping[str, Any],
    others: Iterable[ConfigEntry],
) -> str:
    """Return the title for an entry's new data. One of its owner's choice stays."""
    fits = re.fullmatch(rf"{re.escape(_plain_title(model, data))}( \d+)?", entry.title)
    if fits or is_renamed(entry, before):
        return entry.title
    return free_title(model, data, others)
