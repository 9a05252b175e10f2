"""Searching the network, and adding as many projectors as are ticked."""

import asyncio
from collections.abc import Coroutine, Iterable
from ipaddress import IPv4Address
from typing import Any

from homeassistant.config_entries import ConfigEntryState, ConfigFlowResult
from homeassistant.const import CONF_HOST, CONF_HOSTS, CONF_LOCATION

from ..client import BadValueError, Connection, ProjectorError, Sighting, quote, search
from ..const import CONF_MODEL_NAME
from ..discovery.listener import async_get_listener, heard_data
from ..runtime.entry_data import async_get_wires
from ..runtime.markdown import escape
from . import forms, parsing, ranges
from .adding import BACKUPS_NOTE
from .base import UserInput
from .batch import Batch, Prospect
from .candidate import Candidate
from .heard import HeardFlow

_PROGRESS_STEP = 0.02


class SearchFlow(HeardFlow):
    """Closing the dialog cancels whatever is under way."""

    _job: asyncio.Task[None]
    _shown_progress = 0.0
    _prospects: dict[str, Prospect]
    _searched: set[str]
    _batch: Batch
    _asked_for_secrets = False

    async def async_step_search(self, user_input: UserInput = None) -> ConfigFlowResult:
        """Ask where to search, and suggest Home Assistant's own subnets."""
        self._listen_until_removed()
        own = ranges.suggest(await ranges.async_own_interfaces(self.hass))
        self._typed = {forms.CONF_ADDRESSES: own} | self._typed
        if user_input is None:
            return self._form("search", forms.SEARCH)
        typed = user_input.get(forms.CONF_ADDRESSES, "").strip() or own
        self._typed = {forms.CONF_ADDRESSES: typed}
        try:
            hosts = ranges.parse_ranges(typed)
        except ProjectorError as error:
            return self._form("search", forms.SEARCH, error)
        self._start(self._async_search(hosts))
        return await self.async_step_searching()

    def _start(self, job: Coroutine[Any, Any, None]) -> None:
        self._shown_progress = 0.0
        self._job = self.hass.async_create_task(job, eager_start=False)

    def _show_progress(self, share: float) -> None:
        if share >= self._shown_progress + _PROGRESS_STEP:
            self._shown_progress = share
            self.async_update_progress(share)

    def _wait(self, step: str, then: str) -> ConfigFlowResult:
        if self._job.done():
            self._job.result()
            return self.async_show_progress_done(next_step_id=then)
        return self.async_show_progress(
            step_id=step, progress_action=step, progress_task=self._job
        )

    async def async_step_searching(
        self, user_input: UserInput = None
    ) -> ConfigFlowResult:
        """Show the search's progress."""
        return self._wait("searching", "found")

    async def _async_search(self, hosts: list[str]) -> None:
        subnets = [
            own
            for own in await ranges.async_own_interfaces(self.hass)
            if any(IPv4Address(host) in own.network for host in hosts)
        ]
        # Skip configured projectors, since many accept only one client at a time.
        in_use = {
            entry.data.get(CONF_HOST)
            for entry in self._others()
            if entry.state is ConfigEntryState.LOADED
            and entry.runtime_data.projector.reachable
        }
        sightings = await search(
            async_get_wires(self.hass),
            [host for host in hosts if host not in in_use],
            subnets,
            self._show_progress,
        )
        self._prospects, self._searched = self._merge(sightings), set(hosts)

    def _merge(self, sightings: Iterable[Sighting]) -> dict[str, Prospect]:
        """List the projectors without an entry that were found or heard, by address."""
        sighted = {each.host: each for each in sightings}
        heard = {h.host: h for h in async_get_listener(self.hass).heard.values()}
        prospects = {}
        for host in sorted(sighted.keys() | heard.keys(), key=IPv4Address):
            sighting, announced = sighted.get(host, Sighting(host)), heard.get(host)
            hints = heard_data(announced) if announced else {CONF_HOST: host}
            community = announced.community if announced else None
            hints |= sighting.nameplate
            name = f"{sighting.maker} {hints.get(CONF_MODEL_NAME, '')}".strip()
            place = ", ".join(filter(None, (hints.get(CONF_LOCATION), host)))
            if not self._has_entry(hints):
                prospects[host] = Prospect(
                    f"{quote(name) or 'PJLink'} ({place})",
                    Connection(host=host, community=community),
                    hints,
                )
        return prospects

    async def async_step_found(self, user_input: UserInput = None) -> ConfigFlowResult:
        """List what was found, and add what is ticked."""
        if not self._prospects:
            return await self.async_step_nothing_found()
        error = None
        if user_input:
            self._typed = user_input
            ticked = [
                p for h, p in self._prospects.items() if h in user_input[CONF_HOSTS]
            ]
            try:
                return await self._async_add(ticked)
            except ProjectorError as failure:
                error = failure
        captions = {host: each.caption for host, each in self._prospects.items()}
        # Projectors outside the searched addresses announce themselves too.
        inside = [host for host in captions if host in self._searched]
        return self._form("found", forms.tick(captions, inside), error)

    async def _async_add(self, ticked: list[Prospect]) -> ConfigFlowResult:
        if not ticked:
            raise BadValueError("nothing_ticked")
        if len(ticked) == 1:
            self._connection, self._hints = ticked[0].connection, ticked[0].hints
            return await self._async_try_network()
        self._batch = Batch(self.hass, ticked)
        self._start(self._batch.async_add(None, self._show_progress))
        return await self.async_step_adding()

    async def async_step_nothing_found(
        self, user_input: UserInput = None
    ) -> ConfigFlowResult:
        """Say which services to switch on, and offer the other ways."""
        return self.async_show_menu(
            step_id="nothing_found", menu_options=["search", "network", "serial"]
        )

    async def async_step_adding(self, user_input: UserInput = None) -> ConfigFlowResult:
        """Show how many have been added."""
        locked = self._batch.locked and not self._asked_for_secrets
        return self._wait("adding", "shared_login" if locked else "added")

    async def async_step_shared_login(
        self, user_input: UserInput = None
    ) -> ConfigFlowResult:
        """Ask once for the login of all that have refused the factory's."""
        batch, error = self._batch, None
        if user_input is not None:
            try:
                secrets = {
                    name: parsing.parse_secret(name, user_input)
                    for name, typed in user_input.items()
                    if typed
                }
            except ProjectorError as failure:
                error = failure
            else:
                self._asked_for_secrets = True
                self._start(batch.async_add(secrets, self._show_progress))
                return await self.async_step_adding()
        names = "\n".join(f"- {escape(each.caption)}" for each in batch.locked)
        schema = forms.shared_secrets(batch.secrets_wanted)
        return self._form("shared_login", schema, error, projectors=names)

    async def async_step_added(self, user_input: UserInput = None) -> ConfigFlowResult:
        """Say how many were added, and why each of the others was not."""
        failures = [
            f"- **{escape(each.caption)}**: {await self._async_reason(each.error)}"
            for each in self._batch.left
            if each.error
        ]
        return self.async_abort(
            reason="some_not_added" if failures else "all_added",
            description_placeholders={
                "count": str(self._batch.added),
                "failures": "\n".join(failures),
                BACKUPS_NOTE: self._batch.backups_note,
            },
        )

    async def _async_reason(self, error: ProjectorError) -> str:
        """Return an error's text for a page that is Markdown, unlike a form's error."""
        text = await self._async_text("config", f"error.{forms.error_key(error)}")
        details = forms.error_placeholders(error)
        return text.format_map({key: escape(each) for key, each in details.items()})

    async def async_step_import(self, candidate: Candidate) -> ConfigFlowResult:
        """Make the entry for one of a batch, since a flow can make only one."""
        return await self._async_create(candidate)
