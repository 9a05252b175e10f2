"""Serves the dashboard card, and has every page of the frontend load it."""

from hashlib import sha256
from pathlib import Path

from aiohttp.web import HTTPFound
from homeassistant.components import frontend
from homeassistant.components.http import StaticPathConfig
from homeassistant.core import HomeAssistant

from ..const import CARD_RETRY_PATH, DOMAIN

FOLDER = Path(__file__).parents[1] / "frontend"


async def async_setup_card(hass: HomeAssistant) -> None:
    """Add the card to the frontend."""
    # Browsers cache these files for a month, so the URL holds a digest of them. It is
    # in the path because a query would not reach the modules that index.js imports.
    url = f"/{DOMAIN}/{await hass.async_add_executor_job(_digest)}"
    # index.js falls back on the spare address if a module has failed at the first.
    await hass.http.async_register_static_paths(
        [StaticPathConfig(each, str(FOLDER)) for each in (url, f"{url}-spare")]
    )
    frontend.add_extra_js_url(hass, f"{url}/index.js")
    # A page that was opened too early cannot know the digest. See card_recovery.py.
    hass.http.register_redirect(
        CARD_RETRY_PATH, f"{url}/index.js?retry", redirect_exc=HTTPFound
    )


def _digest() -> str:
    """Return a digest of the name and the content of every file, in sub-folders too."""
    digest = sha256()
    for path in sorted(FOLDER.rglob("*")):
        if path.is_file():
            digest.update(path.relative_to(FOLDER).as_posix().encode())
            digest.update(path.read_bytes())
    return digest.hexdigest()[:12]
