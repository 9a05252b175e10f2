"""Measure, print the figures as Markdown, and exit with 1 if a target is missed."""

import argparse
import asyncio
import gc
from pathlib import Path
import resource
import select
import selectors
import sys
from typing import override

from ..setups import SETUPS
from . import fleet, protocols, report, suite
from .figures import BY_NAME

_ALIASES = {
    "cinema-sdcp": "home-sdcp",
    "cinema-serial": "home-serial",
    "g90": "vph-g90",
    "g70": "vph-g70",
}
_SHORTEST_WINDOW, _LONGEST_WINDOW = 10, 3600
_OPEN_FILES = 8192


def _arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(prog="scripts/benchmark", description=__doc__)
    parser.add_argument("--part", choices=("protocols", "fleet"), help="run only this")
    parser.add_argument(
        "--wiring",
        nargs="+",
        type=lambda name: _ALIASES.get(name, name),
        choices=SETUPS,
        help="narrow the protocols part",
    )
    parser.add_argument(
        "--measure", nargs="+", choices=BY_NAME, help="narrow the protocols part"
    )
    parser.add_argument(
        "--sizes",
        nargs="+",
        type=int,
        choices=range(10, 501, 10),
        metavar="N",
        help="run only fleets of these sizes, in tens; the second smallest is timed",
    )
    parser.add_argument(
        "--window",
        type=float,
        default=suite.WINDOW,
        help="seconds over which requests and CPU time are counted, and replies lost",
    )
    parser.add_argument(
        "--write", action="store_true", help="put the figures in docs/performance.md"
    )
    arguments = parser.parse_args()
    if not _SHORTEST_WINDOW <= arguments.window <= _LONGEST_WINDOW:
        parser.error(f"--window is from {_SHORTEST_WINDOW} to {_LONGEST_WINDOW}")
    if arguments.sizes:
        if arguments.part == "protocols":
            parser.error("--sizes applies only to the fleet")
        arguments.part = "fleet"
    if arguments.wiring or arguments.measure:
        if arguments.part == "fleet":
            parser.error("--wiring and --measure do not apply to the fleet")
        arguments.part = "protocols"
    if arguments.write and (arguments.part or arguments.window != suite.WINDOW):
        parser.error("--write needs a full run, or the page would lose figures")
    return arguments


def _ticks() -> tuple[int, int]:
    """Return the machine's CPU time so far: used, and stolen by its host."""
    user, nice, system, _, _, irq, softirq, steal = map(
        int, Path("/proc/stat").read_text().split()[1:9]
    )
    return user + nice + system + irq + softirq, steal


async def _measure(arguments: argparse.Namespace) -> report.Results:
    results = report.Results()
    # One after the other, or the parts would compete for the cores.
    if arguments.part != "fleet":
        setups = [SETUPS[name] for name in dict.fromkeys(arguments.wiring or SETUPS)]
        measures = [BY_NAME[name] for name in arguments.measure or BY_NAME]
        results.protocols, results.baseline = await protocols.measure(
            setups, measures, arguments.window
        )
    if arguments.part != "protocols":
        results.fleet_size, results.fleet_costs, results.fleet = await fleet.measure(
            sorted(set(arguments.sizes or fleet.SIZES)), arguments.window
        )
    return results


class _PunctualSelector(selectors.EpollSelector):
    """Lets the simulators reply on time: epoll rounds each wait up to a millisecond."""

    @override
    def select(
        self, timeout: float | None = None
    ) -> list[tuple[selectors.SelectorKey, int]]:
        select.select([self], [], [], timeout)
        return super().select(0)


def _punctual_loop() -> asyncio.AbstractEventLoop:
    return asyncio.SelectorEventLoop(_PunctualSelector())


def main() -> int:
    """Run the benchmark."""
    arguments = _arguments()
    print("Measuring. A full run takes up to fifteen minutes.", file=sys.stderr)
    soft, hard = resource.getrlimit(resource.RLIMIT_NOFILE)
    resource.setrlimit(
        resource.RLIMIT_NOFILE, (max(soft, min(hard, _OPEN_FILES)), hard)
    )
    # A collection here would hold up the simulators, and count against the integration.
    gc.disable()
    before = _ticks()
    results = asyncio.run(_measure(arguments), loop_factory=_punctual_loop)
    used, stolen = (now - then for now, then in zip(_ticks(), before, strict=True))
    results.stolen = stolen / (used + stolen)
    print(report.render(results), end="")
    if arguments.write:
        report.write_page(results)
    print(f"\nTargets missed: {len(results.misses)}", file=sys.stderr)
    return 1 if results.misses else 0


sys.exit(main())
