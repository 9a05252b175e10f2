"""The rows that both manuals have, and short ways to write more.

An item is what the manuals call the type, read as a number: `90 10` is 0x1090.
"""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, replace
from functools import partial

from ...table.model import INPUT, Evidence, Key, Model, Shortcut
from ...table.rows import numbered
from ...table.settings import Action, Choice, Keep, Setting, SteppedLevel, Toggle

PROTOCOL = "hitachi"
POWER_ITEM, INPUT_ITEM = 0x6000, 0x2000
PER_INPUT = (INPUT,)


@dataclass(frozen=True)
class Hours:
    """A counter that some units split into two bytes."""

    low: int
    high: int


@dataclass(frozen=True)
class ByInput:
    """A setting with an item for each input, by the input's code."""

    per_input: Mapping[int, int]
    single: int | None = None
    """Where a unit with one for all inputs keeps it."""
    single_first: bool = False
    """The single item is the better known."""

    def candidates(self, source: int) -> tuple[int, ...]:
        """Return the items that may hold an input's value, best first."""
        items = (self.per_input.get(source), self.single)
        ordered = reversed(items) if self.single_first else items
        return tuple(item for item in ordered if item is not None)


@dataclass(frozen=True)
class Recall:
    """A memory that is picked with one item and loaded with another."""

    slot: int
    load: int


def with_reset(level: SteppedLevel, item: int) -> tuple[Setting, Setting]:
    """Pair a level with the command that restores its factory value."""
    return level, Action(f"reset_{level.key}", item=item, depends_on=level.depends_on)


# No manual gives a range. These only size the sliders: a move finds the true end.
picture = partial(SteppedLevel, depends_on=PER_INPUT)
geometry = partial(SteppedLevel, minimum=-128, maximum=128, depends_on=PER_INPUT)
loudness = partial(SteppedLevel, minimum=0, maximum=48)


def inputs_and_volumes(
    options: Mapping[str, int], volumes: ByInput
) -> tuple[Setting, Setting]:
    """Make the input, and the volume that follows it."""
    source = Choice(INPUT, item=INPUT_ITEM, options=options)
    return source, loudness("volume", item=volumes, arguments=(source,))


FAULTS = numbered("cover fan lamp temperature air_flow lamp_time", 1)
LANGUAGES = numbered(
    "english french german spanish italian norwegian dutch portuguese japanese"
)
VIDEO_FORMATS = {
    "auto": 0x0A,
    "ntsc": 0x04,
    "pal": 0x05,
    "secam": 0x09,
    "ntsc_4_43": 0x02,
    "pal_m": 0x08,
    "pal_n": 0x07,
}

IN_BOTH_MANUALS = (
    Toggle("mute", item=0x2002),
    Toggle("picture_mute", item=0x3020),
    Toggle("freeze", item=0x3002, depends_on=PER_INPUT),
    *with_reset(picture("brightness", item=0x2003), 0x7000),
    *with_reset(picture("contrast", item=0x2004), 0x7001),
    *with_reset(picture("sharpness", item=0x2201), 0x7009),
    *with_reset(picture("color", item=0x2202), 0x700A),
    *with_reset(picture("hue", item=0x2203), 0x700B),
    *with_reset(geometry("v_position", item=0x2100), 0x7002),
    *with_reset(geometry("h_position", item=0x2101), 0x7003),
    *with_reset(geometry("h_size", item=0x2102), 0x7004),
    geometry("dot_phase", item=0x2103),
    Action("auto_adjust", item=0x200A, depends_on=PER_INPUT),
    *with_reset(geometry("keystone_v", item=0x2007, depends_on=()), 0x700C),
    picture("digital_zoom", item=0x3007, backup=Keep.NEVER),
    Choice("image_flip", item=0x3001, options=numbered("off h v hv")),
    Choice("lamp_mode", item=0x3300, options=numbered("normal whisper")),
    SteppedLevel("auto_off", item=0x3110, minimum=0, maximum=180),
)


def _shortcuts(row: Setting) -> Iterator[Shortcut]:
    """Offer a row as remote keys, since the protocol has none of its own."""
    shortcut = partial(Shortcut, setting=row.key, unconfirmed=row.unconfirmed)
    if row.guarded:
        return
    if isinstance(row, SteppedLevel):
        yield shortcut(f"{row.key}_up", step=1)
        yield shortcut(f"{row.key}_down", step=-1)
    elif isinstance(row, Action):
        yield shortcut(row.key)
    elif isinstance(row, Choice) and row.key == INPUT:
        yield from (shortcut(name, value=name) for name in row.options)
    elif isinstance(row, Choice) and not row.readable:
        for number, name in enumerate(row.options, 1):
            yield shortcut(f"{row.key}_{number}", value=name)


def hitachi(
    model_id: str, name: str, rows: Iterable[Setting], keys: Iterable[Key] = ()
) -> Model:
    """Make a model of a manual's rows."""
    model = Model(
        id=model_id,
        maker="Hitachi",
        name=name,
        protocol=PROTOCOL,
        evidence=Evidence.MANUAL,
        rows=tuple(rows),
        baudrates=(19200,),
        networked=False,
    )
    shortcuts = (key for row in model.rows for key in _shortcuts(row))
    return replace(model, remote=(*shortcuts, *keys))
