"""Recognises the calls by which Home Assistant delivers a scene that has begun.

The steps that follow a scene in a script share its context, so the context alone does
not tell a part of the scene from a later wish.
"""

from collections.abc import Mapping
from dataclasses import dataclass

from homeassistant.core import Context, HomeAssistant, callback

from ..client import Scene, Value

# No part of a scene waits longer than this.
_LONGEST_DELIVERY = 330.0
# Home Assistant decides within this time whether to leave out a displayed value.
_LONGEST_DECISION = 5.0


@dataclass(frozen=True)
class _Expected:
    context_id: str
    key: str
    value: Value
    scene: Scene
    until: float


class SceneCalls:
    """The calls that one projector's scenes have yet to make."""

    def __init__(self, hass: HomeAssistant) -> None:
        self._hass = hass
        self._expected: list[_Expected] = []

    @callback
    def async_expect(
        self, context: Context, scene: Scene, values: Mapping[str, Value], certain: bool
    ) -> None:
        """Expect one call with this context for each value.

        The call for a value that is displayed already is not `certain` to come.
        """
        now = self._hass.loop.time()
        until = now + (_LONGEST_DELIVERY if certain else _LONGEST_DECISION)
        new = [_Expected(context.id, *each, scene, until) for each in values.items()]
        self._expected = new + [each for each in self._expected if each.until > now]

    @callback
    def async_claim(
        self, context: Context | None, key: str, value: Value
    ) -> Scene | None:
        """Return the scene that a call delivers a part of. None means any value."""
        context_id = context.id if context else None
        for each in self._expected:
            same_call = (each.context_id, each.key) == (context_id, key)
            in_time = self._hass.loop.time() < each.until
            if same_call and in_time and value in (None, each.value):
                self._expected.remove(each)
                return each.scene
        # The script has gone on, so whatever its scene has not delivered is not coming.
        self.async_forget(context)
        return None

    @callback
    def async_forget(self, context: Context | None) -> None:
        """Expect no more calls with a context."""
        context_id = context.id if context else None
        self._expected = [e for e in self._expected if e.context_id != context_id]
