"""A backup stays with its input when a better table gives that another name."""

import pytest

from simulator.hitachi import Hitachi
from simulator.sony_adcp import SonyAdcp
from tests.integration.test_config_flow import reconfigure
from tests.support.checks import fails


async def test_an_input_that_was_only_a_number(bench, vpl):
    sim, rig = await vpl("VPL-EX999", like="VPL-EX225")
    sim.arrange(input=4, contrast=44)
    assert await rig.get("input") == "input_4"
    await rig.action("save_backup", name="a")
    await reconfigure(bench, rig, "network", host=rig.entry.data["host"], model="EX225")

    sim.arrange(contrast=1, input=5)
    with fails("backup_context", "USB B", "Input C"):
        await rig.action("restore_backup", name="a")
    sim.arrange(input=4)
    await rig.action("restore_backup", name="a")
    assert sim.peek("contrast") == 44


@pytest.mark.parametrize(
    ("name", "table", "old_table", "saved", "code"),
    [
        ("VPL-EX225", "vpl_ex225", "vpl_px41", None, 6),
        ("CP-X series", "cp_x_series", "cp_x380w", "rgb_1", 0),
    ],
)
async def test_an_input_that_had_no_name_or_another(
    bench, vpl, name, table, old_table, saved, code
):
    if table == "vpl_ex225":
        sim, rig = await vpl(name)
    else:
        sim = bench.sim(Hitachi(name))
        sim.power.jump(on=True)
        await sim.serve_serial(path := bench.path())
        rig = await bench.add_serial(path, table)
    sim.arrange(input=code)
    backup = (await rig.action("save_backup"))["backup"]
    contrast = sim.peek("contrast") - 2
    backup |= {"model": old_table, "context": {"input": saved}}
    backup["settings"] = {"contrast": contrast}

    sim.arrange(input=1)
    with fails("backup_context"):
        await rig.action("restore_backup", backup=backup)
    sim.arrange(input=code)
    await rig.action("restore_backup", backup=backup)
    assert sim.peek("contrast") == contrast


@pytest.mark.parametrize("saved", ["hdmi_2", None])
async def test_an_input_of_another_protocol(bench, saved):
    sim = bench.sim(SonyAdcp())
    sim.power.jump(on=True)
    await sim.serve_adcp(host := bench.host())
    rig = await bench.add_network(host)
    backup = {
        "format": 1,
        "model": "vpl_vw295es",
        "model_name": "VPL-VW295ES",
        "context": {"input": saved},
        "settings": {"contrast": 44},
    }
    with fails("backup_context"):
        await rig.action("restore_backup", backup=backup)
    sim.arrange(input=1)
    await rig.action("restore_backup", backup=backup | {"context": {"input": "hdmi_2"}})
    assert sim.peek("contrast") == 44
