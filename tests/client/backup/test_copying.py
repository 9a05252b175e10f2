"""A twin's backup brings its picture, and leaves each unit's mounting alone."""

import asyncio

import pytest

from lab.setups import SETUPS
from tests.support.bench import DOMAIN
from tests.support.checks import fails, writes

from .calibration import Cinema

MOUNTING = {
    "home-serial": {},
    "hitachi-serial": {"image_flip": "hv", "keystone_v": 5},
    "adcp-tcp": {"image_flip": "hv"},
    "vpl-sdcp": {},
}


async def twin(bench, unit, number, base):
    traits = {} if "serial" in unit.name else {"serial_number": 1000000 + number}
    cinema = Cinema(unit, sim := bench.sim(unit.simulator(**traits)))
    sim.power.jump(on=True)
    sim.source.unplugged = set(range(256)) - set(cinema.inputs)
    cinema.calibrate(base)
    _, cinema.rig = await unit.wire.install(bench, sim)
    await asyncio.sleep(60)
    return cinema


@pytest.mark.parametrize("name", MOUNTING)
@pytest.mark.parametrize("everything", [False, True])
async def test_one_backup_goes_onto_many(hass, bench, name, everything):
    desk, *ceilings = [await twin(bench, SETUPS[name], n, 12 + 4 * n) for n in range(3)]
    for ceiling in ceilings:
        for key, value in MOUNTING[name].items():
            await ceiling.rig.set(key, value)
    await desk.rig.action("save_backup", name="Reference", everything=everything)
    # The backup is in storage, so its projector need not answer.
    await desk.sim.set_mains(False)
    data = {
        "entity_id": [each.rig.player for each in ceilings],
        "name": "reference",
        "from_projector": desk.rig.player,
    }
    await hass.services.async_call(DOMAIN, "restore_backup", data, blocking=True)
    for ceiling in ceilings:
        assert ceiling.sim.peek("contrast") == 15
        kept = {key: await ceiling.rig.get(key) for key in MOUNTING[name]}
        assert kept == MOUNTING[name]
        ceiling.show(0, 0)
        assert (ceiling.sim.peek("contrast") == 12) == everything


async def test_mounting_is_copied_only_on_request(bench):
    unit = SETUPS["hitachi-serial"]
    desk, ceiling = [await twin(bench, unit, n, 12) for n in range(2)]
    await ceiling.rig.set("image_flip", "hv")
    await desk.rig.action("save_backup", name="Reference")
    copying = {"name": "Reference", "from_projector": desk.rig.player}
    report = await ceiling.rig.action("restore_backup", **copying)
    assert report["needs_other_unit"]
    assert report["failed"] == [{"setting": "image_flip", "reason": "other_unit"}]
    await ceiling.rig.action("restore_backup", **copying, other_unit=True)
    assert await ceiling.rig.get("image_flip") == "off"
    await ceiling.rig.action("restore_backup", name="undo")
    assert await ceiling.rig.get("image_flip") == "hv"


async def test_what_cannot_be_copied(bench, vpl):
    sony, rig = await vpl()
    hitachi = await twin(bench, SETUPS["hitachi-serial"], 0, 12)
    await hitachi.rig.action("save_backup", name="Reference")
    player = hitachi.rig.player
    with fails("backup_model"):
        await rig.action("restore_backup", name="Reference", from_projector=player)
    with fails("unknown_backup", hitachi.rig.entry.title):
        await rig.action("restore_backup", name="Other", from_projector=player)
    with fails("backup_not_a_projector", "media_player.radio"):
        await rig.action(
            "restore_backup", name="a", from_projector="media_player.radio"
        )
    with fails("backup_field_needs_name"):
        await rig.action("restore_backup", backup={}, from_projector=player)
    assert writes(sony) == []
