"""Temperatures and durations."""

import asyncio

from homeassistant.helpers import entity_registry as er
from homeassistant.util.unit_system import US_CUSTOMARY_SYSTEM

from simulator.sony_adcp import SonyAdcp
from simulator.sony_vph import SonyVph


async def adcp(bench):
    sim = bench.sim(SonyAdcp("VPL-XW5000ES"))
    sim.power.jump(on=True)
    await sim.serve_serial(path := bench.path())
    rig = await bench.add_serial(path, "sony_adcp")
    await asyncio.sleep(30)
    return rig


async def test_sensors(bench):
    rig = await adcp(bench)
    await rig.enable("temperature")
    assert rig.attributes("temperature")["device_class"] == "temperature"
    assert rig.attributes("lamp_hours")["state_class"] == "total_increasing"
    assert rig.attributes("previous_lamp_hours")["device_class"] == "duration"
    assert "state_class" not in rig.attributes("previous_lamp_hours")


async def test_a_temperature_that_was_registered_in_celsius_stays_so(hass, bench):
    rig = await adcp(bench)
    await rig.enable("temperature")
    celsius = float(rig.state("temperature"))
    await hass.config_entries.async_unload(rig.entry.entry_id)
    registry, entity_id = er.async_get(hass), rig.entity("temperature")
    # As the first release left it.
    registry.async_update_entity(entity_id, original_device_class=None)
    for domain in ("sensor", "sensor.private"):
        registry.async_update_entity_options(entity_id, domain, None)
    hass.config.units = US_CUSTOMARY_SYSTEM
    await rig.reload()
    assert float(rig.state("temperature")) == celsius


async def test_numbers(bench):
    await bench.sim(SonyVph("VPH-G90")).serve_serial(path := bench.path())
    rig = await bench.add_serial(path, "vph_g90")
    await rig.enable("power_saving_minutes")
    assert rig.attributes("power_saving_minutes")["device_class"] == "duration"
