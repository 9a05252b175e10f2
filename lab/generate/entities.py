"""Every entity that any model can have."""

from collections.abc import Iterator

from custom_components.projector_control.client.table.settings import Setting
from custom_components.projector_control.runtime.descriptions import platform_of

from .tables import every_table


def entity_rows() -> Iterator[tuple[str, Setting]]:
    """List each row that has an entity, after its platform."""
    for model in every_table():
        for row in model.rows:
            if platform := platform_of(model, row):
                yield platform.value, row
