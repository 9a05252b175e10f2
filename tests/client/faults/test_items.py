"""One item is refused or never answered, and only its entity is affected."""

import asyncio

from homeassistant.exceptions import HomeAssistantError
import pytest

from simulator.faults import Refusal

from .site import on_each_protocol, on_every

ITEM = "picture_mute"


async def misbehave(site, refusal):
    site.forget()
    site.faults.items[ITEM] = refusal
    await asyncio.sleep(40)
    assert site.changes == [(ITEM, "unknown")]
    assert site.log() == []
    site.forget()
    await asyncio.sleep(130)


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


@on_each_protocol()
async def test_a_setting_that_has_answered_is_never_dropped(install):
    site = await install()
    await misbehave(site, Refusal.ALWAYS)
    assert site.asked()[ITEM]
    assert site.changes == []
    await site.rig.reload()
    await asyncio.sleep(60)
    assert site.rig.state(ITEM) == "unknown"
    site.faults.items.clear()
    await site.rig.until(ITEM, "off", timeout=11)
