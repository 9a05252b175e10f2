"""Recognises the calls by which Home Assistant delivers a scene that has begun.

All the steps of a script share one context, so the context alone does not tell a part
of a scene from a later wish. But the parts are delivered by tasks that the scene's own
call has started, and those inherit a context variable from it.
"""

import asyncio
from collections.abc import Mapping
from contextvars import ContextVar
from dataclasses import dataclass

from homeassistant.core import Context, HomeAssistant, callback

from ..client import Scene, Value

# No part of a scene waits longer than this.
_LONGEST_DELIVERY = 330.0
# Home Assistant decides within this time whether to leave out a displayed value.
_LONGEST_DECISION = 5.0
# The first call for each entity comes within this time.
_FIRST_DELIVERY = 1.0


@dataclass(frozen=True, eq=False)
class SceneCall:
    """One call to `scene.apply` or `scene.turn_on`."""

    context_id: str
    task: object
    made_at: float


_delivering: ContextVar[SceneCall | None] = ContextVar("delivering", default=None)


@callback
def async_mark_scene_call(hass: HomeAssistant, context: Context) -> SceneCall:
    """Note that the tasks which the running task starts next will deliver a scene."""
    call = SceneCall(context.id, asyncio.current_task(), hass.loop.time())
    _delivering.set(call)
    return call


@callback
def async_note_other_call() -> None:
    """Take the mark off a task that has called a scene, and now makes another call."""
    if (call := _delivering.get()) and call.task is asyncio.current_task():
        _delivering.set(None)


@dataclass(frozen=True)
class _Expected:
    call: SceneCall
    scene: Scene
    key: str
    value: Value
    certain: bool

    @property
    def until(self) -> float:
        wait = _LONGEST_DELIVERY if self.certain else _LONGEST_DECISION
        return self.call.made_at + wait


class SceneCalls:
    """The calls that one projector's scenes have yet to make."""

    def __init__(self, hass: HomeAssistant) -> None:
        self._hass = hass
        self._expected: list[_Expected] = []
        self._unmarked: SceneCall | None = None
        """The latest scene whose parts have turned out to come without its mark."""

    @callback
    def async_expect(
        self, call: SceneCall, scene: Scene, values: Mapping[str, Value], certain: bool
    ) -> None:
        """Expect one call for each value.

        The call for a value that is displayed already is not `certain` to come.
        """
        now = self._hass.loop.time()
        new = [_Expected(call, scene, *each, certain) for each in values.items()]
        self._expected = new + [each for each in self._expected if each.until > now]

    @callback
    def async_claim(
        self, context: Context | None, key: str, value: Value
    ) -> Scene | None:
        """Return the scene that a call delivers a part of. None is for any value."""
        context_id = context.id if context else None
        for each in self._expected:
            same_call = (each.call.context_id, each.key) == (context_id, key)
            if same_call and self._delivers(each, value):
                self._expected.remove(each)
                if _delivering.get() is not each.call:
                    self._unmarked = each.call
                return each.scene
        return None

    def _delivers(self, expected: _Expected, value: Value) -> bool:
        call, now = expected.call, self._hass.loop.time()
        if now >= expected.until:
            return False
        if call in (_delivering.get(), self._unmarked):
            return value in (None, expected.value)
        # If a scene is called from an event listener, we hear of it too late to mark
        # its tasks. A part that is certain to come is then known by coming at once.
        at_once = now < call.made_at + _FIRST_DELIVERY
        return at_once and expected.certain and value == expected.value
