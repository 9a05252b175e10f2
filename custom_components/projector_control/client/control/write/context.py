"""What the table says about the order of requests."""

from ...table.model import INPUT, Key, Model
from ...table.names import find_numbered
from ...table.settings import Action, Arguments, Choice, Setting

MUTES = frozenset({"picture_mute", "mute", "av_mute", "shutter"})
"""They act on whatever is showing, and so wait for nothing but power."""


def context_of(model: Model, setting: Setting, given: Arguments) -> tuple[str, ...]:
    """List the settings that decide where a value lands, the input first."""
    if setting.key in MUTES:
        return ()
    parents = {key for key in setting.parents if key in model.settings} - set(given)
    keys = parents.union(*map(model.ancestors, parents)) - {setting.key, *given}
    rows = (model.settings[key] for key in keys)
    chosen = (row.key for row in rows if row.writable and not isinstance(row, Action))
    return tuple(sorted(chosen, key=lambda key: (len(model.ancestors(key)), key)))


def option_picked_by(model: Model, key: Key) -> tuple[Choice, str] | None:
    """Return the setting and the option of a key such as `lens_memory_2_35`."""
    for row in model.rows:
        prefix = "" if row.key == INPUT else f"{row.key}_"
        if isinstance(row, Choice) and row.writable and key.name.startswith(prefix):
            option = key.name.removeprefix(prefix)
            if prefix and option not in row.options:
                option = find_numbered(option, row.options) or option
            if option in row.options and not row.guarded:
                return row, option
    return None
