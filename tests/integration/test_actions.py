"""Reading and writing any setting, and who may do what."""

import asyncio

from homeassistant.config_entries import ConfigEntryDisabler
from homeassistant.core import Context
from homeassistant.exceptions import Unauthorized, UnknownUser
from homeassistant.helpers import device_registry as dr
from homeassistant.helpers.service import async_get_all_descriptions
import pytest

from simulator.faults import Refusal
from tests.support.checks import fails, writes


@pytest.mark.parametrize(
    ("name", "key", "typed", "value"),
    [
        ("VPL-PX41", "Contrast", " 55 ", 55),
        ("VPL-PX41", "contrast", 55.0, 55),
        ("VPL-PX41", "Colour Temperature", "LOW", "low"),
        ("VPL-PX41", "picture-mute", "On", True),
        # Unquoted in YAML, these arrive as False and as 243.
        ("VPL-PX41", "dde", False, "off"),
        ("VPL-FX51", "aspect", 4 * 60 + 3, "4_3"),
        ("VPL-VW520", "lens memory", 2.35, "2_35"),
    ],
)
async def test_values_as_people_type_them(vpl, name, key, typed, value):
    sim, rig = await vpl(name)
    await rig.set(key, typed)
    assert len(writes(sim)) == 1
    assert await rig.get(key) == value


async def test_bad_writes_send_nothing(vpl):
    sim, rig = await vpl()
    for key, value, error, hint in (
        ("contrats", 1, "unknown_setting", "of: contrast,"),
        ("contrast", 101, "out_of_range", "0 to 100"),
        ("contrast", "lots", "not_a_number", "lots"),
        ("contrast", 1.5, "not_a_number", "1.5"),
        ("contrast", "nan", "not_a_number", "nan"),
        ("contrast", None, "missing_value", "contrast"),
        ("lamp_mode", "eco", "unknown_option", "high, standard"),
        ("picture_mute", 2, "unknown_option", "on, off"),
        ("lamp_hours", 0, "read_only", "lamp hours"),
        ("reset_set_memory", None, "needs_confirmation", "confirm"),
        ("reset_set_memory", False, "takes_no_value", "reset set memory"),
    ):
        with fails(error, hint):
            await rig.set(key, value)
    with fails("unknown_argument"):
        await rig.set("contrast", 5, arguments={"input": "video"})
    with fails("write_only"):
        await rig.get("reset_set_memory")
    assert writes(sim) == []


async def test_power_is_a_setting_too(vpl):
    _, rig = await vpl(on=False)
    await rig.set("power", "on")
    assert (await rig.get("power"), await rig.get("power_state")) == (
        *(True, "warming_up"),
    )


async def test_without_the_projector(vpl):
    sim, rig = await vpl()
    await sim.set_mains(False)
    await rig.until(None, "unavailable")
    table = await rig.action("list_settings")
    assert table["settings"]["contrast"] == {
        "kind": "level",
        "readable": True,
        "writable": True,
        "minimum": 0,
        "maximum": 100,
        "section": "picture",
    }
    with fails("cannot_connect", rig.entry.data["host"]):
        await rig.get("contrast")


async def test_errors_use_the_device_name_and_the_power_state(hass, vpl):
    sim, rig = await vpl(on=False)
    device_id = rig.registered["remote"].device_id
    dr.async_get(hass).async_update_device(device_id, name_by_user="Beamer")
    with fails("switched_off", "Beamer is off"):
        await rig.get("contrast")
    sim.faults.leaves_network_in_standby = True
    with fails("lost_in_standby", "Standby Mode"):
        await rig.get("contrast")
    await rig.until(None, "unavailable")
    with fails("lost_in_standby", "Standby Mode"):
        await rig.get("contrast")
    sim.switch(on=True)
    await rig.until("power_state", "warming_up")
    with fails("warming_up"):
        await rig.press("menu")


async def test_a_held_setting_that_fails_is_logged(vpl, caplog):
    sim, rig = await vpl(on=False)
    sim.faults.items["lamp_mode"] = Refusal.ALWAYS
    await rig.call("media_player.turn_on")
    await rig.set("lamp_mode", "standard")
    await asyncio.sleep(30)
    assert "Lamp mode of Sony VPL-PX41 was not set to standard" in caplog.text


async def test_targets(hass, vpl):
    (first, one), (second, two) = await vpl(), await vpl(serial_number=2)
    devices = [rig.registered["remote"].device_id for rig in (one, two)]
    second.poke("contrast", 7)

    async def call(action, **data):
        return await hass.services.async_call(
            "projector_control",
            action,
            {"setting": "contrast", **data},
            blocking=True,
            return_response=action == "get_setting",
        )

    assert await call("get_setting", device_id=devices) == {
        one.player: {"setting": "contrast", "value": 80},
        two.player: {"setting": "contrast", "value": 7},
    }
    await first.set_mains(False)
    with fails("some_failed", f"{one.player}: Nothing", f"others: {two.player}"):
        await call("set_setting", device_id=devices, value=9)
    assert second.peek("contrast") == 9
    with fails("no_target"):
        await call("get_setting", entity_id="media_player.television")
    await hass.config_entries.async_unload(one.entry.entry_id)
    with fails("not_loaded"):
        await one.get("contrast")
    with fails("some_failed", "is not loaded"):
        await call("set_setting", entity_id="all", value=10)
    assert second.peek("contrast") == 10
    with fails("all_failed", f"{one.player}: ", f"{two.player}: ", "0 to 100"):
        await call("set_setting", entity_id="all", value=101)
    await hass.config_entries.async_set_disabled_by(
        one.entry.entry_id, ConfigEntryDisabler.USER
    )
    assert list(await call("get_setting", entity_id="all")) == [two.player]


async def test_the_editor_offers_every_setting_and_takes_typed_text(hass, vpl):
    await vpl()
    actions = (await async_get_all_descriptions(hass))["projector_control"]
    for name in ("get_setting", "set_setting"):
        picker = actions[name]["fields"]["setting"]["selector"]["select"]
        assert picker["custom_value"]
        assert {"contrast", "3d_mode", "g2", "h_size"} <= set(picker["options"])


async def test_a_field_of_a_megabyte_is_refused(vpl):
    sim, rig = await vpl()
    with fails("data_too_big", "1000 characters"):
        await rig.set("contrast", "9" * 2**20)
    with fails("data_too_big"):
        await rig.action("save_backup", name="a" * 2**20)
    assert writes(sim) == []


async def test_what_needs_an_administrator(hass, vpl, hass_read_only_user):
    sim, rig = await vpl("VPL-PX40")
    user = await hass.auth.async_create_user("Owner", group_ids=["system-users"])
    user.is_owner = False
    context = Context(user_id=user.id)
    for action, data in (
        ("set_setting", {"setting": "reset_set_memory", "confirm": True}),
        ("get_setting", {"setting": "setup_community"}),
        ("send_raw", {"command": "01 01 02"}),
        ("save_backup", {"name": "a", "overwrite": True}),
        ("restore_backup", {"name": "a", "confirm": True}),
        ("restore_backup", {"name": "a", "other_unit": True}),
        ("delete_backup", {"name": "a"}),
    ):
        with pytest.raises(Unauthorized):
            await rig.action(action, context=context, **data)
    with pytest.raises(Unauthorized):
        await rig.set("contrast", 1, context=Context(user_id=hass_read_only_user.id))
    with pytest.raises(UnknownUser):
        await rig.set("contrast", 1, context=Context(user_id="nobody"))
    with fails("no_target"):
        await rig.set(
            "contrast", 1, entity_id="all", context=Context(hass_read_only_user.id)
        )
    assert writes(sim) == []
    await rig.set("contrast", 1, context=context)
    assert sim.peek("contrast") == 1
