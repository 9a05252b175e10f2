"""Adding a projector by its address."""

from collections.abc import Mapping
from contextlib import suppress
from dataclasses import replace
from typing import Any

from homeassistant.config_entries import ConfigFlowResult
from homeassistant.const import CONF_HOST, CONF_MODEL, CONF_PASSWORD, CONF_PORT

from ..client import (
    MODELS,
    Connection,
    Evidence,
    Found,
    Model,
    ProjectorError,
    UnauthorizedError,
    UnreachableError,
    driver_for,
    has_network_port,
)
from ..const import CONF_COMMUNITY, CONF_DECLINED_MODEL, CONF_MODEL_NAME, CONF_SOLD_AS
from . import forms, parsing
from .base import UserInput
from .candidate import WITH_COMMUNITY, Candidate, async_detect, async_wants_community
from .reconfiguring import ReconfiguringFlow


class NetworkFlow(ReconfiguringFlow):
    """Asks for a community or a password only if the factory's is refused."""

    _model: Model | None = None
    _protocol: Model | None = None
    """A model of the only protocol to try, after the user has skipped a password."""
    _without_password: Found | None = None
    _warned_of: tuple[str, str] | None = None
    """The ids of the model that was told and of the one chosen, after a warning."""

    async def async_step_network(
        self, user_input: UserInput = None
    ) -> ConfigFlowResult:
        """Take an address, and find the protocol and the model."""
        error = None
        if user_input is not None:
            self._typed, self._hints = user_input, {}
            try:
                host, port = parsing.parse_address(user_input)
                if typed := user_input.get(CONF_MODEL):
                    data = self._entry.data if self._entry else {}
                    own = data[CONF_MODEL] if CONF_HOST in data else None
                    self._model = parsing.parse_model(typed, serial=False, own=own)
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
            found = await self._async_detect()
        except UnauthorizedError as error:
            name = forms.secret_for(error)
            if name == asked:
                raise
            return self._form(name, forms.SECRETS[name])
        as_spare = found if self._model is None or self._model_is_as_before else None
        if self._model:
            if warning := self._warning(found.model, self._model):
                return self._form("network", forms.NETWORK_AND_MODEL, warning)
            general = driver_for(self._model).unrecognized
            declined = self._model is general and found.model is not general
            self._hints = {
                CONF_DECLINED_MODEL: found.model.id if declined else None,
                CONF_SOLD_AS: parsing.parse_other_name(self._typed[CONF_MODEL]),
            }
        found = replace(found, model=self._model or await self._async_model(found))
        if not found.better_is_locked:
            chosen = bool(self._model or self._protocol or self._connection.port)
            return await self._async_finish(found, chosen=chosen, as_spare=as_spare)
        if asked == CONF_PASSWORD:
            raise UnauthorizedError
        self._without_password = found
        self._refuse_duplicate(await Candidate.async_examine(self.hass, found))
        return self._form("optional_password", forms.SECRETS[CONF_PASSWORD])

    @property
    def _model_is_as_before(self) -> bool:
        """Whether the model is the one with which the entry was on the network."""
        data = self._entry.data if self._entry else {}
        return CONF_HOST in data and self._model is MODELS[data[CONF_MODEL]]

    async def _async_detect(self) -> Found:
        """Try what was typed, and then any protocol if a spare may have another."""
        connection, model = self._connection, self._model or self._protocol
        try:
            return await async_detect(self.hass, connection, model)
        except UnreachableError:
            # The form suggests the entry's model and port, and both may be left in it.
            entry = self._entry
            if (
                entry is None
                or not (self._model or connection.port)
                or (self._model and self._model.id != entry.data[CONF_MODEL])
                or connection.port not in (None, entry.data.get(CONF_PORT))
            ):
                raise
            anywhere = replace(connection, port=None)
            with suppress(UnreachableError):
                found = await async_detect(self.hass, anywhere)
                told = (await Candidate.async_examine(self.hass, found)).data
                if self._is_spare(entry, told):
                    self._model, self._connection = None, anywhere
                    return found
            raise

    def _warning(self, told: Model, chosen: Model) -> ProjectorError | None:
        """Object once to another model's table for a unit that has its own."""
        general = driver_for(chosen).unrecognized
        pair = (told.id, chosen.id)
        if (
            told.id == chosen.id
            or told.evidence is Evidence.GUESSED
            or chosen is general
            or self._model_is_as_before
            or self._warned_of == pair
        ):
            return None
        self._warned_of = pair
        return ProjectorError("tells_other_model", value=told.label)

    async def _async_model(self, found: Found) -> Model:
        """Keep the entry's model if the projector does not report one just now."""
        if self._entry and found.model is driver_for(found.model).unrecognized:
            known = MODELS[self._entry.data[CONF_MODEL]]
            if known.protocol == found.model.protocol and has_network_port(known):
                told = (await Candidate.async_examine(self.hass, found)).data
                return found.model if CONF_MODEL_NAME in told else known
        return found.model

    async def async_step_community(
        self, user_input: UserInput = None
    ) -> ConfigFlowResult:
        """Ask for a community that is not the factory's."""
        return await self._async_secret("community", CONF_COMMUNITY, user_input or {})

    async def async_step_password(
        self, user_input: UserInput = None
    ) -> ConfigFlowResult:
        """Ask for a password that is not the factory's."""
        typed = user_input or {}
        free = not (self._model or self._connection.port)
        if (
            free
            and not parsing.parse_secret(CONF_PASSWORD, typed)
            and await async_wants_community(self.hass, self._connection)
        ):
            self._connection = replace(self._connection, password=None)
            self._protocol = WITH_COMMUNITY
            return self._form("community", forms.SECRETS[CONF_COMMUNITY])
        return await self._async_secret("password", CONF_PASSWORD, typed)

    async def async_step_optional_password(
        self, user_input: UserInput = None
    ) -> ConfigFlowResult:
        """Ask for the password of the better protocol, or do without."""
        step, typed = "optional_password", user_input or {}
        if self._without_password and not parsing.parse_secret(CONF_PASSWORD, typed):
            try:
                return await self._async_finish(self._without_password)
            except ProjectorError as error:
                return self._form(step, forms.SECRETS[CONF_PASSWORD], error)
        return await self._async_secret(step, CONF_PASSWORD, typed)

    async def _async_secret(
        self, step: str, name: str, typed: Mapping[str, str]
    ) -> ConfigFlowResult:
        try:
            secret: dict[str, Any] = {name: parsing.parse_secret(name, typed)}
            self._connection = replace(self._connection, **secret)
            return await self._async_try_network(asked=name)
        except ProjectorError as error:
            return self._form(step, forms.SECRETS[name], error)
