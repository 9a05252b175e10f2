"""What the cards are told over the websocket, and who may ask for it."""

import asyncio

import pytest

from simulator.faults import Refusal
from simulator.hitachi import Hitachi
from tests.support.bench import DOMAIN


class Card:
    """One websocket client, which keeps the latest of all that it is sent."""

    def __init__(self, client):
        self.client, self.latest, self.events = client, {}, []
        self._results = asyncio.Queue()
        self.listening = asyncio.create_task(self._listen())

    async def _listen(self):
        async for frame in self.client:
            if (message := frame.json())["type"] == "event":
                self.latest |= message["event"]
                self.events.append(message["event"])
            else:
                self._results.put_nowait(message)

    async def send(self, command, **fields):
        await self.client.send_json_auto_id({"type": f"{DOMAIN}/{command}", **fields})
        result = await self._results.get()
        await asyncio.sleep(0.01)
        return result

    @property
    def status(self):
        return self.latest["status"]


@pytest.fixture
async def connect(hass, hass_ws_client, hass_admin_user, hass_access_token):
    cards = []

    async def connect(rig, admin=True):
        if not admin:
            hass_admin_user.groups = [await hass.auth.async_get_group("system-users")]
        cards.append(card := Card(await hass_ws_client(hass, hass_access_token)))
        await card.send("subscribe_status", entity_id=rig.player)
        return card

    yield connect
    for card in cards:
        card.listening.cancel()


async def test_an_outage_is_explained_through_a_reload(hass, vpl, connect):
    sim, rig = await vpl()
    card = await connect(rig, admin=False)
    assert "outage" not in card.status
    await sim.set_mains(False)
    await rig.until(None, "unavailable")
    await asyncio.sleep(1)
    assert card.status["outage"]["translation_key"] == "cannot_connect"
    await hass.config_entries.async_unload(rig.entry.entry_id)
    await asyncio.sleep(1)
    assert card.status["outage"]["translation_key"] == "not_loaded"
    await sim.set_mains(True)
    await rig.reload()
    assert "outage" not in card.status


async def test_a_guest_hears_of_a_failed_request(vpl, connect):
    sim, rig = await vpl(on=False)
    card = await connect(rig, admin=False)
    await card.send("subscribe_failures")
    sim.power.failing_strikes = 1
    await rig.call("media_player.turn_on")
    await asyncio.sleep(120)
    (failure,) = [each for each in card.events if "reason" in each]
    assert (failure["entity_id"], failure["reason"]) == (rig.player, "did_not_start")


async def test_the_table_follows_the_lock(vpl, connect):
    _, rig = await vpl()
    card = await connect(rig, admin=False)
    assert card.latest["table"]["locked"]["settings"] == []
    await rig.set_options(lock_picture=True)
    assert "contrast" in card.latest["table"]["locked"]["settings"]
    await asyncio.sleep(60)
    assert sum("table" in each for each in card.events) == 2


async def test_every_write_and_key_is_counted(vpl, connect):
    _, rig = await vpl()
    card = await connect(rig)
    await rig.set("gain_red", 3)
    await rig.press("menu")
    await asyncio.sleep(2)
    assert card.status["commands"] == 2


async def test_a_refused_reading_is_blank_and_no_error(vpl, connect, caplog):
    sim, rig = await vpl("VPL-PX40")
    card = await connect(rig, admin=False)

    async def read(setting):
        fields = {"entity_id": rig.player, "setting": setting, "arguments": {}}
        return await card.send("read_setting", **fields)

    sim.poke("gain_red", 7)
    assert (await read("gain_red"))["result"] == {"value": 7}
    sim.faults.items["gain_red"] = Refusal.NOW
    assert (await read("gain_red"))["result"] == {"value": None}
    assert "ERROR" not in [record.levelname for record in caplog.records]
    assert (await read("setup_community"))["error"]["code"] == "unauthorized"


async def test_a_long_move_is_followed_and_can_be_stopped(bench, connect):
    sim = bench.sim(Hitachi("CP-X series"))
    sim.power.jump(on=True)
    await sim.serve_serial(path := bench.path())
    rig = await bench.add_serial(path, "cp_x_series")
    card, start = await connect(rig), sim.peek("h_size")
    moving = asyncio.create_task(rig.set("h_size", start + 100))
    await asyncio.sleep(3)
    move = card.status["moves"]["h_size"]
    assert (move["start"], move["goal"]) == (start, start + 100)
    assert abs(move["present"] - sim.peek("h_size")) <= 1
    await card.send("stop_move", entity_id=rig.player, setting="h_size")
    await moving
    await asyncio.sleep(20)
    assert start < sim.peek("h_size") <= move["present"] + 2
    assert card.status["moves"] == {}


async def test_a_failed_restore_is_kept_until_the_next(vpl, connect):
    sim, rig = await vpl()
    await rig.action("save_backup", name="Film")
    sim.poke("hue", 3)
    sim.faults.items["hue"] = Refusal.NO_EFFECT
    await rig.action("restore_backup", name="Film")
    card = await connect(rig)
    failure = card.status["failed_restore"]
    assert failure["translation_placeholders"]["settings"] == "hue"
    sim.faults.items.clear()
    await rig.action("restore_backup", name="Film")
    await asyncio.sleep(1)
    assert "failed_restore" not in card.status


async def test_the_switch_for_automatic_backups(vpl, connect):
    _, rig = await vpl()
    card = await connect(rig)
    await card.send("set_automatic_backups", entity_id=rig.player, enabled=True)
    assert card.status["automatic_backups"]
    card.listening.cancel()
    await asyncio.sleep(20 * 60)
    assert len((await rig.action("list_backups"))["backups"]) == 1


async def test_what_only_an_administrator_may_do(vpl, connect):
    _, rig = await vpl()
    await rig.set_options(lock_picture=True)
    card = await connect(rig)
    addresses = (await card.send("addresses"))["result"]
    assert addresses == {rig.player: rig.entry.data["host"]}

    card, player = await connect(rig, admin=False), {"entity_id": rig.player}
    refusals = [
        await card.send("addresses"),
        await card.send("set_automatic_backups", **player, enabled=True),
        await card.send("stop_move", **player, setting="contrast"),
        await card.send("subscribe_status", entity_id="media_player.radio"),
    ]
    assert [each["success"] for each in refusals] == [False] * 4
    assert "automatic_backups" not in rig.entry.options
