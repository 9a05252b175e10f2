"""With the picture locked, a user who is no administrator can watch, but not adjust."""

import asyncio

from homeassistant.auth.const import GROUP_ID_USER
from homeassistant.components import conversation
from homeassistant.components.homeassistant.exposed_entities import async_expose_entity
from homeassistant.core import Context
from homeassistant.setup import async_setup_component
import pytest

from tests.support.checks import fails, writes

from .support import (
    modes_of,
    on,
    on_each_make,
    on_each_protocol,
    pick_mode_by_remote,
    picture,
    scene,
    states_for,
)


@pytest.fixture
async def guest(hass, hass_owner_user):
    """Give the context of a user who may control every entity, and no more."""
    user = await hass.auth.async_create_user("Guest", group_ids=[GROUP_ID_USER])
    assert not user.is_admin
    return Context(user_id=user.id)


@pytest.fixture
def locked(install):
    async def locked():
        site = await install()
        if site.unit.levels:
            pick_mode_by_remote(site, 0)
            site.sim.poke("brightness", 6)
            await asyncio.sleep(60)
        await site.rig.set_options(lock_picture=True)
        return site

    return locked


@on_each_make
async def test_a_level_is_for_administrators_and_automations(
    locked, guest, hass_admin_user
):
    site = await locked()
    rig = site.rig
    with fails("picture_locked", rig.entry.title, "brightness", "administrator"):
        await rig.call("number.set_value", "brightness", guest, value=9)
    with fails("picture_locked"):
        await rig.set("Brightness", 9, context=guest)
    with fails("picture_locked_key", "brightness_up"):
        await rig.press("Brightness +", context=guest)
    await asyncio.sleep(20)
    assert site.commands() == []
    for value, context in ((7, Context(user_id=hass_admin_user.id)), (8, Context())):
        await rig.call("number.set_value", "brightness", context, value=value)
        await asyncio.sleep(5)
        assert site.sim.peek("brightness") == value


@on("adcp-tcp")
async def test_the_option_works_without_a_reload(install, guest):
    site = await install()
    rig, projector = site.rig, site.rig.projector
    await rig.set("brightness", 7, context=guest)
    await rig.set_options(lock_picture=True)
    with fails("picture_locked"):
        await rig.set("brightness", 8, context=guest)
    assert site.sim.peek("brightness") == 7
    await rig.set_options(lock_picture=False)
    await rig.set("brightness", 9, context=guest)
    assert (site.sim.peek("brightness"), rig.projector) == (9, projector)


@on_each_protocol
async def test_what_an_evening_needs_stays_open(locked, guest):
    site = await locked()
    rig, sim = site.rig, site.sim
    (first, first_code), (second, second_code) = site.unit.sources.items()
    await rig.call("media_player.select_source", context=guest, source=second)
    await asyncio.sleep(10)
    assert sim.peek("input") == second_code
    await rig.press(first, context=guest)
    await asyncio.sleep(10)
    await rig.call("switch.toggle", "picture_mute", guest)
    await asyncio.sleep(5)
    assert (sim.peek("input"), bool(sim.peek("picture_mute"))) == (first_code, True)
    await rig.press("power", context=guest)
    await asyncio.sleep(20)
    assert not sim.power.lit


@on_each_make
async def test_the_picture_mode_stays_open(locked, guest):
    site = await locked()
    await site.rig.call("select.select_next", modes_of(site.unit).key, guest)
    await asyncio.sleep(10)
    assert picture(site)[1] == 1


@on("home-sdcp")
async def test_a_lens_memory_can_be_selected_under_its_new_name(locked, guest):
    site = await locked()
    await site.rig.set_options(lens_memory_names={"Custom 1": "Scope"})
    await site.rig.press("Scope", context=guest)
    await asyncio.sleep(10)
    assert site.sim.peek("picture_position") == 2


_EVERYDAY = {
    *("media_player", "remote", "picture_mute", "av_mute", "shutter", "freeze"),
    *("lens_memory", "picture_mode", "video_memory"),
}
_CALLS = {
    "button": ["press"],
    "number": ["set_value"],
    "select": ["select_next", "select_first"],
    "switch": ["toggle", "turn_on", "turn_off"],
}


@on_each_make
async def test_every_other_entity_and_setting_is_refused(hass, locked, guest):
    site = await locked()
    rig = site.rig
    await rig.enable()
    await asyncio.sleep(60)
    tried = 0
    for key, entity in rig.registered.items():
        if key in _EVERYDAY or rig.state(key) == "unavailable":
            continue
        for service in _CALLS.get(entity.domain, ()):
            data = {"value": rig.attributes(key)["max"]} if "value" in service else {}
            with fails("picture_locked"):
                await rig.call(f"{entity.domain}.{service}", key, guest, **data)
            with fails("picture_locked"):
                await rig.set(key, 1, context=guest)
            tried += 1
    await asyncio.sleep(20)
    assert tried > 20
    assert site.commands() == []


@pytest.mark.parametrize(
    ("name", "refused", "allowed"),
    [
        (
            "VPL-PX41",
            "MENU home back ok center up reset apa contrast_up status_off",
            "input freeze picture_mute mute volume_up",
        ),
        (
            "VPL-VW520ES",
            "aspect aspect_normal lens_shift_up color_temperature options",
            "picture_mode_game lens_memory_2_35 hdmi_2 play",
        ),
    ],
)
async def test_keys(vpl, guest, name, refused, allowed):
    sim, rig = await vpl(name)
    await rig.set_options(lock_picture=True)
    for key in refused.split():
        with fails("picture_locked_key"):
            await rig.press(allowed.split()[0], key, context=guest)
    await asyncio.sleep(10)
    assert writes(sim) == []
    for key in allowed.split():
        sim.requests.clear()
        await rig.press(key, context=guest)
        await asyncio.sleep(10)
        assert writes(sim), key


@on("hitachi-9715")
async def test_a_memory_that_overwrites_the_picture_is_locked(locked, guest):
    site = await locked()
    for key in ("my_memory_1", "reset_contrast", "auto_adjust"):
        with fails("picture_locked_key"):
            await site.rig.press(key, context=guest)
    assert site.commands() == []


@on("vph-g90")
async def test_a_video_memory_can_be_selected_but_not_stored(locked, guest):
    site = await locked()
    with fails("picture_locked_key"):
        await site.rig.press("video_memory_2", "memory", context=guest)
    assert site.commands() == []
    await site.rig.press("video_memory_2", context=guest)
    await asyncio.sleep(10)
    assert picture(site)[1] == 1


@on_each_make
@pytest.mark.parametrize("stored", [False, True])
async def test_a_scene_changes_only_what_is_open(hass, locked, guest, stored):
    site = await locked()
    states = states_for(site, 1, 1, 12)
    await scene(hass, "create", scene_id="match", entities=states)
    service, data = (
        ("turn_on", {"entity_id": "scene.match"})
        if stored
        else ("apply", {"entities": states})
    )
    with fails("picture_locked", "brightness"):
        await scene(hass, service, guest, **data)
    await asyncio.sleep(30)
    source, mode, brightness = picture(site)
    assert (source, mode) == (1, 1)
    assert brightness != 12
    await scene(hass, service, **data)
    await asyncio.sleep(30)
    assert picture(site) == (1, 1, 12)


@on_each_make
@pytest.mark.parametrize("displayed", [6, 6.0])
async def test_a_locked_part_that_seems_right_is_no_error_and_is_not_written(
    hass, locked, guest, displayed
):
    """The brightness is that of the input and the mode which the scene leaves."""
    site = await locked()
    await scene(hass, "apply", guest, entities=states_for(site, 1, 1, displayed))
    await asyncio.sleep(30)
    source, mode, brightness = picture(site)
    assert (source, mode) == (1, 1)
    assert brightness != 6


@on_each_make
async def test_a_snapshot_brings_the_input_back(hass, locked, guest):
    site = await locked()
    entities = [*states_for(site, 0, 0, 6)]
    await scene(hass, "create", guest, scene_id="before", snapshot_entities=entities)
    await scene(hass, "apply", entities=states_for(site, 1, 1, 6))
    await asyncio.sleep(30)
    assert picture(site) == (1, 1, 6)
    await scene(hass, "turn_on", guest, entity_id="scene.before")
    await asyncio.sleep(30)
    assert picture(site) == (0, 0, 6)


@on("adcp-tcp")
async def test_a_script_runs_as_the_user_who_started_it(hass, locked, guest):
    site = await locked()
    data = {"entity_id": site.rig.entity("brightness"), "value": 9}
    script = {"dim": {"sequence": {"action": "number.set_value", "data": data}}}
    assert await async_setup_component(hass, "script", {"script": script})
    with fails("picture_locked"):
        await hass.services.async_call("script", "dim", blocking=True, context=guest)
    assert site.commands() == []


@on("adcp-tcp")
async def test_a_restore_is_refused_but_not_a_dry_run(locked, guest):
    site = await locked()
    rig = site.rig
    saved = await rig.action("save_backup", guest, name="Evening")
    site.sim.poke("brightness", 9)
    for source in ({"name": "Evening"}, {"backup": saved["backup"]}):
        with fails("picture_locked_restore"):
            await rig.action("restore_backup", guest, **source)
    await rig.action("restore_backup", guest, name="Evening", dry_run=True)
    assert site.commands() == []
    await rig.action("restore_backup", name="Evening")
    assert site.sim.peek("brightness") == 6


@on_each_make
async def test_no_kind_of_restore_is_open(locked, guest):
    site = await locked()
    rig = site.rig
    for brightness in (7, 8):
        await rig.action("save_backup", name="Evening", overwrite=True)
        site.sim.poke("brightness", brightness)
    await rig.action("restore_backup", name="Evening")
    for source in (
        {"name": "undo"},
        {"name": "Evening", "version": 1},
        {"name": "Evening", "from_projector": rig.player},
    ):
        with fails("picture_locked_restore"):
            await rig.action("restore_backup", guest, **source)
    await asyncio.sleep(20)
    assert site.sim.peek("brightness") == 7


@on_each_make
async def test_saving_comparing_and_a_dry_run_leave_the_picture(locked, guest):
    site = await locked()
    rig = site.rig
    await rig.action("save_backup", guest, name="All", everything=True)
    site.sim.poke("brightness", 9)
    before = site.sim.memory.snapshot()
    compared = await rig.action("compare_backups", guest, name="All")
    assert [(d["before"], d["after"]) for d in compared["differences"]] == [(6, 9)]
    await rig.action("restore_backup", guest, name="All", dry_run=True)
    await asyncio.sleep(30)
    assert site.sim.memory.changes_since(before) == {}


@on_each_make
async def test_a_guest_can_cancel_a_save_but_not_a_restore(locked, guest):
    """Half a restore would leave a picture that nobody has chosen."""
    site = await locked()
    rig = site.rig
    saving = asyncio.create_task(rig.action("save_backup", name="Evening"))
    await asyncio.sleep(0.05)
    await rig.action("cancel_backup", guest)
    with fails("backup_cancelled"):
        await saving
    await rig.action("save_backup", name="Evening")
    site.sim.poke("brightness", 9)
    restoring = asyncio.create_task(rig.action("restore_backup", name="Evening"))
    await asyncio.sleep(0.05)
    with fails("picture_locked_cancel"):
        await rig.action("cancel_backup", guest)
    await restoring
    assert site.sim.peek("brightness") == 6


@on("home-sdcp")
async def test_assist_speaks_as_its_user(hass, locked, guest):
    for domain in ("homeassistant", "conversation"):
        assert await async_setup_component(hass, domain, {})
    site = await locked()
    await site.rig.enable("input_lag_reduction")
    switch = site.rig.entity("input_lag_reduction")
    async_expose_entity(hass, "conversation", switch, True)
    sentence = f"turn on {hass.states.get(switch).name}"
    await conversation.async_converse(hass, sentence, None, guest)
    await asyncio.sleep(10)
    assert site.commands() == []
    await conversation.async_converse(hass, sentence, None, Context())
    await asyncio.sleep(10)
    assert len(site.commands()) == 1


@on("home-sdcp")
async def test_the_remote_of_an_iphone_cannot_open_the_menu(hass, locked, guest):
    site = await locked()
    data = {"entity_id": site.rig.player, "key_name": "information"}
    for lock, context, commands in (
        (True, guest, []),
        (True, None, []),
        (False, None, ["menu"]),
    ):
        await site.rig.set_options(lock_picture=lock)
        hass.bus.async_fire("homekit_tv_remote_key_pressed", data, context=context)
        await asyncio.sleep(5)
        assert site.commands() == commands


def from_homekit(hass):
    """Announce a call as HomeKit Bridge does, and give the context that it uses."""
    hass.bus.async_fire("homekit_state_change", {}, context=(context := Context()))
    return context


@on_each_make
async def test_homekit_counts_as_a_guest(hass, locked):
    site = await locked()
    rig = site.rig
    with fails("picture_locked"):
        await rig.call("number.set_value", "brightness", from_homekit(hass), value=9)
    # A script that HomeKit starts makes its calls with the same context.
    with fails("picture_locked_raw"):
        await rig.action("send_raw", from_homekit(hass), command="00")
    assert site.commands() == []
    with fails("picture_locked"):
        await scene(
            hass, "apply", from_homekit(hass), entities=states_for(site, 1, 1, 12)
        )
    await asyncio.sleep(30)
    source, mode, brightness = picture(site)
    assert (source, mode) == (1, 1)
    assert brightness != 12


@on("adcp-tcp")
async def test_an_automation_acts_on_behalf_of_homekit(hass, locked):
    site = await locked()
    data = {"entity_id": site.rig.entity("brightness"), "value": 9}
    automation = {
        "triggers": {"trigger": "event", "event_type": "homekit_state_change"},
        "actions": {"action": "number.set_value", "data": data},
    }
    assert await async_setup_component(hass, "automation", {"automation": automation})
    await hass.async_block_till_done()
    from_homekit(hass)
    await asyncio.sleep(10)
    assert site.sim.peek("brightness") == 9


@on("adcp-tcp")
async def test_the_list_of_settings_says_what_its_caller_is_refused(locked, guest):
    rig = (await locked()).rig
    nothing = {"settings": [], "keys": [], "restore": False}
    assert (await rig.action("list_settings"))["locked"] == nothing
    found = (await rig.action("list_settings", guest))["locked"]
    assert {"contrast", "picture_mode", "lamp_hours"} & {*found["settings"]} == {
        "contrast"
    }
    assert {"menu", "input_a", "power_toggle"} & {*found["keys"]} == {"menu"}
    assert found["restore"]
