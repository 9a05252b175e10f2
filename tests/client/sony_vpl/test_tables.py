"""Every row of the simulator's own transcription, there and back."""

import asyncio

import pytest

from custom_components.projector_control.client.protocols.sony_vpl.models import (
    model_named,
)
from simulator.sony_vpl import LATER_BUSINESS_MODELS, MODELS, SonyVpl
from tests.support.checks import fails, writes

# Where the two transcriptions chose different words.
OUR_NAMES = {
    "power": "power_status",
    "rom_version": "firmware",
    "sc_rom_version": "scan_converter_firmware",
    "security": "password_required",
    "input_b_select": "input_b_source",
    "input_c_select": "input_c_source",
}
OUR_OPTIONS = {
    "zoom_1_85": "1_85_zoom",
    "zoom_2_35": "2_35_zoom",
    "auto_full": "full",
    "auto_limited": "limited",
}
POWER_COMMAND = 0x0130
POWER_KEYS = {0x1715, 0x172E, 0x172F}
MANUAL = [name for name, model in MODELS.items() if model.family == "manual"]


def one_of_each_table(names):
    """Leave out each model that equals an earlier one in both transcriptions."""
    found = {}
    for name in names:
        ours, theirs = model_named(name), MODELS[name]
        tables = ours.rows, ours.remote, ours.traits, theirs.items, theirs.keys
        found.setdefault(repr((tables, ours.survey, theirs.family)), name)
    return list(found.values())


BY_SERIAL = (*MANUAL, "VPL-VW520", "VPL-HW50ES", "VPL-VW85", "VPL-VW60")
CASES = [(name, False) for name in one_of_each_table(MODELS)] + [
    (name, True)
    for name in one_of_each_table(n for n in BY_SERIAL if MODELS[n].has_serial)
]


def item_number(request, serial):
    return int.from_bytes(request.frame[1:3] if serial else request.frame[7:9])


async def there_and_back(sim, rig, key, row, item):
    if item.span:
        assert (row["minimum"], row["maximum"]) == (item.span[0], item.span[-1]), key
        codes = {value: value & 0xFFFF for value in (item.span[0], item.span[-1])}
    elif row["kind"] == "toggle":
        codes = {False: 0, True: 1}
    else:
        ours = OUR_OPTIONS | ({"on": "hdr10"} if key == "hdr" else {})
        codes = {ours.get(label, label): code for code, label in item.codes.items()}
        assert set(row["options"]) == set(codes), key
    for value, code in codes.items():
        await rig.set(key, value)
        assert sim.peek(item.name) == code, (key, value)
        assert await rig.get(key) == value


def test_the_manual_has_ten_models():
    assert len(MANUAL) == 10


@pytest.mark.parametrize(("name", "serial"), CASES)
async def test_every_setting_and_key(vpl, name, serial):
    sim, rig = await vpl(name, serial)
    sim.source.lock_time = 0
    # A guessed table drops a row once the unit has refused it twice.
    await asyncio.sleep(10)
    sim.requests.clear()
    table = await rig.action("list_settings")
    # The table's own order tries the colour space before HDR can limit it.
    order = [key for key in rig.projector.model.settings if not key.startswith("setup")]
    rows = {key: table["settings"][key] for key in order}
    del rows["power"], rows["power_state"]

    for key, row in rows.items():
        before = len(sim.requests)
        if row["kind"] == "action":
            await rig.set(key, confirm=True)
            assert writes(sim)[-1].item == key
            continue
        assert await rig.get(key) is not None
        item = sim.table.items[rig.projector.model.settings[key].item]
        assert item.name in [each.item for each in sim.requests[before:]]
        assert row["writable"] == item.writable, key
        if name in MANUAL:
            assert key == OUR_NAMES.get(item.name, item.name)
        if item.writable and not item.is_information:
            await there_and_back(sim, rig, key, row, item)
    reached = {item_number(each, serial) for each in sim.requests}
    items = {n for n in sim.table.items if not serial or n < 0x8000}
    assert reached == items - {POWER_COMMAND}

    sim.requests.clear()
    keys = [key for key in table["keys"] if not key.startswith("power")]
    await rig.press(*keys, delay_secs=0)
    await asyncio.sleep(0.1)
    pressed = [item_number(each, serial) for each in writes(sim)]
    assert sorted(pressed) == sorted(set(sim.table.keys) - POWER_KEYS)
    await rig.press("power toggle")
    await rig.until("power_state", "cooling")


async def test_a_value_that_is_kept_for_each_input_or_mode_depends_on_it():
    checked = 0
    for name in (*MODELS, *LATER_BUSINESS_MODELS):
        sim, model = SonyVpl(name), model_named(name)
        sim.separate_memories = True
        for row in model.rows:
            item = sim.table.items.get(row.item)
            if item and not item.is_information and item.name != "power":
                place = sim.place(item.name)
                owners = {"input": place.input, "picture_mode": place.mode}
                needed = {key for key, code in owners.items() if code is not None}
                assert needed & {*model.settings} <= model.ancestors(row.key), row.key
                checked += bool(needed)
    assert checked > 1000


async def test_the_information_items(vpl):
    sim, rig = await vpl(serial_number=1234567, location="Room 12")
    keys = "category model_name serial_number location mac_address dhcp firmware"
    assert [await rig.get(key) for key in keys.split()] == [
        *(0x0A, "VPL-PX41", "1234567", "Room 12", "02:00:00:12:d6:87", False, "1.03")
    ]
    assert await rig.get("ip_address") == rig.entry.data["host"]

    await rig.set("location", "Hall B")
    assert sim.location == "Hall B"
    with fails("bad_text", "Room 12"):
        await rig.set("location", "x" * 25)


@pytest.mark.parametrize(
    ("name", "key", "value", "frame"),
    [
        ("VPL-FX51", "color_temperature", "high", "00 17 02 00 01"),
        ("VPL-FX52", "color_temperature", "high", "00 17 02 00 00"),
        ("VPL-FX51", "save_white_balance_low", None, "03 05 02 00 00"),
        ("VPL-FX52", "save_white_balance_low", None, "03 06 02 00 00"),
        ("VPL-PX41", "dde", "film", "00 18 02 00 02"),
        ("VPL-CX75", "sharpness", "low", "00 14 02 00 02"),
        ("VPL-VW520", "input", "HDMI 1", "00 01 02 00 02"),
        ("VPL-HW50ES", "input", "HDMI 1", "00 01 02 00 04"),
        ("VPL-VW85", "contrast_enhancer", -3, "00 1c 02 ff fd"),
        ("VPL-VW520", "power", "off", "01 30 02 00 00"),
        ("VPL-HW50ES", "power", "off", "17 2f 02 00 00"),
    ],
)
async def test_where_models_differ(vpl, name, key, value, frame):
    sim, rig = await vpl(name)
    await rig.set(key, value, confirm=True)
    assert [each.frame[7:].hex(" ") for each in writes(sim)] == [frame]


@pytest.mark.parametrize("value", [0x9A, 0xA9])
async def test_serial_data_may_equal_a_delimiter(vpl, value):
    sim, rig = await vpl("VPL-FX52", serial=True)
    await rig.set("gain_red", value)
    assert sim.peek("gain_red") == await rig.get("gain_red") == value
