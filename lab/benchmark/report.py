"""The results as Markdown."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field
import os
from pathlib import Path
import platform

from homeassistant.const import __version__

from .figures import GROUPS, Figure, Measure
from .fleet import LARGE

PAGE = Path(__file__).parents[2] / "docs" / "performance.md"
_BEGIN, _END = "<!-- figures -->\n", "<!-- end of figures -->\n"
_AT_MOST = "\N{LESS-THAN OR EQUAL TO}"


@dataclass
class Results:
    """All that one run measured."""

    protocols: list[Figure] = field(default_factory=list)
    baseline: list[Figure] = field(default_factory=list)
    fleet_costs: list[Figure] = field(default_factory=list)
    fleet: list[Figure] = field(default_factory=list)
    stolen: float = 0.0
    """The share of the wanted CPU time that a virtual machine's host held back."""

    @property
    def misses(self) -> list[Figure]:
        """The figures that are over their targets. The baseline has none to meet."""
        judged = self.protocols + self.fleet_costs + self.fleet
        return [figure for figure in judged if figure.missed]


def render(results: Results) -> str:
    """Return every table."""
    return "\n\n".join(_sections(results)) + "\n"


def write_page(tables: str) -> None:
    """Replace the figures in the docs."""
    head, rest = PAGE.read_text().split(_BEGIN)
    PAGE.write_text(head + _BEGIN + tables + _END + rest.split(_END)[1])


def _sections(results: Results) -> Iterator[str]:
    yield (
        f"Home Assistant {__version__}, Python {platform.python_version()},"
        f" {platform.system()} on {platform.machine()},"
        f" {os.process_cpu_count()} cores."
        f" The host held back {results.stolen:.0%} of the CPU time that was wanted."
    )
    for title, group in GROUPS.items():
        taken = {figure.measure for figure in results.protocols}
        if measures := [each for each in group if each in taken]:
            yield f"### {title}"
            yield _by_projector(measures, results)
    if results.fleet_costs:
        yield f"### {LARGE} projectors, {LARGE // 5} of them dead"
        yield _table(("Measure", "Figure", "Target"), _fleet_rows(results))


def _by_projector(measures: Sequence[Measure], results: Results) -> str:
    cells: dict[str, dict[Measure, str]] = {}
    for figure in results.protocols:
        if figure.measure in measures:
            cells.setdefault(figure.subject, {})[figure.measure] = _verdict(figure)
    for measure, subject, value, _ in results.baseline:
        if measure in measures:
            cells.setdefault(subject, {})[measure] = measure.show(value)
    rows = [
        (subject, *(row.get(each, "-") for each in measures))
        for subject, row in cells.items()
    ]
    header = ("Projector", *(each.title for each in measures))
    return _table(header, [("Target", *map(_target, measures)), *rows])


def _fleet_rows(results: Results) -> Iterator[tuple[str, str, str]]:
    for figure in results.fleet_costs:
        yield figure.measure.title, _verdict(figure), _target(figure.measure)
    for measure in (each for group in GROUPS.values() for each in group):
        taken = [figure for figure in results.fleet if figure.measure is measure]
        taken.sort(key=lambda figure: figure.value)
        met = [figure for figure in taken if not figure.missed]
        # Of each kind of projector, the highest.
        misses = {figure.subject: figure for figure in taken if figure.missed}
        if met:
            which = "highest of the rest" if misses else "highest"
            yield f"{measure.title}: {which}", _verdict(met[-1]), _target(measure)
        for miss in misses.values():
            yield f"{measure.title}: {miss.subject}", _verdict(miss), _target(measure)


def _target(measure: Measure) -> str:
    return f"{_AT_MOST} {measure.show(measure.target)}"


def _verdict(figure: Figure) -> str:
    note = f" ({figure.note})" if figure.note else ""
    verdict = "**missed**" if figure.missed else "met"
    return f"{figure.measure.show(figure.value)}{note}, {verdict}"


def _table(header: Sequence[str], rows: Iterable[Sequence[str]]) -> str:
    lines = (header, ["---"] * len(header), *rows)
    return "\n".join(f"| {' | '.join(line)} |" for line in lines)
