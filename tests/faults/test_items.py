"""One item is refused or never answered, and only its entity is affected."""

import asyncio

from homeassistant.exceptions import HomeAssistantError
import pytest

from simulator.faults import Refusal

from .site import on_every

ITEM = "picture_mute"


async def misbehave(site, refusal):
    site.forget()
    site.faults.items[ITEM] = refusal
    await asyncio.sleep(120)
    assert site.changes == [(ITEM, "unavailable")]
    assert site.log() == []
    site.forget()
    await asyncio.sleep(240)


@on_every()
async def test_an_item_misbehaves(install):
    site = await install()
    for refusal in (Refusal.NOW, Refusal.SILENCE):
        await misbehave(site, refusal)
        assert site.asked()[ITEM]
        with pytest.raises(HomeAssistantError):
            await site.rig.set(ITEM, True)
        assert site.changes == []
        site.faults.items.clear()
        await site.rig.until(ITEM, "off", timeout=240)

    await misbehave(site, Refusal.ALWAYS)
    assert site.changes == []
    for on in (False, True):
        await site.turn(on)
        await asyncio.sleep(60)
    assert site.asked()[site.unit.numbers[0]]
    assert not site.asked()[ITEM]
