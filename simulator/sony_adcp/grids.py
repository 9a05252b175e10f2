"""The commands that hold many points: warp, zones and the user's gamma curves.

Sony's list gives their form. The sizes, limits and values here are made up.
"""

from dataclasses import dataclass
from itertools import pairwise, product
import json

from .commands import Type
from .syntax import Form, Line, compact

type _Value = tuple[int, ...]
type _Point = tuple[str, ...]

GAMMA_POINTS = 64
_GAMMA_STEP = 16
_GAMUT = [[0.64, 0.33], [0.3, 0.6], [0.15, 0.06]]
_COLOR_SPACES = ("custom1", "custom2", "custom3")


@dataclass(frozen=True)
class _Shape:
    options: dict[str, tuple[str, ...]]
    """What must be named beside the position, and the words for it."""
    size: tuple[int, ...]
    values: range


_SHAPES = {
    Type.WARP: _Shape({"ch": ("w",)}, (64, 40), range(-1024, 1024)),
    Type.BLACK_LEVEL_ZONES: _Shape({"ch": ("w",)}, (4, 4), range(-1024, 1024)),
    Type.PANEL_ZONES: _Shape({"ch": ("r", "b")}, (16, 10), range(-20, 21)),
    Type.USER_GAMMA: _Shape(
        {"sel": ("gamma3", "gamma4"), "ch": ("r", "g", "b")},
        (GAMMA_POINTS,),
        range(1024),
    ),
}


class _RefusedError(Exception):
    """Carries the error word."""


def _numbers(value: object, count: int) -> _Value:
    """Return one point's value, or a position, as `count` whole numbers."""
    listed = [value] if count == 1 else value
    if not isinstance(listed, list) or [type(each) for each in listed] != [int] * count:
        raise _RefusedError("err_option")
    return tuple(listed)


def _load(text: str) -> object:
    try:
        return json.loads(text)
    except ValueError:
        raise _RefusedError("err_option") from None


class Grid:
    """One command's points. A write is read back at once, and shows after `--apply`."""

    def __init__(self, type_: Type) -> None:
        self._shape = _SHAPES[type_]
        self._axes = len(self._shape.size)
        self._written: dict[tuple[_Point, _Value], _Value] = {}
        self.applied: dict[tuple[_Point, _Value], _Value] = {}
        """The points in effect that were ever written, by options and position."""

    def carry_out(self, line: Line) -> str:
        """Act on a line and return the reply."""
        if line.form is Form.APPLY:
            self.applied = dict(self._written)
            return "ok"
        try:
            layer, positions = self._select(dict(line.options))
            old = [self._at(layer, position) for position in positions]
            if line.asks:
                return compact([each if self._axes > 1 else each[0] for each in old])
            new = self._values(str(line.value), positions, old)
            self._write(layer, dict(zip(positions, new, strict=True)))
        except _RefusedError as refusal:
            return str(refusal)
        return "ok"

    def _select(self, options: dict[str, str]) -> tuple[_Point, list[_Value]]:
        shape, axes = self._shape, self._axes
        corners = _numbers(_load(options.pop("pos", "")), 2 * axes)
        if options.keys() != shape.options.keys() or any(
            options[name] not in words for name, words in shape.options.items()
        ):
            raise _RefusedError("err_option")
        spans = list(zip(corners[:axes], corners[axes:], shape.size, strict=True))
        if not all(0 <= first <= last < size for first, last, size in spans):
            raise _RefusedError("err_val")
        rows_first = [range(first, last + 1) for first, last, _ in reversed(spans)]
        layer = tuple(options[name] for name in shape.options)
        return layer, [position[::-1] for position in product(*rows_first)]

    def _factory(self, position: _Value) -> _Value:
        return (0, 0) if self._axes > 1 else (position[0] * _GAMMA_STEP,)

    def _at(self, layer: _Point, position: _Value) -> _Value:
        return self._written.get((layer, position), self._factory(position))

    def _values(
        self, text: str, positions: list[_Value], old: list[_Value]
    ) -> list[_Value]:
        if text == "--reset":
            return [self._factory(position) for position in positions]
        if text.startswith("--rel="):
            step = _numbers(_load(text.removeprefix("--rel=")), self._axes)
            return [tuple(map(sum, zip(each, step, strict=True))) for each in old]
        given = _load(text)
        if isinstance(given, list) and (self._axes == 1 or text.startswith("[[")):
            if len(given) != len(positions):
                raise _RefusedError("err_option")
            return [_numbers(each, self._axes) for each in given]
        return [_numbers(given, self._axes)] * len(positions)

    def _write(self, layer: _Point, new: dict[_Value, _Value]) -> None:
        if any(n not in self._shape.values for value in new.values() for n in value):
            raise _RefusedError("err_val")
        if self._axes == 1:
            curve = [new.get((n,), self._at(layer, (n,))) for n in range(GAMMA_POINTS)]
            if any(later < earlier for earlier, later in pairwise(curve)):
                raise _RefusedError("err_val")
        self._written |= {(layer, position): value for position, value in new.items()}


def read_gamut(line: Line) -> str:
    """Answer `color_gamut` with the CIE xy of red, green and blue."""
    known = [(("sel", word),) for word in _COLOR_SPACES]
    return compact(_GAMUT) if line.options in known else "err_option"
