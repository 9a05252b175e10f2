"""The benchmark's methods on the virtual clock, where only the wire takes time."""

from types import SimpleNamespace

from homeassistant.core import callback
from homeassistant.exceptions import HomeAssistantError
import pytest

from lab.benchmark import changes, figures, report, suite
from lab.benchmark.installation import Installation
from lab.benchmark.unit import Unit
from lab.connection import ApiError
from lab.setups import SETUPS
from simulator.power import now


@pytest.fixture
def home(bench, tmp_path, sdap, monkeypatch):
    """Give an installation that works on the test's Home Assistant."""
    monkeypatch.setattr(changes, "time", SimpleNamespace(time=now))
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


async def take(bench, home, setup, lane, **options):
    unit = Unit(setup, None, on=figures.REQUESTS_STANDBY not in lane)
    port, rig = await setup.wire.install(bench, bench.sim(unit.sim))
    unit.host = lambda: port.host
    unit.entities = {key: each.entity_id for key, each in rig.registered.items()}
    if options:
        await rig.set_options(**options)
    if figures.REQUESTS_ALL in lane:
        await rig.enable()
    await unit.tap.silence(2)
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
    assert [
        each.measure for each in taken if each.value > 0 and not each.missed
    ] == lane


async def test_a_change_is_made_at_the_worst_moment(bench, home):
    lane = [figures.INPUT]
    (figure,) = await take(bench, home, SETUPS["vpl-serial"], lane, scan_interval=8)
    assert figure.value == pytest.approx(8 + figures.REPLY_TIME)
    assert figure.missed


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
