"""Take the picture of the cards that the README shows.

Run `scripts/isolated .venv-live/bin/python -m lab.demo.picture`.
"""

import asyncio
from io import BytesIO
from pathlib import Path

from PIL import Image

from ..browser import logged_in_page, visit
from ..process import HomeAssistantProcess
from ..showroom import open_showroom
from .dashboard import assign_rooms, card, overview

_PICTURE = Path(__file__).parents[2] / "docs" / "images" / "dashboard.png"
_COLUMNS = ("VW520ES", "XW5000ES", "Hitachi LAN")
# Icons load one by one, and nothing tells when the last has come.
_SETTLING_TIME = 12


async def _screenshot() -> bytes:
    async with (
        open_showroom("127.0.1", lamp_time=120) as showroom,
        HomeAssistantProcess() as home,
        logged_in_page(home, width=1200, height=1100, device_scale_factor=1.5) as page,
    ):
        api, exhibits = home.api, showroom.exhibits
        for name, exhibit in exhibits.items():
            exhibit.simulator.power.jump(on=name != "G90")
            await exhibit.add(api)
        exhibits["PX41"].simulator.poke("error", 2)
        await assign_rooms(api, exhibits)
        sections = [
            *({"type": "grid", "cards": [card(exhibits[name])]} for name in _COLUMNS),
            {"type": "grid", "column_span": 3, "cards": [overview()]},
        ]
        view = {"type": "sections", "max_columns": 3, "sections": sections}
        await api.add_dashboard("my-home", "Home", {"views": [view]}, icon="mdi:home")
        cooling = exhibits["XW5000ES"].entities
        await api.call("media_player.turn_off", entity_id=cooling["media_player"])
        await api.wait_for_state(cooling["power_state"], "cooling")
        await api.call("media_player.turn_on", entity_id=cooling["media_player"])

        await page.add_init_script("localStorage.dockedSidebar = '\"always_hidden\"'")
        await page.emulate_media(color_scheme="dark")
        await visit(page, "/my-home")
        await page.get_by_text("Will turn on after cooling").wait_for()
        await asyncio.sleep(_SETTLING_TIME)
        return await page.screenshot(
            clip={"x": 0, "y": 56, "width": 1200, "height": 1000}
        )


if __name__ == "__main__":
    picture = Image.open(BytesIO(asyncio.run(_screenshot())))
    picture.quantize(method=Image.Quantize.MAXCOVERAGE).save(_PICTURE, optimize=True)
