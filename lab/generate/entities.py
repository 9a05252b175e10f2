"""Every entity that any model can have."""

from collections.abc import Iterator

from custom_components.projector_control.client import MODELS
from custom_components.projector_control.client.protocols.hitachi.network import (
    LAMP_MODES,
)
from custom_components.projector_control.client.protocols.sony_adcp.common import WIDER
from custom_components.projector_control.client.table.settings import Setting
from custom_components.projector_control.runtime.descriptions import platform_of

# Rows that take the place of a model's own, once a unit has told more of itself.
_VARIANTS: dict[str, tuple[Setting, ...]] = {
    "hitachi_network": tuple(LAMP_MODES.values()),
    "sony_adcp": tuple(WIDER),
}


def entity_rows() -> Iterator[tuple[str, Setting]]:
    """List each row that has an entity, after its platform."""
    for model in MODELS.values():
        for row in (*model.rows, *_VARIANTS.get(model.id, ())):
            if platform := platform_of(model, row):
                yield platform.value, row
