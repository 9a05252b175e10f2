"""DHCP leases: offers, and following a new address."""

import asyncio
from ipaddress import IPv4Address
from unittest.mock import patch

from homeassistant.components import dhcp
from homeassistant.helpers import device_registry as dr
from homeassistant.helpers import issue_registry as ir
from homeassistant.helpers.service_info.dhcp import DhcpServiceInfo
from homeassistant.loader import async_get_dhcp

from tests.support.bench import DOMAIN
from tests.support.checks import writes

MAC = "3cb792000001"


class Routable(IPv4Address):
    is_loopback = False


async def lease(hass, host, mac=MAC, name=""):
    info = DhcpServiceInfo(ip=host, hostname=name, macaddress=mac)
    return await hass.config_entries.flow.async_init(
        DOMAIN, context={"source": "dhcp"}, data=info
    )


async def move(sim, host):
    pjlink = getattr(sim, "pjlink", None)
    for port in (*sim.ports, *(pjlink.ports if pjlink else ())):
        if hasattr(port, "move"):
            await port.move(host)


async def test_a_first_hitachi_is_offered_and_followed(hass, bench, hitachi):
    sim = await hitachi(1)
    await lease(hass, bench.host())
    step = await lease(hass, sim.host, name="prj_3cb792000001")
    assert len(hass.config_entries.flow.async_progress()) == 1
    assert sim.telnet.accepted == 0

    await sim.set_mains(False)
    step = await bench.submit(step)
    assert step["errors"] == {"base": "cannot_connect"}
    await sim.set_mains(True)
    rig = await bench.finish(await bench.submit(step))
    assert (rig.entry.title, rig.entry.unique_id) == ("Hitachi CP-EX301N", f"mac_{MAC}")
    assert (await lease(hass, sim.host))["reason"] == "already_configured"

    await move(sim, bench.host())
    await rig.until(None, "unavailable")
    twin = await hitachi(2)
    await lease(hass, twin.host)
    await asyncio.sleep(15)
    assert twin.requests
    assert not ir.async_get(hass).issues
    assert (rig.entry.data["host"], writes(twin)) == (sim.host, [])

    # The lease comes before its services have started.
    await lease(hass, host := bench.host())
    await asyncio.sleep(20)
    await move(sim, host)
    await rig.until(None, "off", timeout=30)
    assert rig.entry.data["host"] == host


async def test_a_sony_is_followed_once_its_old_address_is_dead(hass, bench, vpl, sony):
    sim, rig = await vpl()
    old, twin = rig.entry.data["host"], await sony()
    await lease(hass, twin.host, sim.mac.hex())
    await asyncio.sleep(5)
    assert (rig.entry.data["host"], twin.requests) == (old, [])

    await move(sim, host := bench.host())
    await lease(hass, host, sim.mac.hex())
    await asyncio.sleep(40)
    assert (rig.entry.data["host"], rig.state()) == (host, "on")
    device = dr.async_get(hass).async_get(rig.registered["media_player"].device_id)
    assert device.configuration_url == f"http://{host}"
    assert device.connections == {("mac", sim.mac.hex(":"))}


async def test_a_unit_that_cannot_prove_itself_is_left_to_its_owner(
    hass, bench, hitachi
):
    sim, issues = await hitachi(), ir.async_get(hass).issues
    rig = await bench.finish(await bench.submit(await lease(hass, sim.host)))
    await move(sim, host := bench.host())
    await lease(hass, host)
    await asyncio.sleep(120)
    (issue,) = [each for each in issues.values() if each.translation_key == "moved"]
    assert issue.translation_placeholders["host"].replace("\\", "") == host
    assert rig.entry.data["host"] == sim.host

    await move(sim, sim.host)
    await rig.until(None, "off")
    assert issue not in issues.values()


async def test_an_offer_ends_when_the_unit_is_added_by_hand(hass, bench, hitachi):
    sim = await hitachi()
    await lease(hass, sim.host)
    await bench.add_network(sim.host)
    assert hass.config_entries.flow.async_progress() == []
    assert (await lease(hass, sim.host))["reason"] == "already_configured"


async def test_no_television_is_offered(hass, bench):
    step = await lease(hass, bench.host(), "cc988b000001", "bravia-4k")
    assert step["reason"] == "not_a_projector"


async def test_home_assistant_matches_what_the_manifest_names(hass, bench, vpl):
    sim, rig = await vpl()
    matchers = dhcp.async_index_integration_matchers(
        [each for each in await async_get_dhcp(hass) if each["domain"] == DOMAIN]
    )
    watcher = dhcp.WatcherBase(hass, dhcp.DHCPData(matchers))
    await move(sim, host := bench.host())
    # The watcher passes over loopback addresses.
    with patch.object(dhcp, "cached_ip_addresses", Routable):
        for address, name, mac in (
            (bench.host(), "", MAC),
            (bench.host(), "PRJ_000087000001", "000087000001"),
            (bench.host(), "BRAVIA-4K", "cc988b000001"),
            (host, "", sim.mac.hex()),
        ):
            watcher.async_process_client(address, name, mac)
    await asyncio.sleep(60)
    offers = hass.config_entries.flow.async_progress()
    assert {offer["context"]["unique_id"] for offer in offers} == {
        f"mac_{MAC}",
        "mac_000087000001",
    }
    assert rig.entry.data["host"] == host
