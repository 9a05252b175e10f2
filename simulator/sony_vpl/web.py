"""Appendix A: the PX35 and PX40 are set up with `GET /item?value`."""

import re
from typing import override
from urllib.parse import unquote

from simulator.projector import Kind, Request
from simulator.session import Answer, Dialect

from .network import LIMITS
from .unit import Unit

_GET = re.compile(rb"GET /([^?\s]*)(?:\?(\S*))? HTTP/1\.[01]\r\n")
_BLANK_LINE = b"\r\n\r\n"
_AT_ONCE = ("location", "community")
_RESTART = "restart"


class Web(Dialect):
    """Answers each request with the manual's OK or NG page."""

    def __init__(self, unit: Unit) -> None:
        super().__init__(unit)
        self.unit = unit

    @override
    def take(self, buffer: bytearray) -> bytes | None:
        head, end, _ = bytes(buffer).partition(_BLANK_LINE)
        if not head or (not end and b"GET /".startswith(head[:5])):
            return None
        del buffer[: len(head + end)]
        return head + end

    @override
    def describe(self, frame: bytes) -> Request:
        name, value = _parse(frame)
        kind = Kind.READ if value is None else Kind.WRITE
        # The manual prints this one name with a capital, perhaps by mistake.
        name = "community" if name == "Community" else name
        return Request(frame, name, Kind.RUN if name == _RESTART else kind)

    @override
    def answer(self, request: Request) -> Answer:
        name, (_, value) = request.item, _parse(request.frame)
        if not _GET.match(request.frame):
            return self._breach(request, "not an HTTP GET")
        if name == _RESTART:
            self.unit.network.restart()
            return self._page(request, "OK")
        if value is None:
            if name not in LIMITS:
                return self._page(request, "NG")
            return self._page(request, "OK", self._value(name))
        if name not in LIMITS or not LIMITS[name](value):
            return self._breach(request, "outside the limits of Appendix A")
        if name in _AT_ONCE:
            setattr(self.unit, name, value)
        else:
            self.unit.network.stored[name] = value
        return self._page(request, "OK")

    @override
    def refuse(self, request: Request, always: bool) -> Answer:
        return self._page(request, "NG")

    @override
    def decoy(self, request: Request) -> bytes:
        other = "subnet" if request.item == "gateway" else "gateway"
        return self._response("OK", other, self._value(other))

    def _value(self, name: str) -> str:
        if name in _AT_ONCE:
            return str(getattr(self.unit, name))
        return self.unit.network.stored[name]

    def _breach(self, request: Request, rule: str) -> Answer:
        self.unit.violations.append(f"{request.frame.splitlines()[0]!r}: {rule}")
        return self._page(request, "NG")

    def _page(self, request: Request, result: str, value: str = "") -> Answer:
        name, sent = _parse(request.frame)
        return Answer(self._response(result, name, sent or value))

    def _response(self, result: str, name: str, value: str) -> bytes:
        unit = self.unit
        body = (
            f"<HTML>\r\n<TITLE>\r\n{unit.network.active['ipaddr']}\r\n</TITLE>\r\n"
            f"<BODY>\r\n&lt; {unit.model}: {unit.serial_number}&gt;<BR><BR>\r\n"
            f"{result} [{name} = {value}]\r\n</BODY>\r\n</HTML>\r\n"
        ).encode()
        head = (
            f"HTTP/1.0 200 OK\r\nContent-Type: text/html\r\nContent-Length: {len(body)}"
        )
        return head.encode() + _BLANK_LINE + body


def _parse(frame: bytes) -> tuple[str, str | None]:
    """Return the item as it was spelt, and the value if there is one."""
    if (match := _GET.match(frame)) is None:
        return "", None
    name, value = match.groups()
    return unquote(name), None if value is None else unquote(value)
