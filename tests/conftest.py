"""Fixtures for every test: a fast clock, loopback addresses and a Home Assistant."""

import asyncio
import itertools
import os
import random
import socket

import pytest
import pytest_socket

from custom_components.projector_control.client import advertisement
from simulator.sony_vpl import SonyVpl
from tests.support.bench import Bench
from tests.support.clock import fast_clock

_subnets = itertools.count()


@pytest.fixture(autouse=True)
def seed(request):
    """Make the random stagger of the polls the same in every run with one seed."""
    random.seed(f"{os.environ.get('PYTHONHASHSEED')} {request.node.nodeid}")


@pytest.fixture(autouse=True)
async def clock(configure_event_loop, enable_event_loop_debug):
    loop = asyncio.get_running_loop()
    # Debug mode records a stack for every timer, and a simulated day has a million.
    loop.set_debug(False)
    with fast_clock(loop):
        yield


@pytest.fixture
def hosts(socket_enabled):
    """Loopback addresses that no other test uses, so factory ports are free."""
    subnet = f"127.{os.getpid() % 250 + 1}.{next(_subnets) % 250 + 1}"
    addresses = [f"{subnet}.{host}" for host in range(1, 255)]
    pytest_socket.socket_allow_hosts(["127.0.0.1", *addresses], allow_unix_socket=True)
    return iter(addresses)


@pytest.fixture
def sdap(socket_enabled, monkeypatch):
    """Move the SDAP listener to loopback, and to a port that no other test uses."""
    with socket.socket(socket.AF_INET, socket.SOCK_DGRAM) as probe:
        probe.bind(("127.0.0.1", 0))
        address = probe.getsockname()
    monkeypatch.setattr(advertisement, "LISTEN_ON", address)
    return address


@pytest.fixture
async def bench(hass, enable_custom_integrations, hosts, sdap, tmp_path):
    bench = Bench(hass, hosts, tmp_path)
    yield bench
    await bench.close()
    assert [each for sim in bench.sims for each in sim.violations] == []


@pytest.fixture
def vpl(bench):
    """Add a simulated Sony VPL, and return it with its rig."""

    async def add(name="VPL-PX41", serial=False, on=True, **traits):
        sim = bench.sim(SonyVpl(name, **traits))
        sim.power.jump(on=on)
        if serial:
            await sim.serve_serial(path := bench.path())
            return sim, await bench.add_serial(path, name)
        await sim.serve_sdcp(host := bench.host())
        return sim, await bench.add_network(host)

    return add
