"""What the demo's Home Assistant starts with."""

import asyncio
from collections.abc import Mapping
from pathlib import Path
import shutil

from ..api import Api
from ..connection import Json
from ..process import HomeAssistantProcess
from ..showroom import Exhibit, Showroom
from . import happenings

PATH = "demo-projectors"
_BLUEPRINTS = Path(__file__).parents[2] / "blueprints"
_ROOMS = {
    "Cinema": ("VW520ES", "XW5000ES", "G90"),
    "Lecture hall": ("FX52", "PJLink"),
    "Classroom": ("PX41", "CP-X", "Hitachi LAN"),
}


def card(exhibit: Exhibit) -> Json:
    """Return the configuration of a projector's card."""
    player = exhibit.entities["media_player"]
    return {"type": "custom:projector-control-card", "entity": player}


def overview() -> Json:
    """Return the configuration of the overview of all projectors."""
    return {"type": "custom:projector-control-overview"}


async def assign_rooms(api: Api, exhibits: Mapping[str, Exhibit]) -> None:
    """Put each projector that has been added into an area."""
    for room, names in _ROOMS.items():
        area = await api.command("config/area_registry/create", name=room)
        for entry_id in filter(None, (exhibits[name].entry_id for name in names)):
            (device,) = await api.devices(entry_id)
            await api.command(
                "config/device_registry/update",
                device_id=device["id"],
                area_id=area["area_id"],
            )


async def furnish(home: HomeAssistantProcess, showroom: Showroom) -> None:
    """Add the blueprints, every projector, and a dashboard that opens first."""
    api, exhibits = home.api, showroom.exhibits
    shutil.copytree(_BLUEPRINTS, home.config_dir / "blueprints", dirs_exist_ok=True)
    # Without a country, Home Assistant opens a repair issue.
    await api.command("config/core/update", country="GB")
    await asyncio.gather(*(exhibit.add(api) for exhibit in exhibits.values()))
    await happenings.add_script(api)
    await assign_rooms(api, exhibits)
    section = {"type": "grid", "column_span": 3, "cards": [overview()]}
    views = [_view(name, exhibit) for name, exhibit in exhibits.items()]
    views.append({"title": "Overview", "type": "sections", "sections": [section]})
    await api.add_dashboard(PATH, "Projectors", {"views": views}, icon="mdi:projector")
    await api.command(
        "frontend/set_system_data", key="core", value={"default_panel": PATH}
    )


def _view(name: str, exhibit: Exhibit) -> Json:
    columns = ([card(exhibit)], happenings.cards(name, exhibit))
    sections = [{"type": "grid", "cards": cards} for cards in columns]
    return {"title": name, "type": "sections", "sections": sections}
