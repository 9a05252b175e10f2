"""Adding many projectors at once."""

import asyncio
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field, replace
from typing import Any

from homeassistant.config_entries import SOURCE_IMPORT
from homeassistant.const import CONF_PASSWORD
from homeassistant.core import HomeAssistant
from homeassistant.data_entry_flow import FlowResultType

from ..client import Connection, ProjectorError, UnauthorizedError
from ..const import CONF_COMMUNITY, DOMAIN
from . import forms
from .adding import BACKUPS_NOTE
from .candidate import WITH_COMMUNITY, Candidate, async_detect, async_wants_community

_AT_ONCE = 8


@dataclass
class Prospect:
    """A projector that a search has found."""

    caption: str
    connection: Connection
    hints: dict[str, Any]
    error: ProjectorError | None = None
    """Why it has not been added."""
    takes_community: bool = False
    """The projector asks for a password, but a community would work too."""


@dataclass
class Batch:
    """Adds each projector by itself, so that one that fails stops no other."""

    hass: HomeAssistant
    left: list[Prospect]
    added: int = field(default=0, init=False)
    backups_note: str = field(default="", init=False)
    """Where to find backups that may be of a projector that has been added."""

    @property
    def locked(self) -> list[Prospect]:
        """The projectors that have refused a login."""
        return [each for each in self.left if isinstance(each.error, UnauthorizedError)]

    @property
    def secrets_wanted(self) -> set[str]:
        """The login fields that the locked projectors ask for."""
        wanted = {forms.secret_for(each.error) for each in self.locked if each.error}
        if any(each.takes_community for each in self.locked):
            wanted.add(CONF_COMMUNITY)
        return wanted

    async def async_add(
        self, secrets: Mapping[str, Any] | None, on_progress: Callable[[float], None]
    ) -> None:
        """Try them all with their factory logins, or the locked ones with `secrets`."""
        prospects = list(self.left) if secrets is None else self.locked
        turns = asyncio.Semaphore(_AT_ONCE)

        async def examine(prospect: Prospect) -> Candidate | None:
            async with turns:
                try:
                    return await self._async_examine(prospect, secrets)
                except ProjectorError as error:
                    prospect.error = error
                    return None

        async with asyncio.TaskGroup() as group:
            tasks = [group.create_task(examine(each)) for each in prospects]
            # Keep the list's order, so that equal titles are numbered by address.
            for done, (prospect, task) in enumerate(zip(prospects, tasks, strict=True)):
                if candidate := await task:
                    # Closing the dialog must not leave an entry half set up.
                    await asyncio.shield(self._async_create(prospect, candidate))
                on_progress((done + 1) / len(tasks))

    async def _async_examine(
        self, prospect: Prospect, secrets: Mapping[str, Any] | None
    ) -> Candidate:
        connection, protocol = prospect.connection, None
        if secrets is not None and prospect.error:
            # Send a projector only the kind of secret that it has asked for.
            name = forms.secret_for(prospect.error)
            if prospect.takes_community and not secrets.get(name):
                name, protocol = CONF_COMMUNITY, WITH_COMMUNITY
            secret: dict[str, Any] = {name: secrets.get(name)}
            connection = replace(connection, **secret)

        try:
            found = await async_detect(self.hass, connection, protocol)
        except UnauthorizedError as error:
            if secrets is None and forms.secret_for(error) == CONF_PASSWORD:
                takes = await async_wants_community(self.hass, connection)
                prospect.takes_community = takes
            raise
        if found.better_is_locked and (secrets is None or secrets.get(CONF_PASSWORD)):
            raise UnauthorizedError
        candidate = await Candidate.async_examine(self.hass, found, chosen=False)
        return candidate.with_hints(prospect.hints)

    async def _async_create(self, prospect: Prospect, candidate: Candidate) -> None:
        result = await self.hass.config_entries.flow.async_init(
            DOMAIN, context={"source": SOURCE_IMPORT}, data=candidate
        )
        if result["type"] is not FlowResultType.CREATE_ENTRY:
            # One unit can answer at two addresses.
            prospect.error = ProjectorError("already_added")
            return
        self.left.remove(prospect)
        self.added += 1
        placeholders = result["description_placeholders"] or {}
        self.backups_note = self.backups_note or placeholders[BACKUPS_NOTE]
