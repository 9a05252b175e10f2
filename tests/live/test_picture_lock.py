"""The picture lock, with a user who has really logged in."""

import pytest
import pytest_asyncio

from lab.api import eventually
from lab.connection import ApiError

from .guest import guest_api

pytestmark = [
    pytest.mark.asyncio(loop_scope="module"),
    pytest.mark.usefixtures("no_complaints"),
]


@pytest_asyncio.fixture(loop_scope="module")
async def guest(home):
    """Give the connection of a user who is not an administrator."""
    async with guest_api(home) as api:
        yield api


async def test_a_guest_picks_the_input_but_not_the_contrast(home, showroom, guest):
    exhibit = showroom.exhibits["VW520ES"]
    simulator = exhibit.simulator
    simulator.power.jump(on=True)
    await exhibit.add(home.api)
    player, contrast = exhibit.entities["media_player"], exhibit.entities["contrast"]
    await home.api.wait_for_state(contrast, str(simulator.peek("contrast")))
    options = await home.api.start_options_flow(exhibit.entry_id)
    await options.submit(lock_picture=True)

    scene = {player: {"state": "on", "source": "HDMI 2"}, contrast: "11"}
    remote = exhibit.entities["remote"]
    for action, data in (
        ("number.set_value", {"entity_id": contrast, "value": 11}),
        ("remote.send_command", {"entity_id": remote, "command": "home"}),
        ("scene.apply", {"entities": scene}),
    ):
        with pytest.raises(ApiError, match="is locked, so only an administrator"):
            await guest.call(action, **data)
    await home.api.wait_for_state(player, source="HDMI 2")
    assert simulator.peek("contrast") != 11
    await home.api.call("number.set_value", entity_id=contrast, value=11)

    async def has_landed():
        return simulator.peek("contrast") == 11

    await eventually(has_landed)
