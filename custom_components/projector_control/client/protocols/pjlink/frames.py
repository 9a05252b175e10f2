"""PJLink's lines, without I/O."""

from dataclasses import dataclass
from hashlib import md5, sha256
import re
from typing import Self

from ...errors import (
    BadValueError,
    FaultError,
    NotNowError,
    NotSupportedError,
    UnauthorizedError,
)

PORT = 4352
QUERY = "?"
ASK_FOR_SHA256 = b"PJLINK 2\r"

SEARCH = b"%2SRCH\r"
"""The datagram that class 2 units answer with their MAC address."""
SEARCH_TIME = 11.0
"""A unit delays its answer by up to 10 s."""

_OK = b"OK"
_OPEN = b"PJLINK 0"
# Noise, or half a reply, has no line end of its own and clings to the next line.
_LINE = re.compile(rb".*(%\d\w{4}=.*)|.*(PJLINK .*)", re.IGNORECASE | re.DOTALL)
_GREETING = re.compile(rb"PJLINK (?:0|1 \S{8}|ERRA)", re.IGNORECASE)
_SHA256_OFFER = re.compile(rb"PJLINK 2 ([0-9a-f]{32})", re.IGNORECASE)
_LOGIN_REFUSED = re.compile(rb"(?:PJLINK |%\d\w{4}=)ERRA", re.IGNORECASE)
_REPLY = re.compile(rb"%(\d)(\w{4})=(.*)", re.DOTALL)
_ERROR = re.compile(rb"ERR[1-4]", re.IGNORECASE)
_TYPED = re.compile(r"(?:%([12]))?([A-Za-z0-9]{4}) +([ -~]{1,128})")
_SEARCH_REPLY = re.compile(rb"%2ACKN=((?:[0-9a-f]{2}:){5}[0-9a-f]{2})", re.IGNORECASE)


@dataclass(frozen=True)
class Command:
    """Four letters, and the class that brought them in."""

    name: str
    pjlink_class: int = 1

    def frame(self, parameter: str) -> bytes:
        """Return the line to send."""
        return f"%{self.pjlink_class}{self.name} {parameter}\r".encode()

    def find_reply(self, parameter: str, received: bytes) -> bytes | None:
        """Pick the latest line that can answer, among any that nobody asked for."""
        for line in reversed(_lines(received)):
            if _LOGIN_REFUSED.fullmatch(line) or self._is_answered(parameter, line):
                return line + b"\r"
        return None

    def _is_answered(self, parameter: str, line: bytes) -> bool:
        reply = _REPLY.fullmatch(line)
        if reply is None or reply[2].upper().decode() != self.name:
            return False
        if _ERROR.fullmatch(reply[3]):
            return True
        # A notification has class 2, and calls warm-up "on" and cool-down "off".
        if int(reply[1]) > self.pjlink_class:
            return False
        if parameter.startswith(QUERY):
            return self == NAME or reply[3].upper() != _OK
        return reply[3].upper() == _OK

    @classmethod
    def parse(cls, typed: str) -> tuple[Self, str]:
        """Read a command and its parameter, of class 1 unless it says otherwise."""
        if (parts := _TYPED.fullmatch(typed.strip())) is None:
            raise BadValueError("bad_raw_command", example="%1POWR ?")
        return cls(parts[2].upper(), int(parts[1] or 1)), parts[3]


POWR, INPT, INST, AVMT = map(Command, ("POWR", "INPT", "INST", "AVMT"))
ERST, LAMP, CLSS = map(Command, ("ERST", "LAMP", "CLSS"))
NAME, INF1, INF2 = map(Command, ("NAME", "INF1", "INF2"))
SNUM, INNM = Command("SNUM", 2), Command("INNM", 2)


def _lines(received: bytes) -> list[bytes]:
    """Return the whole lines, less the NULs and line feeds that some units add."""
    whole = received.replace(b"\0", b"").split(b"\r")[:-1]
    found = (_LINE.match(line) for line in whole)
    return [(line[1] or line[2]).strip() for line in found if line]


def content(reply: bytes) -> str:
    """Return what a reply says, or raise the error that it stands for."""
    if _LOGIN_REFUSED.fullmatch(line := reply.strip()):
        raise UnauthorizedError
    said = line.partition(b"=")[2]
    match said.upper():
        case b"ERR1":
            raise NotSupportedError
        case b"ERR2":
            raise BadValueError
        case b"ERR3":
            raise NotNowError
        case b"ERR4":
            # A Sony says this for a mere warning, and works on.
            raise FaultError
    try:
        return said.decode().strip()
    except UnicodeDecodeError:
        return said.decode("latin-1").strip()


def find_greeting(received: bytes) -> bytes | None:
    """Pick the line with which a projector opens a connection."""
    return next(filter(_GREETING.fullmatch, _lines(received)), None)


def challenge_in(greeting: bytes) -> bytes | None:
    """Return a greeting's random number, or None if no login is needed."""
    if _LOGIN_REFUSED.fullmatch(greeting):
        raise UnauthorizedError
    return None if greeting.upper() == _OPEN else greeting.split()[-1]


def find_reaction(received: bytes) -> bytes | None:
    """Pick whatever a unit says to `PJLINK 2`."""
    whole, end, _ = received.replace(b"\0", b"").lstrip().rpartition(b"\r")
    return whole if end else None


def sha256_challenge_in(reaction: bytes) -> bytes | None:
    """Return the projector's 16 random bytes, if it offers SHA-256."""
    offer = _SHA256_OFFER.search(reaction)
    return bytes.fromhex(offer[1].decode()) if offer else None


def md5_login(challenge: bytes, password: str) -> bytes:
    """Return what goes before the first command."""
    digest = md5(challenge + password.encode(), usedforsecurity=False)
    return digest.hexdigest().encode()


def sha256_login(theirs: bytes, ours: bytes, password: str) -> bytes:
    """Return what goes before the first command, given both random numbers."""
    mixed = bytes(a ^ b for a, b in zip(theirs, ours, strict=True))
    return (ours.hex() + sha256((mixed.hex() + password).encode()).hexdigest()).encode()


def parse_search_reply(datagram: bytes) -> str | None:
    """Return the MAC address in an answer to `SEARCH`, or None if it is not one."""
    reply = _SEARCH_REPLY.fullmatch(datagram.strip(b"\0\r\n "))
    return reply[1].decode().lower() if reply else None
