"""Saving, restoring and undoing everything, with one of the three cut short."""

import asyncio
from contextlib import suppress

from homeassistant.exceptions import HomeAssistantError

from simulator.faults import Mishap

from .calibration import Cinema

JOBS = ("save", "restore", "undo")
INTERRUPTIONS = ("cancel", "turn off", "mains cut", "outage", "reload", "lost replies")


async def _interrupt(sim, rig, how):
    match how:
        case "cancel":
            await rig.action("cancel_backup")
        case "turn off":
            await rig.call("media_player.turn_off")
            await asyncio.sleep(150)
        case "mains cut":
            await sim.set_mains(False)
            await asyncio.sleep(40)
            await sim.set_mains(True)
        case "outage":
            sim.faults.vanished = True
            await asyncio.sleep(40)
            sim.faults.vanished = False
        case "reload":
            await rig.reload()
        case "lost replies":
            sim.faults.planned = [(Mishap.LOST, None)] * 2


async def save_restore_and_undo(room, job, how, after):
    """Whatever is interrupted, running it again ends as if it had not been."""
    sim, rig = room.sim, room.rig
    cinema = Cinema(room.unit, sim)
    cinema.rig = rig

    async def run(name, action):
        if name == job:
            task = asyncio.create_task(action())
            await asyncio.sleep(after)
            await _interrupt(sim, rig, how)
            with suppress(HomeAssistantError):
                await task
            sim.faults.planned.clear()
            sim.power.jump(on=True)
            await asyncio.sleep(90)
        await action()

    sim.power.jump(on=True)
    sim.source.unplugged = set(range(256)) - set(cinema.inputs)
    cinema.calibrate(12)
    await asyncio.sleep(30)
    calibrated = sim.memory.snapshot()
    await run("save", lambda: cinema.save("all", overwrite=True))
    assert sim.memory.changes_since(calibrated) == {}

    cinema.calibrate(20)
    spoiled = sim.memory.snapshot()
    await asyncio.sleep(30)
    await run("restore", lambda: cinema.restore("all"))
    assert sim.memory.changes_since(calibrated) == {}

    await run("undo", lambda: cinema.restore("undo"))
    assert sim.memory.changes_since(spoiled) == {}
    sim.source.unplugged.clear()
    await asyncio.sleep(25)
