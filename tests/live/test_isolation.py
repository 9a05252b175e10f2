"""The lab's Home Assistant keeps to itself, as the demo's must without a namespace."""

import pytest

pytestmark = pytest.mark.asyncio(loop_scope="module")


async def test_it_discovers_nothing_on_the_real_network(home, showroom):
    await showroom.exhibits["VW520ES"].add(home.api)
    loaded = set((await home.api.command("get_config"))["components"])
    assert "projector_control" in loaded
    assert not loaded & {"dhcp", "ssdp", "zeroconf"}
    adapters = (await home.api.command("network"))["adapters"]
    assert [each["name"] for each in adapters if each["enabled"]] == ["lo"]
