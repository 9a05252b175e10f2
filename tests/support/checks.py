"""Checks that many tests share."""

from contextlib import contextmanager
import re

from homeassistant.exceptions import HomeAssistantError
import pytest

from simulator.projector import Kind


@contextmanager
def fails(key, *words):
    """Expect a translated error whose finished message holds these words."""
    with pytest.raises(HomeAssistantError) as caught:
        yield
    message = str(caught.value)
    assert caught.value.translation_key == key, message
    assert message != key, "It has no text."
    assert not re.search(r"\{[a-z_]+\}", message), message
    assert all(word in message for word in words), message


def writes(sim):
    """List the requests that were not reads."""
    return [each for each in sim.requests if each.kind not in (Kind.READ, Kind.LOGIN)]
