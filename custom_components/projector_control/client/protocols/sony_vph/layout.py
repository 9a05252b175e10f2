"""Where a row's values lie in the data of its commands."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
import re
from typing import override

from ...errors import ProjectorError
from ...table.settings import Code, Record, Setting, Text, Value
from ..driver import ArgumentCodes
from .frames import Command

FIELD = "field"
"""The argument that picks one value of a block."""

type Fields = tuple[Setting, ...]
"""Values in the order of the wire. The `item` of each is its size, if that is not 1."""


@dataclass(frozen=True, kw_only=True)
class Name(Text):
    """ASCII, padded with zeros. Spaces are kept, so that a restore is exact."""

    @override
    def decode(self, code: Code) -> str | None:
        return str(code) if re.fullmatch(self.pattern, code) else None


@dataclass(frozen=True, kw_only=True)
class TwoLayouts(Record):
    """Plain bytes, whose names depend on how many of them the unit answers with."""

    other_fields: Fields

    @override
    def decode(self, code: Mapping[str, Code]) -> dict[str, Value]:
        return dict(code)


@dataclass(frozen=True, kw_only=True)
class Item:
    """The commands that read and write a row.

    A read sends the arguments and `lead`. A write goes on with the part, where there
    is one, and the values.
    """

    read: int | None = None
    write: int | None = None
    lead: bytes = b""
    reply: Fields = ()
    spare: int = 0
    """How many more bytes the reply may have, where the manual gives two lengths."""
    sent: Fields = ()
    """One that the row does not have is sent as zero."""
    part: int | None = None
    """The type or position byte of a write, unless the `field` argument gives it."""
    parts: Mapping[int | None, Sequence[str]] = field(default_factory=dict)
    """The fields of the reply that make up the row, for each part."""

    def _selector(self, arguments: ArgumentCodes) -> bytes:
        codes = [code for key, code in arguments.items() if key != FIELD]
        return bytes(codes) + self.lead

    def query(self, arguments: ArgumentCodes) -> Command:
        """Return the command that reads the row."""
        assert self.read is not None
        return Command(self.read, self._selector(arguments))

    def answer(self, row: Setting, arguments: ArgumentCodes, data: bytes) -> Code:
        """Pick the row's code out of a reply."""
        if isinstance(row, TwoLayouts) and len(data) == len(row.other_fields):
            return _unpack(row.other_fields, data)
        size = sum(map(_size, self.reply))
        if len(data) not in (size, size + self.spare):
            raise ProjectorError(
                "reply_size", setting=row.key, size=len(data), expected=size
            )
        block = _unpack(self.reply, data)
        codes = [block[key] for key in self.parts[arguments.get(FIELD, self.part)]]
        if isinstance(row, Record):
            return dict(zip((each.key for each in row.fields), codes, strict=True))
        return codes[0]

    def order(self, row: Setting, arguments: ArgumentCodes, code: Code) -> Command:
        """Return the command that writes the row."""
        assert self.write is not None
        part = arguments.get(FIELD, self.part)
        codes = code if isinstance(row, Record) else {self.sent[0].key: code}
        return Command(
            self.write,
            self._selector(arguments)
            + (b"" if part is None else bytes([part]))
            + b"".join(_pack(each, codes.get(each.key, 0)) for each in self.sent),
        )


def _size(value: Setting) -> int:
    return value.item or 1


def _pack(value: Setting, code: Code) -> bytes:
    if isinstance(value, Name):
        return str(code).encode("latin-1").ljust(_size(value), b"\0")
    return int(code).to_bytes(_size(value))


def _unpack(fields: Fields, data: bytes) -> dict[str, Code]:
    codes: dict[str, Code] = {}
    for each in fields:
        own, data = data[: _size(each)], data[_size(each) :]
        if isinstance(each, Name):
            codes[each.key] = own.partition(b"\0")[0].decode("latin-1")
        else:
            codes[each.key] = int.from_bytes(own)
    return codes
