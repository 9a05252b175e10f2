"""What the demo's Home Assistant starts with."""

import asyncio
from pathlib import Path
import shutil

from ..connection import Json
from ..process import HomeAssistantProcess
from ..showroom import Exhibit, Showroom
from . import happenings

PATH = "demo-projectors"
_BLUEPRINTS = Path(__file__).parents[2] / "blueprints"


def card(exhibit: Exhibit) -> Json:
    """Return the configuration of a projector's card."""
    player = exhibit.entities["media_player"]
    return {"type": "custom:projector-control-card", "entity": player}


async def furnish(home: HomeAssistantProcess, showroom: Showroom) -> None:
    """Add the blueprints, every projector, and a dashboard that opens first."""
    api, exhibits = home.api, showroom.exhibits
    shutil.copytree(_BLUEPRINTS, home.config_dir / "blueprints", dirs_exist_ok=True)
    # Without a country, Home Assistant opens a repair issue.
    await api.command("config/core/update", country="GB")
    await asyncio.gather(*(exhibit.add(api) for exhibit in exhibits.values()))
    await happenings.add_script(api)
    views = [_view(name, exhibit) for name, exhibit in exhibits.items()]
    await api.add_dashboard(PATH, "Projectors", {"views": views}, icon="mdi:projector")
    await api.command(
        "frontend/set_system_data", key="core", value={"default_panel": PATH}
    )


def _view(name: str, exhibit: Exhibit) -> Json:
    columns = ([card(exhibit)], happenings.cards(name, exhibit))
    sections = [{"type": "grid", "cards": cards} for cards in columns]
    return {"title": name, "type": "sections", "sections": sections}
