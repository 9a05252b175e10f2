"""Collects every error, report, warning and notice, and lists the unexcused ones."""

from contextlib import ExitStack, contextmanager
import logging

from homeassistant.core import callback
from homeassistant.helpers.issue_registry import EVENT_REPAIRS_ISSUE_REGISTRY_UPDATED

from simulator.power import now
from tests.support.bench import DOMAIN

from .steps import Scene


class Complaints(logging.Handler):
    """All that Home Assistant has told the household since the last look."""

    def __init__(self, diary):
        super().__init__(logging.WARNING)
        self._diary = diary
        self._errors, self._reports, self._warnings, self._notices = [], [], [], []

    @contextmanager
    def listening(self, hass):
        """Listen to the log and to the events."""
        with ExitStack() as stack:
            logging.getLogger().addHandler(self)
            stack.callback(logging.getLogger().removeHandler, self)
            for event, listener in (
                (f"{DOMAIN}_request_failed", self._on_report),
                (EVENT_REPAIRS_ISSUE_REGISTRY_UPDATED, self._on_notice),
            ):
                stack.callback(hass.bus.async_listen(event, listener))
            yield

    def raised(self, call, error):
        """Note that a call has ended in an error."""
        reason = getattr(error, "translation_key", None) or repr(error)
        self._errors.append((call, reason))
        self._diary.note(f"! {call} raised {reason}: {error}")

    def emit(self, record):
        # asyncio times its callbacks by the virtual clock, and finds them slow.
        if record.name != "asyncio" or record.levelno > logging.WARNING:
            self._warnings.append((now(), record.getMessage()))
            self._diary.note(f"! logged: {record.getMessage()}")

    @callback
    def _on_report(self, event):
        key, value, reason = (event.data[k] for k in ("setting", "value", "reason"))
        self._reports.append((now(), key, value, reason))
        self._diary.note(f"! request_failed: {key} {value}, {reason}")

    @callback
    def _on_notice(self, event):
        if event.data["action"] == "create":
            self._notices.append(event.data["issue_id"])
            self._diary.note(f"! repair notice: {event.data['issue_id']}")

    def take_unexcused(self, excuses):
        """Describe what `Wishes.excuses` does not allow. Each excuse is good once."""
        unused, faults = dict(excuses), []
        for call, reason in self._errors:
            own = [a for a, why in unused.items() if a.call is call and reason in why]
            if own and not isinstance(call, Scene):
                del unused[own[0]]
            else:
                faults.append(f"raised {reason}: {call}")
        for at, key, value, reason in self._reports:
            own = [
                asked
                for asked, why in unused.items()
                if (asked.key, asked.value) == (key, value) and reason in why
            ]
            if own and reason == "context_changed":
                del unused[own[0]]
            else:
                faults.append(f"reported {reason}: {key} {value}")
            self._drop_warning(at)
        faults += [f"logged: {message}" for _, message in self._warnings]
        faults += [f"repair notice: {issue}" for issue in self._notices]
        self._errors, self._reports, self._warnings, self._notices = [], [], [], []
        return faults

    def _drop_warning(self, at):
        """Forget the one warning that is logged along with a report."""
        if twin := next((each for each in self._warnings if each[0] == at), None):
            self._warnings.remove(twin)
