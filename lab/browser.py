"""Home Assistant's frontend in the system's Chromium."""

from collections.abc import AsyncIterator
from contextlib import AbstractAsyncContextManager, asynccontextmanager
import json
import re
import shutil
from typing import Any

from playwright.async_api import Error, Page, async_playwright

from .process import HomeAssistantProcess

_BROWSERS = ("chromium", "chromium-browser", "google-chrome")


@asynccontextmanager
async def open_page(
    *, width: int = 1280, height: int = 900, **options: Any
) -> AsyncIterator[Page]:
    """Give a blank page. The options are those of Playwright's `new_page`."""
    executable = next(filter(None, map(shutil.which, _BROWSERS)), None)
    if executable is None:
        raise FileNotFoundError(f"Install one of {', '.join(_BROWSERS)}")
    async with (
        async_playwright() as playwright,
        await playwright.chromium.launch(executable_path=executable) as browser,
    ):
        yield await browser.new_page(
            locale="en-US",
            reduced_motion="reduce",
            # The frontend reloads the page when its service worker takes over.
            service_workers="block",
            viewport={"width": width, "height": height},
            **options,
        )


async def visit(page: Page, path: str) -> None:
    """Load a page. A closing dialog steps back in history, which can abort that."""
    try:
        await page.goto(path)
    except Error as error:
        if not re.search("ERR_ABORTED|interrupted by another", error.message):
            raise
        await page.goto(path)


def logged_in_page(
    home: HomeAssistantProcess, **options: Any
) -> AbstractAsyncContextManager[Page]:
    """Give a blank page on which `goto("/config/integrations")` needs no login."""
    tokens = {
        "hassUrl": home.url,
        "access_token": home.api.token,
        # Never, or the frontend would try to refresh it.
        "expires": 2**53,
    }
    origin = {
        "origin": home.url,
        "localStorage": [{"name": "hassTokens", "value": json.dumps(tokens)}],
    }
    return open_page(base_url=home.url, storage_state={"origins": [origin]}, **options)
