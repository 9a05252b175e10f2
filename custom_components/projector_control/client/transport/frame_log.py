"""The latest exchanges with one projector, safe to publish."""

from collections import deque
import logging
from typing import Any

from .request import Request

_LOGGER = logging.getLogger(__name__)
_LATEST = 50
_DISTINCT = 300
HIDDEN = "hidden"


class FrameLog:
    """Keeps matched replies only: stray bytes could be part of a secret."""

    def __init__(self) -> None:
        self._latest: deque[dict[str, Any]] = deque(maxlen=_LATEST)
        self._answers: dict[str, str] = {}

    def add(
        self, request: Request, reply: bytes | None, heard: int, took: float
    ) -> None:
        """Note an exchange, in which `heard` bytes arrived in all."""

        def show(frame: bytes) -> str:
            return HIDDEN if request.hidden else request.redact(frame).hex(" ")

        sent, received = show(request.frame), None if reply is None else show(reply)
        _LOGGER.debug("%s: sent %s, received %s", request.about, sent, received)
        self._latest.append(
            {
                "about": request.about,
                "sent": sent,
                "received": received,
                "stray_bytes": max(0, heard - len(reply or b"")),
                "milliseconds": round(took * 1000),
            }
        )
        if received is not None and not request.hidden:
            self._answers.pop(sent, None)
            self._answers[sent] = received
            if len(self._answers) > _DISTINCT:
                del self._answers[next(iter(self._answers))]

    def describe(self) -> dict[str, Any]:
        """Return the latest exchanges, and the last answer to each distinct frame."""
        return {"latest": list(self._latest), "answers": dict(self._answers)}
