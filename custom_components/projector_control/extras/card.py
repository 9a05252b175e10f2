"""Serves the dashboard card, and has every page of the frontend load it."""

from hashlib import sha256
from pathlib import Path

from homeassistant.components import frontend
from homeassistant.components.http import StaticPathConfig
from homeassistant.core import HomeAssistant, callback
from homeassistant.setup import async_when_setup

from ..const import DOMAIN

FOLDER = Path(__file__).parents[1] / "frontend"


@callback
def async_setup_card(hass: HomeAssistant) -> None:
    """Add the card, if and when there is a frontend."""
    async_when_setup(hass, frontend.DOMAIN, _async_serve)


async def _async_serve(hass: HomeAssistant, component: str) -> None:
    # Browsers keep these files for a month, so the address follows their content. It
    # is in the path because a query would not reach the modules that index.js imports.
    url = f"/{DOMAIN}/{await hass.async_add_executor_job(_digest)}"
    await hass.http.async_register_static_paths([StaticPathConfig(url, str(FOLDER))])
    frontend.add_extra_js_url(hass, f"{url}/index.js")


def _digest() -> str:
    files = sorted(path for path in FOLDER.iterdir() if path.is_file())
    return sha256(b"".join(path.read_bytes() for path in files)).hexdigest()[:12]
