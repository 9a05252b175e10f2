"""Whole evenings with a healthy projector, in which an error is a failure.

Each seed gives a projector, its conditions and a story of calls, scenes and infrared
presses (story.py). The story is played through Home Assistant (runner.py). The
simulator must end as the household last wished (wishes.py), and the entities must show
that (verdict.py). A raised error, a `projector_control_request_failed` event, a logged
warning and a repair notice all fail the test (complaints.py). `EVENINGS=100:400` runs
the seeds from 100 to 399.

One kind of failure is allowed. A value that is still waiting when a later lone call
changes its input or mode may be reported once, as `context_changed`. If its own lone
call is still waiting, that call may raise `context_changed` instead, or `switched_off`
if a turn-off overtook it. A scene's call never raises, and a value that is replaced by
a later scene or by the same setting goes silently. A value counts as waiting until
every call has returned, the media player's `pending` attribute is empty, and the
last call and the last command are 5 s and ten replies ago.

Simultaneous calls may take effect in either order.

The stories leave out what no integration could get right, or what is refused by design:

- A setting in standby, with no turn-on before it.
- A call after an infrared power press, while the projector still reports its old state.
- An infrared power-on within 20 s of a turn-off, or a power-off within 5 s of a
  turn-on, plus the time of slow or lost replies. If replies get lost, neither comes
  while a power request is pending.
- An infrared power-off within ten replies of any call, or more if replies get lost. The
  call then looks like one that was made in standby.
- Any other infrared press before all earlier wishes have settled.
- A plain key, a single step or a button, unless the projector is on and has a signal.
  No reply is lost meanwhile, since they can be sent neither again nor late.
- On a VPL, a lone level within 20 s of an infrared change of mode, if a handshake comes
  with that change or after it. The new mode cannot be read then.
- A second call while a projector boots. Its entities may be unavailable.
- On a G70, infrared power presses and the plug. It cannot report its power.
"""

import os

import pytest

from .runner import Evening
from .story import DEFAULT_SEEDS, make_up

CHOSEN = os.environ.get("EVENINGS")
SEEDS = range(*map(int, CHOSEN.split(":"))) if CHOSEN else DEFAULT_SEEDS


@pytest.mark.parametrize(
    "story", [*map(make_up, SEEDS)], ids=lambda story: f"{story.seed}-{story.room.name}"
)
async def test_an_evening_ends_as_last_asked(bench, story):
    if account := await Evening(bench, story).spend():
        pytest.fail(account, pytrace=False)
