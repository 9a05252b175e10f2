"""Triggers and conditions, in real automations."""

import asyncio

from homeassistant.helpers import area_registry as ar
from homeassistant.helpers import condition
from homeassistant.helpers import device_registry as dr
from homeassistant.helpers import entity_registry as er
from homeassistant.setup import async_setup_component
import pytest
from pytest_homeassistant_custom_component.common import async_capture_events

from simulator.sony_vph import SonyVph
from tests.support.bench import DOMAIN
from tests.support.units import UNITS

KINDS = ("ready", "cooled_down", "fault_reported", "request_failed")
FAN, TEMPERATURE = 0x02, 0x08
ONE_OF_EACH = [
    unit
    for unit in UNITS
    if unit.name in ("vpl-serial", "hitachi-23", "vph-g90", "adcp-tcp")
]


class Fired:
    """What automations on every trigger have seen."""

    async def listen(self, hass, **targets):
        self._events = async_capture_events(hass, "fired")
        fields = ("id", "entity_id", "device_id", "faults", "setting", "value")
        data = {name: f"{{{{ trigger.{name} | default(none) }}}}" for name in fields}
        triggers = [
            {"trigger": f"{DOMAIN}.{kind}", "target": target, "id": f"{name} {kind}"}
            for name, target in targets.items()
            for kind in KINDS
        ]
        actions = [{"event": "fired", "event_data": data}]
        config = {"triggers": triggers, "actions": actions, "mode": "parallel"}
        assert await async_setup_component(hass, "automation", {"automation": config})
        return self

    async def after(self, seconds):
        """Return the names of what has fired since the last look."""
        await asyncio.sleep(seconds)
        self.data = [event.data for event in self._events]
        self._events.clear()
        return [each["id"].removeprefix("it ") for each in self.data]


async def watch(rig):
    return await Fired().listen(rig.hass, it={"entity_id": rig.player})


async def holds(hass, name, behavior="any", **target):
    config = {
        "condition": f"{DOMAIN}.{name}",
        "target": target,
        "options": {"behavior": behavior},
    }
    config = await condition.async_validate_condition_config(hass, config)
    return (await condition.async_from_config(hass, config)).async_check()


@pytest.mark.parametrize("unit", ONE_OF_EACH, ids=lambda unit: unit.name)
async def test_a_power_cycle(hass, bench, unit):
    sim = bench.sim(unit.simulator())
    sim.power.jump(on=False)
    _, rig = await unit.wire.install(bench, sim)
    fired = await watch(rig)

    await rig.call("media_player.turn_on")
    if sim.power.warm_up:
        assert await fired.after(1) == []
        assert not await holds(hass, "is_ready", entity_id=rig.player)
    await rig.until("power_state", "on")
    assert await fired.after(1) == ["ready"]
    assert await holds(hass, "is_ready", entity_id=rig.player)
    await rig.call("media_player.turn_off")
    await rig.until("power_state", "standby", timeout=200)
    assert await fired.after(1) == ["cooled_down"]


async def test_every_kind_of_target(hass, vpl):
    (sim, rig), (_, other) = await vpl(on=False), await vpl(on=False, serial=True)
    device_id = rig.registered["media_player"].device_id
    area = ar.async_get(hass).async_get_or_create("Den")
    fired = await Fired().listen(
        hass,
        area={"area_id": area.id},
        device={"device_id": device_id},
        other={"entity_id": other.player},
        sensor={"entity_id": rig.entity("power_state")},
    )
    dr.async_get(hass).async_update_device(device_id, area_id=area.id)

    sim.switch(True)
    assert await fired.after(40) == ["area ready", "device ready", "sensor ready"]
    assert {(d["entity_id"], d["device_id"]) for d in fired.data} == {
        (rig.player, device_id)
    }
    both = [rig.player, other.player]
    assert await holds(hass, "is_ready", entity_id=both)
    assert not await holds(hass, "is_ready", "all", entity_id=both)
    assert not await holds(hass, "is_ready", "all", area_id="nowhere")
    assert await holds(hass, "is_ready", "all", area_id=area.id)
    er.async_get(hass).async_update_entity(
        rig.player, hidden_by=er.RegistryEntryHider.USER
    )
    assert await holds(hass, "is_ready", device_id=device_id)
    await hass.config_entries.async_unload(rig.entry.entry_id)
    assert not await holds(hass, "is_ready", device_id=device_id)


@pytest.mark.parametrize("on", [True, False])
async def test_a_state_that_is_only_found_fires_nothing(vpl, on):
    sim, rig = await vpl(on=not on)
    sim.poke("error", FAN)
    await rig.until("problem", "on")
    fired = await watch(rig)

    sim.faults.vanished = True
    await rig.until(None, "unavailable")
    sim.power.jump(on=on)
    sim.faults.vanished = False
    await rig.until("problem", "on")
    await rig.reload()
    assert rig.state("power_state") == ("on" if on else "standby")
    assert await fired.after(10) == []


async def test_a_projector_that_leaves_the_network_in_standby(hass, vpl):
    sim, rig = await vpl()
    sim.faults.leaves_network_in_standby = True
    fired = await watch(rig)
    await rig.call("media_player.turn_off")
    assert await fired.after(200) == ["cooled_down"]

    await hass.config_entries.async_unload(rig.entry.entry_id)
    sim.power.jump(on=True)
    await rig.reload()
    await rig.until("power_state", "on")
    assert await fired.after(5) == []


async def test_each_new_fault_fires_once_even_with_its_entities_disabled(hass, vpl):
    sim, rig = await vpl()
    for key in ("error", "problem"):
        er.async_get(hass).async_update_entity(
            rig.entity(key), disabled_by=er.RegistryEntryDisabler.USER
        )
    fired = await watch(rig)
    await rig.reload()

    for code, new in ((FAN, "fan"), (FAN | TEMPERATURE, "temperature")):
        sim.poke("error", code)
        assert await fired.after(60) == ["fault_reported"]
        assert fired.data[0]["faults"] == [new]
        assert await holds(hass, "has_fault", entity_id=rig.player)
    sim.poke("error", 0)
    assert await fired.after(60) == []
    assert not await holds(hass, "has_fault", entity_id=rig.player)


async def test_an_ignored_turn_off_is_a_failed_request_and_no_more(vpl):
    sim, rig = await vpl()
    fired = await watch(rig)
    sim.faults.ignore_power_off(1000)
    await rig.call("media_player.turn_off")

    assert await fired.after(340) == ["request_failed"]
    assert (fired.data[0]["setting"], fired.data[0]["value"]) == ("power", "off")


async def test_a_model_that_cannot_report_never_counts_as_cooled(bench):
    sim = bench.sim(SonyVph("VPH-G70"))
    await sim.serve_serial(path := bench.path())
    rig = await bench.add_serial(path, "vph_g70")
    fired = await watch(rig)
    await rig.call("media_player.turn_on")
    assert await fired.after(60) == ["ready"]
    await rig.call("media_player.turn_off")
    assert await fired.after(60) == []
