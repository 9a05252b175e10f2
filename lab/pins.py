"""Sets the pins of the `live` dependency group to those of a Home Assistant release.

Usage: python -m lab.pins FOLDER PYPROJECT, where FOLDER holds the installed release.
"""

from importlib.metadata import distributions
import json
from pathlib import Path
import re
import sys

_PIN = re.compile(r"([\w.-]+)(?:\[[^]]*])?==([\w.+!-]+)")
_LIVE_GROUP = re.compile(r"^live = \[$.*?^]$", re.MULTILINE | re.DOTALL)


def _normalized(name: str) -> str:
    return re.sub(r"[-_.]+", "-", name).lower()


def release_pins(folder: Path) -> dict[str, str]:
    """Return the version of Home Assistant, and of each package that it pins."""
    (release,) = distributions(name="homeassistant", path=[str(folder)])
    package = folder / "homeassistant"
    lines = [f"homeassistant=={release.version}"]
    for manifest in package.glob("components/*/manifest.json"):
        lines += json.loads(manifest.read_text()).get("requirements", [])
    lines += (package / "package_constraints.txt").read_text().splitlines()
    return {_normalized(pin[1]): pin[2] for pin in map(_PIN.match, lines) if pin}


def repinned(pyproject: str, pins: dict[str, str]) -> str:
    """Update the live group, and unpin any package that the release does not pin."""

    def new_pin(old: re.Match[str]) -> str:
        requirement = old[0].partition("==")[0]
        version = pins.get(_normalized(old[1]))
        return f"{requirement}=={version}" if version else requirement

    return _LIVE_GROUP.sub(lambda group: _PIN.sub(new_pin, group[0]), pyproject)


def main(folder: Path, pyproject: Path) -> None:
    """Rewrite the file, and print the release."""
    pins = release_pins(folder)
    pyproject.write_text(repinned(pyproject.read_text(), pins))
    print(f"The live tests now use Home Assistant {pins['homeassistant']}")


if __name__ == "__main__":
    main(*map(Path, sys.argv[1:]))
