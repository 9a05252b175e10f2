"""Sole use of a projector, for a job of many reads and writes."""

import asyncio
from collections.abc import AsyncIterator, Mapping
from contextlib import asynccontextmanager

from ..clock import now
from ..errors import NotNowError, ProjectorError
from ..table.model import POWER
from ..table.power import PowerState
from ..table.settings import Arguments, Value
from ..transport.request import Priority, priority
from .parts import Parts
from .read.poller import Poller
from .write.requests import Request
from .write.writer import Writer

_PAUSE = 0.5
_LONGEST_SIGNAL_WAIT = 60.0


class Session:
    """Reads and writes that wait for their outcome, and are never left pending."""

    def __init__(self, parts: Parts, writer: Writer) -> None:
        self._parts = parts
        self._writer = writer

    async def read(self, key: str, arguments: Arguments | None = None) -> Value:
        """Read a setting from the projector."""
        row = self._parts.cache.model.settings[key]
        return await self._parts.reader.read(row, arguments or {})

    async def write(
        self,
        key: str,
        value: Value,
        arguments: Arguments | None = None,
        *,
        meant_for: Mapping[str, Value],
        confirm: bool = False,
    ) -> None:
        """Write a parsed value through every guard, and read it back.

        The settings in `meant_for` are read before and after. If one differs, the
        error is `context_changed` when nothing was written, and else `went_astray`.
        """
        request = Request(
            self._parts.cache.model.settings[key],
            value,
            arguments or {},
            strict=True,
            in_session=True,
            context=tuple(meant_for),
            meant_for=dict(meant_for),
        )
        await self._writer.submit(request, confirm)


@asynccontextmanager
async def open_session(
    parts: Parts, poller: Poller, writer: Writer
) -> AsyncIterator[Session]:
    """Let earlier requests and the signal settle first, and check the unit."""
    with priority(Priority.LONG_JOB):
        await _settle(parts)
        if writer.in_session:
            raise NotNowError("session_running")
        writer.in_session = True
        try:
            parts.unit.suspect()
            await poller.poll()
            if parts.reachability.error:
                raise parts.reachability.error
            yield Session(parts, writer)
        finally:
            writer.in_session = False


async def _settle(parts: Parts) -> None:
    """Wait with the projector still free, since another input may be the remedy."""

    def has_requests() -> bool:
        return any(request.setting is not POWER for request in parts.requests)

    while parts.power.state is PowerState.ON:
        if not (has_requests() or await _awaits_signal(parts) or has_requests()):
            return
        await asyncio.sleep(_PAUSE)


async def _awaits_signal(parts: Parts) -> bool:
    cache = parts.cache
    if now() > cache.disturbed_at + _LONGEST_SIGNAL_WAIT:
        return False
    for row in cache.readable(("signal_stable", "contrast")):
        try:
            return await parts.reader.read(row, {}) is False
        except ProjectorError as error:
            return isinstance(error, NotNowError)
    return False
