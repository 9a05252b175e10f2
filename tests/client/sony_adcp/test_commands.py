"""Every setting and key, down to the lines on the wire."""

import asyncio
import itertools

from homeassistant.exceptions import HomeAssistantError, ServiceValidationError
import pytest

from simulator.faults import Mishap
from simulator.sony_adcp import NO_SIGNAL, Type
from simulator.sony_adcp.commands import GRIDS

from .wire import lines, orders

VW, XW, PHZ = "VPL-VW295ES", "VPL-XW5000ES", "VPL-PHZ10"


async def test_lines_as_the_sources_give_them(make, add):
    sim = make(XW)
    rig = await add(sim)
    await rig.call("media_player.select_source", source="HDMI 2")
    await rig.call("switch.turn_on", "picture_mute")
    await rig.call("number.set_value", "light_output", value=750)
    await rig.set("lens_memory", "2_35")
    await rig.set("gamma", 2.2)
    await rig.set("hdmi_2_range", "full")
    await rig.set("color_correction_hue", -7, arguments={"channel": "cyan"})
    await rig.set("save_lens_memory", "custom_2", confirm=True)
    await rig.set("reset_picture_mode", confirm=True)
    await rig.press("contrast_up", "lens_shift_left", "picture_mode_bright_cinema")
    await rig.call("media_player.turn_off")
    assert orders(sim) == [
        'input "hdmi2"',
        'blank "on"',
        "light_output_val 750",
        'pic_pos_sel "2.35_1"',
        'gamma_correction "2.2"',
        'dynamic_range --hdmi2 "full"',
        "col_corr_hue --c -7",
        "pic_pos_save --custom2",
        "picture_mode_reset",
        'key "picture+"',
        'key "lens_shift_left"',
        'picture_mode "brt_cinema"',
        'power "off"',
    ]


async def test_the_other_form_of_saving_a_lens_memory(make, add):
    sim = make(PHZ)
    rig = await add(sim)
    await rig.set("save_lens_memory", "custom_2", confirm=True)
    assert orders(sim) == ['pic_pos_save "custom2"']


def values_of(row):
    if row["kind"] == "level":
        return row["minimum"], row["maximum"]
    fixed = {"toggle": (False, True), "action": (None,), "record": ({"x": 3, "y": 2},)}
    return fixed.get(row["kind"]) or row["options"]


def copies_of(row):
    """List the arguments for each copy of a setting."""
    arguments = row.get("arguments", {})
    each = itertools.product(*(one["options"] for one in arguments.values()))
    return [dict(zip(arguments, options, strict=True)) for options in each]


def lines_for(command):
    """List the lines that reach every value of a simulated command."""
    for target in command.targets or [None]:
        head = f"{command.word} --{target}" if target else command.word
        span = command.span(target)
        endings = {
            Type.NUMBER: [f" {span[0]}", f" {span[-1]}"],
            Type.POSITION: [" [3,2]"],
            Type.STATUS: [" ?"],
            Type.COLOR_GAMUT: [f" ? --sel=custom{n}" for n in (1, 2, 3)],
        }.get(command.type) or [f' "{word}"' for word in command.choices]
        yield from (head + ending for ending in endings or [""])


# Between them, these have every command of Sony's list.
BUSINESS = ("VPL-FHZ120", "VPL-FHZ60", "VPL-CH375")


@pytest.mark.parametrize(
    ("model", "serial"), [(VW, True), *((model, False) for model in (XW, *BUSINESS))]
)
async def test_every_setting_goes_there_and_back(make, add, model, serial):
    sim = make(model)
    sim.source.lock_time = 0
    rig = await add(sim, serial)
    table = (await rig.action("list_settings"))["settings"]
    for key, row in table.items():
        # These have tests of their own, since they need another state.
        if key in ("power", "clean_filter") or key.startswith("setup_"):
            continue
        for arguments in copies_of(row):
            if not row["writable"]:
                assert await rig.get(key, **arguments) is not None, key
                continue
            for value in values_of(row):
                await rig.set(key, value, arguments=arguments, confirm=True)
                if row["readable"]:
                    assert await rig.get(key, **arguments) == value, key

    elsewhere = ("power", "key", "filter_cleaning", "ipv4_")
    wanted = {
        line
        for command in sim.commands.values()
        if command.type not in GRIDS and not command.word.startswith(elsewhere)
        for line in lines_for(command)
    }
    assert wanted - set(lines(sim)) == set()


@pytest.mark.parametrize("model", [VW, XW, "VPL-FHZ120", "VPL-EW578"])
async def test_every_key_is_sent(make, add, model):
    sim = make(model)
    rig = await add(sim, learned=False)
    keys = rig.projector.model.keys.values()
    await rig.press(*(k.name for k in keys if k.item not in (None, "power")))
    await rig.press("power_toggle")
    listed = set(sim.commands["key"].choices) - {"power_on", "power_off"}
    assert {f'key "{word}"' for word in listed} == set(orders(sim))


async def test_resets_and_network_settings_have_no_entity(make, add):
    sim = make()
    rig = await add(sim)
    for key, value in (("reset_picture_mode", None), ("network_management", False)):
        assert key not in rig.registered
        with pytest.raises(ServiceValidationError) as refusal:
            await rig.set(key, value)
        assert refusal.value.translation_key == "needs_confirmation"
    assert orders(sim) == []


async def test_status_is_shown_by_sensors(make, add):
    sim = make(XW)
    rig = await add(sim)
    await rig.enable("warning", "temperature")
    shown = "signal", "error", "lamp_hours", "operating_hours", "temperature"
    assert [rig.state(key) for key in shown] == [
        "3840x2160/60p",
        "none",
        "63",
        "6222",
        "27",
    ]

    sim.errors, sim.warnings = ["err_light_src", "err_new"], ["warn_highland"]
    await rig.until("warning", "high_altitude")
    await rig.until("error", "lamp")
    assert rig.attributes("error")["faults"] == ["lamp", "code_err_new"]
    assert rig.state("problem") == "on"


async def test_picture_settings_follow_the_signal(make, add):
    sim = make()
    rig = await add(sim)
    sim.signal = NO_SIGNAL
    await rig.until("signal", "no_signal")
    await rig.until("contrast", "unknown", timeout=2)
    sim.signal = "1080/24p"
    await rig.until("signal", "1080/24p")
    await rig.until("contrast", "50", timeout=2)


async def test_refusals_are_told_apart(make, add):
    sim = make()
    rig = await add(sim)

    async def refusal(call):
        with pytest.raises(HomeAssistantError) as caught:
            await call
        assert "VPL-VW295ES" in str(caught.value)
        return caught.value.translation_key

    def raw(command):
        return rig.action("send_raw", command=command)

    sim.withheld["aspect"] = {"squeeze"}
    assert await refusal(rig.set("aspect", "squeeze")) == "option_not_now"
    assert await refusal(raw("nothing ?")) == "not_supported"
    assert await refusal(raw("timer ? --range")) == "option_refused"
    sim.internal_error = "err_internal2"
    assert await refusal(rig.set("contrast", 1)) == "internal_error"


async def test_a_raw_command_is_one_line(make, add):
    sim = make()
    rig = await add(sim)
    for text in ('blank "on"\r\npower "off"', "a\nb", "a\0", "é ?", " ", "a" * 511):
        with pytest.raises(ServiceValidationError):
            await rig.action("send_raw", command=text)
    replies = [
        (await rig.action("send_raw", command=text))["reply"]
        for text in ("contrast --rel -1", "contrast ?\r\n")
    ]
    assert replies == ["ok", "49"]
    assert orders(sim) == ["contrast --rel -1"]


@pytest.mark.parametrize("value", [5, 50, 100])
async def test_a_restarted_number_is_not_believed(make, add, value):
    sim = make()
    sim.set_value("sharpness", value)
    rig = await add(sim, serial=True)
    sim.faults.plan(Mishap.RESTARTED, "sharpness")
    assert await rig.get("sharpness") == value


async def test_a_sleeping_unit_is_woken(make, add):
    sim = make(on=False)
    rig = await add(sim)
    history = rig.history()
    sim.fall_asleep()
    await asyncio.sleep(10)
    sim.fall_asleep()
    await rig.call("media_player.turn_on")
    await rig.until("power_state", "on")
    assert history == ["on"]


async def test_power_on_outlasts_ten_silent_seconds(make, add):
    sim = make(on=False)
    rig = await add(sim)
    for _ in range(3):
        sim.faults.plan(Mishap.IGNORED, "power")
    await rig.call("media_player.turn_on")
    await rig.until("power_state", "on")
    assert sim.value("power") == "on"


async def test_a_backup_restores_targets_and_leaves_the_network_alone(make, add):
    sim = make()
    sim.set_value("col_corr_brt", 9, "y")
    sim.set_value("blanking", 100, "top")
    rig = await add(sim)
    await rig.action("save_backup", name="a")
    sim.set_value("col_corr_brt", 0, "y")
    sim.set_value("blanking", 0, "top")
    sim.set_value("network_mgmt", "on")
    sim.set_value("pic_pos_sel", "custom1")
    await rig.action("restore_backup", name="a")
    assert sorted(orders(sim)) == ["blanking --top 100", "col_corr_brt --y 9"]
    assert "col_corr_brt --y ?" in lines(sim)
