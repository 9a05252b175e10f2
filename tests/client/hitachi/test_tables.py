"""Every setting and key of every model, to the simulator and back."""

import asyncio
from pathlib import Path
import re

from homeassistant.exceptions import HomeAssistantError
import pytest

from custom_components.projector_control.client import MODELS, fold
from custom_components.projector_control.client.table.settings import (
    Action,
    Choice,
    SteppedLevel,
    Toggle,
)
from simulator.hitachi.frames import command_in

DATA = Path(__file__).parents[2] / "data"
# The simulator's words, where they are not ours. It follows the manuals.
NAMES = {
    "adjust_keystone": "auto_keystone_execute",
    "auto_input_search": "auto_search",
    "blank_screen": "blank_color",
    "color_balance_blue": "color_balance_b",
    "color_balance_red": "color_balance_r",
    "component_signal": "component_port",
    "digital_zoom": "magnify",
    "direct_power_on": "auto_on",
    "dot_phase": "h_phase",
    "hue": "tint",
    "image_flip": "mirror",
    "lamp_mode": "whisper",
    "messages": "message",
    "my_memory": "my_memory_load",
    "noise_reduction": "video_nr",
    "save_my_memory": "my_memory_save",
    "startup_image": "start_up",
    **{f"gain_{color}": f"gain_{color[0]}" for color in ("red", "green", "blue")},
    **{f"bias_{color}": f"offset_{color[0]}" for color in ("red", "green", "blue")},
}
OPTIONS = {
    "blackboard": "board_black",
    "greenboard": "board_green",
    "bt601": "rec601",
    "bt709": "rec709",
    "dvi": "dvi_d",
    "lens_shutter": "shutter",
    "eco": "whisper",
    "middle": "mid",
    "pal_m": "m_pal",
    "pal_n": "n_pal",
    "image_flip off": "normal",
    "standby_mode standard": "normal",
    "standby_mode low": "saving",
    **{way: f"{way}_invert" for way in ("h", "v", "hv")},
    **{f"high_bright_{n}": f"hi_bright_{n}" for n in (1, 2, 3)},
    **{f"position_{n}": str(n) for n in (1, 2, 3)},
}


def item_of(sim, key):
    name = NAMES.get(key.removeprefix("reset_"), key.removeprefix("reset_"))
    if key.startswith("reset_"):
        name += "_reset"
    return sim.items.get(name) or sim.items[f"c_{name}"]


async def try_level(sim, rig, key, name, **arguments):
    start = sim.peek(name)
    for value in (start + 1, start):
        await rig.set(key, value, arguments=arguments)
        assert sim.peek(name) == value, key
    assert await rig.get(key, **arguments) == start


async def try_options(sim, rig, row):
    item = item_of(sim, row.key)
    if isinstance(row, Toggle):
        words = {True: "on", False: "off"}
    else:
        words = {
            name: OPTIONS.get(f"{row.key} {name}") or OPTIONS.get(name, name)
            for name in row.options
            if name not in row.only_reported
        }
    for value, word in words.items():
        await rig.set(row.key, value, confirm=True)
        if row.readable:
            assert item.codes[sim.peek(item.name)] == word, row.key
            assert await rig.get(row.key) == value


async def try_everything(sim, rig):
    for row in rig.projector.model.rows:
        if row.arguments:
            for source in row.arguments[0].options:
                name = f"volume_{OPTIONS.get(source, source)}"
                await try_level(sim, rig, row.key, name, input=source)
        elif isinstance(row, SteppedLevel):
            await try_level(sim, rig, row.key, item_of(sim, row.key).name)
        elif isinstance(row, Toggle | Choice):
            await try_options(sim, rig, row)
        elif isinstance(row, Action):
            before = len(sim.requests)
            await rig.set(row.key, None, confirm=True)
            assert item_of(sim, row.key).name in [r.item for r in sim.requests[before:]]
        elif row.key == "error":
            for code, word in sim.items["error"].reported.items():
                sim.poke("error", code)
                names = [OPTIONS.get(name, name) for name in await rig.get("error")]
                assert names == ([word] if code else [])
        else:
            assert await rig.get(row.key) == sim.peek(row.key)
    for name in rig.projector.model.keys:
        before = len(sim.requests)
        await rig.press(name)
        assert any(r.kind.name != "READ" for r in sim.requests[before:]), name


@pytest.mark.parametrize(
    ("model", "file"),
    [
        ("cp_x_series", "hitachi_cp_x_series.txt"),
        ("cp_x380w", "hitachi_cp_x380w.txt"),
        ("mp8749", "hitachi_cp_x380w.txt"),
    ],
)
async def test_sends_every_frame_of_the_manual_and_no_other(wired, model, file):
    sim, rig = await wired(model)
    await try_everything(sim, rig)
    printed = set(map(bytes.fromhex, (DATA / file).read_text().splitlines()))
    assert {request.frame for request in sim.requests} == printed


async def test_network_model(networked):
    sim, rig = await networked()
    await try_everything(sim, rig)
    sent = {command_in(request.frame) for request in sim.requests}
    unused = {sim.by_number[command.number].name for command in sim.commands - sent}
    assert unused == {"volume", "lamp_2_hours_high"}


async def test_an_error_is_a_problem(wired):
    sim, rig = await wired()
    assert rig.state("problem") == "off"
    sim.poke("error", 4)
    await rig.until("error", "temperature")
    assert rig.state("problem") == "on"


async def test_custom_picture_mode_is_shown_and_never_sent(wired):
    sim, rig = await wired()
    sim.poke("picture_mode", 0x10)
    await rig.until("picture_mode", "custom")
    with pytest.raises(HomeAssistantError) as error:
        await rig.call("select.select_option", "picture_mode", option="custom")
    assert error.value.translation_key == "only_reported"


async def test_my_memory_loads_from_a_select_and_saves_only_if_confirmed(wired):
    sim, rig = await wired()
    sim.poke("contrast", 7)
    with pytest.raises(HomeAssistantError) as error:
        await rig.set("save_my_memory", "memory_2")
    assert error.value.translation_key == "needs_confirmation"
    await rig.set("save_my_memory", "memory_2", confirm=True)
    await rig.call("number.set_value", "contrast", value=5)
    await rig.call("select.select_option", "my_memory", option="memory_2")
    await asyncio.sleep(3)
    assert float(rig.state("contrast")) == 7


async def test_a_timer_reset_is_guarded_and_shows_at_once(wired):
    _, rig = await wired()
    assert "reset_lamp_hours" not in rig.projector.model.keys
    with pytest.raises(HomeAssistantError):
        await rig.set("reset_lamp_hours", None)
    assert float(rig.state("lamp_hours")) == 862
    await rig.set("reset_lamp_hours", None, confirm=True)
    await asyncio.sleep(3)
    assert float(rig.state("lamp_hours")) == 0


@pytest.mark.parametrize(
    "command", ["02 00 90 10 00 00", "BE EF 03 06 00 C2 FF 02 00 90 10 00 00"]
)
async def test_raw(wired, command):
    _, rig = await wired()
    assert (await rig.action("send_raw", command=command))["reply"] == "5e 03"


@pytest.mark.parametrize(
    "command",
    [
        "03 00 90 10 00 00",
        "00 02 00 90 10 00 00",
        "BE EF 03 06 00 FF C2 02 00 90 10 00 00",
    ],
)
async def test_bad_raw(wired, command):
    _, rig = await wired()
    with pytest.raises(HomeAssistantError) as error:
        await rig.action("send_raw", command=command)
    assert error.value.translation_key == "bad_raw_command"


@pytest.mark.parametrize("model", ["cp_x_series", "cp_x380w"])
async def test_a_backup_steps_levels_back(wired, model):
    sim, rig = await wired(model)
    volume = "volume" if model == "cp_x380w" else "volume_video"
    saved = {"contrast": -5, "h_size": 1350, "language": 2, volume: 30}
    for name, value in saved.items():
        sim.poke(name, value)
    await rig.action("save_backup", name="a")
    for name in saved:
        sim.poke(name, sim.items[name].default)
    report = await rig.action("restore_backup", name="a")
    assert not report["failed"]
    assert {name: sim.peek(name) for name in saved} == saved


async def test_a_backup_of_a_custom_picture_mode_restores_what_is_behind_it(wired):
    sim, rig = await wired()
    sim.poke("picture_mode", 0x10)
    sim.poke("gamma", 0x12)
    await rig.action("save_backup", name="a")
    sim.poke("picture_mode", 0x01)
    sim.poke("gamma", 0x21)
    report = await rig.action("restore_backup", name="a")
    assert not report["failed"]
    assert sim.peek("gamma") == 0x12


@pytest.mark.parametrize("model", ["cp_x_series", "cp_x380w", "hitachi_network"])
def test_a_reset_depends_on_what_its_level_does(model):
    rows = MODELS[model].settings
    levels = [row for row in rows.values() if isinstance(row, SteppedLevel)]
    resets = [(rows.get(f"reset_{row.key}"), row) for row in levels]
    assert all(reset.parents == row.parents for reset, row in resets if reset)
    assert "input" in rows["reset_contrast"].parents


@pytest.mark.parametrize("model", ["cp_x_series", "cp_x380w", "hitachi_network"])
async def test_a_value_that_is_kept_for_each_input_or_mode_depends_on_it(unit, model):
    sim, table, checked = unit(model, separate_memories=True), MODELS[model], 0
    for row in table.rows:
        if (name := NAMES.get(row.key, row.key)) in sim.items:
            place = sim.place(name)
            owners = {"input": place.input, "picture_mode": place.mode}
            needed = {key for key, code in owners.items() if code is not None}
            assert needed <= table.ancestors(row.key), row.key
            checked += bool(needed)
    assert checked >= 5


@pytest.mark.parametrize(
    "typed",
    ["CP-WX8265", "cpx2530wn", "Hitachi ED-A100", "LP-WU6600", "maxell mp-wu5603"],
)
def test_model_numbers(typed):
    assert re.fullmatch(MODELS["hitachi_network"].name_pattern, fold(typed))


@pytest.mark.parametrize(
    "typed", ["PJD6211P", "Dell S300", "CP-X955", "cp-s845w", "MP-CL1", "VPL-EX225"]
)
def test_model_numbers_of_other_protocols(typed):
    model = MODELS["hitachi_network"]
    assert not re.fullmatch(model.name_pattern, fold(typed))
    assert not any(fold(typed) in fold(name) for name in model.other_names)
