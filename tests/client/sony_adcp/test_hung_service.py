"""ADCP stops answering, while PJ Talk may go on."""

import asyncio

import pytest

from simulator.projector import Kind
from simulator.sony_vpl import SonyVpl


@pytest.mark.parametrize("restarted", [False, True])
@pytest.mark.parametrize(
    ("model", "serial_number", "hung"),
    [
        ("VPL-VW295ES", 1234567, True),
        ("VPL-VW295ES", 7654321, False),
        ("VPL-VW520ES", 1234567, False),
    ],
)
async def test_only_the_same_unit_proves_it(
    bench, make, caplog, model, serial_number, hung, restarted
):
    adcp = make(serial_number=1234567)
    await adcp.serve_adcp(host := bench.host())
    rig = await bench.add_network(host)
    sdcp = bench.sim(SonyVpl(model, serial_number=serial_number))
    sdcp.power.jump(on=True)
    await sdcp.serve_sdcp(host)
    adcp.faults.vanished = True
    if restarted:
        await rig.reload()
    await asyncio.sleep(120)
    assert rig.state() == "unavailable"
    assert ("switch ADCP off and on" in caplog.text) is hung
    assert {request.kind for request in sdcp.requests} == {Kind.READ}
    assert len(sdcp.requests) <= 2
