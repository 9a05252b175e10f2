"""The repair notice of a fault."""

from homeassistant.helpers import issue_registry as ir
import pytest

from custom_components.projector_control.client import MODELS
from custom_components.projector_control.issues import ADVICE
from tests.integration.test_project import TEXTS
from tests.support.bench import DOMAIN
from tests.support.restart import restart

FAN, TEMPERATURE = 0x02, 0x08


@pytest.fixture
async def faulty(hass, vpl):
    sim, rig = await vpl()
    sim.poke("error", FAN)
    await rig.until("error", "fan")
    issue_id = f"error_{rig.entry.entry_id}"
    ir.async_ignore_issue(hass, DOMAIN, issue_id, True)
    return sim, rig, lambda: ir.async_get(hass).async_get_issue(DOMAIN, issue_id)


def test_all_advice_has_a_text_and_is_for_faults_that_exist():
    rows = [model.settings[k] for model in MODELS.values() for k in model.fault_keys]
    faults = {fault for row in rows for fault in row.options}
    assert {fault for each in ADVICE.values() for fault in each} <= faults
    assert {*ADVICE, "check_other"} <= set(TEXTS["common"])


async def test_another_fault_has_its_own_advice_and_is_not_ignored(faulty):
    sim, rig, notice = faulty
    assert "caught in a fan" in notice().translation_placeholders["advice"]
    sim.poke("error", TEMPERATURE)
    await rig.until("error", "temperature")
    advice = notice().translation_placeholders["advice"]
    assert "vents are clear" in advice
    assert "caught in a fan" not in advice
    assert notice().dismissed_version is None
    sim.poke("error", 0)
    await rig.until("error", "none")
    assert notice() is None


async def test_it_stays_ignored_over_a_mains_cut_and_a_reload(faulty):
    sim, rig, notice = faulty
    await sim.set_mains(False)
    await rig.until(None, "unavailable")
    assert notice().dismissed_version
    await rig.reload()
    assert notice().dismissed_version
    await sim.set_mains(True)
    await rig.until("error", "fan")
    assert notice().dismissed_version


async def test_it_is_stored_for_the_next_start_and_goes_with_the_entry(hass, faulty):
    sim, rig, notice = faulty
    await sim.set_mains(False)
    before = notice()
    await restart(hass)
    assert notice() == before
    await hass.config_entries.async_remove(rig.entry.entry_id)
    assert notice() is None
