"""Why a request is turned down, in the codes of both protocols."""

from typing import NamedTuple


class Code(NamedTuple):
    """One reason's NG code on SDCP and NAK code on serial."""

    sdcp: int
    serial: int

    @classmethod
    def only(cls, code: int) -> Code:
        """Make a code that is sent as it is."""
        return cls(code, code)


UNKNOWN_ITEM = Code(0x0101, 0x0101)
WRONG_DIRECTION = Code(0x0102, 0x0101)
TOO_LONG = Code(0x0103, 0x0104)
UNLISTED_VALUE = Code(0x0104, 0x0105)
OUT_OF_RANGE = Code(0x0104, 0x0106)
NOT_APPLICABLE = Code(0x0180, 0x010A)
UNKNOWN_REQUEST = Code(0x1003, 0x0101)

SHORT_DATA = Code.only(0x0111)
WRONG_COMMUNITY = Code.only(0x0201)
WRONG_VERSION = Code.only(0x1001)
WRONG_CATEGORY = Code.only(0x1002)
SHORT_HEADER = Code.only(0x1011)
SHORT_COMMUNITY = Code.only(0x1012)
SHORT_COMMAND = Code.only(0x1013)
WRONG_CHECKSUM = Code.only(0xF010)
WRONG_FRAMING = Code.only(0xF020)


class RefusedError(Exception):
    """A request is turned down. `breach` says what rule it broke, if any."""

    def __init__(
        self, code: Code, breach: str | None = None, *, insistent: bool = False
    ) -> None:
        super().__init__(code, breach)
        self.code = code
        self.breach = breach
        self.insistent = insistent
        """Whether it is sent even for a key that would get no reply."""
