"""Asking a unit about one command, in whichever form it understands."""

from collections.abc import Awaitable, Callable
from typing import Any

from ...errors import (
    BadValueError,
    DroppedError,
    NoReplyError,
    NotNowError,
    NotSupportedError,
    ProjectorError,
    QueueFullError,
    UnauthorizedError,
    UnreachableError,
)
from .frames import JSON, Command, Question, Shape
from .profile import Answer, digest
from .status import POWER_STATUS

type Ask = Callable[[Command, Shape, Question], Awaitable[Any]]
"""Puts a question, and returns the JSON that answers it."""

_INPUT = Command("input")
_SHAPES: dict[Question, Shape] = {
    Question.VALUE: JSON,
    Question.RANGE: (list, dict, str),
    Question.INFO: dict,
    Question.INFO_TARGET_LAST: dict,
}


class Questions:
    """Each answer is None where the unit has left the matter open."""

    def __init__(self, ask: Ask) -> None:
        self._ask = ask
        self._for_targets: Question | None = None

    async def is_on(self) -> bool:
        """Whether the unit is on, and so tells all that it has."""
        return bool(await self._ask(POWER_STATUS, str, Question.VALUE) == "on")

    async def put(self, command: Command, question: Question = Question.VALUE) -> Any:
        """Return the reply, or the error that concerns this question alone."""
        try:
            return await self._ask(command, _SHAPES[question], question)
        except (NoReplyError, DroppedError) as error:
            # This raises if the whole unit has gone.
            await self.is_on()
            return error
        except UnreachableError, UnauthorizedError, QueueFullError:
            raise
        except ProjectorError as error:
            return error

    async def best(self) -> Question | None:
        """Find the most telling question, on a command that every unit has."""
        for question in (Question.INFO, Question.RANGE):
            told = await self.put(_INPUT, question)
            if not isinstance(told, ProjectorError):
                return question
            if isinstance(told, NotNowError):
                return None
        return Question.VALUE

    async def exists(self, command: Command) -> bool | None:
        """Find out by reading whether the unit has a command."""
        told = await self.put(command)
        if isinstance(told, NotSupportedError):
            return False
        # Only a command that exists can be out of use.
        if isinstance(told, NotNowError) or not isinstance(told, ProjectorError):
            return True
        return None

    async def describe(self, command: Command, question: Question) -> Answer | None:
        """Return what a command takes."""
        if question is Question.INFO and command.target and not command.value_is_target:
            if self._for_targets is None:
                return await self._describe_in_either_order(command)
            question = self._for_targets
        return _answer(await self.put(command, question), question)

    async def _describe_in_either_order(self, command: Command) -> Answer | None:
        """Put the target before the `?`, as a VW295ES does, or after, as Sony does."""
        for question in (Question.INFO, Question.INFO_TARGET_LAST):
            told = await self.put(command, question)
            if not isinstance(told, ProjectorError):
                self._for_targets = question
            if not isinstance(told, NotSupportedError | BadValueError):
                return _answer(told, question)
            if question is Question.INFO and not (exists := await self.exists(command)):
                return exists
        return await self.describe(command, Question.RANGE) or True


def _answer(told: Any, question: Question) -> Answer | None:
    if isinstance(told, ProjectorError):
        return False if isinstance(told, NotSupportedError) else None
    return digest(told if question is Question.RANGE else told.get("range"))
