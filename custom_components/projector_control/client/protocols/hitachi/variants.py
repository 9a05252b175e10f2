"""Settings whose items differ from one network model to the next."""

from ...errors import BusyError, NotNowError, NotSupportedError
from .conversation import Conversation
from .rows import ByInput, Hours

_BYTE = 0xFF


class Variants:
    """Learns which items a unit has, by reading each when it is first needed."""

    def __init__(self, conversation: Conversation) -> None:
        self._conversation = conversation
        self._present: set[int] = set()
        self._missing: set[int] = set()

    def reconsider(self) -> None:
        """Ask again for what was missing, since a unit in standby may know less."""
        self._missing.clear()

    async def _try(self, item: int, about: str) -> bytes | None:
        """Read an item, or return None if the unit seems to lack it."""
        if item in self._missing:
            return None
        try:
            data = await self._conversation.get(item, about)
        except BusyError:
            raise
        except (NotNowError, NotSupportedError) as error:
            if item in self._present:
                raise NotNowError from error
            if isinstance(error, NotSupportedError):
                self._missing.add(item)
            return None
        self._present.add(item)
        return data

    async def hours(self, items: Hours, about: str) -> int:
        """Read a counter that is one word, or a low and a high byte."""
        data = await self._conversation.get(items.low, about)
        low = int.from_bytes(data, "little")
        if low > _BYTE or (high := await self._try(items.high, about)) is None:
            return low
        if low == _BYTE and await self._conversation.get(items.low, about) != data:
            # It carried between the two reads.
            return await self.hours(items, about)
        return high[0] << 8 | low

    async def of_input(self, items: ByInput, source: int, about: str) -> bytes:
        """Read an input's own item, or else the one for all inputs."""
        candidates = items.candidates(source)
        for item in sorted(candidates, key=lambda item: item not in self._present):
            if (data := await self._try(item, about)) is not None:
                return data
        # An input that lacks it must not cost the others theirs.
        for item in (*candidates, *items.per_input.values()):
            if item not in candidates and item not in self._present:
                await self._try(item, about)
            if item not in self._missing:
                raise NotNowError
        raise NotSupportedError

    async def item_of_input(self, items: ByInput, source: int, about: str) -> int:
        """Return the item to change, which is always one that has been read."""
        candidates = items.candidates(source)
        if self._present.isdisjoint(candidates):
            await self.of_input(items, source, about)
        return next(item for item in candidates if item in self._present)
