"""Runs of remote keys: one at a time, and over when the projector is turned off."""

import asyncio
from collections.abc import Awaitable, Callable, Sequence
from contextlib import nullcontext
from dataclasses import dataclass, field

from ...clock import now, wait_for_event
from ...errors import (
    BadValueError,
    NotNowError,
    ProjectorError,
    QueueFullError,
    UnreachableError,
)
from ...table.model import INPUT, POWER, Key, Model, Shortcut
from ...table.names import find
from ...table.settings import Choice, Level
from ...transport.link import QUEUE_LIMIT

MOST_PRESSES = 1000
TOGGLE = "toggle"
"""The value of a shortcut that turns its setting the other way."""
POWER_TOGGLE = "power_toggle"

# Remote cards repeat a held key every 100 ms, each time as a call of its own.
_HELD = 0.03, 0.25
_ALIASES = {
    "center": ("enter",),
    "select": ("enter",),
    "home": ("menu",),
    "back": ("return", "exit", "menu"),
    "volume_mute": ("mute",),
}
_SHORTCUTS = (
    Shortcut("power", setting=POWER.key, value=TOGGLE),
    Shortcut("volume_mute", setting="mute", value=TOGGLE),
    Shortcut("volume_up", setting="volume", step=1),
    Shortcut("volume_down", setting="volume", step=-1),
)


def key_named(model: Model, typed: object) -> Key:
    """Return the key that is meant by its own name, an input's or a remote card's."""
    if find(typed, model.keys) is None:
        for name in _ALIASES.get(find(typed, _ALIASES) or "", ()):
            if name in model.keys:
                return model.keys[name]
        for key in _SHORTCUTS:
            row = model.settings.get(key.setting)
            fits = row and (not key.step or isinstance(row, Level))
            if fits and find(typed, [key.name]):
                return key
        row = model.settings.get(INPUT)
        if isinstance(row, Choice) and (source := find(typed, row.options)):
            return Shortcut(source, setting=INPUT, value=source)
    return model.key(typed)


def is_power(key: Key) -> bool:
    """Whether a key switches the projector through a request."""
    is_shortcut = isinstance(key, Shortcut) and key.setting == POWER.key
    return is_shortcut or key.name == POWER_TOGGLE


@dataclass(eq=False)
class _Run:
    keys: Sequence[Key]
    repeated_at: float = field(default_factory=now)
    task: object = field(default_factory=asyncio.current_task)
    stopped: asyncio.Event = field(default_factory=asyncio.Event)
    error: ProjectorError | None = None


class KeyRuns:
    """Queues the runs, since two that are shuffled would lose their way in a menu."""

    def __init__(self, press: Callable[[Key], Awaitable[None]]) -> None:
        self._press = press
        self._turn = asyncio.Lock()
        self._runs: list[_Run] = []

    async def run(self, keys: Sequence[Key], repeats: int, delay: float) -> None:
        """Press keys in their order, so many times over."""
        if len(keys) * repeats > MOST_PRESSES:
            raise BadValueError("too_many_keys", limit=MOST_PRESSES)
        run = _Run([*keys] * repeats)
        # Power must not wait for a long run.
        urgent = all(map(is_power, keys))
        if not urgent and self._absorbs(run):
            return
        if not urgent and len(self._runs) > QUEUE_LIMIT:
            raise QueueFullError(limit=QUEUE_LIMIT)
        self._runs.append(run)
        try:
            async with nullcontext() if urgent else self._turn:
                await self._press_all(run, delay)
        except UnreachableError as error:
            # The others would time out one by one, or arrive long after their time.
            self.stop(error)
            raise
        finally:
            self._runs.remove(run)

    def _absorbs(self, run: _Run) -> bool:
        """Whether it is a held key that waits already, and so must not pile up."""
        if len(run.keys) != 1 or len(self._runs) < 2 or self._runs[-1].keys != run.keys:
            return False
        last = self._runs[-1]
        pause, last.repeated_at = now() - last.repeated_at, now()
        return _HELD[0] <= pause <= _HELD[1]

    async def _press_all(self, run: _Run, delay: float) -> None:
        for position, key in enumerate(run.keys):
            if position and run.error is None:
                await wait_for_event(run.stopped, now() + delay)
            if run.error is not None:
                raise run.error
            await self._press(key)

    def stop(self, error: ProjectorError | None = None) -> None:
        """End every run but the one that has itself brought this about."""
        for run in self._runs:
            if run.task is not asyncio.current_task():
                run.error = error or NotNowError("keys_cut_short")
                run.stopped.set()
