"""Every protocol in a real Home Assistant, from the set-up down to the bytes."""

import asyncio
from hashlib import md5
from random import Random
from typing import NamedTuple

import pytest

from lab.api import eventually
from lab.showroom import PASSWORD
from simulator.projector import Kind

pytestmark = [
    pytest.mark.asyncio(loop_scope="module"),
    pytest.mark.usefixtures("no_complaints"),
]


def frames(*rows, start=""):
    return [bytes.fromhex(f"{start} {row}") for row in rows]


class Evening(NamedTuple):
    """What is chosen, and the frames for power, source, contrast, mute and Menu."""

    source: str
    contrast: int
    frames: list[bytes]
    has_menu: bool = True


SDCP_SET = "02 0A 53 4F 4E 59 00"
HITACHI = Evening(
    "Video",
    2,
    frames(
        "BA D2 01 00 00 60 01 00",
        "6E D3 01 00 00 20 01 00",
        # Contrast has only steps.
        "9B D3 04 00 04 20 00 00",
        "9B D3 04 00 04 20 00 00",
        "6B D9 01 00 20 30 01 00",
        start="BE EF 03 06 00",
    ),
    has_menu=False,
)
EVENINGS = {
    "PX41": Evening(
        "Input A",
        60,
        frames(
            "17 2E 02 00 00",
            "00 01 02 00 02",
            "00 10 02 00 3C",
            "00 30 02 00 01",
            "17 29 02 00 00",
            start=SDCP_SET,
        ),
    ),
    "FX52": Evening(
        "Input A",
        60,
        frames(
            "A9 17 2E 00 00 00 3F 9A",
            "A9 00 01 00 00 02 03 9A",
            "A9 00 10 00 00 3C 3C 9A",
            "A9 00 30 00 00 01 31 9A",
            "A9 17 29 00 00 00 3F 9A",
        ),
    ),
    "VW520ES": Evening(
        "HDMI 2",
        60,
        frames(
            "01 30 02 00 01",
            "00 01 02 00 03",
            "00 10 02 00 3C",
            "00 30 02 00 01",
            "17 29 02 00 00",
            start=SDCP_SET,
        ),
    ),
    "XW5000ES": Evening(
        "HDMI 2",
        60,
        [
            b'power "on"\r\n',
            b'input "hdmi2"\r\n',
            b"contrast 60\r\n",
            b'blank "on"\r\n',
            b'key "menu"\r\n',
        ],
    ),
    "G90": Evening(
        "Input A",
        60,
        frames(
            "13 04 10 03 00 01 01 06 5A",
            "13 53 10 03 00 01 01 51 5A",
            "32 31 10 05 00 03 00 00 3C 2B 5A",
            "13 0C 10 03 00 01 01 0E 5A",
            "17 00 10 08 00 06 40 54 29 00 00 00 36 5A",
            start="A5 01 00 01 00 01 03 00 01 00 01",
        ),
    ),
    "CP-X": HITACHI,
}


def orders(simulator):
    """List the frames that were neither a read nor a login."""
    silent = (Kind.READ, Kind.LOGIN)
    return [each.frame for each in simulator.requests if each.kind not in silent]


async def spend(evening, api, exhibit):
    """Add a projector in standby, and work it."""
    # A write that has to wait for the signal is repeated, which changes the bytes.
    exhibit.simulator.source.lock_time = 0
    await exhibit.add(api)
    ids = exhibit.entities
    player, contrast, mute = ids["media_player"], ids["contrast"], ids["picture_mute"]
    await api.wait_for_state(ids["power_state"], "standby")

    await api.call("media_player.turn_on", entity_id=player)
    # It is warming up, so this has to be held.
    await api.call(
        "media_player.select_source", entity_id=player, source=evening.source
    )
    await api.wait_for_state(ids["power_state"], "on")
    await api.wait_for_state(player, "on", source=evening.source)

    await api.wait_for_state(mute, "off")
    await api.call("number.set_value", entity_id=contrast, value=evening.contrast)
    await api.wait_for_state(contrast, str(evening.contrast))
    await api.call("switch.turn_on", entity_id=mute)
    await api.wait_for_state(mute, "on")
    if evening.has_menu:
        await api.call("remote.send_command", entity_id=ids["remote"], command="Menu")
    # This comes after the key, which may get no reply.
    answer = await api.call_for_response(
        "projector_control.get_setting", entity_id=player, setting="contrast"
    )
    assert answer[player]["value"] == evening.contrast


@pytest.mark.parametrize("name", EVENINGS)
async def test_projector_is_added_and_gets_the_bytes_of_its_manual(
    home, showroom, name
):
    exhibit = showroom.exhibits[name]
    await spend(EVENINGS[name], home.api, exhibit)
    assert orders(exhibit.simulator) == EVENINGS[name].frames


async def test_hitachi_with_a_password_gets_signed_and_wrapped_frames(home, showroom):
    exhibit = showroom.exhibits["Hitachi LAN"]
    exhibit.simulator.challenge = "a572f60c"
    await spend(HITACHI, home.api, exhibit)

    digest = md5(f"a572f60c{PASSWORD}".encode()).hexdigest().encode()
    wrapped = [b"\x02\x0d" + frame for frame in HITACHI.frames]
    # The last byte is a connection id of the controller's choosing.
    assert [frame[:-1] for frame in orders(exhibit.simulator)] == [
        digest + frame + bytes([-sum(frame) % 256]) for frame in wrapped
    ]


async def test_advertisement_is_offered_once_and_becomes_a_device(home, showroom):
    api = home.api
    await showroom.exhibits["PX41"].add(api)
    (offer,) = await eventually(api.flows_in_progress)
    assert showroom.newcomer.requests == []

    step = await (await api.resume_flow(offer["flow_id"])).submit()
    (device,) = await api.devices(step["result"]["entry_id"])
    assert device["name"] == "Sony VPL-CX86 Library"
    assert device["serial_number"] == str(showroom.newcomer.serial_number)
    assert await api.flows_in_progress() == []


async def switched_on(api, exhibit):
    await exhibit.add(api)
    await api.call("media_player.turn_on", entity_id=exhibit.entities["media_player"])
    await api.wait_for_state(exhibit.entities["power_state"], "on")
    return exhibit


async def test_lamp_hours_and_a_g90_backup_outlast_a_restart(home, showroom):
    api = home.api
    lamp, crt = await asyncio.gather(
        *(switched_on(api, showroom.exhibits[name]) for name in ("VW520ES", "G90"))
    )
    hours, player = lamp.entities["lamp_hours"], crt.entities["media_player"]
    await api.wait_for_state(hours, "154")
    await api.call("media_player.turn_off", entity_id=lamp.entities["media_player"])
    await api.wait_for_state(lamp.entities["power_state"], "standby")
    # In standby it tells no hours, so 154 can only come from Home Assistant's storage.
    lamp.simulator.poke("lamp_hours", 999)

    g90 = crt.simulator
    g90.reply_time = 0
    g90.scramble(Random(1))
    saved, original = g90.snapshot(), g90.restorable_snapshot()
    await api.call("projector_control.save_backup", entity_id=player, name="Converged")

    await home.restart()

    await api.wait_for_state(lamp.entities["power_state"], "standby")
    await api.wait_for_state(hours, "154")
    await api.wait_for_state(crt.entities["power_state"], "on")
    # Writing every cell takes a minute on the real clock, so only some are spoilt.
    g90.scramble(Random(2))
    spoilt = Random(3).sample(sorted(original), 10)
    g90.write({name: data for name, data in saved.items() if name not in spoilt})
    assert g90.restorable_snapshot() != original
    reports = await api.call_for_response(
        "projector_control.restore_backup",
        entity_id=player,
        name="converged",
        confirm=True,
    )
    assert reports[player]["failed"] == []
    assert g90.restorable_snapshot() == original
