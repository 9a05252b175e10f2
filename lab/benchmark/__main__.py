"""Measure, print the figures as Markdown, and exit with 1 if a target is missed."""

import argparse
import asyncio
from pathlib import Path
import selectors
import sys

from . import fleet, protocols, report
from .figures import BY_NAME
from .wirings import WIRINGS


def _arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(prog="scripts/benchmark", description=__doc__)
    parser.add_argument("--part", choices=("protocols", "fleet"), help="run only this")
    parser.add_argument(
        "--wiring", nargs="+", choices=WIRINGS, help="narrow the protocols part"
    )
    parser.add_argument(
        "--measure", nargs="+", choices=BY_NAME, help="narrow the protocols part"
    )
    parser.add_argument(
        "--write", action="store_true", help="put the figures in docs/performance.md"
    )
    arguments = parser.parse_args()
    if arguments.wiring or arguments.measure:
        if arguments.part == "fleet":
            parser.error("--wiring and --measure do not apply to the fleet")
        arguments.part = "protocols"
    if arguments.write and arguments.part:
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
        wirings = [WIRINGS[name] for name in arguments.wiring or WIRINGS]
        measures = [BY_NAME[name] for name in arguments.measure or BY_NAME]
        results.protocols, results.baseline = await protocols.measure(wirings, measures)
    if arguments.part != "protocols":
        results.fleet_costs, results.fleet = await fleet.measure()
    return results


def _punctual_loop() -> asyncio.AbstractEventLoop:
    """Make a loop that replies on time: epoll rounds each wait up to a millisecond."""
    return asyncio.SelectorEventLoop(selectors.SelectSelector())


def main() -> int:
    """Run the benchmark."""
    arguments = _arguments()
    print("Measuring. A full run takes about ten minutes.", file=sys.stderr)
    before = _ticks()
    results = asyncio.run(_measure(arguments), loop_factory=_punctual_loop)
    used, stolen = (now - then for now, then in zip(_ticks(), before, strict=True))
    results.stolen = stolen / (used + stolen)
    tables = report.render(results)
    print(tables, end="")
    if arguments.write:
        report.write_page(tables)
    print(f"\nTargets missed: {len(results.misses)}", file=sys.stderr)
    return 1 if results.misses else 0


sys.exit(main())
