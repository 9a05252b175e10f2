"""How an action that runs on each targeted projector is described."""

from collections.abc import Awaitable, Callable
from typing import Any

from homeassistant.core import ServiceCall, SupportsResponse
from homeassistant.helpers import config_validation as cv
from homeassistant.helpers.typing import VolDictType
import probatio

from ..coordinator import ProjectorCoordinator

type Handler = Callable[[ServiceCall, ProjectorCoordinator], Awaitable[Any]]
type Action = tuple[Handler, VolDictType, SupportsResponse]
"""What an action does on one projector, its fields, and whether it responds."""


def flags(*names: str) -> VolDictType:
    """Describe fields that are off unless they are given."""
    return {probatio.Optional(name, default=False): cv.boolean for name in names}
