"""Bridges, parity and model names in the serial form."""

import json
import logging
from pathlib import Path
from unittest.mock import patch

import pytest
import serialx

from custom_components.projector_control.client import BadValueError
from custom_components.projector_control.client.transport.endpoint import SerialEndpoint
from custom_components.projector_control.flows import forms, parsing
from simulator.bridge import BridgePort
from simulator.hitachi import Hitachi
from simulator.sony_adcp import SonyAdcp
from simulator.sony_vph import SonyVph
from simulator.sony_vpl import SonyVpl
from simulator.sony_vpl.rs232 import Rs232
from tests.integration.test_config_flow import error_of

MANIFEST = Path(forms.__file__).parents[1] / "manifest.json"


async def test_a_host_and_a_port_are_a_bridge(bench):
    sim = bench.sim(SonyVpl("VPL-PX40"))
    bridge = await BridgePort(sim, Rs232(sim), bench.host()).open()
    step = await bench.start("serial", device=bridge.host, model="PX40")
    assert error_of(step) == "bridge_needs_port"
    step = await bench.submit(step, device=f" {bridge.host}:4001 ", model="PX40")
    rig = await bench.finish(step)
    assert (rig.entry.data["device"], rig.state()) == (bridge.url, "off")


def test_ports_as_people_type_them():
    for typed, device in {
        "RFC2217://Bridge:2217": "rfc2217://Bridge:2217",
        "bridge.local:80.": "socket://bridge.local:80",
        "socket://bridge:4001.": "socket://bridge:4001",
        "[::1]:4001": "socket://[::1]:4001",
        "/dev/serial/by-path/pci-0:1.0\n": "/dev/serial/by-path/pci-0:1.0",
    }.items():
        assert parsing.parse_device(typed) == device


async def test_a_chosen_parity_reaches_the_port(bench):
    await bench.sim(SonyVpl("VPL-PX41")).serve_serial(path := bench.path())
    real = serialx.create_serial_connection
    # A pty forgets its parity.
    with patch.object(serialx, "create_serial_connection", wraps=real) as opened:
        step = await bench.start("serial", device=str(path), model="PX41", parity="odd")
        rig = await bench.finish(step)
    assert {call.kwargs["parity"] for call in opened.mock_calls} == {serialx.Parity.ODD}
    assert rig.entry.data["parity"] == "odd"


def test_models_as_people_type_them():
    for model_id, names in {
        "hitachi_network": (
            "cp-ex301n",
            "Hitachi CP WX8265",
            "LW651i-D",
            "3m x90w",
            "Christie LW651i",
        ),
        "vpl_unlisted": ("VPL-SW535", "sony cx235"),
        "cp_x380w": ("CP-X380W", "hitachi x380w"),
        "sony_adcp": ("Bravia Projector 8", "bravia 9", "xw7000", "Sony XW5000ES"),
    }.items():
        for typed in names:
            assert parsing.parse_model(typed, serial=True).id == model_id, typed
    for typed in ("", "D", "Sony", "x" * 10**6):
        with pytest.raises(BadValueError, match="unknown_model"):
            parsing.parse_model(typed, serial=True)


def test_every_name_in_the_picker_leads_to_its_own_table():
    for model in forms.SERIAL_MODELS:
        for name in (forms.model_label(model), *model.other_names):
            assert parsing.parse_model(name, serial=True) is model, name


async def test_a_rebadged_unit_goes_by_its_own_name(bench):
    await bench.sim(Hitachi("network")).serve_serial(path := bench.path())
    rig = await bench.add_serial(path, "lw651i-d")
    assert rig.entry.title == "Christie LW651i-D"


async def test_the_debug_log_says_why_and_keeps_secrets(bench, caplog):
    assert "loggers" not in json.loads(MANIFEST.read_text()), "serialx logs every byte"
    caplog.set_level(logging.DEBUG, "custom_components.projector_control")
    host = bench.host()
    for device in (
        f"socket://admin:hunter2@{host}:4001?key=s3cr%2Bt",
        f"pigeon://admin:hunter2@{host}/loft?key=s3cr%2Bt",
        f"socket://admin:hunter2@{host}:s3cr",
    ):
        await bench.start("serial", device=device, model="PX41")
    lines = [r.getMessage() for r in caplog.records if r.name.startswith("custom_")]
    assert len(lines) == 3
    assert "Connection refused" in lines[0]
    assert not any(s in line for line in lines for s in ("hunter2", "s3cr", host))


def test_a_proxy_is_named_by_its_port():
    for device, name in {
        "esphome-hass://esphome/01J?port_name=TV+room": "TV room (ESPHome proxy)",
        "esphome-hass://esphome/01J?port_udev_id=usb-FTDI_A1": "USB (ESPHome proxy)",
        "esphome://attic:6053/?port_name=uart&key=abc": "uart (ESPHome attic:6053)",
    }.items():
        assert str(SerialEndpoint(device, 38400, serialx.Parity.EVEN)) == name


async def test_an_unconfirmed_model_says_so(bench):
    await bench.sim(SonyVph("VPH-G70")).serve_serial(path := bench.path())
    step = await bench.start("serial", device=str(path), model="G70")
    assert step["description"] == "unconfirmed"


@pytest.mark.parametrize(
    ("make", "model", "ending"),
    [
        (lambda: SonyVpl("VPL-PX41"), "PX41", "unchecked"),
        (lambda: SonyVpl("VPL-PX41"), "vpl_unlisted", "guessed_unchecked"),
        (lambda: Hitachi("CP-X series"), "cp_x_series", "unchecked"),
        (SonyAdcp, "sony_adcp", None),
    ],
)
async def test_the_last_page_says_if_the_model_is_unchecked(bench, make, model, ending):
    await bench.sim(make()).serve_serial(path := bench.path())
    step = await bench.start("serial", device=str(path), model=model)
    assert (step["type"], step["description"]) == ("create_entry", ending)


async def test_a_port_that_cannot_be_shared_asks_for_no_indexes(bench, vpl):
    _, rig = await vpl(serial=True)
    step = await bench.start("serial", device=rig.entry.data["device"], model="G90")
    assert (step["step_id"], error_of(step)) == ("serial", "port_taken")
