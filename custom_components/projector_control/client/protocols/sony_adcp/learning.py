"""Asking a unit what it has. Nothing here changes the projector."""

from collections.abc import Awaitable, Callable
from typing import Any

from ...errors import (
    NoReplyError,
    NotNowError,
    NotSupportedError,
    ProjectorError,
    QueueFullError,
    UnauthorizedError,
    UnreachableError,
)
from ...table.model import INPUT, NAMEPLATE
from ...table.settings import Setting
from ..driver import Profile
from .frames import JSON, Command, Shape
from .models import KEY, MODEL, ROWS
from .profile import Answer, answers_in, digest
from .status import FIRMWARE, MODEL_NAME, POWER_STATUS, text

type Ask = Callable[[Command, Shape, str], Awaitable[Any]]
"""Puts a question, with a flag or with none, and returns the JSON that answers it."""

_SHAPES: dict[str, Shape] = {"info": dict, "range": (list, dict), "": JSON}


class Interview:
    """Keeps its answers as they come, so that a lost connection wastes none."""

    def __init__(self, ask: Ask, profile: Profile) -> None:
        self._ask = ask
        self._unit = {key: profile.get(key) for key in (MODEL_NAME.key, FIRMWARE.key)}
        self._answers = answers_in(profile)
        self._heard_on = profile.get("heard_on") is True

    async def conduct(self) -> Profile:
        """Ask whatever is still open, and return all that is known."""
        on = await self._ask(POWER_STATUS, str, "") == "on"
        await self._identify()
        if on and not self._heard_on:
            # In standby, a unit may deny a command that it does have.
            self._answers = {k: a for k, a in self._answers.items() if a is not False}
        await self._ask_about_commands()
        self._heard_on |= on
        return {
            **self._unit,
            "heard_on": self._heard_on,
            "answers": dict(self._answers),
        }

    async def _identify(self) -> None:
        """Forget every answer if another model or firmware gave it."""
        for row in (MODEL_NAME, FIRMWARE):
            told = await self._inquire(row.item, "")
            name = None if isinstance(told, ProjectorError) else text(told)
            if name is not None and name != self._unit[row.key]:
                self._unit[row.key] = name
                self._answers, self._heard_on = {}, False

    async def _ask_about_commands(self) -> None:
        commands = {KEY: True} | {
            row.item: row.writable for row in ROWS if _may_be_missing(row)
        }
        still_open = [each for each in commands if each.head not in self._answers]
        flag = await self._flag() if still_open else None
        for command in still_open:
            if not commands[command]:
                await self._note(command, "")
            elif flag is not None:
                await self._note(command, flag)

    async def _flag(self) -> str | None:
        """Find the question that the unit answers, on a command that every unit has."""
        for flag in ("info", "range"):
            told = await self._inquire(MODEL.settings[INPUT].item, flag)
            if not isinstance(told, ProjectorError):
                return flag
            if isinstance(told, NotNowError):
                break
        return None

    async def _note(self, command: Command, flag: str) -> None:
        told = await self._inquire(command, flag)
        answer: Answer = True
        if isinstance(told, NotSupportedError):
            answer = False
        elif isinstance(told, ProjectorError):
            # Only a command that exists can be out of use. Its range is still open.
            if flag or not isinstance(told, NotNowError):
                return
        elif flag:
            answer = digest(told.get("range") if flag == "info" else told)
        self._answers[command.head] = answer

    async def _inquire(self, command: Command, flag: str) -> Any:
        """Return the answer, or the error that concerns this question alone."""
        try:
            return await self._ask(command, _SHAPES[flag], flag)
        except NoReplyError as error:
            await self._ask(POWER_STATUS, str, "")
            return error
        except UnreachableError, UnauthorizedError, QueueFullError:
            raise
        except ProjectorError as error:
            return error


def _may_be_missing(row: Setting) -> bool:
    return row.key not in NAMEPLATE and row.item != POWER_STATUS
