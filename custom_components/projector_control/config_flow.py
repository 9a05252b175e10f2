"""Adding a projector, moving it, and logging in to it again."""

import asyncio
from collections.abc import Mapping
from contextlib import suppress
from dataclasses import replace
from typing import Any, override

from homeassistant.components import usb
from homeassistant.config_entries import (
    SOURCE_INTEGRATION_DISCOVERY,
    ConfigEntry,
    ConfigFlow,
    ConfigFlowResult,
)
from homeassistant.const import CONF_DEVICE, CONF_HOST, CONF_MODEL, CONF_PASSWORD
from homeassistant.core import CALLBACK_TYPE, callback
from homeassistant.data_entry_flow import AbortFlow
import voluptuous as vol

from . import forms
from .candidate import Candidate, occupies
from .client import (
    MODELS,
    Advertisement,
    Connection,
    Found,
    Model,
    ProjectorError,
    UnauthorizedError,
    detect,
    driver_for,
)
from .const import (
    CONF_COMMUNITY,
    CONF_DEVICE_INDEX,
    CONF_GROUP_INDEX,
    CONF_IDENTITY,
    DOMAIN,
)
from .discovery import async_get_listener
from .entry_data import (
    async_get_wires,
    async_visit,
    connection_data,
    connection_from,
    hardware_id_of,
)
from .markdown import escape
from .options_flow import ProjectorOptionsFlow

type _Input = dict[str, Any] | None

# Projectors announce themselves every 30 s, and cannot be asked to.
_LISTENING_TIME = 35.0


class ProjectorConfigFlow(ConfigFlow, domain=DOMAIN):
    """Every path ends with a projector that has answered."""

    VERSION = 1

    def __init__(self) -> None:
        self._entry: ConfigEntry | None = None
        self._typed: dict[str, Any] = {}
        self._connection = Connection()
        self._model: Model | None = None
        self._heard: Advertisement | None = None
        self._without_password: Found | None = None
        self._listening: asyncio.Task[None] | None = None
        self._stop_listening: CALLBACK_TYPE | None = None

    @staticmethod
    @callback
    @override
    def async_get_options_flow(config_entry: ConfigEntry) -> ProjectorOptionsFlow:
        return ProjectorOptionsFlow()

    @callback
    @override
    def async_remove(self) -> None:
        if self._stop_listening:
            self._stop_listening()
        if self.source == SOURCE_INTEGRATION_DISCOVERY:
            async_get_listener(self.hass).async_offer_ended(self.init_data.unique_id)

    @override
    async def async_step_user(self, user_input: _Input = None) -> ConfigFlowResult:
        return self.async_show_menu(
            step_id="user", menu_options=["discover", "network", "serial"]
        )

    async def async_step_reconfigure(
        self, user_input: _Input = None
    ) -> ConfigFlowResult:
        """Ask how the projector is connected now."""
        self._entry = self._get_reconfigure_entry()
        model = MODELS[self._entry.data[CONF_MODEL]]
        self._typed = {**self._entry.data, CONF_MODEL: forms.model_label(model)}
        self._connection = connection_from(self._entry.data)
        return self.async_show_menu(
            step_id="reconfigure", menu_options=["network", "serial"]
        )

    async def async_step_discover(self, user_input: _Input = None) -> ConfigFlowResult:
        """Listen until a projector that has no entry is heard."""
        listener = async_get_listener(self.hass)
        self._stop_listening = self._stop_listening or listener.async_use()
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
        entries = self._async_current_entries(include_ignore=False)
        ids = {entry.unique_id for entry in entries}
        hosts = {entry.data.get(CONF_HOST) for entry in entries if not entry.unique_id}
        return {
            heard.host: heard
            for unique_id, heard in async_get_listener(self.hass).heard.items()
            if unique_id not in ids and heard.host not in hosts
        }

    async def async_step_pick(self, user_input: _Input = None) -> ConfigFlowResult:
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
        self, user_input: _Input = None
    ) -> ConfigFlowResult:
        """Say why nothing may have been heard, and offer the other ways."""
        return self.async_show_menu(
            step_id="nothing_heard", menu_options=["discover", "network", "serial"]
        )

    async def async_step_cannot_listen(
        self, user_input: _Input = None
    ) -> ConfigFlowResult:
        """Say that the port is taken, and offer the other ways."""
        return self.async_show_menu(
            step_id="cannot_listen", menu_options=["network", "serial"]
        )

    @override
    async def async_step_integration_discovery(  # type: ignore[override]
        self, discovery_info: Advertisement
    ) -> ConfigFlowResult:
        await self.async_set_unique_id(discovery_info.unique_id)
        self._abort_if_unique_id_configured()
        if discovery_info.host not in self._on_offer():
            return self.async_abort(reason="already_configured")
        self._heard = discovery_info
        self.context["title_placeholders"] = {"name": forms.caption(discovery_info)}
        return await self.async_step_discovery_confirm()

    async def async_step_discovery_confirm(
        self, user_input: _Input = None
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
        self._heard = heard
        self._connection = Connection(host=heard.host, community=heard.community)
        return await self._async_try_network()

    async def async_step_network(self, user_input: _Input = None) -> ConfigFlowResult:
        """Take an address, and find the protocol and the model."""
        error = None
        if user_input is not None:
            self._typed = user_input
            try:
                host, port = forms.parse_address(user_input)
                if typed := user_input.get(CONF_MODEL):
                    self._model = forms.parse_model(typed, serial=False)
                else:
                    self._model = None
                self._connection = Connection(
                    host=host,
                    port=port,
                    community=self._connection.community,
                    password=self._connection.password,
                )
                return await self._async_try_network()
            except ProjectorError as failure:
                error = failure
        schema = forms.NETWORK_AND_MODEL if self._entry else forms.NETWORK
        return self._form("network", schema, error)

    async def _async_try_network(self, asked: str | None = None) -> ConfigFlowResult:
        """Finish, or go on to ask for a secret other than the one just given."""
        try:
            wires = async_get_wires(self.hass)
            found = await detect(wires, self._connection, self._model)
        except UnauthorizedError as error:
            name = CONF_COMMUNITY if error.key == "wrong_community" else CONF_PASSWORD
            if name == asked:
                raise
            return self._form(name, forms.SECRETS[name])
        found = replace(found, model=self._model or found.model)
        if not found.better_is_locked:
            return await self._async_finish(found)
        if asked == CONF_PASSWORD:
            raise UnauthorizedError
        self._without_password = found
        self._refuse_duplicate(await Candidate.async_examine(self.hass, found))
        return self._form("optional_password", forms.SECRETS[CONF_PASSWORD])

    async def async_step_community(self, user_input: _Input = None) -> ConfigFlowResult:
        """Ask for a community that is not the factory's."""
        return await self._async_secret("community", CONF_COMMUNITY, user_input or {})

    async def async_step_password(self, user_input: _Input = None) -> ConfigFlowResult:
        """Ask for a password that is not the factory's."""
        return await self._async_secret("password", CONF_PASSWORD, user_input or {})

    async def async_step_optional_password(
        self, user_input: _Input = None
    ) -> ConfigFlowResult:
        """Ask for the password of the better protocol, or do without."""
        step, typed = "optional_password", user_input or {}
        if self._without_password and not forms.parse_secret(CONF_PASSWORD, typed):
            try:
                return await self._async_finish(self._without_password)
            except ProjectorError as error:
                return self._form(step, forms.SECRETS[CONF_PASSWORD], error)
        return await self._async_secret(step, CONF_PASSWORD, typed)

    async def _async_secret(
        self, step: str, name: str, typed: Mapping[str, str]
    ) -> ConfigFlowResult:
        try:
            self._take_secret(name, typed)
            return await self._async_try_network(asked=name)
        except ProjectorError as error:
            return self._form(step, forms.SECRETS[name], error)

    def _take_secret(self, name: str, typed: Mapping[str, str]) -> None:
        secret = {name: forms.parse_secret(name, typed)}
        self._connection = connection_from(connection_data(self._connection) | secret)

    async def async_step_serial(self, user_input: _Input = None) -> ConfigFlowResult:
        """Take a port and a model."""
        if user_input is None:
            return self._form("serial", forms.SERIAL)
        self._typed = {
            CONF_GROUP_INDEX: self._connection.group_index,
            CONF_DEVICE_INDEX: self._connection.device_index,
            **user_input,
        }
        try:
            found = await self._async_read_serial_form()
            shared = driver_for(found.model).shares_port
            # The others on its port say nothing of which one is meant now.
            if shared and self._neighbors(found):
                return self._form("indexes", forms.indexes(self._typed))
            return await self._async_finish(found)
        except ProjectorError as error:
            if error.key == "port_silent" and shared:
                return self._form("indexes", forms.indexes(self._typed), error)
            return self._form("serial", forms.SERIAL, error)

    async def async_step_indexes(self, user_input: _Input = None) -> ConfigFlowResult:
        """Ask which of the projectors on one port is meant."""
        self._typed |= user_input or {}
        try:
            found = await self._async_read_serial_form()
            if self._is_taken(found):
                raise ProjectorError("indexes_taken")
            return await self._async_finish(found)
        except ProjectorError as error:
            return self._form("indexes", forms.indexes(self._typed), error)

    async def _async_read_serial_form(self) -> Found:
        typed = self._typed
        model = forms.parse_model(typed[CONF_MODEL], serial=True)
        device = await self.hass.async_add_executor_job(
            usb.get_serial_by_id, typed[CONF_DEVICE].strip()
        )
        connection = Connection(
            device=device, baudrate=forms.parse_baudrate(typed, model)
        )
        if driver_for(model).shares_port:
            connection = replace(
                connection,
                group_index=int(typed[CONF_GROUP_INDEX]),
                device_index=int(typed[CONF_DEVICE_INDEX]),
            )
        return Found(model, connection, {})

    def _others(self) -> list[ConfigEntry]:
        entries = self._async_current_entries(include_ignore=False)
        return [entry for entry in entries if entry is not self._entry]

    def _neighbors(self, found: Found) -> bool:
        device = found.connection.device
        return any(entry.data.get(CONF_DEVICE) == device for entry in self._others())

    def _is_taken(self, found: Found | Candidate) -> bool:
        return any(occupies(e, found.connection, found.model) for e in self._others())

    def _refuse_duplicate(self, candidate: Candidate) -> None:
        if unique_id := candidate.unique_id:
            # An entry that still names this address may be another unit's, which moved.
            if any(entry.unique_id == unique_id for entry in self._others()):
                raise AbortFlow("already_configured")
        elif self._is_taken(candidate):
            raise AbortFlow("already_configured")

    async def _async_finish(self, found: Found) -> ConfigFlowResult:
        if found.connection.device and self._is_taken(found):
            raise AbortFlow("already_configured")
        candidate = await Candidate.async_examine(self.hass, found)
        self._refuse_duplicate(candidate)
        unique_id = candidate.unique_id
        if entry := self._entry:
            _refuse_another_unit(entry, unique_id)
            return self.async_update_reload_and_abort(
                entry,
                unique_id=unique_id or entry.unique_id,
                data={CONF_IDENTITY: entry.data[CONF_IDENTITY], **candidate.data},
            )
        heard = self._heard
        await self.async_set_unique_id(
            unique_id or (heard.unique_id if heard else None), raise_on_progress=False
        )
        return self.async_create_entry(
            title=candidate.title(heard.location if heard else ""),
            data={CONF_IDENTITY: candidate.identity(self._others()), **candidate.data},
            description=candidate.caveat,
        )

    async def async_step_reauth(
        self, entry_data: Mapping[str, Any]
    ) -> ConfigFlowResult:
        """Start over a community or a password that no longer works."""
        self._connection = connection_from(entry_data)
        return await self.async_step_reauth_confirm()

    async def async_step_reauth_confirm(
        self, user_input: _Input = None
    ) -> ConfigFlowResult:
        """Ask for the new secret."""
        entry, error = self._get_reauth_entry(), None
        name = driver_for(MODELS[entry.data[CONF_MODEL]]).secret
        if user_input is not None:
            try:
                data = {**entry.data, name: forms.parse_secret(name, user_input)}
                async with async_visit(self.hass, data) as projector:
                    told = await projector.examine()
                _refuse_another_unit(entry, hardware_id_of(told))
                return self.async_update_reload_and_abort(entry, data=data)
            except ProjectorError as failure:
                error = failure
        title = escape(entry.title)
        return self._form("reauth_confirm", forms.SECRETS[name], error, projector=title)

    def _form(
        self,
        step: str,
        schema: vol.Schema | None,
        error: ProjectorError | None = None,
        **placeholders: str,
    ) -> ConfigFlowResult:
        """Show a form with what was typed, though never with a secret."""
        errors = {}
        if error is not None:
            errors["base"] = error.key if error.key in forms.ERRORS else "unexpected"
            placeholders |= {"valid": error.details.get("valid", "")}
            placeholders |= {"cause": error.key.replace("_", " ")}
        if schema is not None and schema not in forms.SECRETS.values():
            schema = self.add_suggested_values_to_schema(schema, self._typed)
        return self.async_show_form(
            step_id=step,
            data_schema=schema,
            errors=errors,
            description_placeholders=placeholders,
        )


def _refuse_another_unit(entry: ConfigEntry, unique_id: str | None) -> None:
    known = hardware_id_of(entry.data)
    if known and unique_id and unique_id != known:
        raise ProjectorError("other_projector")
