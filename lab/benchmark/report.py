"""The results as Markdown."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field
import os
from pathlib import Path
import platform
import re

from homeassistant.const import __version__

from .figures import BY_NAME, GROUPS, Figure, Measure

PAGE = Path(__file__).parents[2] / "docs" / "performance.md"
_BEGIN, _END = "<!-- figures -->\n", "<!-- end of figures -->\n"
_AT_MOST = "\N{LESS-THAN OR EQUAL TO}"


@dataclass
class Results:
    """All that one run measured."""

    protocols: list[Figure] = field(default_factory=list)
    baseline: list[Figure] = field(default_factory=list)
    fleet_size: int = 0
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
    """Return every figure, and then the summary."""
    sections = [*_details("", results.protocols)]
    sections += _details(f", among {results.fleet_size} projectors", results.fleet)
    if costs := results.fleet_costs:
        rows = ((f.measure.title, f.subject, _noted(f), _target(f)) for f in costs)
        sections += "### Costs", _table(("Measure", "With", "Figure", "Target"), rows)
    return "\n\n".join([*sections, "### The worst of each", summary(results)])


def summary(results: Results) -> str:
    """Return the machine, and one table with the worst figure for each measure."""
    among = f"Among {results.fleet_size}" if results.fleet else "In a fleet"
    header = "Measure", "Target", "Worst", "Where", among, "Baseline"
    return f"{_machine(results)}\n\n{_table(header, _summary_rows(results))}\n"


def write_page(results: Results) -> None:
    """Replace the figures in the docs."""
    head, rest = PAGE.read_text().split(_BEGIN)
    PAGE.write_text(head + _BEGIN + summary(results) + _END + rest.split(_END)[1])


def _machine(results: Results) -> str:
    named = re.search(r"model name\s*: (.*)", Path("/proc/cpuinfo").read_text())
    return (
        f"Home Assistant {__version__}, Python {platform.python_version()},"
        f" {platform.system()}, {os.process_cpu_count()} cores of"
        f" {named[1] if named else platform.machine()}."
        f" The host held back {results.stolen:.0%} of the CPU time that was wanted."
        f" Targets missed: {len(results.misses)}."
    )


def _worst(figures: Iterable[Figure], measure: Measure) -> Figure | None:
    taken = (figure for figure in figures if figure.measure == measure)
    return max(taken, key=lambda figure: figure.excess, default=None)


def _summary_rows(results: Results) -> Iterator[Sequence[str]]:
    costs = dict.fromkeys(figure.measure for figure in results.fleet_costs)
    for measure in (*BY_NAME.values(), *costs):
        alone = _worst(results.protocols + results.fleet_costs, measure)
        loaded = _worst(results.fleet, measure)
        if not (worst := alone or loaded):
            continue
        baseline = _worst(results.baseline, measure)
        yield (
            measure.title,
            _target(worst),
            _value(alone),
            f"{worst.subject} ({worst.note})" if worst.note else worst.subject,
            _value(loaded),
            measure.show(baseline.value) if baseline else "-",
        )


def _details(suffix: str, figures: Sequence[Figure]) -> Iterator[str]:
    subjects = dict.fromkeys(figure.subject for figure in figures)
    for title, group in GROUPS.items():
        if not (measures := [each for each in group if _worst(figures, each)]):
            continue
        rows = []
        for subject in subjects:
            own = [figure for figure in figures if figure.subject == subject]
            rows.append((subject, *(_noted(_worst(own, each)) for each in measures)))
        yield f"### {title}{suffix}"
        yield _table(("Wiring", *(each.title for each in measures)), rows)


def _target(figure: Figure) -> str:
    measure = figure.measure
    plus = f" + {measure.plus}" if measure.plus else ""
    return f"{_AT_MOST} {measure.show(measure.target)}{plus}"


def _value(figure: Figure | None) -> str:
    if figure is None:
        return "-"
    shown = figure.measure.show(figure.value)
    if figure.allowance:
        shown += f" of {figure.measure.show(figure.target)}"
    return f"{shown}, **missed**" if figure.missed else shown


def _noted(figure: Figure | None) -> str:
    return _value(figure) + (f" ({figure.note})" if figure and figure.note else "")


def _table(header: Sequence[str], rows: Iterable[Sequence[str]]) -> str:
    lines = (header, ["---"] * len(header), *rows)
    return "\n".join(f"| {' | '.join(line)} |" for line in lines)
