"""One listener for the datagrams in which projectors announce themselves."""

import asyncio
from collections import OrderedDict
import socket
from typing import Any, override

from homeassistant.config_entries import SOURCE_INTEGRATION_DISCOVERY, ConfigEntryState
from homeassistant.const import CONF_HOST, CONF_LOCATION
from homeassistant.core import CALLBACK_TYPE, HomeAssistant, callback
from homeassistant.helpers import discovery_flow
from homeassistant.helpers.singleton import singleton
from homeassistant.util.hass_dict import HassKey

from ..client import Advertisement, advertisement
from ..const import CONF_MODEL_NAME, CONF_SERIAL_NUMBER, DOMAIN, LOGGER
from .following import async_get_follower

MOST_OFFERED = 1000
# When the list is full, a projector that has been quiet for this long makes room.
_QUIET_TIME = 300.0
_RETRY_TIME = 60.0

_LISTENER: HassKey[Listener] = HassKey(f"{DOMAIN}_listener")


def heard_data(heard: Advertisement) -> dict[str, Any]:
    """Return what an advertisement claims, under the keys of an entry's data."""
    return {
        CONF_HOST: heard.host,
        CONF_LOCATION: heard.location,
        CONF_MODEL_NAME: heard.model_name,
        CONF_SERIAL_NUMBER: heard.serial_number,
    }


class Listener(asyncio.DatagramProtocol):
    """Listens for as long as an entry or a flow uses it."""

    def __init__(self, hass: HomeAssistant) -> None:
        self.heard: OrderedDict[str, Advertisement] = OrderedDict()
        """The projectors that have no entry, the longest quiet first."""
        self.blocked = False
        """Whether another program has exclusive use of the UDP port."""
        self.news = asyncio.Event()
        self._hass = hass
        self._heard_at: dict[str, float] = {}
        self._offered: set[str] = set()
        self._users = 0
        self._task: asyncio.Task[None] | None = None

    @callback
    def async_use(self) -> CALLBACK_TYPE:
        """Listen until the returned function is called."""
        self._users += 1
        if self._task is None:
            self._task = self._hass.async_create_background_task(
                self._async_listen(), f"{DOMAIN} listener"
            )
        return self._async_release

    @callback
    def _async_release(self) -> None:
        self._users -= 1
        if not self._users and self._task is not None:
            self._task.cancel()
            self._task = None

    async def _async_listen(self) -> None:
        loop = self._hass.loop
        while True:
            try:
                transport, _ = await loop.create_datagram_endpoint(
                    lambda: self,
                    local_addr=advertisement.LISTEN_ON,
                    family=socket.AF_INET,
                    reuse_port=True,
                )
                break
            except OSError as error:
                if not self.blocked:
                    LOGGER.info("Projectors cannot be discovered for now: %s", error)
                self.blocked = True
                self.news.set()
                await asyncio.sleep(_RETRY_TIME)
        self.blocked = False
        try:
            await loop.create_future()
        finally:
            transport.close()

    @override
    def datagram_received(self, data: bytes, addr: tuple[str, int]) -> None:
        if (heard := advertisement.parse(data, addr[0])) is None:
            return
        entries = self._hass.config_entries
        entry = entries.async_entry_for_domain_unique_id(DOMAIN, heard.unique_id)
        if entry is None:
            self._async_offer(heard)
            return
        self.heard.pop(heard.unique_id, None)
        self._heard_at.pop(heard.unique_id, None)
        if entry.state is ConfigEntryState.LOADED and CONF_HOST in entry.data:
            async_get_follower(self._hass).async_heard(entry, heard)

    @callback
    def _async_offer(self, heard: Advertisement) -> None:
        unique_id = heard.unique_id
        if unique_id not in self.heard and not self._async_make_room():
            return
        self.heard[unique_id] = heard
        self.heard.move_to_end(unique_id)
        self._heard_at[unique_id] = self._hass.loop.time()
        self.news.set()
        if unique_id not in self._offered:
            self._offered.add(unique_id)
            discovery_flow.async_create_flow(
                self._hass, DOMAIN, {"source": SOURCE_INTEGRATION_DISCOVERY}, heard
            )

    @callback
    def _async_make_room(self) -> bool:
        if len(self.heard) < MOST_OFFERED:
            return True
        oldest = next(iter(self.heard))
        if self._hass.loop.time() - self._heard_at[oldest] < _QUIET_TIME:
            return False
        del self.heard[oldest], self._heard_at[oldest]
        flows = self._hass.config_entries.flow
        offer = {"source": SOURCE_INTEGRATION_DISCOVERY, "unique_id": oldest}
        for flow in flows.async_progress_by_handler(DOMAIN, match_context=offer):
            flows.async_abort(flow["flow_id"])
        return True

    @callback
    def async_offer_ended(self, unique_id: str) -> None:
        """Let a projector without an entry be discovered again."""
        self._offered.discard(unique_id)


@callback
@singleton(_LISTENER)
def async_get_listener(hass: HomeAssistant) -> Listener:
    """Return the listener."""
    return Listener(hass)
