"""The demo's dashboard: `view.yaml`, once for each projector."""

import asyncio
from collections.abc import Container
from pathlib import Path

import yaml

from ..api import Api
from ..connection import Json
from ..showroom import Exhibit, Showroom

PATH = "demo-projectors"
VIEW = Path(__file__).with_name("view.yaml").read_text()
PLACEHOLDER = "my_projector"


async def furnish(api: Api, showroom: Showroom) -> None:
    """Add every projector, and a dashboard that opens first."""
    # Without a country, Home Assistant opens a repair issue.
    await api.command("config/core/update", country="GB")
    exhibits = showroom.exhibits
    await asyncio.gather(*(exhibit.add(api) for exhibit in exhibits.values()))
    views = [await _view(api, name, exhibit) for name, exhibit in exhibits.items()]
    await api.add_dashboard(PATH, "Projectors", {"views": views}, icon="mdi:projector")
    await api.command(
        "frontend/set_system_data", key="core", value={"default_panel": PATH}
    )


async def _view(api: Api, name: str, exhibit: Exhibit) -> Json:
    """Fit the view to a projector: leave out the keys that it lacks."""
    player = exhibit.entities["media_player"]
    view: Json = yaml.safe_load(VIEW.replace(PLACEHOLDER, player.partition(".")[2]))
    tables = await api.call_for_response(
        "projector_control.list_settings", entity_id=player
    )
    keys = tables[player]["keys"]
    sections = [
        section
        for section in view["sections"]
        if all(_has_key(card, keys) for card in section["cards"])
    ]
    return view | {"title": name, "sections": sections}


def _has_key(card: Json, keys: Container[str]) -> bool:
    return card["type"] != "button" or card["tap_action"]["data"]["command"] in keys
