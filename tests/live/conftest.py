"""Fixtures for the tests that run a real Home Assistant, on the real clock."""

from pathlib import Path

import pytest

from lab.browser import logged_in_page
from lab.process import HomeAssistantProcess


@pytest.hookimpl(tryfirst=True)
def pytest_collection_modifyitems(config, items):
    for item in items:
        if item.path.is_relative_to(Path(__file__).parent):
            if config.pluginmanager.has_plugin("homeassistant"):
                raise pytest.UsageError(
                    "Run the live tests with scripts/test tests/live"
                )
            item.add_marker(pytest.mark.live)


@pytest.fixture
async def home():
    """Start a Home Assistant for this test alone. Its log is shown on a failure."""
    async with HomeAssistantProcess() as home:
        yield home
        print(home.log())


@pytest.fixture
async def page(home):
    async with logged_in_page(home) as page:
        yield page
