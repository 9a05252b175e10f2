"""What arrives at the projector, against the bytes in the manual."""

import asyncio

import pytest

from simulator.projector import Kind
from tests.support.bench import DOMAIN

SDCP = "02 0a 53 4f 4e 59"


def written(sim):
    return [each.frame.hex(" ") for each in sim.requests if each.kind is not Kind.READ]


@pytest.mark.parametrize(
    ("name", "serial", "frames"),
    [
        (
            "VPL-PX41",
            False,
            [
                f"{SDCP} 00 17 2e 02 00 00",
                f"{SDCP} 00 00 01 02 00 03",
                f"{SDCP} 00 00 10 02 00 37",
                f"{SDCP} 00 00 30 02 00 01",
                f"{SDCP} 00 17 29 02 00 00",
                f"{SDCP} 00 17 2f 02 00 00",
            ],
        ),
        (
            "VPL-FX52",
            True,
            [
                "a9 17 2e 00 00 00 3f 9a",
                "a9 00 01 00 00 03 03 9a",
                "a9 00 10 00 00 37 37 9a",
                "a9 00 30 00 00 01 31 9a",
                "a9 17 29 00 00 00 3f 9a",
                "a9 17 2f 00 00 00 3f 9a",
            ],
        ),
    ],
)
async def test_an_evening(vpl, caplog, name, serial, frames):
    sim, rig = await vpl(name, serial, on=False)
    player, power = rig.history(), rig.history("power_state")

    await rig.call("media_player.turn_on")
    await rig.call("media_player.select_source", source="input-b")
    await rig.until("power_state", "on")
    await rig.until("contrast", "80")
    assert rig.attributes()["source"] == "Input B"
    await rig.call("number.set_value", "contrast", value=55)
    await rig.call("switch.turn_on", "picture_mute")
    await rig.press("Menu")
    assert (rig.state("contrast"), rig.state("picture_mute")) == ("55", "on")
    await rig.call("media_player.turn_off")
    await asyncio.sleep(60)

    assert written(sim) == frames
    assert player == ["on", "off"]
    assert power == ["warming_up", "on", "cooling", "standby"]
    assert not [r for r in caplog.records if r.levelno >= 30 and DOMAIN in r.name]
