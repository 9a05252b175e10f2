"""Whose a backup is."""

import pytest

from custom_components.projector_control.client.backup.unit import is_same_unit
from simulator.sony_adcp import LoggedVw295es
from simulator.sony_vpl import SonyVpl
from tests.support.checks import fails, writes

HERE = {"installation": "here", "entry": "one"}
SERIAL = {"serial_number": "0042"}


@pytest.mark.parametrize(
    ("theirs", "ours", "stored", "same"),
    [
        pytest.param({"serial_number": "42"}, SERIAL, False, True, id="unpadded"),
        pytest.param(
            SERIAL | HERE, SERIAL | {"installation": "new"}, False, True, id="moved"
        ),
        pytest.param(
            SERIAL | HERE, SERIAL | HERE | {"entry": "two"}, False, False, id="cloned"
        ),
        pytest.param(
            SERIAL | HERE, HERE | {"serial_number": "7"}, True, False, id="swapped"
        ),
        pytest.param(SERIAL | HERE, HERE, False, True, id="blank chip"),
        pytest.param(
            HERE, HERE | {"installation": "there"}, False, False, id="same port name"
        ),
        pytest.param({}, SERIAL | HERE, False, False, id="first release, pasted"),
        pytest.param({}, SERIAL | HERE, True, True, id="first release, stored"),
    ],
)
def test_when_a_backup_is_the_units_own(theirs, ours, stored, same):
    assert is_same_unit(theirs, ours, stored) is same


async def test_twins_share_their_picture_but_not_their_panel_alignment(bench):
    twins = []
    for number in (1, 2):
        sim = bench.sim(LoggedVw295es(serial_number=number))
        sim.power.jump(on=True)
        await sim.serve_serial(path := bench.path())
        twins.append((sim, await bench.add_serial(path, "sony_adcp")))
    (first, one), (second, two) = twins
    shift = ("panel_align_shift_adj_r", "h")
    before = second.value(*shift)
    first.set_value(shift[0], before - 1, shift[1])
    first.poke("contrast", 7)
    backup = (await one.action("save_backup"))["backup"]

    with fails("backup_other_unit"):
        await two.call("projector_control.restore_backup", backup=backup)
    assert (second.peek("contrast"), second.value(*shift)) == (7, before)
    await two.call("projector_control.restore_backup", backup=backup, other_unit=True)
    assert second.value(*shift) == before - 1


async def test_a_stranger_at_the_address_is_neither_saved_nor_restored(bench, vpl):
    sim, rig = await vpl()
    saved = await rig.action("save_backup", name="a")
    stranger = bench.sim(SonyVpl("VPL-PX41", serial_number=2))
    stranger.power.jump(on=True)
    stranger.poke("contrast", 7)
    # Between two polls, so that no outage gives it away.
    await sim.ports[0].move(bench.host())
    await stranger.serve_sdcp(rig.entry.data["host"])
    with fails("other_projector"):
        await rig.action("restore_backup", name="a")
    with fails("other_projector"):
        await rig.action("save_backup", name="a", overwrite=True)
    assert writes(stranger) == []
    (listed,) = (await rig.action("list_backups", name="a"))["backups"]
    assert listed["backup"] == saved["backup"]
