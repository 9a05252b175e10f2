"""Finding out which protocol and model are at a network address."""

import asyncio
from dataclasses import dataclass, replace
from itertools import chain

from ..errors import (
    DroppedError,
    NoReplyError,
    ProjectorError,
    UnauthorizedError,
    UnreachableError,
)
from ..table.model import Model
from ..transport.endpoint import Connection
from ..transport.pool import Wires
from .catalog import DRIVERS, driver_for
from .driver import Driver, Profile


@dataclass(frozen=True)
class Found:
    """A projector that answered."""

    model: Model
    connection: Connection
    profile: Profile
    better_is_locked: bool = False
    """A protocol that would reach more of it wants a password."""
    better_is_silent: bool = False
    """Such a protocol took the connection, and did not answer."""


type _Outcome = Found | ProjectorError


async def detect(
    wires: Wires, connection: Connection, model: Model | None = None
) -> Found:
    """Try every protocol, only ever reading, and return the best that answers.

    Given a model, it tries that model's protocol alone.
    """
    drivers = [driver_for(model)] if model else [d for d in DRIVERS if d.ports]
    port = connection.port
    outcomes: list[_Outcome] = []
    if port is None:
        for last_resort in (False, True):
            attempts = (
                _try_ports(wires, connection, driver, driver.ports)
                for driver in drivers
                if driver.last_resort is last_resort
            )
            outcomes += chain.from_iterable(await asyncio.gather(*attempts))
            # A protocol that is busy or wants a password has answered too.
            if not all(isinstance(each, UnreachableError) for each in outcomes):
                break
        return _best(outcomes)
    for driver in [driver for driver in drivers if port in driver.ports] or drivers:
        outcomes += await _try_ports(wires, connection, driver, (port,))
        if isinstance(outcomes[-1], Found | UnauthorizedError):
            break
    return _best(outcomes)


async def _try_ports(
    wires: Wires, connection: Connection, kind: type[Driver], ports: tuple[int, ...]
) -> list[_Outcome]:
    outcomes: list[_Outcome] = []
    for port in ports:
        candidate = replace(connection, port=port)
        driver = kind(wires, candidate, kind.unrecognized, {})
        try:
            return [Found(await driver.recognize(), candidate, driver.profile)]
        except ProjectorError as error:
            outcomes.append(error)
        finally:
            await driver.close()
    return outcomes


def _best(outcomes: list[_Outcome]) -> Found:
    errors: list[ProjectorError] = []
    for outcome in outcomes:
        if isinstance(outcome, Found):
            locked = any(isinstance(error, UnauthorizedError) for error in errors)
            silent = any(isinstance(error, NoReplyError) for error in errors)
            return replace(outcome, better_is_locked=locked, better_is_silent=silent)
        errors.append(outcome)
    raise min(errors, key=_vagueness)


def _vagueness(error: ProjectorError) -> int:
    """Rank an error by how little it says about what is at the address."""
    kinds = (UnauthorizedError, DroppedError, NoReplyError, UnreachableError)
    return next((2 * n for n, kind in enumerate(kinds) if isinstance(error, kind)), 1)
