"""Appendix A, on the PX35 and PX40."""

import traceback

from homeassistant.exceptions import HomeAssistantError
import pytest

from custom_components.projector_control.client.protocols.sony_vpl import web
from tests.support.checks import fails

VALUES = {
    "setup_location": ("Room 12", "/location?Room%2012"),
    "setup_dhcp": (True, "/dhcp?1"),
    "setup_ip_address": ("192.168.0.7", "/ipaddr?192.168.0.7"),
    "setup_subnet_mask": ("255.255.255.0", "/subnet?255.255.255.0"),
    "setup_gateway": ("192.168.0.254", "/gateway?192.168.0.254"),
    "setup_advertisement_port": (5000, "/ad_port?5000"),
    "setup_advertisement_interval": (0, "/ad_interval?0"),
    "setup_advertisement_address": ("192.168.0.255", "/ad_ip?192.168.0.255"),
    "setup_control_port": (5001, "/rc_port?5001"),
    "setup_control_timeout": (65535, "/rc_timeout?65535"),
    "setup_community": ("Ab12", "/community?Ab12"),
}


@pytest.fixture(params=["VPL-PX35", "VPL-PX40"])
async def px(request, vpl, monkeypatch):
    sim, rig = await vpl(request.param, on=False)
    # Only root may listen on port 80.
    port = await sim.serve_http(rig.entry.data["host"], 0)
    monkeypatch.setattr(web, "_PORT", port.port)
    return sim, rig, port


def paths(sim):
    return [r.frame.split()[1].decode() for r in sim.requests if r.frame[:3] == b"GET"]


async def test_every_item(px):
    sim, rig, _ = px
    for key, (value, path) in VALUES.items():
        await rig.set(key, value, confirm=True)
        assert path in paths(sim)
        assert await rig.get(key) == value
    await rig.set("setup_restart", confirm=True)
    assert paths(sim)[-1] == "/restart"
    listed = (await rig.action("list_settings"))["settings"]
    assert {key for key in listed if key.startswith("setup")} == {
        *VALUES,
        "setup_restart",
    }


async def test_an_empty_location_is_written_and_not_read(px):
    sim, rig, _ = px
    await rig.set("setup_location", "Room 12")
    await rig.set("setup_location", "")
    assert "/location?" in paths(sim)
    assert sim.location == ""


async def test_the_disputed_saves_are_unconfirmed(px):
    listed = (await px[1].action("list_settings"))["settings"]
    assert {key for key, row in listed.items() if row.get("unconfirmed")} == {
        "save_white_balance_high",
        "save_white_balance_low",
    }


async def test_limits_are_checked_before_sending(px):
    sim, rig, _ = px
    for key, value, error in (
        ("setup_advertisement_interval", 9, "out_of_range"),
        ("setup_control_timeout", 65536, "out_of_range"),
        ("setup_community", "SONY5", "bad_text"),
        ("setup_location", "a/restart?", "bad_text"),
        ("setup_ip_address", "192.168.0.256", "bad_text"),
    ):
        with fails(error):
            await rig.set(key, value, confirm=True)
    with fails("needs_confirmation"):
        await rig.set("setup_dhcp", True)
    assert paths(sim) == []


async def test_a_failure_does_not_repeat_the_community(px):
    _, rig, port = px
    await port.close()
    secret = "Zq81"
    with pytest.raises(HomeAssistantError, match=str(port.port)) as caught:
        await rig.set("setup_community", secret, confirm=True)
    assert secret not in "".join(traceback.format_exception(caught.value))


async def test_the_px41_has_no_web_setup(vpl):
    _, rig = await vpl("VPL-PX41")
    with fails("unknown_setting"):
        await rig.get("setup_dhcp")
