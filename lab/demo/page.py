"""Bring docs/dashboard.md and its picture in line with `view.yaml`.

Run `scripts/isolated .venv-live/bin/python -m lab.demo.page`.
"""

import asyncio
from io import BytesIO
from pathlib import Path

from PIL import Image

from ..browser import logged_in_page
from ..process import HomeAssistantProcess
from ..showroom import open_showroom
from .dashboard import PATH, VIEW, furnish

PAGE = Path(__file__).parents[2] / "docs" / "dashboard.md"
_PICTURE = PAGE.parent / "images" / "dashboard.png"
_FENCE = "```yaml\n"
# Icons load one by one, and nothing tells when the last has come.
_SETTLING_TIME = 8


def current_page() -> str:
    """Return the page as it should be: its prose, then the view."""
    prose, _, _ = PAGE.read_text().partition(_FENCE)
    return f"{prose}{_FENCE}{VIEW}```\n"


async def _screenshot() -> bytes:
    async with (
        open_showroom("127.0.1", lamp_time=0) as showroom,
        HomeAssistantProcess() as home,
        logged_in_page(home, width=1200, height=520, device_scale_factor=1.5) as page,
    ):
        for simulator in showroom.simulators:
            simulator.power.jump(on=True)
        await furnish(home.api, showroom)
        await page.add_init_script("localStorage.dockedSidebar = '\"always_hidden\"'")
        await page.emulate_media(color_scheme="dark")
        await page.goto(f"/{PATH}")
        await page.get_by_text("Brighter").wait_for()
        await asyncio.sleep(_SETTLING_TIME)
        return await page.screenshot()


if __name__ == "__main__":
    PAGE.write_text(current_page())
    picture = Image.open(BytesIO(asyncio.run(_screenshot())))
    picture.quantize(method=Image.Quantize.MAXCOVERAGE).save(_PICTURE, optimize=True)
