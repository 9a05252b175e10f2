"""A report keeps no secret, and is enough to replay its projector."""

import asyncio
import json
from pathlib import Path

from homeassistant.helpers.json import json_dumps
import pytest
from pytest_homeassistant_custom_component.common import MockConfigEntry

from custom_components.projector_control.diagnostics import (
    async_get_config_entry_diagnostics,
)
from simulator.faults import Refusal
from simulator.hitachi import Hitachi
from simulator.replay import Replay
from simulator.sony_adcp import SonyAdcp
from simulator.sony_vph import SonyVph
from simulator.sony_vpl import SonyVpl
from tests.support.bench import DOMAIN, Rig

SERIAL_NUMBER = 7654321
SECRET = "Zq81"
LOCATION = "Grandma"


async def by_sdcp(bench):
    sim = SonyVpl(
        "VPL-PX41", serial_number=SERIAL_NUMBER, community=SECRET, location=LOCATION
    )
    await bench.sim(sim).serve_sdcp(host := bench.host())
    return sim, await bench.add_network(host, community=SECRET)


async def by_adcp(bench):
    sim = SonyAdcp(serial_number=SERIAL_NUMBER, password=SECRET)
    await bench.sim(sim).serve_adcp(host := bench.host())
    return sim, await bench.add_network(host, password=SECRET)


async def by_hitachi_network(bench):
    sim = bench.sim(Hitachi("network", password=SECRET))
    await sim.serve_tcp(host := bench.host(), 9715, framed=True, authenticate=True)
    return sim, await bench.add_network(host, password=SECRET)


async def by_vph_serial(bench):
    sim = bench.sim(SonyVph("VPH-G90", serial_number=SERIAL_NUMBER))
    await sim.serve_serial(path := bench.path())
    return sim, await bench.add_serial(path, "vph_g90")


async def download(rig):
    report = await async_get_config_entry_diagnostics(rig.hass, rig.entry)
    return json.loads(json_dumps(report))


async def check_replay(bench, report):
    """Fail unless the recorded answers lead to the values in the report."""
    data = report["entry"] | {"identity": "replay", "serial_number": None}
    replay = bench.sim(Replay(report))
    tcp = await replay.serve(bench.host(), data.get("port", 0))
    if "host" in data:
        # The recorded frames hold four stars where the community was.
        data |= {"host": tcp.host, "community": "****", "password": None}
    else:
        data["device"] = f"socket://{tcp.host}:{tcp.port}"
    entry = MockConfigEntry(domain=DOMAIN, title="Replay", data=data)
    entry.add_to_hass(bench.hass)
    await bench.hass.config_entries.async_setup(entry.entry_id)
    rig = Rig(bench.hass, entry)
    await rig.until("power_state", report["state"]["power"])
    rows = report["table"]["settings"]
    for key, value in report["state"]["values"].items():
        if rows[key]["readable"]:
            assert await rig.get(key) == value, key
    return rig


@pytest.mark.parametrize("add", [by_sdcp, by_adcp, by_hitachi_network, by_vph_serial])
async def test_a_report(bench, caplog, add):
    caplog.set_level("DEBUG", "custom_components.projector_control")
    sim, rig = await add(bench)
    sim.faults.items["picture_mute"] = Refusal.NOW
    sim.power.jump(on=True)
    await asyncio.sleep(90)
    for key, row in rig.projector.model.settings.items():
        if row.hidden and row.readable and not row.arguments:
            await rig.get(key)
    report = await download(rig)
    assert report["state"]["refused"]["picture_mute"] == "not_now"
    assert "contrast" in report["state"]["supported"]
    assert report["frames"]["latest"]

    text = json.dumps(report)
    address = rig.entry.data.get("host") or rig.entry.data["device"]
    for private in (SECRET, LOCATION, str(SERIAL_NUMBER), address):
        assert private not in text
        assert private.encode().hex(" ") not in text
    assert SERIAL_NUMBER.to_bytes(3).hex(" ") not in text
    log = " ".join(r.getMessage() for r in caplog.records if DOMAIN in r.name)
    assert "sent" in log
    assert SECRET not in log
    assert SECRET.encode().hex(" ") not in log

    replayed = await check_replay(bench, report)
    await replayed.until("contrast", rig.state("contrast"))
    await replayed.until("picture_mute", "unknown")


async def test_a_report_of_an_outage(vpl):
    sim, rig = await vpl()
    await sim.set_mains(False)
    await rig.until(None, "unavailable")
    report = await download(rig)
    assert report["state"]["last_error"] == "cannot_connect"
    assert rig.entry.data["host"] not in json.dumps(report)


REPORTS = sorted((Path(__file__).parents[1] / "reports").glob("*.json"))


@pytest.mark.parametrize("path", REPORTS, ids=[path.stem for path in REPORTS])
async def test_a_report_from_an_owner(bench, path):
    await check_replay(bench, json.loads(path.read_text())["data"])
