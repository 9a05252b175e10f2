"""Every G90 row and key, against the simulator's own transcription of the manual."""

from collections import Counter
from itertools import product
from random import Random
import re

import pytest

from custom_components.projector_control.client.protocols.sony_vph.g90_memory import (
    MEMORY,
)
from custom_components.projector_control.client.protocols.sony_vph.g90_settings import (
    SETTINGS,
)
from custom_components.projector_control.client.protocols.sony_vph.g90_status import (
    STATUS,
)
from custom_components.projector_control.client.protocols.sony_vph.models import G90
from custom_components.projector_control.client.table.settings import (
    Choice,
    Level,
    Record,
    Text,
    Toggle,
)
from simulator.sony_vph import G90_COMMANDS, KEYS
from tests.support.checks import fails

from .wire import commands, orders

MANUAL_COUNTS = {0x11: 71, 0x13: 70, 0x15: 8, 0x17: 1, 0x30: 29, 0x32: 55}


def values_of(row):
    if isinstance(row, Choice):
        return list(row.options)
    if isinstance(row, Toggle):
        return [True, False]
    return range(row.minimum, row.maximum + 1)


def any_value(row, random):
    if isinstance(row, Record):
        return {field.key: any_value(field, random) for field in row.fields}
    if isinstance(row, Text):
        return f" Room {random.randrange(99)} "
    return random.choice(values_of(row))


def places(row):
    keys = [argument.key for argument in row.arguments]
    choices = product(*map(values_of, row.arguments))
    return [dict(zip(keys, each, strict=True)) for each in choices]


def samples(row, random):
    """Every option of a row and the ends of every range, or some record."""
    if isinstance(row, Level):
        return [row.minimum, row.maximum]
    if isinstance(row, Choice | Toggle):
        return values_of(row)
    return [any_value(row, random)]


async def test_all_234_commands_go_there_and_back(start):
    random, sent = Random(1), set()
    for serial_number, switcher in enumerate(("PC-1271", "PC-3000"), 1):
        sim, rig = await start(switcher=switcher, serial_number=serial_number)
        sim.source.lock_time = 0
        model = rig.projector.model
        for row in model.rows if switcher == "PC-3000" else [model.settings["input"]]:
            arguments = random.choice(places(row))
            if not row.writable:
                assert await rig.get(row.key, **arguments) is not None, row.key
                continue
            for value in samples(row, random):
                if row.key == "input_selection":
                    value["source"] = "input_b"
                await rig.set(row.key, value, arguments=arguments, confirm=row.guarded)
                if row.readable:
                    assert await rig.get(row.key, **arguments) == value, row.key
        await rig.press("menu")
        await rig.call("media_player.turn_off")
        sent |= commands(sim)
    assert sent == set(G90_COMMANDS)
    assert Counter(cmd1 for cmd1, _ in sent) == MANUAL_COUNTS


_SIMULATOR_WORDS = {
    r"^gamma_levels": "gamma",
    r"^blanking_edges": "blanking",
    r"^magnetic_focus": "focus",
    r"^zone_4_h_bias": "zone_h_bias.zone_4",
    r"^picture_controls": "video_memory",
    r"^(contrast|brightness|hue|sharpness|color)\.(\w+)": r"video_memory.\2.\1",
    r"^(\w+)_green\.": r"\1.green.",
    r"_zones\.": ".",
    r"memory_off": "memory_0",
    r"^(video_memory|rgb_\w+|blanking)\.off": r"\1.0",
    r"^(video_memory|rgb_\w+|blanking)\.memory_": r"\1.",
    r"\.(key|pin)(stone|cushion)\.": r".\1.",
    r"\.h_(r|g|b)(ed|reen|lue)$": r".h_\1",
    r"^(bias\..*)\.(red|green|blue)\.": r"\1.\2_",
}


def cell(row, arguments, field=None):
    """Return the simulator's name for a place in memory."""
    words = [row.key.removesuffix("_value"), *map(str, arguments.values()), field]
    name = ".".join(filter(None, words))
    for pattern, replacement in _SIMULATOR_WORDS.items():
        name = re.sub(pattern, replacement, name)
    return name


async def test_each_memory_write_changes_the_cell_of_its_name_and_no_other(start):
    sim, rig = await start()
    random = Random(2)
    sim.scramble(random)
    expected = sim.snapshot()
    for row in (row for row in MEMORY if row.writable):
        for arguments in places(row):
            value = any_value(row, random)
            await rig.projector.write(row.key, value, arguments, confirm=True)
            fields = value if isinstance(value, dict) else {None: value}
            for field, number in fields.items():
                name = cell(row, arguments, field)
                assert sim.peek(name) == number, name
                expected[name] = sim.read(name)
        assert sim.snapshot() == expected, row.key


@pytest.mark.parametrize("key", ["aqp", "dqp", "ahp", "dhp"])
async def test_spot_shape_is_read_by_place_and_never_written_so(start, key):
    sim, rig = await start()
    sim.scramble(Random(3))
    value = await rig.get(key, tube="blue")
    assert len(value) == 8
    assert value == {place: sim.peek(f"{key}.blue.{place}") for place in value}
    with fails("read_only"):
        await rig.set(key, value, arguments={"tube": "blue"}, confirm=True)


# The simulator's name for each setting and field, where it is not ours.
_CELLS = {
    "control_mode": "set_mode",
    "link_connected": "link_connection",
    "signal_out_of_range": "out_of_range",
    "index_selection": "enter_info",
    "input_memory_saved_to": "input_memory",
    "ifb_40_installed": "ifb40_installed",
    "pc_3000_installed": "pc3000_installed",
    "slot_b_signal": "slot_b",
    "slot_c_signal": "slot_c",
    "switcher_on_5bnc": "five_bnc_switcher",
    "ir_receiver": "sircs_receiver",
    "v_shift_narrow": "v_shift",
    **{
        f"{connector}_{ours}": f"{connector}.{theirs}"
        for connector in ("video", "input_a", "input_b", "input_c")
        for ours, theirs in (
            ("signal", "signal"),
            ("format", "color_system"),
            ("exb", "exb"),
        )
    },
}


async def test_each_sense_shows_the_cell_of_its_name(start):
    sim, rig = await start()
    singles = [row for row in (*STATUS, *SETTINGS) if isinstance(row, Toggle | Choice)]
    shown = [(row, row) for row in singles if row.readable]
    for key in ("video_memory_settings", "input_settings"):
        shown += [(G90.settings[key], field) for field in G90.settings[key].fields]
    for row, field in shown:
        for value in values_of(field):
            if value != "preset_3":
                sim.poke(_CELLS.get(field.key, field.key), field.encode(value))
                read = await rig.projector.read(row.key)
                assert (read if row is field else read[field.key]) == value, field.key


WRITES = [
    ("picture_mute", True, {}, "13 0C 01"),
    ("cut_off_blue", True, {}, "13 0E 02 01"),
    ("all_white_minutes", 30, {}, "13 3A 1E"),
    ("power_saving", True, {}, "13 3C 01"),
    ("scan_line_shift_settings", {"minutes": 9}, {}, "13 42 00 00 09"),
    ("language", "japanese", {}, "13 50 05"),
    ("input", "input_c", {}, "13 53 03"),
    ("video_format", "pal_m", {}, "13 58 2B"),
    ("input_a_settings", {"signal": "hdtv_gbr"}, {}, "13 5A 41 00 00"),
    ("input_a_signal", "component", {}, "13 5B 30"),
    ("input_c_exb", "drc", {}, "13 65 02"),
    ("color_temperature", "5400k", {"video_memory": "memory_10"}, "13 92 0A 02"),
    ("video_memory", "memory_3", {}, "13 A2 03"),
    ("sync_select", "external_hv", {}, "13 A5 03"),
    ("defocus_blue_spot", True, {}, "13 A9 01"),
    ("oscillator_pattern", "pattern_10", {}, "15 30 09"),
    ("test_pattern", "pattern_13", {}, "15 31 0D"),
    ("hue", 7, {}, "32 31 03 02 07"),
    ("g2_value", 0x3FF, {"field": "green"}, "32 27 01 03 FF"),
    ("size_green_value", 1, {"field": "v"}, "32 43 01 01 01"),
    (
        "centering_value",
        5,
        {"tube": "blue", "field": "v_fine_inverted"},
        "32 41 02 1D 05",
    ),
    (
        "bias_value",
        {"coarse": 1, "fine": 2},
        {"white": "memory_10", "screen": "screen_m", "field": "green"},
        "32 01 1A 01 01 01 02",
    ),
]


async def test_bytes_of_the_manual(start):
    sim, rig = await start()
    sim.source.lock_time = 0
    for key, value, arguments, _ in WRITES:
        await rig.set(key, value, arguments=arguments, confirm=True)
    assert orders(sim) == [sent for *_, sent in WRITES]


async def test_doubtful_focus_positions_are_written_only_with_the_block(start):
    sim, rig = await start()
    with fails("unknown_option"):
        await rig.set(
            "magnetic_focus_value",
            1,
            arguments={"tube": "red", "field": "zone_11"},
            confirm=True,
        )
    await rig.set(
        "magnetic_focus", {"zone_11": 1}, arguments={"tube": "red"}, confirm=True
    )
    assert orders(sim) == ["32 53 00" + " 80" * 10 + " 01 80 80"]


async def test_all_memory_but_the_picture_needs_confirmation(start):
    sim, rig = await start()
    for_users = {0x30, 0x31, 0x32, 0x33, 0x34, 0x35, 0x36, 0x37}
    service = [r for r in MEMORY if r.writable and r.item.write & 0xFF not in for_users]
    assert len({row.item.write for row in service}) == 55 - len(for_users)
    for row in service:
        with fails("needs_confirmation"):
            await rig.set(row.key, any_value(row, Random(4)), arguments=places(row)[0])
    assert orders(sim) == []


_SIMULATOR_KEYS = {
    "mute": "audio_mute",
    "power_toggle": "power",
    "size": "rgb_size",
    "shift": "rgb_shift",
    "registration_size": "size",
    "s_video": "video_s_video",
    "index_all": "index_0",
    "group_index_all": "group_index_0",
    "video_memory_off": "video_memory_0",
}


async def test_every_key(start):
    sim, rig = await start()
    sim.source.lock_time = 0
    keys = sorted(G90.remote, key=lambda key: key.name.startswith("power"))
    for key in keys:
        await rig.press(key.name)
    await rig.get("power")
    pressed = [request.item for request in sim.requests if request.frame[11] == 0x17]
    assert pressed == [_SIMULATOR_KEYS.get(key.name, key.name) for key in keys]
    # These two go as the power command, which is acknowledged.
    assert set(KEYS.values()) - set(pressed) == {"power_on", "power_off"}
