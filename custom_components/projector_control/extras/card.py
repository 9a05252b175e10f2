"""Serves the dashboard card, and has every page of the frontend load it."""

from hashlib import sha256
from pathlib import Path

from homeassistant.components import frontend
from homeassistant.components.http import StaticPathConfig
from homeassistant.core import HomeAssistant

from ..const import DOMAIN

FOLDER = Path(__file__).parents[1] / "frontend"


async def async_setup_card(hass: HomeAssistant) -> None:
    """Add the card to the frontend."""
    # Browsers cache these files for a month, so the URL holds a digest of them. It is
    # in the path because a query would not reach the modules that index.js imports.
    url = f"/{DOMAIN}/{await hass.async_add_executor_job(_digest)}"
    await hass.http.async_register_static_paths([StaticPathConfig(url, str(FOLDER))])
    frontend.add_extra_js_url(hass, f"{url}/index.js")


def _digest() -> str:
    files = sorted(path for path in FOLDER.iterdir() if path.is_file())
    return sha256(b"".join(path.read_bytes() for path in files)).hexdigest()[:12]
