"""A whole calibration is saved, compared and restored in a real Home Assistant."""

import pytest

from lab.config_dir import DOMAIN

pytestmark = [
    pytest.mark.asyncio(loop_scope="module"),
    pytest.mark.usefixtures("no_complaints"),
]


async def test_a_spoiled_calibration_comes_back(home, showroom):
    exhibit = showroom.exhibits["PX41"]
    sim = exhibit.simulator
    sim.power.jump(on=True)
    sim.reply_time = sim.source.lock_time = 0.002
    await exhibit.add(home.api)
    await home.api.wait_for_state(player := exhibit.entities["media_player"], "on")

    async def act(action, **data):
        action = f"{DOMAIN}.{action}"
        answer = await home.api.call_for_response(action, entity_id=player, **data)
        return answer[player]

    def set_contrasts(*levels):
        for source, level in zip(exhibit.inputs, levels, strict=True):
            sim.arrange(input=source, contrast=level)
        return sim.memory.snapshot()

    calibrated = set_contrasts(61, 62)
    await act("save_backup", name="Calibrated", everything=True)
    assert sim.memory.changes_since(calibrated) == {}

    spoiled = set_contrasts(5, 62)
    (line,) = (await act("compare_backups", name="Calibrated"))["differences"]
    assert (line["input"], line["before"], line["after"]) == ("input_a", 61, 5)
    await act("save_backup", name="Calibrated", everything=True, overwrite=True)

    await act("restore_backup", name="Calibrated", version=1)
    assert sim.memory.changes_since(calibrated) == {}
    await act("restore_backup", name="undo")
    assert sim.memory.changes_since(spoiled) == {}
