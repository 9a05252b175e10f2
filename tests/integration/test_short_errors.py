"""An error stays readable, however many projectors or names it is about."""

from homeassistant.exceptions import HomeAssistantError
import pytest

from custom_components.projector_control.client import ProjectorError
from custom_components.projector_control.runtime.errors import translate
from custom_components.projector_control.runtime.many_errors import async_combine_errors
from tests.client.control.support import on_each_make, on_each_protocol
from tests.client.faults.conftest import install  # noqa: F401
from tests.support.bench import DOMAIN


async def message_of(call):
    with pytest.raises(HomeAssistantError) as caught:
        await call
    return str(caught.value)


def set_on_all(hass, setting, value):
    data = {"entity_id": "all", "setting": setting, "value": value}
    return hass.services.async_call(DOMAIN, "set_setting", data, blocking=True)


async def test_projectors_are_grouped_by_reason(hass, vpl):
    units = [await vpl(serial_number=1000 + n) for n in range(13)]
    for sim, _ in units[:6]:
        await sim.set_mains(False)
    for _, rig in units[6:8]:
        await hass.config_entries.async_unload(rig.entry.entry_id)
    players = [rig.player for _, rig in units]
    message = await message_of(set_on_all(hass, "contrast", 9))
    assert message.count("Nothing answers") == message.count("is not loaded") == 1
    assert f"same way on {', '.join(players[1:4])} and 2 more." in message
    assert f"same way on {players[7]}." in message
    assert f"others: {', '.join(sorted(players[8:])[:3])} and 2 more" in message
    assert [sim.peek("contrast") for sim, _ in units[8:]] == [9] * 5


async def test_a_few_different_details_are_all_told(hass, vpl):
    await vpl("VPL-PX41")
    await vpl("VPL-VW520ES", serial_number=2)
    message = await message_of(set_on_all(hass, "input", "nothing"))
    assert "input_a" in message
    assert "hdmi_1" in message


@pytest.mark.parametrize(
    ("keys", "counted"),
    [
        (["restore_incomplete"], "and 296 more."),
        (
            [
                "cannot_connect",
                "no_reply",
                "busy",
                "not_now",
                "switched_off",
                "unexpected",
            ],
            "other reasons on media_player.room_4, media_player.room_10, "
            "media_player.room_16 and 97 more.",
        ),
    ],
)
async def test_three_hundred_different_errors(hass, vpl, keys, counted):
    await vpl()
    failed = {}
    for n in range(300):
        settings = ", ".join(f"setting_{n}_{each}" for each in range(200))
        details = {"address": f"10.0.0.{n}", "setting": f"s{n}", "settings": settings}
        error = ProjectorError(keys[n % len(keys)], **details)
        failed[f"media_player.room_{n}"] = translate(HomeAssistantError, error, f"R{n}")
    succeeded = [f"media_player.hall_{n}" for n in range(300)]
    message = str(await async_combine_errors(hass, failed, [*failed, *succeeded]))
    assert counted in message
    assert "media_player.hall_2 and 297 more" in message
    assert len(message) < 1500


async def test_a_long_list_of_settings_is_counted(vpl):
    await vpl()
    settings = ", ".join(f"gain_{n}" for n in range(200))
    error = ProjectorError("restore_incomplete", settings=settings)
    message = str(translate(HomeAssistantError, error, "Hall"))
    assert "gain 9, … (+190)" in message


@on_each_protocol
@pytest.mark.parametrize("typed", ["zzz", "", "x" * 1000], ids=["far", "empty", "long"])
async def test_an_unknown_name_gets_a_short_answer(install, typed):  # noqa: F811
    rig = (await install()).rig
    for call in (rig.set(typed, 1), rig.get(typed), rig.press(typed)):
        message = await message_of(call)
        assert "list settings" in message
        assert len(message) < 300


@on_each_make
async def test_the_nearest_names_come_first(install):  # noqa: F811
    rig = (await install()).rig
    assert "of: brightness, " in await message_of(rig.set("brihgtness", 1))
    assert "of: brightness, " in await message_of(rig.set("bright", 1))
    assert "of: contrast_up, " in await message_of(rig.press("kontrast up"))


async def test_long_names_of_inputs_are_not_all_listed(vpl):
    _, rig = await vpl()
    names = {f"Input {each}": each * 2000 for each in "ABC"} | {"Input D": "Blu-ray"}
    await rig.set_options(input_names=names)
    message = await message_of(rig.call("media_player.select_source", source="Blueray"))
    assert "of: Blu-ray, … (+5)" in message


async def test_an_unknown_backup_gets_the_nearest_names(vpl):
    _, rig = await vpl()
    for name in (*(f"Lecture {n} in the great hall" for n in range(25)), "Calibrated"):
        await rig.action("save_backup", name=name)
    for action, data in (
        ("restore_backup", {"name": "Calibratde"}),
        ("restore_backup", {"name": "calib", "from_projector": rig.player}),
        ("compare_backups", {"name": "Calibrated", "other": "Kalibrated"}),
        ("delete_backup", {"name": "Calibratde"}),
    ):
        message = await message_of(rig.action(action, **data))
        assert "It has: Calibrated, … (+25)" in message
    assert len(await message_of(rig.action("list_backups", name="zzz"))) < 300
