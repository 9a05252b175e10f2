"""Short ways to write the rows of a VPH table.

A backup takes whole blocks, so a row that repeats part of one is left out of it.
"""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from functools import partial
from typing import Any

from ...table.model import INPUT
from ...table.rows import numbered, series
from ...table.settings import Choice, Keep, Level, Record, Setting
from .layout import FIELD, Fields, Item, Name

TUBES = ("red", "green", "blue")


def choice(key: str, names: str, **flags: Any) -> Choice:
    """Make a choice whose codes run from 0."""
    return Choice(key, options=numbered(names), **flags)


def name(key: str, size: int, **flags: Any) -> Name:
    """Make a name of up to `size` characters."""
    return Name(key, item=size, pattern=f"[ -~]{{0,{size}}}", example="Cinema", **flags)


# Where the manual gives no range, the projector is left to refuse a value.
byte = partial(Level, maximum=0xFF, range_guessed=True)


def plain[S: Setting](
    value: S, read: int | None, write: int | None = None, lead: bytes = b""
) -> S:
    """Make the row of a value that has commands to itself."""
    item = Item(
        read=read,
        write=write,
        lead=lead,
        reply=(value,),
        sent=(value,),
        parts={None: [value.key]},
    )
    return replace(value, item=item, readable=bool(read), writable=bool(write))


def both[S: Setting](value: S, cmd2: int) -> S:
    """Make the row of a value whose sense and select have the same CMD2."""
    return plain(value, 0x1100 + cmd2, 0x1300 + cmd2)


def block(
    key: str,
    read: int | None,
    write: int | None,
    fields: Fields,
    lead: bytes = b"",
    **flags: Any,
) -> Record:
    """Make the row of values that travel together."""
    keys = [each.key for each in fields]
    item = Item(
        read=read, write=write, lead=lead, reply=fields, sent=fields, parts={None: keys}
    )
    return Record(
        key,
        item=item,
        fields=fields,
        readable=bool(read),
        writable=bool(write),
        **flags,
    )


def twin(whole: Record, field: str, cmd2: int) -> Setting:
    """Make the row of a block's value that also has a sense and a select of its own."""
    value = next(each for each in whole.fields if each.key == field)
    return replace(
        both(value, cmd2),
        arguments=whole.arguments,
        depends_on=whole.depends_on,
        backup=Keep.NEVER,
        field_of=(whole.key, field),
    )


def part(
    whole: Record,
    field: str,
    key: str,
    write: int | None = None,
    number: int | None = None,
    **flags: Any,
) -> Setting:
    """Make the row of a value that is read with its block, and written alone."""
    value = next(each for each in whole.fields if each.key == field)
    item = replace(
        whole.item, write=write, sent=(value,), part=number, parts={number: [field]}
    )
    inherited: dict[str, Any] = {
        "arguments": whole.arguments,
        "depends_on": whole.depends_on,
        "in_standby": whole.in_standby,
        "backup": Keep.NEVER,
        "field_of": (whole.key, field),
    }
    return replace(value, key=key, item=item, writable=bool(write), **inherited | flags)


def one_value(
    whole: Record,
    numbers: Mapping[str, int] | None = None,
    value: Setting | None = None,
    runs: Mapping[int | None, Sequence[str]] | None = None,
) -> Setting:
    """Make the row for the command after a block's, which writes one of its values."""
    numbers = numbers or numbered(each.key for each in whole.fields)
    value = value or whole.fields[0]
    item = replace(
        whole.item,
        write=whole.item.write + 1,
        sent=value.fields if isinstance(value, Record) else (value,),
        parts=runs or {number: [field] for field, number in numbers.items()},
    )
    return replace(
        value,
        key=f"{whole.key}_value",
        item=item,
        arguments=(*whole.arguments, Choice(FIELD, options=numbers)),
        readable=whole.readable,
        guarded=whole.guarded,
        depends_on=whole.depends_on,
        entity=False,
        backup=Keep.NEVER,
        # Only this row can change one value of a block that cannot be read.
        same_as=whole.key if whole.readable else None,
    )


VIDEO_MEMORY = Choice(
    "video_memory",
    options=numbered(["off", *series("memory", 10)]),
    depends_on=(INPUT,),
)
PER_INPUT = (INPUT,)
PER_VIDEO_MEMORY = (INPUT, VIDEO_MEMORY.key)
SCREEN_TYPE = choice("screen_type", "screen_b screen_m")
COLOR_TEMPERATURES = numbered("9300k 6500k 5400k 3200k")
SIGNALS = {
    "composite": 0x10,
    "s_video": 0x11,
    "rgb": 0x20,
    "component": 0x30,
    "hdtv_ypbpr": 0x40,
    "hdtv_gbr": 0x41,
}
COLOR_SYSTEM = Choice(
    "format",
    options={
        "auto": 0x00,
        "ntsc": 0x07,
        "pal": 0x19,
        "secam": 0x1D,
        "ntsc_4_43": 0x05,
        "pal_m": 0x2B,
    },
)
EXB = choice("exb", "off idtv drc")
