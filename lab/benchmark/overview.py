"""How long the overview card holds a browser with 300 projectors.

Run `scripts/isolated .venv-live/bin/python -m lab.benchmark.overview`.
"""

import asyncio
from pathlib import Path

from ..browser import logged_in_page, visit
from ..demo.dashboard import overview
from ..process import HomeAssistantProcess
from ..showroom import open_showroom

_COUNT = 300
_SLOWDOWN = 4
"""Chromium's own stand-in for a mid-range phone."""

_MEASURE = Path(__file__).with_suffix(".js").read_text()


async def _main() -> None:
    async with (
        open_showroom("127.0.1", lamp_time=1) as showroom,
        HomeAssistantProcess() as home,
        logged_in_page(home, width=360, height=720) as page,
    ):
        exhibit = showroom.exhibits["CP-X"]
        exhibit.simulator.power.jump(on=True)
        await exhibit.add(home.api)
        config = {"views": [{"type": "panel", "cards": [overview()]}]}
        await home.api.add_dashboard("my-home", "Home", config, icon="mdi:home")
        await visit(page, "/my-home")
        card = page.locator("projector-control-overview")
        await card.get_by_text("Computer 1").wait_for()
        browser = await page.context.new_cdp_session(page)
        await browser.send("Emulation.setCPUThrottlingRate", {"rate": _SLOWDOWN})
        for name, milliseconds in (await card.evaluate(_MEASURE, _COUNT)).items():
            print(f"| {name} | {milliseconds} ms |")


if __name__ == "__main__":
    asyncio.run(_main())
