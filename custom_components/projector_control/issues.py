"""Repair issues, for a projector that needs someone to come to it."""

from homeassistant.core import HomeAssistant, callback
from homeassistant.helpers import issue_registry as ir
from homeassistant.helpers.translation import async_get_cached_translations
from homeassistant.util.hass_dict import HassKey

from .client import label
from .const import DOMAIN
from .coordinator import ProjectorCoordinator
from .runtime.descriptions import PASSWORD_REQUIRED
from .runtime.markdown import escape

_ERROR = "error"
# The faults that each piece of advice is for. Any other gets `check_other`.
ADVICE = {
    "check_lamp": ("lamp", "lamp_1_warning", "lamp_2_warning"),
    "check_lamp_life": ("lamp_time", "lamp_life"),
    "check_cover": ("cover",),
    "check_lens": ("lens_cover", "lens_shift", "lens_shutter", "no_lens"),
    "check_fan": ("fan",),
    "check_temperature": ("temperature", "air_flow"),
    "check_filter": ("filter", "filter_missing"),
    "check_room": ("cold", "humidity"),
    "check_mount": ("installation_angle", "shock"),
    "check_mains": ("mains_loss",),
}
_ADVICE_FOR = {fault: key for key, faults in ADVICE.items() for fault in faults}
# The fault notices of unloaded entries, which a reload brings back as they were.
_PUT_AWAY: HassKey[dict[str, ir.IssueEntry]] = HassKey(f"{DOMAIN}_notices")


@callback
def async_setup_alerts(coordinator: ProjectorCoordinator) -> None:
    """Keep an issue open until the projector reports that its cause is gone."""
    hass, entry = coordinator.hass, coordinator.config_entry
    put_away = hass.data.setdefault(_PUT_AWAY, {})
    fault_id = f"{_ERROR}_{entry.entry_id}"
    shown: dict[str, object] = {}

    @callback
    def async_compare() -> None:
        for key, async_show in (
            (_ERROR, _async_show_faults),
            (PASSWORD_REQUIRED, _async_show_password),
        ):
            report = coordinator.projector.values.get(key)
            if report != shown.get(key):
                shown[key] = report
                async_show(coordinator, report)

    @callback
    def async_put_away() -> None:
        if issue := ir.async_get(hass).async_get_issue(DOMAIN, fault_id):
            put_away[entry.entry_id] = issue
        _async_show_faults(coordinator, [])
        _async_show_password(coordinator, False)

    if (issue := put_away.pop(entry.entry_id, None)) and _faults_in(issue):
        _async_show_faults(coordinator, _faults_in(issue))
        ir.async_ignore_issue(hass, DOMAIN, fault_id, bool(issue.dismissed_version))
    entry.async_on_unload(async_put_away)
    entry.async_on_unload(coordinator.async_add_listener(async_compare))


@callback
def async_delete_alerts(hass: HomeAssistant, entry_id: str) -> None:
    """Withdraw the notice of a projector that has been removed."""
    hass.data.get(_PUT_AWAY, {}).pop(entry_id, None)
    ir.async_delete_issue(hass, DOMAIN, f"{_ERROR}_{entry_id}")


def _faults_in(issue: ir.IssueEntry) -> list[str]:
    return list(issue.data or ())


def _names(coordinator: ProjectorCoordinator) -> dict[str, str]:
    name = coordinator.device_name
    return {"title": name, "projector": escape(name)}


@callback
def _async_show_faults(coordinator: ProjectorCoordinator, faults: object) -> None:
    hass, issue_id = coordinator.hass, f"{_ERROR}_{coordinator.config_entry.entry_id}"
    # No report, as without mains, does not say that the fault is gone.
    if not isinstance(faults, list):
        return
    if not faults:
        ir.async_delete_issue(hass, DOMAIN, issue_id)
        return
    before = ir.async_get(hass).async_get_issue(DOMAIN, issue_id)
    names = (_text(hass, f"entity.sensor.error.state.{f}") or label(f) for f in faults)
    advice = dict.fromkeys(_ADVICE_FOR.get(fault, "check_other") for fault in faults)
    ir.async_create_issue(
        hass,
        DOMAIN,
        issue_id,
        data=dict.fromkeys(faults),
        is_fixable=False,
        is_persistent=True,
        severity=ir.IssueSeverity.ERROR,
        translation_key=_ERROR,
        translation_placeholders={
            **_names(coordinator),
            "faults": escape(", ".join(names)),
            "advice": "\n\n".join(_text(hass, f"common.{key}") for key in advice),
        },
    )
    # Whoever ignored one fault has not ignored another.
    if before and before.active and set(faults) - set(_faults_in(before)):
        ir.async_ignore_issue(hass, DOMAIN, issue_id, False)


def _text(hass: HomeAssistant, key: str) -> str:
    """Return a text in Home Assistant's language, or else in English."""
    category, full_key = key.partition(".")[0], f"component.{DOMAIN}.{key}"
    for language in (hass.config.language, "en"):
        texts = async_get_cached_translations(hass, language, category, DOMAIN)
        if full_key in texts:
            return texts[full_key]
    return ""


@callback
def _async_show_password(coordinator: ProjectorCoordinator, required: object) -> None:
    issue_id = f"{PASSWORD_REQUIRED}_{coordinator.config_entry.entry_id}"
    if not required:
        ir.async_delete_issue(coordinator.hass, DOMAIN, issue_id)
        return
    ir.async_create_issue(
        coordinator.hass,
        DOMAIN,
        issue_id,
        is_fixable=False,
        severity=ir.IssueSeverity.WARNING,
        translation_key=PASSWORD_REQUIRED,
        translation_placeholders=_names(coordinator),
    )
