"""A component that the benchmark installs, to measure Home Assistant from inside."""

import gc
import sys
import time
from typing import Any

from homeassistant.components.websocket_api import async_register_command
from homeassistant.components.websocket_api.connection import ActiveConnection
from homeassistant.components.websocket_api.decorators import websocket_command
from homeassistant.core import HomeAssistant, callback
from homeassistant.helpers.typing import ConfigType
from homeassistant.loader import async_get_integration
from homeassistant.setup import async_setup_component

from custom_components.projector_control import PLATFORMS
from custom_components.projector_control.client import advertisement
from custom_components.projector_control.const import DOMAIN


class TurnTimer:
    """Times every turn of the event loop, without ever waking it."""

    def __init__(self, loop: Any) -> None:
        self.longest = (0.0, 0.0)
        """Seconds of a turn's own work, and of garbage collection in any one turn."""
        self._woken_at, self._collecting = time.perf_counter(), 0.0
        self._collection_began = self._woken_at
        self._select = loop._selector.select
        loop._selector.select = self._timed_select
        gc.callbacks.append(self._time_collection)

    def _time_collection(self, phase: str, info: dict[str, int]) -> None:
        # In another thread, the loop can run between the two calls.
        if phase == "start":
            self._collection_began = time.perf_counter()
        else:
            began = max(self._collection_began, self._woken_at)
            self._collecting += time.perf_counter() - began

    def _timed_select(self, timeout: float | None) -> Any:
        work = time.perf_counter() - self._woken_at - self._collecting
        if work > self.longest[0] or self._collecting > self.longest[1]:
            self.longest = (
                max(work, self.longest[0]),
                max(self._collecting, self.longest[1]),
            )
        ready = self._select(timeout)
        self._woken_at, self._collecting = time.perf_counter(), 0.0
        return ready


def heap_size() -> int:
    """Add up the live objects. The resident size would hide growth in freed space."""
    gc.collect()
    objects = gc.get_objects()
    seen = {id(each) for each in objects}
    total = 0
    while objects:
        total += sys.getsizeof(parent := objects.pop())
        for child in gc.get_referents(parent):
            if id(child) not in seen:
                seen.add(id(child))
                objects.append(child)
    return total


async def async_setup(hass: HomeAssistant, config: ConfigType) -> bool:
    """Register the commands."""
    # Several Home Assistants run at once, and a datagram reaches one listener only.
    advertisement.LISTEN_ON = ("127.0.0.1", hass.http.server_port)
    # Code is loaded once, so it must not count as the cost of the first projectors.
    await (await async_get_integration(hass, DOMAIN)).async_get_platforms(PLATFORMS)
    for platform in PLATFORMS:
        await async_setup_component(hass, platform, config)
    timer = TurnTimer(hass.loop)

    @websocket_command({"type": "probe/load"})
    @callback
    def load(_: HomeAssistant, client: ActiveConnection, asked: dict[str, Any]) -> None:
        """Tell the CPU time so far, and the longest turn since the last call."""
        longest, timer.longest = timer.longest, (0.0, 0.0)
        told = {"cpu": time.process_time(), "at": time.monotonic(), "stall": longest}
        client.send_result(asked["id"], told)

    @websocket_command({"type": "probe/heap"})
    @callback
    def heap(_: HomeAssistant, client: ActiveConnection, asked: dict[str, Any]) -> None:
        client.send_result(asked["id"], heap_size())

    async_register_command(hass, load)
    async_register_command(hass, heap)
    return True
