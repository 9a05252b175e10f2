"""Every table that a projector can end up with."""

from collections.abc import Iterator
from dataclasses import replace

from custom_components.projector_control.client import MODELS, Model
from custom_components.projector_control.client.protocols.hitachi.network import (
    LAMP_MODES,
)
from custom_components.projector_control.client.protocols.pjlink import models as pjlink
from custom_components.projector_control.client.protocols.sony_adcp import (
    profile as adcp,
)
from custom_components.projector_control.client.protocols.sony_adcp.common import WIDER
from custom_components.projector_control.client.protocols.sony_adcp.keys import KEY
from custom_components.projector_control.client.protocols.sony_vph import g90_inputs
from custom_components.projector_control.client.table.settings import Setting
from simulator.sony_adcp import SonyAdcp


def every_table() -> Iterator[Model]:
    """Yield the built-in tables, and what a unit's own answers can make of them."""
    yield from MODELS.values()
    for lamp_mode in LAMP_MODES.values():
        yield _amended("hitachi_network", lamp_mode)
    for switcher in (g90_inputs.PC_1271, g90_inputs.PC_3000):
        profile = {"switcher": switcher, "switcher_units": g90_inputs.EIGHT}
        yield _amended("vph_g90", g90_inputs.input_row(profile))
    yield _amended("sony_adcp", *WIDER)
    yield _fullest_adcp()
    one_of_each_type = (f"{digit}1" for digit in range(1, 7))
    by_type = {code: pjlink.input_key(code) for code in one_of_each_type}
    for inputs in (by_type, pjlink.HITACHI_INPUTS):
        yield pjlink.table_for({"inputs": inputs})


def _amended(model_id: str, *rows: Setting) -> Model:
    model = MODELS[model_id]
    return replace(model, rows=(*model.rows, *rows))


def _fullest_adcp() -> Model:
    """Return a unit with every command, and the keys that a real VW295ES listed."""
    answers = {row.item.head: True for row in MODELS["sony_adcp"].rows}
    keys = list(SonyAdcp("VPL-VW295ES").commands[KEY.head].choices)
    return adcp.table_for({"answers": {**answers, KEY.head: keys}})
