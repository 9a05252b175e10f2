"""Reading the input and the modes, to see whether they are those of a value."""

from collections.abc import Iterable
from contextlib import suppress

from ...clock import now
from ...errors import NotNowError, NotSupportedError
from ...table.model import INPUT
from ...table.settings import Value
from ..read.reader import Reader
from ..state.cache import ValueCache
from .context import Source
from .request_list import RequestList
from .setting_request import SettingRequest


class ContextCheck:
    """Reads a request's context, and shares what it finds with the other requests."""

    def __init__(
        self, cache: ValueCache, reader: Reader, requests: RequestList
    ) -> None:
        self._cache = cache
        self._reader = reader
        self._requests = requests

    async def before_write(self, request: SettingRequest) -> dict[str, Value]:
        """Return what is showing, or raise if the value is not meant for that."""
        seen = await self._compare(request, self._keys_to_read(request), written=False)
        await self._read_for_earlier_requests(request, seen)
        return seen

    async def after_write(self, request: SettingRequest, keys: Iterable[str]) -> None:
        """Raise if one of these settings has changed under a write."""
        await self._compare(request, keys, written=True)

    async def after_refusal(self, request: SettingRequest) -> None:
        """Read what was only presumed, while that is still what was showing."""
        context = request.context
        if any(not context.is_certain(key, now()) for key in context.keys):
            with suppress(NotNowError):
                await self._compare(request, context.keys, written=False)

    def _keys_to_read(self, request: SettingRequest) -> list[str]:
        """List the context, less the modes of a value that is going out at once.

        Such a value lands in the mode that is showing, which is the one meant.
        """
        context = request.context
        at_once = request.untried and request.awaited and request.scene is None
        needed = {INPUT, *(argument.key for argument in request.setting.arguments)}
        return [
            key
            for key in context.keys
            if key in needed
            or not at_once
            or context.source(key) is not Source.PRESUMED
            or context.is_certain(key, now())
        ]

    async def _compare(
        self, request: SettingRequest, keys: Iterable[str], written: bool
    ) -> dict[str, Value]:
        context, began = request.context, now()
        seen: dict[str, Value] = {}
        for row in self._cache.readable(keys):
            try:
                seen[row.key] = await self._reader.read(row, {})
            except NotNowError, NotSupportedError:
                if context.source(row.key) not in (None, Source.PRESUMED):
                    raise
                # While a mode cannot be read, nobody can change it either.
                context.unbind(row.key)
                continue
            self._requests.share_readings(seen, began)
            if other := context.observe(seen, began):
                raise request.context_changed(other, seen[other], written)
        return seen

    async def _read_for_earlier_requests(
        self, request: SettingRequest, seen: dict[str, Value]
    ) -> None:
        """Before changing an input or a mode, find out what earlier values are for."""
        if not (unsure := self._requests.unsure_about(request)):
            return
        if not request.setting.readable:
            for other in unsure:
                if other.context.value(request.name) is None:
                    other.context.bind(request.name, request.value, Source.REQUESTED)
                other.context.enforce_presumptions()
            return
        began, found = now(), None
        try:
            found = await self._reader.read(request.setting, {})
        except NotNowError, NotSupportedError:
            # A mode has to wait for a signal. A change of input may bring one.
            if request.context:
                raise
        for other in unsure:
            other.context.observe({**seen, request.name: found}, began)
            if not other.context.is_certain(request.name, now()):
                other.context.bind(request.name, found, Source.SEEN)
