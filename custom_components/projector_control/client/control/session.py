"""Sole use of a projector, for a job of many reads and writes."""

import asyncio
from collections.abc import AsyncIterator, Mapping
from contextlib import asynccontextmanager

from ..clock import now, wait_for_event
from ..errors import NotNowError, ProjectorError
from ..table.model import POWER
from ..table.power import PowerState
from ..table.settings import Arguments, Value
from ..transport.request import Priority, priority
from .parts import Parts
from .poller import Poller
from .requests import LIFETIME, Request
from .writer import Writer

_SIGNAL_PAUSE = 1.0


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
    """Check the unit, and let earlier requests and the signal settle first."""
    if writer.in_session:
        raise NotNowError("session_running")
    writer.in_session = True
    try:
        with priority(Priority.LONG_JOB):
            parts.unit.suspect()
            await poller.poll()
            if parts.reachability.error:
                raise parts.reachability.error
            while parts.power.state is PowerState.ON and any(
                request.setting is not POWER for request in parts.requests
            ):
                await wait_for_event(parts.news, now() + _SIGNAL_PAUSE)
            while await _awaits_signal(parts):  # noqa: ASYNC110 - only a read can tell
                await asyncio.sleep(_SIGNAL_PAUSE)
            yield Session(parts, writer)
    finally:
        writer.in_session = False


async def _awaits_signal(parts: Parts) -> bool:
    cache = parts.cache
    if parts.power.state is not PowerState.ON or now() > cache.disturbed_at + LIFETIME:
        return False
    for row in cache.readable(("signal_stable", "contrast")):
        try:
            return await parts.reader.read(row, {}) is False
        except ProjectorError as error:
            return isinstance(error, NotNowError)
    return False
