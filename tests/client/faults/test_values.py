"""Every decoder of values, given well-formed replies that hold anything at all."""

from contextlib import suppress
from functools import reduce
import json
from operator import or_, xor
import random

from homeassistant.helpers.json import json_bytes
import pytest

from custom_components.projector_control.client import (
    MODELS,
    Connection,
    Projector,
    ProjectorError,
    Wires,
)
from custom_components.projector_control.client.errors import NoReplyError
from custom_components.projector_control.client.protocols.catalog import DRIVERS
from custom_components.projector_control.client.protocols.sony_vpl.web import WebItem
from custom_components.projector_control.client.table.settings import Choice, Level

ROUNDS = 40
# Home Assistant takes no longer state.
LONGEST_STATE = 255
_WORDS = [
    *("", "on", "standby", "hdmi1", "no_err", "\ud800", "\0", "é" * 300, "9" * 5000),
    *("type", "range", "min", "max", "menu", "num", "light_src", "operation", "main"),
]
_NUMBERS = [0, 1, -1, 100, 2**63, -(10**30), 10**400, 0.5, 1e308, float("nan")]


class Pick(random.Random):
    length = None
    """The length that the next replies have, to get past a decoder's check of it."""


def any_data(pick, lengths):
    alphabet = pick.choice([range(256), range(3), range(32, 127), [0xFF]])
    return bytes(pick.choices(alphabet, k=pick.length or pick.choice(lengths)))


def any_json(pick, depth=3):
    match pick.randrange(6 if depth else 3):
        case 0:
            return pick.choice(_WORDS)
        case 1:
            return pick.choice(_NUMBERS)
        case 2:
            return pick.choice([None, True, "on", 7])
        case 3:
            return [any_json(pick, depth - 1) for _ in range(pick.randrange(4))]
        case 4:
            return {w: any_json(pick, depth - 1) for w in pick.sample(_WORDS, 4)}
    limits = {"min": any_json(pick, 0), "max": any_json(pick, 0)}
    return {
        "type": pick.choice(["menu", "num", "key", any_json(pick, 1)]),
        "range": pick.choice([limits, any_json(pick, depth - 1)]),
    }


def vpl_reply(pick, request):
    if request[0] == 0xA9:
        body = request[1:3] + b"\x02" + any_data(pick, [2])
        return bytes([0xA9, *body, reduce(or_, body), 0x9A])
    data = any_data(pick, [1, 2, 2, 3, 4, 6, 12, 24, 128, 255])
    return request[:6] + b"\x01" + request[7:9] + bytes([len(data)]) + data


def hitachi_reply(pick, request):
    return b"\x1d" + any_data(pick, [2])


def vph_reply(pick, request):
    data = any_data(pick, pick.choice([[1], [1, 2], range(24), range(128)]))
    pages, rest = divmod(len(data), 0x80)
    sizes = bytes([rest + 2, pages, rest])
    body = request[6:11] + request[1:6] + b"\x10\x20\x10" + sizes + data
    return bytes([0xA5, *body, reduce(xor, body), 0x5A])


def adcp_reply(pick, request):
    return json.dumps(any_json(pick)).encode() + b"\r\n"


def pjlink_reply(pick, request):
    said = pick.choice(
        [
            any_data(pick, [0, 1, 2, 6, 300]),
            bytes(pick.choices(b"0123 ", k=pick.choice([1, 2, 6, 20]))),
            pick.choice([b"1", b"2", b"11", b"31", b"000120", b"ERR2", b"9" * 5000]),
        ]
    )
    return request[:6] + b"=" + said + b"\r"


REPLIES = {
    "pjlink": pjlink_reply,
    "sony_vpl": vpl_reply,
    "hitachi": hitachi_reply,
    "sony_vph": vph_reply,
    "sony_adcp": adcp_reply,
}


class Babbler(Wires):
    """Stands in for the wire, so that thousands of replies take no time."""

    def __init__(self, pick, reply):
        super().__init__(web_session=None)
        self._pick, self._reply = pick, reply

    def acquire(self, peer):
        return self

    async def release(self, peer):
        pass

    async def exchange(self, peer, request):
        for _ in range(50):
            if reply := request.find(self._reply(self._pick, request.frame)):
                return reply
        raise NoReplyError


def any_arguments(pick, row):
    return {
        each.key: pick.choice(
            list(each.options) if isinstance(each, Choice) else each.bounds()
        )
        for each in row.arguments
        if isinstance(each, Choice | Level)
    }


async def read(projector, row, pick):
    arguments = any_arguments(pick, row)
    try:
        return await projector.read(row.key, arguments)
    except ProjectorError as error:
        if error.key != "reply_size":
            raise
        pick.length = int(error.details["expected"])
    try:
        return await projector.read(row.key, arguments)
    finally:
        pick.length = None


@pytest.mark.parametrize("driver", DRIVERS, ids=lambda driver: driver.protocol)
async def test_any_reply_gives_a_value_or_a_proper_error(driver):
    pick, values = Pick(driver.protocol), 0
    wires = Babbler(pick, REPLIES[driver.protocol])
    for _ in range(ROUNDS):
        model = MODELS[pick.choice(driver.models).id]
        # On a factory port a Hitachi would also ask PJLink, past the babbler.
        ways = [Connection(host="127.0.0.1", port=1)] * bool(driver.ports)
        ways += [Connection(device="unused")] * bool(model.baudrates)
        projector = Projector(wires, pick.choice(ways), model.id)
        with suppress(ProjectorError):
            json_bytes(await projector.examine())
        json_bytes([projector.profile, projector.model.describe()])
        rows = [
            row
            for row in projector.model.settings.values()
            if row.readable and not isinstance(row.item, WebItem)
        ]
        for row in pick.choices(rows, k=100):
            with suppress(ProjectorError):
                value = await read(projector, row, pick)
                values += value is not None
                json_bytes(value)
                if row.entity and not isinstance(value, list | dict):
                    assert len(str(value)) <= LONGEST_STATE, row.key
        await projector.close()
    assert values > ROUNDS * 10
