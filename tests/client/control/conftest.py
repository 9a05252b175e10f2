"""One projector of each protocol, and what its owner is told."""

import pytest
from pytest_homeassistant_custom_component.common import async_capture_events

from tests.client.faults.conftest import install  # noqa: F401
from tests.client.hitachi.conftest import unit, wired  # noqa: F401


@pytest.fixture
def failures(hass):
    """Return a function that lists each failed request's setting and reason."""
    events = async_capture_events(hass, "projector_control_request_failed")
    return lambda: [(each.data["setting"], each.data["reason"]) for each in events]
