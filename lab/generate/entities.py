"""Every entity that any model can have."""

from collections.abc import Iterator

from custom_components.projector_control.client import MODELS
from custom_components.projector_control.client.protocols.sony_adcp.common import WIDER
from custom_components.projector_control.client.table.settings import Setting
from custom_components.projector_control.descriptions import platform_of


def entity_rows() -> Iterator[tuple[str, Setting]]:
    """List each row that has an entity, after its platform."""
    for model in MODELS.values():
        # Such a unit can describe a switch as having more than two states.
        wider = WIDER if model.id == "sony_adcp" else ()
        for row in (*model.rows, *wider):
            if platform := platform_of(model, row):
                yield platform.value, row
