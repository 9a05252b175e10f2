"""Looking for projectors at many addresses. It only reads, and tries no password."""

import asyncio
from collections.abc import AsyncIterator, Callable, Collection
from contextlib import asynccontextmanager, suppress
from dataclasses import asdict, dataclass, field
from ipaddress import IPv4Interface
from itertools import compress
import logging
from typing import override

from ..errors import DroppedError, ProjectorError, UnauthorizedError
from ..table.unit_id import nameplate_of
from ..transport.endpoint import Connection
from ..transport.pool import Wires
from ..transport.stream import Finder, Stream
from .driver import Driver
from .hitachi.driver import HitachiDriver
from .hitachi.frames import find_challenge
from .pjlink import finding as pjlink
from .sony_adcp.driver import SonyAdcpDriver
from .sony_adcp.frames import NO_PASSWORD, find_greeting
from .sony_vpl.driver import SonyVplDriver

_LOGGER = logging.getLogger(__name__)

_ADCP, _SDCP = SonyAdcpDriver.ports[0], SonyVplDriver.ports[0]
# Hitachi's other port, 23, is every device's telnet port.
_HITACHI = HitachiDriver.ports[1]
_PORTS = (_ADCP, _SDCP, _HITACHI, pjlink.PORT)

# Long enough for a lost SYN to be sent again. A /24 then takes four rounds, or 8 s.
_KNOCK_TIME, _HOSTS_AT_ONCE = 2.0, 64
_GREETING_TIME, _TALK_TIME = 2.0, 5.0
# Anyone can answer a broadcast, under any number of addresses.
_MOST_HEARD = 256


@dataclass(frozen=True)
class Sighting:
    """A projector that a search has come upon."""

    host: str
    maker: str = ""
    nameplate: dict[str, str] = field(default_factory=dict)
    """As much as it tells without a login."""


async def search(
    wires: Wires,
    hosts: Collection[str],
    subnets: Collection[IPv4Interface],
    on_progress: Callable[[float], None],
) -> list[Sighting]:
    """Probe some hosts, and any other that answers a PJLink search of `subnets`."""
    knocking, talking = (asyncio.Semaphore(_HOSTS_AT_ONCE) for _ in range(2))
    visits: dict[str, asyncio.Task[Sighting | None]] = {}
    done = 0

    async def visit(host: str) -> Sighting | None:
        nonlocal done
        async with knocking:
            answers = await asyncio.gather(*(_is_open(host, port) for port in _PORTS))
        sighting = None
        if ports := set(compress(_PORTS, answers)):
            async with talking:
                sighting = await _ask(wires, host, ports)
        done += 1
        on_progress(done / len(visits))
        return sighting

    async with asyncio.TaskGroup() as group:

        def add(host: str) -> None:
            if host not in visits and len(visits) < len(hosts) + _MOST_HEARD:
                visits[host] = group.create_task(visit(host))

        for host in hosts:
            add(host)
        await asyncio.gather(*(_call_out(subnet, add) for subnet in subnets))
    return [sighting for task in visits.values() if (sighting := task.result())]


@asynccontextmanager
async def _connected(host: str, port: int) -> AsyncIterator[Stream]:
    stream = Stream(host)
    try:
        async with asyncio.timeout(_KNOCK_TIME):
            await asyncio.get_running_loop().create_connection(
                lambda: stream, host, port
            )
        yield stream
    finally:
        await stream.close()


async def _is_open(host: str, port: int) -> bool:
    with suppress(OSError):
        async with _connected(host, port):
            return True
    return False


async def _greeting(host: str, port: int, find: Finder) -> bytes | None:
    async with _connected(host, port) as stream:
        return await stream.listen(find, _GREETING_TIME)


async def _ask(wires: Wires, host: str, ports: set[int]) -> Sighting | None:
    """Ask on each open port, and put together what they tell."""

    async def attempt(port: int) -> Sighting | None:
        with suppress(ProjectorError, OSError):
            async with asyncio.timeout(_TALK_TIME):
                return await _QUESTIONS[port](wires, host)
        return None

    told = await asyncio.gather(*(attempt(port) for port in _PORTS if port in ports))
    if not (sightings := [each for each in told if each]):
        return None
    # Only PJLink tells who made a rebadged unit, and it comes last.
    maker = next((each.maker for each in reversed(sightings) if each.maker), "")
    nameplate = {k: v for s in reversed(sightings) for k, v in s.nameplate.items()}
    return Sighting(host, maker, nameplate)


@asynccontextmanager
async def _driver(
    kind: type[Driver], wires: Wires, host: str, port: int
) -> AsyncIterator[Driver]:
    driver = kind(wires, Connection(host=host, port=port), kind.unrecognized, {})
    try:
        yield driver
    finally:
        await driver.close()


async def _read_nameplate(driver: Driver, host: str) -> Sighting:
    told = {}
    # To refuse the community, or to hang up on a host that is not listed, is typical.
    with suppress(UnauthorizedError, DroppedError):
        await driver.read_power()
        for key in ("model_name", "serial_number", "mac_address"):
            with suppress(ProjectorError):
                row = driver.model.settings[key]
                told[key] = str(row.decode(await driver.read(row, {})) or "")
    return Sighting(host, driver.model.maker, nameplate_of(told))


async def _ask_adcp(wires: Wires, host: str) -> Sighting | None:
    try:
        greeting = await _greeting(host, _ADCP, find_greeting)
    except DroppedError:
        greeting = b""
    if greeting is None:
        return None
    if greeting != NO_PASSWORD:
        return Sighting(host, SonyAdcpDriver.unrecognized.maker)
    async with _driver(SonyAdcpDriver, wires, host, _ADCP) as driver:
        return await _read_nameplate(driver, host)


async def _ask_sdcp(wires: Wires, host: str) -> Sighting:
    async with _driver(SonyVplDriver, wires, host, _SDCP) as driver:
        return await _read_nameplate(driver, host)


async def _ask_hitachi(wires: Wires, host: str) -> Sighting:
    if await _greeting(host, _HITACHI, find_challenge) is None:
        async with _driver(HitachiDriver, wires, host, _HITACHI) as driver:
            await driver.read_power()
    return Sighting(host, HitachiDriver.unrecognized.maker)


async def _ask_pjlink(wires: Wires, host: str) -> Sighting | None:
    if (told := await pjlink.probe(host)) is None:
        return None
    return Sighting(host, told.maker or "", nameplate_of(asdict(told)))


_QUESTIONS = {
    _ADCP: _ask_adcp,
    _SDCP: _ask_sdcp,
    _HITACHI: _ask_hitachi,
    pjlink.PORT: _ask_pjlink,
}


class _Answers(asyncio.DatagramProtocol):
    def __init__(self, on_host: Callable[[str], None]) -> None:
        self._on_host = on_host

    @override
    def datagram_received(self, data: bytes, addr: tuple[str, int]) -> None:
        if pjlink.parse_search_reply(data):
            self._on_host(addr[0])


async def _call_out(own: IPv4Interface, on_host: Callable[[str], None]) -> None:
    """Send PJLink's search, and pass on who answers it."""
    try:
        transport, _ = await asyncio.get_running_loop().create_datagram_endpoint(
            lambda: _Answers(on_host),
            # Some units answer to PJLink's port, whichever the search came from.
            local_addr=(str(own.ip), pjlink.PORT),
            allow_broadcast=True,
        )
    except OSError as error:
        _LOGGER.debug(
            "The search does without PJLink's broadcast: errno %s", error.errno
        )
        return
    try:
        everyone = str(own.network.broadcast_address)
        transport.sendto(pjlink.SEARCH, (everyone, pjlink.PORT))
        await asyncio.sleep(pjlink.SEARCH_TIME)
    finally:
        transport.close()
