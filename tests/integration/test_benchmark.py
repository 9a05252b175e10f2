"""The benchmark's methods on the virtual clock, where only the wire takes time."""

import asyncio
import math
from types import SimpleNamespace

from homeassistant.core import callback
from homeassistant.exceptions import HomeAssistantError
from homeassistant.setup import async_setup_component
import pytest

from lab.benchmark import changes, figures, losses, report, suite
from lab.benchmark.installation import Installation
from lab.benchmark.unit import Unit
from lab.connection import ApiError
from lab.setups import SETUPS
from simulator.power import now
from simulator.projector import Kind, Request


@pytest.fixture
def home(bench, tmp_path, sdap, monkeypatch):
    """Give an installation that works on the test's Home Assistant."""
    for module in (changes, losses):
        monkeypatch.setattr(module, "time", SimpleNamespace(time=now))
    home = Installation(tmp_path)

    async def call(action, /, **data):
        try:
            await bench.hass.services.async_call(
                *action.split("."), data, blocking=True
            )
        except HomeAssistantError as error:
            raise ApiError({"code": "error", "message": str(error)}) from error

    @callback
    def note(event):
        state = event.data.get("new_state")
        data = {**event.data, "new_state": state and state.as_dict()}
        home.note(event.event_type, data, now())

    home.api, home.listener = SimpleNamespace(call=call), sdap
    for kind in ("call_service", "state_changed"):
        bench.hass.bus.async_listen(kind, note)
    return home


async def take(bench, home, setup, lane, prepare=lambda sim: None, **options):
    unit = Unit(setup, None, on=figures.REQUESTS_STANDBY not in lane)
    port, rig = await setup.wire.install(bench, bench.sim(unit.sim))
    unit.host = lambda: port.host
    unit.entities = {key: each.entity_id for key, each in rig.registered.items()}
    if figures.SCENE in lane:
        assert await async_setup_component(bench.hass, "scene", {})
    if options:
        await rig.set_options(**options)
    if figures.REQUESTS_ALL in lane:
        await rig.enable()
    await unit.tap.silence(2)
    prepare(unit.sim)
    return await suite.take(home, [(each, unit) for each in lane], suite.WINDOW)


@pytest.mark.parametrize(
    ("setup", "lane"),
    [
        pytest.param(setup, lane, id=f"{setup.name}-{lane[0].lane}")
        for setup in (SETUPS["home-sdcp"], SETUPS["pjlink"])
        for lane in suite.lanes(setup, figures.BY_NAME.values())
    ],
)
async def test_targets_are_met(bench, home, setup, lane):
    taken = await take(bench, home, setup, lane)
    assert [each.measure for each in taken] == lane
    assert [each for each in taken if each.missed] == []
    # Only the source's blank time can be nothing at all.
    assert all(each.value > 0 or each.measure is figures.BLANK_SOURCE for each in taken)


@pytest.mark.parametrize("measure", ["scene", "lossy"])
@pytest.mark.parametrize("name", ["adcp-tcp", "hitachi-serial", "vph-g90"])
async def test_scene_and_loss_targets_on_other_protocols(bench, home, name, measure):
    (figure,) = await take(bench, home, SETUPS[name], [figures.BY_NAME[measure]])
    assert figure.value <= figure.target, figure.note


@pytest.mark.parametrize(
    ("name", "exchanges", "exchange_time"),
    [
        # The mode and two levels. The input needs no signal, so it is set by then.
        ("adcp-tcp", 3, 0.05),
        ("vpl-serial", 3, 0.05),
        # The same, with a read before each level.
        ("vph-g90", 5, 0.05),
        # The mode, and three steps and two reads for each level.
        ("hitachi-serial", 11, 0.09),
    ],
)
async def test_a_scene_is_allowed_the_writes_that_follow_the_lock(
    bench, home, name, exchanges, exchange_time
):
    (figure,) = await take(bench, home, SETUPS[name], [figures.SCENE])
    assert figure.target == pytest.approx(1 + exchanges * exchange_time)


async def test_a_slow_scene_misses_its_target(bench, home):
    def reply_slowly(sim):
        sim.reply_time = 0.45

    setup = SETUPS["vpl-serial"]
    (figure,) = await take(bench, home, setup, [figures.SCENE], reply_slowly)
    assert figure.target < figure.value < math.inf


async def test_a_source_that_stays_blank_misses_its_target(bench, home):
    def vanish_soon(sim):
        sim.later(5, lambda: setattr(sim.faults, "vanished", True))

    setup = SETUPS["vpl-serial"]
    (figure,) = await take(bench, home, setup, [figures.BLANK_SOURCE], vanish_soon)
    assert figure.target < figure.value < math.inf


@pytest.mark.parametrize(
    ("items", "target"),
    [
        (["contrast"], 0.065),
        (["contrast", "input"], 0.065),
        (["video_memory", "contrast"], 0.065),
        (["input", "contrast"], 0.115),
        (["input", "picture_mode", "contrast"], 0.115),
    ],
)
async def test_a_level_is_allowed_one_read_of_its_context(items, target):
    """Contrast is written, and the other items are read, in the order given."""
    unit = Unit(SETUPS["vpl-serial"], None, on=True)

    async def time_action(*args, **data):
        for item in items:
            await asyncio.sleep(figures.REPLY_TIME)
            kind = Kind.WRITE if item == "contrast" else Kind.READ
            unit.tap.append(Request(b"", item, kind))
        return figures.REPLY_TIME

    unit.entities["contrast"] = "number.contrast"
    states = {"number.contrast": {"state": "50"}}
    home = SimpleNamespace(states=states, time_action=time_action)
    (figure,) = await suite.take(home, [(figures.LEVEL, unit)], suite.WINDOW)
    assert figure.target == pytest.approx(target)


async def test_a_change_is_made_at_the_worst_moment(bench, home):
    lane = [figures.INPUT]
    (figure,) = await take(bench, home, SETUPS["vpl-serial"], lane, scan_interval=8)
    assert figure.value == pytest.approx(8 + figures.REPLY_TIME)
    assert figure.missed


def test_a_blank_lasts_from_its_first_state_until_a_source_shows():
    shown, blank = {"attributes": {"source": "HDMI 1"}}, {"attributes": {}}
    history = [(0, blank), (5, shown), (10, blank), (20, blank), (32, shown)]
    assert losses.longest_blank([*history, (50, blank), (51, shown)], until=90) == 22
    assert losses.longest_blank([*history, (50, blank)], until=90) == 40


def test_the_page_has_the_wiring_that_is_nearest_its_target(tmp_path, monkeypatch):
    (page := tmp_path / "page.md").write_text(report.PAGE.read_text())
    monkeypatch.setattr(report, "PAGE", page)
    results = report.Results(
        protocols=[
            figures.Figure(figures.BUSY_ACTION, "hitachi-23", 0.137, allowance=0.04),
            figures.Figure(figures.BUSY_ACTION, "adcp-tcp", 0.099),
            figures.Figure(figures.NOTICED, "pjlink", 5.2),
        ],
        baseline=[figures.Figure(figures.NOTICED, "", 30.05)],
    )
    report.write_page(results)
    assert "| 99.0 ms | adcp-tcp |" in page.read_text()
    assert "| 5.20 s, **missed** | pjlink | - | 30.05 s |" in page.read_text()
    assert len(results.misses) == 1
