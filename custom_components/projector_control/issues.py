"""Every repair notice that the integration raises.

No notice may be `is_persistent`. Home Assistant copies the placeholders of such a
notice, and so names and rooms, into the diagnostics of every projector. Of any other
notice it keeps only the id over a restart, which is enough to raise it again.
"""

from collections.abc import Callable, Mapping
from enum import StrEnum
from typing import Any

from homeassistant.core import HomeAssistant, callback
from homeassistant.helpers import device_registry as dr
from homeassistant.helpers import issue_registry as ir
from homeassistant.helpers.translation import async_get_cached_translations
from homeassistant.util.hass_dict import HassKey

from .client import Projector, ProjectorError, ServiceHungError, label
from .const import DOMAIN
from .runtime.descriptions import PASSWORD_REQUIRED
from .runtime.markdown import escape


class Notice(StrEnum):
    """A notice about one projector. The value is the key of its text."""

    DUPLICATE = "duplicate"
    FAULT = "error"
    MOVED = "moved"
    PASSWORD_REQUIRED = "password_required"
    SERVICE_HUNG = "service_hung"
    STILL_ON = "still_on"
    STORAGE_UNREADABLE = "storage_unreadable"
    STORAGE_UNWRITABLE = "storage_unwritable"


# The other notices are warnings.
_ERRORS = {Notice.FAULT, Notice.SERVICE_HUNG, Notice.STILL_ON}

_FAULT_SETTING = "error"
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
# The fault notices of unloaded entries, kept so that a reload can restore them.
_UNLOADED_FAULTS: HassKey[dict[str, ir.IssueEntry]] = HassKey(f"{DOMAIN}_notices")


class Notices:
    """Raises and withdraws the notices of one projector."""

    def __init__(
        self,
        hass: HomeAssistant,
        entry_id: str,
        projector: Projector,
        get_name: Callable[[], str],
    ) -> None:
        self._hass = hass
        self._entry_id = entry_id
        self._projector = projector
        self._get_name = get_name
        self._last_values: dict[str, object] = {}

    @callback
    def async_raise(self, notice: Notice, **details: str) -> None:
        """Raise a notice. The details fill its text, and are shown literally."""
        self._async_create(notice, {k: escape(text) for k, text in details.items()})

    @callback
    def async_withdraw(self, notice: Notice) -> None:
        """Withdraw a notice, if it is open."""
        ir.async_delete_issue(self._hass, DOMAIN, _issue_id(notice, self._entry_id))

    @callback
    def async_poll_failed(self, error: ProjectorError) -> None:
        """Keep a notice open while polls fail because of a hung network service."""
        if isinstance(error, ServiceHungError):
            self._async_create(Notice.SERVICE_HUNG, error.details)
        else:
            self.async_withdraw(Notice.SERVICE_HUNG)

    @callback
    def async_update(self) -> None:
        """Raise and withdraw notices according to what the projector reports."""
        if self._projector.seen_off:
            self.async_withdraw(Notice.STILL_ON)
            self.async_withdraw(Notice.STORAGE_UNREADABLE)
        for key, async_show in (
            (_FAULT_SETTING, self._async_show_faults),
            (PASSWORD_REQUIRED, self._async_show_password),
        ):
            value = self._projector.values.get(key)
            if value != self._last_values.get(key):
                self._last_values[key] = value
                async_show(value)

    @callback
    def async_load(self, last_faults: Mapping[str, list[str]]) -> None:
        """Reopen the fault notice after a reload or a restart, ignored if it was.

        `last_faults` has what each setting last reported, as the projector may not
        answer now.
        """
        unloaded = self._hass.data.get(_UNLOADED_FAULTS, {}).pop(self._entry_id, None)
        if not (issue := unloaded or self._fault_issue):
            return
        if faults := issue.data or last_faults.get(_FAULT_SETTING):
            self._async_show_faults(list(faults))
            ignored = bool(issue.dismissed_version)
            ir.async_ignore_issue(self._hass, DOMAIN, issue.issue_id, ignored)

    @callback
    def async_unload(self) -> None:
        """Withdraw the notices that only a loaded entry can keep up to date."""
        if issue := self._fault_issue:
            self._hass.data.setdefault(_UNLOADED_FAULTS, {})[self._entry_id] = issue
        for notice in (Notice.DUPLICATE, Notice.FAULT, Notice.PASSWORD_REQUIRED):
            self.async_withdraw(notice)

    @property
    def _fault_issue(self) -> ir.IssueEntry | None:
        issue_id = _issue_id(Notice.FAULT, self._entry_id)
        return ir.async_get(self._hass).async_get_issue(DOMAIN, issue_id)

    @callback
    def _async_show_faults(self, faults: object) -> None:
        # A missing reading, as during an outage, does not mean that the fault is gone.
        if not isinstance(faults, list):
            return
        if not faults:
            self.async_withdraw(Notice.FAULT)
            return
        hass, before = self._hass, self._fault_issue
        names = [
            _text(hass, f"entity.sensor.error.state.{fault}") or label(fault)
            for fault in faults
        ]
        advice = dict.fromkeys(_ADVICE_FOR.get(each, "check_other") for each in faults)
        placeholders = {
            "faults": escape(", ".join(names)),
            "advice": "\n\n".join(_text(hass, f"common.{key}") for key in advice),
        }
        self._async_create(Notice.FAULT, placeholders, data=dict.fromkeys(faults))
        # Show an ignored notice again when a new fault joins it.
        if before and before.active and set(faults) - set(before.data or ()):
            ir.async_ignore_issue(hass, DOMAIN, before.issue_id, False)

    @callback
    def _async_show_password(self, required: object) -> None:
        if required:
            self.async_raise(Notice.PASSWORD_REQUIRED)
        else:
            self.async_withdraw(Notice.PASSWORD_REQUIRED)

    @callback
    def _async_create(
        self,
        notice: Notice,
        placeholders: Mapping[str, str],
        data: dict[str, Any] | None = None,
    ) -> None:
        name = self._get_name()
        _async_create(self._hass, self._entry_id, name, notice, placeholders, data)


@callback
def async_reopen_still_on_notices(hass: HomeAssistant) -> None:
    """After a restart, warn again of each lamp that may be lit, disabled or not."""
    registry, devices = ir.async_get(hass), dr.async_get(hass)
    for entry in hass.config_entries.async_entries(DOMAIN):
        if registry.async_get_issue(DOMAIN, _issue_id(Notice.STILL_ON, entry.entry_id)):
            own = dr.async_entries_for_config_entry(devices, entry.entry_id)
            name = next((d.name_by_user for d in own if d.name_by_user), entry.title)
            _async_create(hass, entry.entry_id, name, Notice.STILL_ON, {}, None)


@callback
def _async_create(
    hass: HomeAssistant,
    entry_id: str,
    name: str,
    notice: Notice,
    placeholders: Mapping[str, str],
    data: dict[str, Any] | None,
) -> None:
    is_error = notice in _ERRORS
    ir.async_create_issue(
        hass,
        DOMAIN,
        _issue_id(notice, entry_id),
        data=data,
        is_fixable=False,
        severity=ir.IssueSeverity.ERROR if is_error else ir.IssueSeverity.WARNING,
        translation_key=notice.value,
        # A notice's title is plain text, and its description is Markdown.
        translation_placeholders={
            "title": name,
            "projector": escape(name),
            **placeholders,
        },
    )


@callback
def async_delete_notices(hass: HomeAssistant, entry_id: str) -> None:
    """Withdraw every notice of a projector that has been removed."""
    hass.data.get(_UNLOADED_FAULTS, {}).pop(entry_id, None)
    for notice in Notice:
        ir.async_delete_issue(hass, DOMAIN, _issue_id(notice, entry_id))


@callback
def async_raise_extra_failed(hass: HomeAssistant, extra: str) -> None:
    """Raise the notice for an extra that has failed. It lasts until a restart."""
    key = f"{extra}_failed"
    ir.async_create_issue(
        hass,
        DOMAIN,
        key,
        is_fixable=False,
        severity=ir.IssueSeverity.WARNING,
        translation_key=key,
    )


def _issue_id(notice: Notice, entry_id: str) -> str:
    return f"{notice}_{entry_id}"


def _text(hass: HomeAssistant, key: str) -> str:
    """Return a text in Home Assistant's language, or else in English."""
    category, full_key = key.partition(".")[0], f"component.{DOMAIN}.{key}"
    for language in (hass.config.language, "en"):
        texts = async_get_cached_translations(hass, language, category, DOMAIN)
        if full_key in texts:
            return texts[full_key]
    return ""
