"""Loads the RFC 2217 workaround late, and does without it if it fails.

The workaround overrides a private method of serialx, which any release may change.
"""

import asyncio
from collections.abc import Callable
from importlib import import_module

from serialx import BaseSerialTransport

# What a changed method raises. A port that does not open raises other errors.
_INCOMPATIBLE = (AttributeError, TypeError)


class Rfc2217Workaround:
    """Provides the transport of `rfc2217.py`, until that has failed once."""

    def __init__(self, on_failure: Callable[[Exception], None]) -> None:
        self._on_failure = on_failure
        self._failed = False

    async def transport_for(self, device: str) -> type[BaseSerialTransport] | None:
        """Return the transport class for a port, or None to let serialx choose."""
        if self._failed or not device.startswith("rfc2217://"):
            return None
        try:
            module = await asyncio.to_thread(import_module, ".rfc2217", __package__)
            transport: type[BaseSerialTransport] = module.Rfc2217Transport
        except Exception as error:  # noqa: BLE001
            self._give_up(error)
            return None
        return transport

    def open_failed(self, error: Exception) -> None:
        """Stop using the transport if the error shows that serialx has changed."""
        if isinstance(error, _INCOMPATIBLE):
            self._give_up(error)

    def _give_up(self, error: Exception) -> None:
        self._failed = True
        self._on_failure(error)
