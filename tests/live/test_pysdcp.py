"""The simulator as an independent client finds it.

Home Assistant's built-in sony_projector integration uses pySDCP.
"""

import asyncio

import pysdcp

from simulator.sony_vpl import SonyVpl

HOST = "127.0.2.2"


async def test_pysdcp_switches_a_home_cinema_model_on_and_reads_it_back():
    simulator = SonyVpl("VPL-VW520ES")
    simulator.power.warm_up = simulator.power.standby_lag = 0
    await simulator.serve_sdcp(HOST)
    client = pysdcp.Projector(HOST)
    try:
        assert await asyncio.to_thread(client.get_power) is False
        await asyncio.to_thread(client.set_power, True)
        assert await asyncio.to_thread(client.get_power) is True
        await asyncio.to_thread(client.set_HDMI_input, 2)
    finally:
        await simulator.close()
    assert (simulator.peek("power"), simulator.peek("input")) == (3, 3)
    assert simulator.violations == []
