"""Fixtures for the tests that run a real Home Assistant, on the real clock."""

import os
from pathlib import Path
import re

import pytest
import pytest_asyncio

from lab.config_dir import DOMAIN
from lab.process import HomeAssistantProcess
from lab.showroom import open_showroom


@pytest.hookimpl(tryfirst=True)
def pytest_collection_modifyitems(config, items):
    for item in items:
        if item.path.is_relative_to(Path(__file__).parent):
            if config.pluginmanager.has_plugin("homeassistant"):
                raise pytest.UsageError(
                    "Run the live tests with scripts/test tests/live"
                )
            item.add_marker(pytest.mark.live)


@pytest.hookimpl(wrapper=True)
def pytest_runtest_call():
    """Skip a test that finds no browser, except in CI."""
    try:
        return (yield)
    except FileNotFoundError as error:
        if "chromium-browser" in str(error) and not os.environ.get("CI"):
            pytest.skip(str(error))
        raise


pytest_runtest_setup = pytest_runtest_call


@pytest_asyncio.fixture(scope="module", loop_scope="module")
async def showroom():
    async with open_showroom("127.0.1", lamp_time=1.0) as showroom:
        yield showroom


@pytest_asyncio.fixture(scope="module", loop_scope="module")
async def home(showroom):
    """Share a Home Assistant in one module: two would split the advertisements."""
    async with HomeAssistantProcess() as home:
        yield home


@pytest.fixture(scope="module")
def provoked():
    """List some words of each warning that a test provokes on purpose."""
    return []


@pytest.fixture
def no_complaints(home, showroom, provoked):
    """Fail on a breach of a manual's rules, or a warning about the integration."""
    yield
    violations = [each for sim in showroom.simulators for each in sim.violations]
    for simulator in showroom.simulators:
        simulator.violations.clear()
    assert violations == []
    records = re.split(r"^(?=\d{4}-\d\d-\d\d )", home.log(), flags=re.M)
    complaints = filter(_is_complaint, records)
    assert [c for c in complaints if not any(words in c for words in provoked)] == []


def _is_complaint(record):
    return (
        re.match(r"\S+ \S+ (WARNING|ERROR|CRITICAL) ", record)
        and re.search(f"{DOMAIN}|serialx", record)
        # Home Assistant says this of every custom integration.
        and "has not been tested by Home Assistant" not in record
    )
