"""Home Assistant's frontend in the system's Chromium."""

from collections.abc import AsyncIterator
from contextlib import asynccontextmanager
import json
import shutil

from playwright.async_api import Page, StorageState, async_playwright

from .process import HomeAssistantProcess

_BROWSERS = ("chromium", "chromium-browser", "google-chrome")


@asynccontextmanager
async def logged_in_page(
    home: HomeAssistantProcess,
    *,
    width: int = 1280,
    height: int = 900,
    scale: float = 1,
) -> AsyncIterator[Page]:
    """Give a blank page on which `goto("/config/integrations")` needs no login."""
    executable = next(filter(None, map(shutil.which, _BROWSERS)), None)
    if executable is None:
        raise FileNotFoundError(f"Install one of {', '.join(_BROWSERS)}")
    tokens = {
        "hassUrl": home.url,
        "access_token": home.api.token,
        # Never, or the frontend would try to refresh it.
        "expires": 2**53,
    }
    logged_in: StorageState = {
        "origins": [
            {
                "origin": home.url,
                "localStorage": [{"name": "hassTokens", "value": json.dumps(tokens)}],
            }
        ]
    }
    async with (
        async_playwright() as playwright,
        await playwright.chromium.launch(executable_path=executable) as browser,
    ):
        yield await browser.new_page(
            base_url=home.url,
            device_scale_factor=scale,
            locale="en-US",
            # The frontend reloads the page when its service worker takes over.
            service_workers="block",
            storage_state=logged_in,
            viewport={"width": width, "height": height},
        )
