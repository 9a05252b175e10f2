"""The latest exchanges with one projector, safe to publish."""

from collections import deque
import logging
from typing import Any

from .request import Request

_LOGGER = logging.getLogger(__name__)
_LATEST = 50
_DISTINCT = 300
HIDDEN = "hidden"

type _Frame = bytes | str | None
"""Its bytes with any secret masked, `HIDDEN`, or None if it never came."""


class FrameLog:
    """Keeps matched replies only: stray bytes could be part of a secret."""

    def __init__(self) -> None:
        self._latest: deque[tuple[str, _Frame, _Frame, int, float]] = deque(
            maxlen=_LATEST
        )
        self._answers: dict[_Frame, _Frame] = {}

    def add(
        self, request: Request, reply: bytes | None, heard: int, took: float
    ) -> None:
        """Note an exchange, in which `heard` bytes arrived in all."""
        sent, received = _masked(request, request.frame), _masked(request, reply)
        if _LOGGER.isEnabledFor(logging.DEBUG):
            _LOGGER.debug(
                "%s: sent %s, received %s", request.about, _hex(sent), _hex(received)
            )
        stray = max(0, heard - len(reply or b""))
        self._latest.append((request.about, sent, received, stray, took))
        if isinstance(received, bytes):
            self._answers.pop(sent, None)
            self._answers[sent] = received
            if len(self._answers) > _DISTINCT:
                del self._answers[next(iter(self._answers))]

    def describe(self) -> dict[str, Any]:
        """Return the latest exchanges, and the last answer to each distinct frame."""
        latest = [
            {
                "about": about,
                "sent": _hex(sent),
                "received": _hex(received),
                "stray_bytes": stray,
                "milliseconds": round(took * 1000),
            }
            for about, sent, received, stray, took in self._latest
        ]
        answers = {_hex(sent): _hex(reply) for sent, reply in self._answers.items()}
        return {"latest": latest, "answers": answers}


def _masked(request: Request, frame: bytes | None) -> _Frame:
    if frame is None:
        return None
    return HIDDEN if request.hidden else bytes(request.redact(frame))


def _hex(frame: _Frame) -> str | None:
    return frame.hex(" ") if isinstance(frame, bytes) else frame
