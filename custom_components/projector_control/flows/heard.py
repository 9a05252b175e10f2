"""Adding a projector that has announced itself."""

import asyncio
from contextlib import suppress
from typing import override

from homeassistant.config_entries import SOURCE_INTEGRATION_DISCOVERY, ConfigFlowResult
from homeassistant.const import CONF_HOST
from homeassistant.core import CALLBACK_TYPE, callback

from ..client import Advertisement, Connection, ProjectorError
from ..discovery.listener import async_get_listener, heard_data
from ..runtime.markdown import escape
from . import forms
from .base import UserInput
from .network import NetworkFlow

# Projectors announce themselves every 30 s, and cannot be asked to.
_LISTENING_TIME = 35.0


class HeardFlow(NetworkFlow):
    """Lists the projectors that have announced themselves, or confirms one."""

    _listening: asyncio.Task[None] | None = None
    _stop_listening: CALLBACK_TYPE | None = None

    @callback
    @override
    def async_remove(self) -> None:
        if self._stop_listening:
            self._stop_listening()
        if self.source == SOURCE_INTEGRATION_DISCOVERY:
            async_get_listener(self.hass).async_offer_ended(self.init_data.unique_id)

    def _listen_until_removed(self) -> None:
        listener = async_get_listener(self.hass)
        self._stop_listening = self._stop_listening or listener.async_use()

    async def async_step_discover(
        self, user_input: UserInput = None
    ) -> ConfigFlowResult:
        """Listen until a projector that has no entry is heard."""
        self._listen_until_removed()
        if self._listening is None:
            self._listening = self.hass.async_create_task(
                self._async_listen(), eager_start=False
            )
        if not self._listening.done():
            return self.async_show_progress(
                step_id="discover",
                progress_action="listening",
                progress_task=self._listening,
            )
        self._listening = None
        return self.async_show_progress_done(next_step_id="pick")

    async def _async_listen(self) -> None:
        listener = async_get_listener(self.hass)
        with suppress(TimeoutError):
            async with asyncio.timeout(_LISTENING_TIME):
                while not (listener.blocked or self._on_offer()):
                    listener.news.clear()
                    await listener.news.wait()

    def _on_offer(self) -> dict[str, Advertisement]:
        heard = async_get_listener(self.hass).heard.values()
        return {h.host: h for h in heard if not self._has_entry(heard_data(h))}

    async def async_step_pick(self, user_input: UserInput = None) -> ConfigFlowResult:
        """List what was heard."""
        on_offer, error = self._on_offer(), None
        if user_input and (heard := on_offer.get(user_input[CONF_HOST])):
            try:
                return await self._async_try_heard(heard)
            except ProjectorError as failure:
                error = failure
        if on_offer:
            return self._form("pick", forms.pick(on_offer.values()), error)
        if async_get_listener(self.hass).blocked:
            return await self.async_step_cannot_listen()
        return await self.async_step_nothing_heard()

    async def async_step_nothing_heard(
        self, user_input: UserInput = None
    ) -> ConfigFlowResult:
        """Say why nothing may have been heard, and offer the other ways."""
        return self.async_show_menu(
            step_id="nothing_heard",
            menu_options=["search", "discover", "network", "serial"],
        )

    async def async_step_cannot_listen(
        self, user_input: UserInput = None
    ) -> ConfigFlowResult:
        """Say that the port is taken, and offer the other ways."""
        return self.async_show_menu(
            step_id="cannot_listen", menu_options=["search", "network", "serial"]
        )

    @override
    async def async_step_integration_discovery(  # type: ignore[override]
        self, discovery_info: Advertisement
    ) -> ConfigFlowResult:
        await self.async_set_unique_id(discovery_info.unique_id)
        self._abort_if_unique_id_configured()
        if self._has_entry(heard_data(discovery_info)):
            return self.async_abort(reason="already_configured")
        self.context["title_placeholders"] = {
            "name": forms.caption(discovery_info),
            CONF_HOST: discovery_info.host,
        }
        return await self.async_step_discovery_confirm()

    async def async_step_discovery_confirm(
        self, user_input: UserInput = None
    ) -> ConfigFlowResult:
        """Ask before sending anything to the address that a datagram came from."""
        offered: Advertisement = self.init_data
        heard = async_get_listener(self.hass).heard.get(offered.unique_id, offered)
        error = None
        if user_input is not None:
            try:
                return await self._async_try_heard(heard)
            except ProjectorError as failure:
                error = failure
        self._set_confirm_only()
        caption = escape(forms.caption(heard))
        return self._form("discovery_confirm", None, error, projector=caption)

    async def _async_try_heard(self, heard: Advertisement) -> ConfigFlowResult:
        self._hints = heard_data(heard)
        self._connection = Connection(host=heard.host, community=heard.community)
        return await self._async_try_network()
