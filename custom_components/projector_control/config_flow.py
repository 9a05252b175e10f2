"""Adding a projector, moving it, and logging in to it again."""

from collections.abc import Mapping
from typing import Any, override

from homeassistant.config_entries import ConfigEntry, ConfigFlowResult
from homeassistant.const import CONF_MODEL
from homeassistant.core import callback

from .backups.orphans import async_get_orphans
from .client import MODELS, ProjectorError, driver_for, same_unit
from .const import CONF_SOLD_AS, DOMAIN
from .flows import forms, parsing
from .flows.base import UserInput
from .flows.candidate import patiently
from .flows.dhcp import DhcpFlow
from .flows.options import ProjectorOptionsFlow
from .flows.orphaned import OrphanedFlow
from .flows.search import SearchFlow
from .flows.serial import SerialFlow
from .runtime.entry_data import async_visit, connection_from
from .runtime.markdown import escape


class ProjectorConfigFlow(
    SearchFlow, DhcpFlow, SerialFlow, OrphanedFlow, domain=DOMAIN
):
    """Creates or changes an entry only after the projector has answered."""

    VERSION = 1

    @staticmethod
    @callback
    @override
    def async_get_options_flow(config_entry: ConfigEntry) -> ProjectorOptionsFlow:
        return ProjectorOptionsFlow()

    @override
    async def async_step_user(self, user_input: UserInput = None) -> ConfigFlowResult:
        ways = ["search", "network", "serial", "discover"]
        if await async_get_orphans(self.hass).async_list():
            ways.append("orphans")
        return self.async_show_menu(step_id="user", menu_options=ways)

    async def async_step_reconfigure(
        self, user_input: UserInput = None
    ) -> ConfigFlowResult:
        """Ask how the projector is connected now."""
        self._entry = self._get_reconfigure_entry()
        model = MODELS[self._entry.data[CONF_MODEL]]
        name = self._entry.data.get(CONF_SOLD_AS) or forms.model_label(model)
        self._typed = {**self._entry.data, CONF_MODEL: name}
        self._connection = connection_from(self._entry.data)
        return self.async_show_menu(
            step_id="reconfigure", menu_options=["network", "serial", "spare"]
        )

    async def async_step_reauth(
        self, entry_data: Mapping[str, Any]
    ) -> ConfigFlowResult:
        """Start reauthentication, as the community or the password was refused."""
        return await self.async_step_reauth_confirm()

    async def async_step_reauth_confirm(
        self, user_input: UserInput = None
    ) -> ConfigFlowResult:
        """Ask for the new secret."""
        entry, error = self._get_reauth_entry(), None
        name = driver_for(MODELS[entry.data[CONF_MODEL]]).secret
        if user_input is not None:
            try:
                data = {**entry.data, name: parsing.parse_secret(name, user_input)}
                async with async_visit(self.hass, data) as projector:
                    told = await patiently(projector.examine)
            except ProjectorError as failure:
                error = failure
            else:
                if same_unit(entry.data, told) is not False:
                    return self.async_update_reload_and_abort(entry, data=data)
                error = ProjectorError("other_projector")
        title = escape(entry.title)
        return self._form("reauth_confirm", forms.SECRETS[name], error, projector=title)
