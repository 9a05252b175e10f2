"""Targets with `exclude`, which the Home Assistant of the other tests lacks."""

import asyncio

import pytest
import pytest_asyncio

from lab.api import eventually

pytestmark = [
    pytest.mark.asyncio(loop_scope="module"),
    pytest.mark.usefixtures("no_complaints"),
]


@pytest_asyncio.fixture(loop_scope="module")
async def pair(home, showroom):
    """Give two projectors that are on. The second is the one to exclude."""
    exhibits = showroom.exhibits["VW520ES"], showroom.exhibits["XW5000ES"]
    for exhibit in exhibits:
        exhibit.simulator.power.jump(on=True)
        await exhibit.add(home.api)
        await home.api.wait_for_state(exhibit.entities["power_state"], "on")
    return exhibits


def player(exhibit):
    return exhibit.entities["media_player"]


async def device_id(home, exhibit):
    (device,) = await home.api.devices(exhibit.entry_id)
    return device["id"]


async def test_an_action_on_all_spares_what_is_excluded(home, pair):
    meant, spared = pair
    before = spared.simulator.peek("contrast")
    for value, exclude in (
        (11, {"entity_id": player(spared)}),
        (12, {"device_id": await device_id(home, spared)}),
    ):
        await home.api.call(
            "projector_control.set_setting",
            entity_id="all",
            exclude=exclude,
            setting="contrast",
            value=value,
        )
        assert [each.simulator.peek("contrast") for each in pair] == [value, before]
    response = await home.api.call_for_response(
        "projector_control.list_backups", entity_id="all", exclude=exclude
    )
    assert list(response) == [player(meant)]


async def test_a_condition_spares_a_hidden_projector_that_is_excluded(home, pair):
    _, spared = pair

    async def is_ready(**target):
        condition = {"condition": "projector_control.is_ready", "target": target}
        return (await home.api.command("test_condition", condition=condition))["result"]

    async def hide(by):
        await home.api.command(
            "config/entity_registry/update", entity_id=player(spared), hidden_by=by
        )

    device = await device_id(home, spared)
    await hide("user")
    try:
        assert await is_ready(device_id=device)
        assert not await is_ready(
            device_id=device, exclude={"entity_id": player(spared)}
        )
    finally:
        await hide(None)


async def test_turning_all_off_reaches_the_unavailable_but_not_the_excluded(home, pair):
    meant, spared = pair
    for exhibit in pair:
        exhibit.simulator.faults.vanished = True
    for exhibit in pair:
        await home.api.wait_for_state(player(exhibit), "unavailable", timeout=60)
    await home.api.call(
        "media_player.turn_off", entity_id="all", exclude={"entity_id": player(spared)}
    )
    for exhibit in pair:
        exhibit.simulator.faults.vanished = False

    async def is_off():
        return not meant.simulator.power.lit

    await eventually(is_off)
    await home.api.wait_for_state(player(spared), "on")
    await asyncio.sleep(2)
    assert spared.simulator.power.lit
