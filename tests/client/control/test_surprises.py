"""A fault in our own code, or in a bridge, stops nothing else."""

import asyncio

from custom_components.projector_control.client import Faults, errors
from custom_components.projector_control.client.transport.link import Link
from custom_components.projector_control.client.transport.stream import Stream
from tests.support.checks import fails


async def test_a_decoder_that_raises(vpl, monkeypatch, caplog):
    sim, rig = await vpl()
    monkeypatch.setattr(errors, "_logged_surprises", set())
    monkeypatch.setattr(Faults, "decode", lambda row, code: 1 / 0)
    sim.poke("contrast", 7)
    await asyncio.sleep(130)
    assert (rig.state("contrast"), rig.state("error")) == ("7", "unknown")
    assert caplog.text.count("ZeroDivisionError") == 1
    with fails("unexpected"):
        await rig.get("error")


async def test_a_link_whose_worker_raises(vpl, monkeypatch):
    sim, rig = await vpl()

    async def fail_once(link):
        monkeypatch.undo()
        raise RuntimeError

    monkeypatch.setattr(Link, "_idle", fail_once)
    await asyncio.sleep(10)
    sim.power.jump(on=False)
    await rig.until(None, "off", timeout=6)


async def test_a_bridge_that_never_acknowledges_the_close_is_cut_off():
    class Hung(asyncio.Transport):
        aborted = False

        def close(self):
            pass

        def abort(self):
            self.aborted = True

    stream = Stream("bridge")
    stream.connection_made(transport := Hung())
    await stream.close()
    assert transport.aborted
