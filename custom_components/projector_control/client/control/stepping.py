"""Reaching a value on a level that only moves by one."""

from collections.abc import Callable

from ..errors import BadValueError, DroppedError, NoReplyError, NotNowError
from ..protocols.driver import ArgumentCodes, Driver
from ..table.settings import SteppedLevel
from ..transport.request import Priority, priority
from .tasks import Target

_SETBACKS = 6
# A value that ends this much further from its target has wrapped round.
_LEAP = 128


async def move(
    driver: Driver,
    level: SteppedLevel,
    arguments: ArgumentCodes,
    target: Target[int],
    seen: Callable[[int], None],
) -> None:
    """Read, step and read back: n + 2 exchanges for n steps if all goes well."""

    async def read() -> int:
        value = level.decode(await driver.read(level, arguments))
        seen(value)
        return value

    async def walk(position: int, limit: int | None) -> bool:
        """Step towards the target, and say whether every step was answered."""
        steps = 0
        while (
            position != (goal := level.check(target.take(), start)) and steps != limit
        ):
            try:
                await driver.step(level, goal > position, arguments)
            except NotNowError:
                break
            except NoReplyError, DroppedError:
                # The step may or may not have been made. Only a read can tell.
                return False
            position += 1 if goal > position else -1
            steps += 1
        return True

    with priority(Priority.LONG_JOB):
        start = present = await read()
        limit: int | None = None
        setbacks = 0
        while present != target.take():
            before, goal = present, target.value
            answered = await walk(before, limit)
            present = await read()
            if target.value != goal:
                limit = None
            elif present != goal:
                setbacks += 1
                wrapped = abs(goal - present) > abs(goal - before) + _LEAP
                if (answered and present == before) or wrapped or setbacks > _SETBACKS:
                    raise BadValueError(
                        "end_of_range", setting=level.key, value=present, target=goal
                    )
                # One more step shows whether this is the end of its range.
                limit = 1 if answered and limit is None else None
