"""Reading the values of a document with a projector's table."""

from collections.abc import Iterator, Mapping
from typing import Any

from ..errors import BadValueError
from ..table.model import Evidence, Model
from ..table.names import choose, fold, quote
from ..table.settings import Record, Setting
from . import shape
from .parts import Displaced, Entry, Part, Values
from .slots import MODE, Slot, is_restored


def read_part(dumped: Mapping[str, Any], model: Model, typed: bool) -> Part:
    """Read one part of a document whose shape has been checked, less its context."""
    reader = _Reader(model, typed)
    part = Part(
        settings=reader.values(dumped["settings"]),
        applies_to=reader.values(dumped.get("applies_to", {})),
        not_restorable=dict.fromkeys(
            Slot(str(key)) for key in dumped.get("not_restorable", ())
        ),
        displaced=list(reader.displaced(dumped.get("displaced", ()))),
        unusable=reader.unusable,
    )
    for name, content in dumped.get("modes", {}).items():
        if selection := reader.values({MODE.key: name}):
            mode = part.modes[str(selection[MODE])] = read_part(content, model, typed)
            mode.applies_to |= selection
    return part


class _Reader:
    """Reads values, and sets aside each that the table cannot write.

    Only a typing mistake refuses the whole backup: a broken shape, or a value that the
    model's own manual rules out.
    """

    def __init__(self, model: Model, typed: bool) -> None:
        self.unusable: list[Entry] = []
        self._model = model
        self._typed = typed
        self._rows = {fold(key): row for key, row in model.settings.items()}

    def values(self, dumped: Mapping[Any, Any]) -> Values:
        values: Values = {}
        inner = set(shape.INNER_WORDS)
        for name, content in dumped.items():
            row = self._row(name)
            restored = row is not None and is_restored(self._model, row)
            if self._typed and name in inner and not restored:
                raise shape.misplaced(dumped, name)
            inner = set(shape.INNER_WORDS)
            if isinstance(row, Record):
                inner.update(each.key for each in row.fields)
            if self._is_usable(name, row) and row and self._fits(row, dumped, name):
                for copy in content if row.arguments else [{"value": content}]:
                    for slot, value in self._copy(row, copy).items():
                        if values.setdefault(slot, value) != value:
                            raise shape.malformed(dumped, name)
        return values

    def displaced(self, entries: list[Mapping[str, Any]]) -> Iterator[Displaced]:
        for entry in entries:
            row = self._row(entry["setting"])
            if self._is_usable(entry["setting"], row) and row:
                before = len(self.unusable)
                under = self.values(entry.get("under", {}))
                if len(self.unusable) > before:
                    self._set_aside(row.key, "parent_failed")
                    continue
                for slot, value in self._copy(row, entry).items():
                    yield Displaced(slot, value, under)

    def _row(self, name: object) -> Setting | None:
        return self._model.settings.get(str(name)) or self._rows.get(fold(str(name)))

    def _is_usable(self, name: object, row: Setting | None) -> bool:
        if row is None:
            self._set_aside(quote(name), "unknown_setting")
        elif not is_restored(self._model, row):
            self._doubt(row, BadValueError("not_restorable", setting=row.key))
        else:
            return True
        return False

    def _fits(self, row: Setting, dumped: Mapping[Any, Any], name: object) -> bool:
        try:
            shape.check(
                shape.COPIES if row.arguments else shape.ONE_VALUE, dumped, name
            )
        except BadValueError:
            if self._typed:
                raise
            self._set_aside(row.key, "backup_malformed")
            return False
        return True

    def _copy(self, row: Setting, copy: Mapping[str, Any]) -> Values:
        names = [argument.key for argument in row.arguments]
        try:
            typed = {
                choose(name, names, "unknown_argument", setting=row.key): value
                for name, value in copy.get("arguments", {}).items()
            }
            if len(typed) == len(names):
                arguments = tuple((a.key, a.parse(typed[a.key])) for a in row.arguments)
                return {Slot(row.key, arguments): row.parse(copy["value"])}
            problem = BadValueError("backup_malformed", part=row.key)
        except BadValueError as error:
            problem = error
        self._doubt(row, problem)
        return {}

    def _doubt(self, row: Setting, error: BadValueError) -> None:
        is_certain = self._model.evidence is Evidence.MANUAL and not row.unconfirmed
        if self._typed and is_certain:
            raise error
        self._set_aside(row.key, error.key)

    def _set_aside(self, key: str, reason: str) -> None:
        self.unusable.append({"setting": key, "reason": reason})
