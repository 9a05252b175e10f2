"""What to do about a device that has taken a DHCP lease."""

from fnmatch import fnmatch
from typing import override

from homeassistant.config_entries import SOURCE_DHCP, ConfigEntryState, ConfigFlowResult
from homeassistant.const import CONF_HOST
from homeassistant.helpers.device_registry import format_mac
from homeassistant.helpers.service_info.dhcp import DhcpServiceInfo
from homeassistant.loader import async_get_loaded_integration

from ..client import Connection, ProjectorError, quote, same_unit
from ..const import CONF_MAC_ADDRESS, DOMAIN
from ..discovery.following import async_get_follower
from ..runtime.entry_data import unit_id_of
from ..runtime.markdown import escape
from .base import UserInput
from .candidate import is_entry_of
from .network import NetworkFlow


class DhcpFlow(NetworkFlow):
    """Follows a projector that has an entry, and offers one that has none."""

    @override
    async def async_step_dhcp(
        self, discovery_info: DhcpServiceInfo
    ) -> ConfigFlowResult:
        host, mac = discovery_info.ip, format_mac(discovery_info.macaddress)
        lease = self._hints = {CONF_HOST: host, CONF_MAC_ADDRESS: mac}
        for entry in self._others():
            if is_entry_of(entry, lease):
                loaded = entry.state is ConfigEntryState.LOADED
                if loaded and CONF_HOST in entry.data and same_unit(entry.data, lease):
                    async_get_follower(self.hass).async_leased(entry, host)
                return self.async_abort(reason="already_configured")
        if not self._is_projector(discovery_info):
            return self.async_abort(reason="not_a_projector")
        # A discovery flow that is still open has the address of an earlier lease.
        earlier = {"source": SOURCE_DHCP, "unique_id": unit_id_of(lease)}
        for flow in self._async_in_progress(match_context=earlier):
            self.hass.config_entries.flow.async_abort(flow["flow_id"])
        await self.async_set_unique_id(unit_id_of(lease))
        self._abort_if_unique_id_configured()
        self._connection = Connection(host=host)
        name = f"{quote(discovery_info.hostname) or mac} ({host})"
        self.context["title_placeholders"] = {"name": name, CONF_HOST: host}
        return await self.async_step_dhcp_confirm()

    def _is_projector(self, lease: DhcpServiceInfo) -> bool:
        """Whether the lease matches a MAC or host name pattern in the manifest."""
        return any(
            fnmatch(lease.macaddress.upper(), str(matcher.get("macaddress", "")))
            or fnmatch(lease.hostname.lower(), str(matcher.get("hostname", "/")))
            for matcher in async_get_loaded_integration(self.hass, DOMAIN).dhcp or ()
        )

    async def async_step_dhcp_confirm(
        self, user_input: UserInput = None
    ) -> ConfigFlowResult:
        """Ask the user before sending anything to the device."""
        error = None
        if user_input is not None:
            try:
                return await self._async_try_network()
            except ProjectorError as failure:
                error = failure
        self._set_confirm_only()
        name = escape(self.context["title_placeholders"]["name"])
        return self._form("dhcp_confirm", None, error, projector=name)
