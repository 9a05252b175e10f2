"""Repair issues, for a projector that needs someone to come to it."""

from homeassistant.core import callback
from homeassistant.helpers import issue_registry as ir

from .client import label
from .const import DOMAIN
from .coordinator import ProjectorCoordinator
from .descriptions import PASSWORD_REQUIRED
from .markdown import escape

_SEVERITIES = {
    "error": ir.IssueSeverity.ERROR,
    PASSWORD_REQUIRED: ir.IssueSeverity.WARNING,
}


@callback
def async_setup_alerts(coordinator: ProjectorCoordinator) -> None:
    """Keep an issue open for as long as the projector reports its cause."""
    hass, entry = coordinator.hass, coordinator.config_entry
    shown: dict[str, object] = {}

    @callback
    def async_show(key: str, report: object) -> None:
        if report == shown.get(key):
            return
        shown[key] = report
        issue_id = f"{key}_{entry.entry_id}"
        if not report:
            ir.async_delete_issue(hass, DOMAIN, issue_id)
            return
        faults = ", ".join(map(label, report)) if isinstance(report, list) else ""
        ir.async_create_issue(
            hass,
            DOMAIN,
            issue_id,
            is_fixable=False,
            severity=_SEVERITIES[key],
            translation_key=key,
            translation_placeholders={
                "title": coordinator.device_name,
                "projector": escape(coordinator.device_name),
                "faults": escape(faults),
            },
        )

    @callback
    def async_compare() -> None:
        for key in _SEVERITIES:
            async_show(key, coordinator.projector.values.get(key))

    @callback
    def async_clear() -> None:
        for key in _SEVERITIES:
            async_show(key, None)

    entry.async_on_unload(async_clear)
    entry.async_on_unload(coordinator.async_add_listener(async_compare))
