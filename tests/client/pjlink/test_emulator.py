"""Our client against a projector that someone else wrote: pjlink-advance's."""

import asyncio
import socket

from pjlink_advance.emulator import PJLinkEmulator
from pjlink_advance.models import Lamp, PowerState
import pytest

from custom_components.projector_control.client import pjlink


@pytest.mark.parametrize(
    ("pjlink_class", "password", "sources"),
    [
        (1, None, ["RGB 1", "Digital 1", "Digital 2", "Network 1"]),
        (2, "Lantern7", ["Computer", "HDMI 1", "HDMI 2", "LAN"]),
    ],
)
async def test_an_evening(bench, pjlink_class, password, sources):
    emulator = PJLinkEmulator(
        pj_class=pjlink_class,
        password=password,
        host=bench.host(),
        port=4352,
        udp_port=None,
        transition_delay=20,
    )
    state = emulator.state
    state.lamps = [Lamp(1200, False), Lamp(34, False)]
    async with emulator:
        rig = await bench.add_network(emulator.host, password=password)
        assert rig.entry.title == "Epson EB-L735U"
        assert rig.attributes()["source_list"] == sources

        await rig.call("media_player.turn_on")
        await rig.call("media_player.select_source", source=sources[2])
        await rig.until("power_state", "on")
        await rig.call("switch.turn_on", "picture_mute")
        await asyncio.sleep(10)
        assert (state.input.code, state.mute.video) == ("32", True)
        assert not state.mute.audio
        assert (rig.state("lamp_hours"), rig.state("lamp_2_hours")) == ("1200", "34")
        assert rig.state("problem") == "off"
        if pjlink_class == 2:
            await rig.press("volume_up", "volume_up", "microphone_down")
            await rig.call("switch.turn_on", "freeze")
            assert (state.speaker_volume, state.mic_volume) == (2, -1)
            assert state.freeze
            assert rig.state("signal") == "1920x1200"
            assert rig.state("filter_hours") == "300"
            assert await rig.get("filter_part_number") == "ELPAF60"
            assert rig.entry.data["serial_number"] == "X8JK0000001"
        else:
            assert not [line for line in emulator.received if line.startswith("%2")]

        await rig.call("media_player.turn_off")
        await rig.until("power_state", "standby")
        assert state.power is PowerState.OFF
        await bench.hass.config_entries.async_unload(rig.entry.entry_id)


async def test_the_search(hosts):
    loop = asyncio.get_running_loop()
    async with PJLinkEmulator(host=next(hosts)) as emulator:
        with socket.socket(type=socket.SOCK_DGRAM) as searcher:
            searcher.setblocking(False)
            searcher.bind((next(hosts), 0))
            searcher.sendto(pjlink.SEARCH, (emulator.host, emulator.udp_port))
            answer = await loop.sock_recv(searcher, 100)
    assert pjlink.parse_search_reply(answer) == "00:26:ab:00:00:01"
