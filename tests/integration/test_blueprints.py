"""The blueprints, and the examples in docs/automations.md, run against simulators."""

import asyncio
import logging
from pathlib import Path
import re
import shutil

from homeassistant.components import persistent_notification
from homeassistant.components.switch import SwitchEntity
from homeassistant.core import CoreState
from homeassistant.exceptions import ServiceValidationError
from homeassistant.helpers import entity_registry as er
from homeassistant.setup import async_setup_component
from homeassistant.util.yaml import parse_yaml
import pytest
from pytest_homeassistant_custom_component.common import async_mock_service

from simulator.power import Phase
from simulator.projector import Kind
from simulator.sony_vph import SonyVph
from simulator.sony_vpl import SonyVpl

ROOT = Path(__file__).parents[2]
MINUTE = 60
# The codes on the wire.
HDMI_2, REFERENCE, GAME = 3, 2, 5
FAN, COVER = 0x02, 0x04


class Plug(SwitchEntity):
    """A smart plug that feeds a simulator, and notes the phase at each cut."""

    entity_id = "switch.plug"
    _attr_is_on = True
    _attr_should_poll = False

    def __init__(self, sim):
        self.sim = sim
        self.cuts = []

    async def async_turn_on(self):
        if not self.is_on:
            await self._feed(True)

    async def async_turn_off(self):
        self.cuts.append(self.sim.power.phase)
        await self._feed(False)

    async def _feed(self, on):
        self._attr_is_on = on
        await self.sim.set_mains(on)
        self.async_write_ha_state()


def written(sim):
    return [each.item for each in sim.requests if each.kind is not Kind.READ]


@pytest.fixture
def connect(hass, bench):
    async def connect(model="VPL-VW520ES", on=True):
        if model.startswith("VPH"):
            sim = bench.sim(SonyVph(model))
            sim.power.jump(on=on)
            await sim.serve_serial(path := bench.path(), 38400)
            rig = await bench.add_serial(path, model, baudrate=38400)
        else:
            sim = bench.sim(SonyVpl(model))
            sim.power.jump(on=on)
            await sim.serve_sdcp(host := bench.host())
            rig = await bench.add_network(host)
        await hass.data["switch"].async_add_entities([plug := Plug(sim)])
        return sim, rig, plug

    return connect


@pytest.fixture
async def use(hass, bench, tmp_path, caplog):
    """Copy the blueprints as the docs say, and make a script or automation of one."""
    shutil.copytree(ROOT / "blueprints", tmp_path / "blueprints")
    hass.config.config_dir, usual = str(tmp_path), hass.config.config_dir

    async def use(domain, name, **inputs):
        path = f"projector_control/{name}.yaml"
        config = {"alias": name, "use_blueprint": {"path": path, "input": inputs}}
        config = {name: config} if domain == "script" else config
        assert await async_setup_component(hass, domain, {domain: config})
        assert hass.states.get(f"{domain}.{name}").state != "unavailable"

    yield use
    if hass.services.has_service("automation", "turn_off"):
        await hass.services.async_call(
            "automation", "turn_off", {"entity_id": "all"}, blocking=True
        )
    hass.config.config_dir = usual
    warnings = [r for r in caplog.get_records("call") if r.levelno >= logging.WARNING]
    assert not [each for each in warnings if "template" in each.getMessage().lower()]


@pytest.fixture
def movie_time(hass, use):
    async def movie_time(rig, **inputs):
        await use("script", "movie_time", projector=rig.player, **inputs)
        await hass.services.async_call("script", "movie_time", blocking=True)

    return movie_time


@pytest.mark.parametrize("start", ["standby", "on", "cooling", "unplugged"])
async def test_movie_time(connect, movie_time, start):
    sim, rig, plug = await connect(on=start in ("on", "cooling"))
    if start == "cooling":
        await rig.call("media_player.turn_off")
    if start == "unplugged":
        await plug.async_turn_off()
        await rig.until(None, "unavailable")

    await movie_time(rig, plug=plug.entity_id, source="HDMI 2", preset="Reference")

    assert sim.power.phase is Phase.ON
    # The preset waits for the new input's signal.
    await asyncio.sleep(sim.source.lock_time + 1.5)
    assert (sim.peek("input"), sim.peek("picture_mode")) == (HDMI_2, REFERENCE)
    assert not rig.attributes().get("pending")


async def test_movie_time_with_only_a_projector(connect, movie_time):
    sim, rig, _ = await connect(on=False)
    await movie_time(rig)
    assert (sim.power.phase, written(sim)) == (Phase.ON, ["power"])


async def test_movie_time_restores_a_backup_named_by_a_number(connect, movie_time):
    sim, rig, _ = await connect()
    await rig.set("contrast", 42)
    await rig.action("save_backup", name="2.40")
    await rig.set("contrast", 90)
    await rig.call("media_player.turn_off")

    await movie_time(rig, backup="2.40")

    assert sim.peek("contrast") == 42


async def test_movie_time_names_the_inputs_after_a_wrong_one(connect, movie_time):
    _, rig, _ = await connect()
    with pytest.raises(ServiceValidationError, match="HDMI 1"):
        await movie_time(rig, source="Betamax")


async def test_movie_time_yields_to_a_turn_off(connect, movie_time):
    sim, rig, _ = await connect(on=False)
    script = asyncio.create_task(movie_time(rig, source="HDMI 2"))
    await rig.until("power_state", "warming_up")
    await rig.call("media_player.turn_off")
    await script
    await rig.until("power_state", "standby")
    assert written(sim) == ["power", "power"]


async def test_movie_time_gives_up_on_silence(connect, movie_time, caplog):
    sim, rig, plug = await connect()
    await plug.async_turn_off()
    await rig.until(None, "unavailable")
    await movie_time(rig, source="HDMI 2", timeout={"seconds": 30})
    assert "The projector does not answer" in caplog.text
    assert written(sim) == []


@pytest.fixture
def guarded(connect, use):
    """Add a projector whose plug the blueprint cuts, with a short idle wait."""

    async def guarded(model="VPL-PX41", on=True, **inputs):
        sim, rig, plug = await connect(model, on)
        await use(
            "automation",
            "cut_plug_after_cooling",
            power_state=rig.entity("power_state"),
            plug=plug.entity_id,
            when_idle={"minutes": 5},
            **inputs,
        )
        return sim, rig, plug

    return guarded


async def test_plug_is_cut_after_cooling(guarded):
    sim, rig, plug = await guarded()
    sim.power.cool_down = 4 * MINUTE
    await rig.call("media_player.turn_off")
    await asyncio.sleep(5.9 * MINUTE)
    assert plug.cuts == []
    await asyncio.sleep(0.2 * MINUTE)
    assert plug.cuts == [Phase.STANDBY]


@pytest.mark.parametrize(
    ("after", "wait"), [(5, 0), (60, 120)], ids=["held in cooling", "during the wait"]
)
async def test_plug_stays_on_for_a_turn_on(guarded, after, wait):
    sim, rig, plug = await guarded(after_cooling={"seconds": wait})
    await rig.call("media_player.turn_off")
    await asyncio.sleep(after)
    await rig.call("media_player.turn_on")
    await asyncio.sleep(6 * MINUTE)
    assert (plug.cuts, sim.power.phase) == ([], Phase.ON)


async def test_plug_stays_on_for_a_turn_on_that_no_poll_has_seen(guarded):
    sim, rig, plug = await guarded()
    await rig.set_options(scan_interval=300)
    await rig.call("media_player.turn_off")
    await rig.until("power_state", "standby")
    await asyncio.sleep(MINUTE)
    sim.switch(on=True)
    await asyncio.sleep(0.9 * MINUTE)
    assert rig.state("power_state") == "standby"
    await asyncio.sleep(6 * MINUTE)
    assert plug.cuts == []


@pytest.mark.parametrize(
    "after", [5, 60, 148], ids=["cooling", "waiting", "at the end"]
)
async def test_plug_stays_on_until_a_silent_projector_answers(guarded, after):
    sim, rig, plug = await guarded()
    await rig.call("media_player.turn_off")
    await asyncio.sleep(after)
    sim.faults.vanished = True
    await asyncio.sleep(8 * MINUTE)
    assert plug.cuts == []
    sim.faults.vanished = False
    await asyncio.sleep(6 * MINUTE)
    assert plug.cuts == [Phase.STANDBY]


@pytest.mark.parametrize("off_for", [1, MINUTE])
async def test_plug_that_is_switched_on_again_gets_the_idle_wait(guarded, off_for):
    _, rig, plug = await guarded()
    await rig.call("media_player.turn_off")
    await rig.until("power_state", "standby")
    await plug.async_turn_off()
    await asyncio.sleep(off_for)
    await plug.async_turn_on()
    await asyncio.sleep(4.9 * MINUTE)
    assert plug.is_on
    await asyncio.sleep(0.5 * MINUTE)
    assert not plug.is_on


async def test_plug_is_cut_after_a_restart_in_standby(hass, guarded):
    hass.set_state(CoreState.not_running)
    _, _, plug = await guarded(on=False)
    await hass.async_start()
    await asyncio.sleep(5.1 * MINUTE)
    assert plug.cuts == [Phase.STANDBY]


async def test_plug_stays_on_when_the_state_is_assumed(guarded, caplog):
    _, rig, plug = await guarded("VPH-G70")
    await rig.call("media_player.turn_on")
    await rig.call("media_player.turn_off")
    assert rig.state("power_state") == "standby"
    await asyncio.sleep(6 * MINUTE)
    assert plug.cuts == []
    assert "Error executing script" not in caplog.text


async def test_each_new_fault_is_told_once(hass, connect, use):
    sim, rig, _ = await connect("VPL-PX41")
    told = async_mock_service(hass, "notify", "phone")
    data = {"title": "{{ title }}", "message": "{{ message }}"}
    await use(
        "automation",
        "fault_or_worn_lamp",
        problems=[rig.entity("problem")],
        tell=[{"action": "notify.phone", "data": data}],
    )

    for faults in (FAN, FAN | COVER, COVER, 0, FAN):
        sim.poke("error", faults)
        await asyncio.sleep(MINUTE)

    assert [call.data for call in told] == [
        {"title": "Sony VPL-PX41", "message": f"The projector reports: {fault}."}
        for fault in ("fan", "cover", "fan")
    ]


async def test_a_worn_lamp_is_told_at_each_mark(hass, connect, use):
    sim, rig, plug = await connect("VPL-PX41")
    assert await async_setup_component(hass, "persistent_notification", {})
    await use("automation", "fault_or_worn_lamp", lamps=[rig.entity("lamp_hours")])
    told = []
    persistent_notification.async_register_callback(
        hass, lambda _, notes: told.extend(note["message"] for note in notes.values())
    )

    for hours in (1999, 2000, 2001, 2049, 2051, 0):
        sim.poke("lamp_hours", hours)
        await rig.get("lamp_hours")
        await rig.until("lamp_hours", str(hours))
        if hours == 2001:
            await plug.async_turn_off()
            await rig.until("lamp_hours", "unavailable")
            await plug.async_turn_on()
            await rig.until("lamp_hours", "2001")
            sim.power.jump(on=True)
    await asyncio.sleep(1)

    assert told == [f"Sony VPL-PX41 Lamp hours: {n} of 2000." for n in (2000, 2051)]


async def test_the_examples_in_the_docs(hass, connect):
    sim, rig, _ = await connect(on=False)
    rename = er.async_get(hass).async_update_entity
    rename(rig.player, new_entity_id="media_player.projector")
    rename(rig.entity("power_state"), new_entity_id="sensor.projector_power_state")
    page = (ROOT / "docs/automations.md").read_text()
    examples = [parse_yaml(text) for text in re.findall("(?s)```yaml(.*?)```", page)]
    assert len(examples) == 3
    lights_off = async_mock_service(hass, "light", "turn_off")
    hass.states.async_set("media_player.console", "off")
    assert await async_setup_component(hass, "automation", {"automation": examples})
    await rig.settle()

    hass.states.async_set("media_player.console", "on")
    await asyncio.sleep(10)
    assert (sim.power.lit, lights_off) == (True, [])
    await asyncio.sleep(30)
    assert (sim.peek("input"), sim.peek("picture_mode")) == (HDMI_2, GAME)
    assert len(lights_off) == 1

    hass.states.async_set("binary_sensor.room_occupancy", "off")
    await asyncio.sleep(20 * MINUTE + 5)
    assert sim.power.phase is Phase.COOLING
