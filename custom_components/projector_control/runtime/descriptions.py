"""Which rows of a table become entities, and of which kind."""

from typing import Any

from homeassistant.const import EntityCategory, Platform, UnitOfTemperature, UnitOfTime

from ..client import (
    INPUT,
    NAMEPLATE,
    Action,
    Choice,
    Faults,
    Level,
    Model,
    Reading,
    Setting,
    Toggle,
    is_counter,
    label,
)

VOLUME = "volume"
MUTE = "mute"
PASSWORD_REQUIRED = "password_required"
PLAYER_KEYS = (INPUT, VOLUME, MUTE)

# Enabled on a new device, along with the hour counters.
_EVERYDAY = frozenset(
    {
        "aspect",
        "brightness",
        "color_temperature",
        "contrast",
        "error",
        "freeze",
        "lamp_mode",
        "lens_memory",
        "light_output",
        "my_memory",
        PASSWORD_REQUIRED,
        "picture_mode",
        "picture_mute",
        "signal",
        "signal_out_of_range",
        "test_pattern",
        "video_memory",
    }
)
# For each kind of row: its platform if it can be written, and if it cannot.
_PLATFORMS: tuple[tuple[type[Setting], Platform, Platform], ...] = (
    (Toggle, Platform.SWITCH, Platform.BINARY_SENSOR),
    (Choice, Platform.SELECT, Platform.SENSOR),
    (Level, Platform.NUMBER, Platform.SENSOR),
    (Action, Platform.BUTTON, Platform.BUTTON),
    (Reading, Platform.SENSOR, Platform.SENSOR),
    (Faults, Platform.SENSOR, Platform.SENSOR),
)

# Sensors and numbers name their device classes alike.
DEVICE_CLASSES: dict[str | None, str] = {
    UnitOfTemperature.CELSIUS: "temperature",
    UnitOfTime.HOURS: "duration",
    UnitOfTime.MINUTES: "duration",
    UnitOfTime.SECONDS: "duration",
}


def platform_of(model: Model, row: Setting) -> Platform | None:
    """Return the platform of a row's own entity, if it gets one."""
    if not row.entity or row.guarded or row.hidden:
        return None
    if row.key in PLAYER_KEYS or row.key in NAMEPLATE:
        return None
    if any(argument.key not in model.settings for argument in row.arguments):
        return None
    for kind, writable, read_only in _PLATFORMS:
        if isinstance(row, kind):
            return writable if row.writable else read_only
    return None


def is_everyday(row: Setting) -> bool:
    """Whether a row's entity is enabled on a new device."""
    return row.key in _EVERYDAY or is_counter(row)


def description_fields(row: Setting) -> dict[str, Any]:
    """Return what the entity description of any row holds."""
    # With a category, "turn on everything in this room" leaves an entity alone.
    category = EntityCategory.CONFIG if row.writable else EntityCategory.DIAGNOSTIC
    return {
        "key": row.key,
        "translation_key": row.key,
        # A setting that was learned from the projector has no translated name.
        "name": label(row.key),
        "entity_category": category,
        "entity_registry_enabled_default": is_everyday(row),
    }
