"""The models of Sony's list, and what an installer sets."""

import asyncio

from homeassistant.exceptions import HomeAssistantError, ServiceValidationError
import pytest

from custom_components.projector_control.client import MODELS
from custom_components.projector_control.client.protocols.sony_adcp.profile import (
    table_for,
)
from custom_components.projector_control.flows.parsing import parse_model
from simulator.sony_adcp import BUSINESS_MODELS, TABLES, LoggedVw295es
from simulator.sony_adcp.syntax import Form

from .wire import lines, orders

FHZ = "VPL-FHZ120"
WRITES = [
    ("language", "simplified_chinese", {}, 'language "chinese_s"'),
    ("color_temperature", "7500 K", {}, 'color_temp "7500K"'),
    ("status_display", "all_off", {}, 'status_disp "all_off"'),
    ("input_a_signal", "video_gbr", {}, 'signal_sel --rgb1 "video_gbr"'),
    ("dimming_delay", "15_minutes", {}, 'powsave_dim_time "15min"'),
    ("dot_phase", 7, {}, "pic_phase 7"),
    ("h_size", 1344, {}, "pic_pitch 1344"),
    ("panel_shift_blue_v", -9, {}, "panel_align_shift_adj_b --v -9"),
    ("corner_bottom_left_h", 4, {}, "corner_keystone_h --bottom_left 4"),
    ("blend_left_width", 5, {}, "blend_width --left 5"),
    ("color_matching_red", 6, {"level": 4}, "color_matching_r --lev4 6"),
    ("warp_pattern", "green_inverted", {}, 'pat_warp_cross_hatch "g_inv"'),
    ("save_lens_memory", "custom_6", {}, 'pic_pos_save "custom6"'),
    ("undo_color_calibration", None, {}, "calibration_return"),
    ("serial_route", "rs_232c", {}, 'hdbt_232c_term "232c"'),
]


async def test_lines_as_the_list_gives_them(make, add):
    sim = make(FHZ)
    rig = await add(sim)
    for key, value, arguments, line in WRITES:
        await rig.set(key, value, arguments=arguments, confirm=True)
        assert orders(sim)[-1] == line
    await rig.press("back", "digital_zoom_up")
    assert orders(sim)[-2:] == ['key "return"', 'key "d_zoom+"']
    assert "blanking ? --top --info" in lines(sim)
    assert "firmware" not in (await rig.action("list_settings"))["settings"]


async def test_what_erases_or_cuts_off_needs_confirmation(make, add):
    sim = make(FHZ)
    rig = await add(sim)
    risky = {
        **dict.fromkeys(
            [
                "reset_picture_mode",
                "reset_panel_alignment",
                "reset_screen_fitting",
                "reset_color_matching",
                "reset_blending",
                "reset_blend_black_level",
                "calibrate_color",
                "undo_color_calibration",
                "reset_color_calibration",
                "clean_filter",
            ]
        ),
        "save_lens_memory": "custom_1",
        "delete_lens_memory": "custom_1",
        "standby_mode": "low",
        "network_route": "hdbaset",
        "serial_route": "hdbaset",
        "setup_network": "apply",
        "setup_dhcp": False,
        "setup_ip_address": "192.0.2.9",
    }
    for key, value in risky.items():
        assert key not in rig.registered
        with pytest.raises(ServiceValidationError) as refusal:
            await rig.set(key, value)
        assert refusal.value.translation_key == "needs_confirmation"
    assert orders(sim) == []


async def test_the_address_is_changed_in_steps(make, add):
    sim = make(FHZ)
    rig = await add(sim)
    with pytest.raises(ServiceValidationError):
        await rig.set("setup_ip_address", "192.0.2.256", confirm=True)
    addresses = {
        "setup_ip_address": ("ipv4_ip_address", "192.0.2.9"),
        "setup_subnet_mask": ("ipv4_sub_net_mask", "255.255.0.0"),
        "setup_gateway": ("ipv4_default_gateway", "192.0.2.2"),
        "setup_dns_server_1": ("ipv4_dns_server1", "192.0.2.3"),
        "setup_dns_server_2": ("ipv4_dns_server2", "192.0.2.4"),
    }
    await rig.set("setup_network", "start", confirm=True)
    await rig.set("setup_dhcp", False, confirm=True)
    for key, (_, address) in addresses.items():
        await rig.set(key, address, confirm=True)
    await rig.set("setup_network", "apply", confirm=True)
    assert len(orders(sim)) == 8
    for key, (word, address) in addresses.items():
        assert sim.value(word) == await rig.get(key) == address


async def test_a_backup_brings_back_the_panel_alignment(bench, add):
    sim = bench.sim(LoggedVw295es())
    sim.power.jump(on=True)
    sim.set_value("panel_align_shift_adj_r", 12, "h")
    rig = await add(sim)
    assert not [key for key in rig.registered if key.startswith("panel_shift")]
    await rig.action("save_backup", name="All")
    await rig.set("reset_panel_alignment", confirm=True)
    assert sim.value("panel_align_shift_adj_r", "h") == 0
    await rig.action("restore_backup", name="All")
    assert sim.value("panel_align_shift_adj_r", "h") == 12


@pytest.mark.parametrize(
    ("status", "fault"),
    [
        ("clean", "clean_filter"),
        ("replace", "replace_filter"),
        ("cleanup_step1", "filter_cleanup_1"),
    ],
)
async def test_a_filter_that_is_due_is_a_problem(make, add, status, fault):
    sim = make(FHZ)
    rig = await add(sim)
    assert rig.state("problem") == "off"
    sim.filter_status = status
    await rig.until("problem", "on", timeout=300)
    assert rig.attributes("problem")["faults"] == [fault]
    assert await rig.get("filter_status") == status


async def test_the_filter_is_cleaned_in_standby(make, add):
    sim = make(FHZ, on=False)
    sim.filter_status = "cleanup_step2"
    rig = await add(sim)
    await rig.until("problem", "on")
    await rig.set("clean_filter", confirm=True)
    await rig.until("problem", "off", timeout=600)


async def test_a_firmware_update_is_no_outage(make, add):
    sim = make(FHZ, on=False)
    rig = await add(sim)
    history = rig.history()
    sim.updating = True
    await asyncio.sleep(30)
    assert await rig.get("power_status") == "update"
    await rig.call("media_player.turn_on")
    await asyncio.sleep(60)
    sim.updating = False
    await rig.until("power_state", "on")
    assert history == ["on"]


@pytest.mark.parametrize("model", BUSINESS_MODELS)
def test_a_name_gives_the_inputs_and_keys_of_its_series(model):
    table = table_for({"model_name": model})
    words = {command.word: set(command.choices) for command in TABLES[model]}
    assert set(table.settings["input"].options.values()) == words["input"]
    keys = {key.item for key in table.keys.values() if key.item}
    assert keys == words["key"] - {"power_on", "power_off"}


async def test_a_unit_that_describes_nothing_is_read_instead(make, add):
    sim = make("VPL-FHZ60")
    sim.unknown_forms = {Form.INFO, Form.RANGE}
    rig = await add(sim)
    assert rig.attributes()["source_list"] == [
        "Video",
        "RGB 1",
        "DVI",
        "HDMI 1",
        "HDBaseT 1",
    ]
    await rig.set("h_size", 1344)
    assert sim.value("pic_pitch") == 1344
    assert "motionflow" not in rig.registered
    await rig.call("switch.turn_on", "freeze")
    assert sim.value("freeze") == "on"


@pytest.mark.parametrize(
    ("model", "menu"),
    [
        (FHZ, "Standby Mode"),
        ("VPL-PHZ10", "Standby Mode"),
        ("VPL-XW5000ES", "Network Management"),
    ],
)
async def test_the_standby_advice_names_its_own_menu_item(make, add, model, menu):
    sim = make(model, on=False)
    rig = await add(sim, learned=False)
    sim.faults.vanished = True
    await rig.until(None, "unavailable")
    with pytest.raises(HomeAssistantError, match=menu):
        await rig.get("lamp_hours")


@pytest.mark.parametrize(
    "typed", ["BRAVIA Projector 9", "xw5100", "VPL-FHZ120", "fhz120l", "Sony VPL-PHZ10"]
)
def test_a_model_is_found_by_its_name(typed):
    assert parse_model(typed, serial=True).id == "sony_adcp"


def test_no_name_is_taken_from_another_table():
    for model in MODELS.values():
        if model.protocol.startswith("sony") and model.baudrates:
            for name in (model.label, *model.other_names):
                assert parse_model(name, serial=True) is model, name
