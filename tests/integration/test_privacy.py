"""The downloaded diagnostics, to which Home Assistant adds every repair notice."""

import asyncio

from homeassistant.config_entries import ConfigEntryDisabler
from homeassistant.helpers import issue_registry as ir
from homeassistant.setup import async_setup_component
import pytest

from custom_components.projector_control.issues import Notice
from tests.client.control.support import notice
from tests.integration.test_voice import place
from tests.support.bench import DOMAIN
from tests.support.restart import restart

PRIVATE = "Grandma"


@pytest.fixture
async def download(hass, hass_client):
    async def download(rig, device=False):
        assert await async_setup_component(hass, "diagnostics", {})
        await hass.async_block_till_done()
        path = f"/api/diagnostics/config_entry/{rig.entry.entry_id}"
        if device:
            path += f"/device/{rig.registered['media_player'].device_id}"
        reply = await (await hass_client()).get(path)
        # With no report of its own, the device's page offers that of its entry.
        assert reply.status == (404 if device else 200)
        return await reply.text() + str(reply.headers)

    return download


@pytest.mark.parametrize("kind", Notice)
async def test_no_notice_gives_a_name_away(vpl, download, kind):
    _, rig = await vpl(location=PRIVATE)
    _, other = await vpl(serial_number=2)
    place(rig, "Attic", name=PRIVATE)
    rig.entry.runtime_data.notices.async_raise(kind, other=PRIVATE, host=PRIVATE)
    assert notice(rig, kind).translation_placeholders["title"] == PRIVATE
    for each in (rig, other):
        assert notice(rig, kind).issue_id in (text := await download(each))
        assert PRIVATE not in text + await download(each, device=True)


async def test_the_names_in_the_options_are_left_out(vpl, download):
    _, rig = await vpl("VPL-VW520ES")
    await rig.set_options(
        input_names={"HDMI 1": f"{PRIVATE}'s PC"},
        lens_memory_names={"Custom 1": PRIVATE},
        scan_interval=7,
    )
    text = await download(rig)
    assert PRIVATE not in text
    assert '"hdmi_1": "**REDACTED**"' in text
    assert '"scan_interval": 7' in text


@pytest.mark.parametrize("disabled", [False, True])
async def test_a_lamp_that_may_be_lit_is_still_told_after_a_restart(
    hass, vpl, download, disabled
):
    sim, rig = await vpl()
    _, other = await vpl(serial_number=2)
    place(rig, "Attic", name=PRIVATE)
    sim.faults.ignore_power_off(1000)
    await rig.call("media_player.turn_off")
    await asyncio.sleep(330)
    sim.faults.vanished = True
    if disabled:
        await hass.config_entries.async_set_disabled_by(
            rig.entry.entry_id, ConfigEntryDisabler.USER
        )
    before = notice(rig, "still_on")
    await restart(hass)
    assert notice(rig, "still_on") == before
    assert (before.active, before.translation_placeholders["title"]) == (True, PRIVATE)
    assert notice(other, "still_on") is None
    assert PRIVATE not in await download(other)


@pytest.mark.parametrize(
    ("kind", "data"), [("still_on", None), ("error", {"fan": None})]
)
async def test_a_notice_that_release_1_1_stored(hass, vpl, download, kind, data):
    sim, rig = await vpl()
    place(rig, "Attic", name=PRIVATE)
    await sim.set_mains(False)
    ir.async_create_issue(
        hass,
        DOMAIN,
        f"{kind}_{rig.entry.entry_id}",
        data=data,
        is_fixable=False,
        is_persistent=True,
        severity=ir.IssueSeverity.ERROR,
        translation_key=kind,
        translation_placeholders={"title": PRIVATE, "projector": PRIVATE},
    )
    await restart(hass)
    assert (notice(rig, kind).active, notice(rig, kind).data) == (True, data)
    assert notice(rig, kind).translation_placeholders["title"] == PRIVATE
    assert PRIVATE not in await download(rig)
