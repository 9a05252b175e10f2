"""Asking a unit what it has. Nothing here changes the projector."""

import math

from ...clock import now
from ...errors import NotSupportedError, ProjectorError
from ...table.model import INPUT, NAMEPLATE
from ...table.settings import Action, Setting, Text
from ..driver import Profile
from .frames import Command, Question
from .keys import KEY
from .models import rows_by_likelihood
from .profile import Answer, answers_in, digest
from .questions import Ask, Questions
from .status import FIRMWARE, MODEL_NAME, POWER_STATUS, text

_KEYS = Action("keys", item=KEY)
# What the everyday entities and the standby advice are made from.
_ESSENTIALS = frozenset(
    f"""{INPUT} {_KEYS.key} picture_mute mute volume freeze picture_mode contrast
    brightness color_temperature aspect lamp_mode light_output lens_memory error warning
    filter_status lamp_hours signal standby_mode network_management""".split()
)


class Interview:
    """Keeps its answers as they come, so that a lost connection wastes none."""

    def __init__(self, ask: Ask, profile: Profile) -> None:
        self._questions = Questions(ask)
        self._name = text(profile.get(MODEL_NAME.key))
        self._firmware = text(profile.get(FIRMWARE.key))
        self._answers = answers_in(profile)
        self._heard_on = profile.get("heard_on") is True
        listed = profile.get("provisional")
        self._provisional = {
            head
            for head in self._answers
            if not self._heard_on or (isinstance(listed, list) and head in listed)
        }
        """The answers to ask for again when the unit is on."""
        self._fresh: set[str] = set()
        """The answers that will be final if the unit is still on at the end."""
        self._read: set[str] = set()

    @property
    def profile(self) -> Profile:
        """All that is known so far."""
        return {
            MODEL_NAME.key: self._name,
            FIRMWARE.key: self._firmware,
            "heard_on": self._heard_on,
            "answers": dict(self._answers),
            "provisional": sorted(self._provisional),
        }

    def note_read(self, command: Command) -> None:
        """Note that a command has answered, which no later denial undoes."""
        self._read.add(command.head)

    async def conduct(self, time_limit: float = math.inf) -> None:
        """Ask whatever is open. Past the time limit, only the essentials are asked."""
        deadline = now() + time_limit
        on = await self._questions.is_on()
        await self._check_name(on)
        if time_limit == math.inf:
            await self._check_firmware()
        if not on:
            self._fresh.clear()
        rows = self._open_rows(on)
        best = await self._questions.best() if rows else None
        for row in rows:
            if row.key not in _ESSENTIALS and now() >= deadline:
                break
            await self._ask_about(row, best, on)
        if on and (not self._fresh or await self._questions.is_on()):
            self._provisional -= self._fresh
            self._heard_on = True
        self._fresh.clear()

    async def _check_name(self, on: bool) -> None:
        told = await self._questions.put(MODEL_NAME.item)
        if isinstance(told, ProjectorError) or (name := text(told)) is None:
            return
        if self._name not in (None, name) and self._heard_on:
            if not on:
                return
            # Another projector has taken its place.
            self._answers, self._provisional, self._heard_on = {}, set(), False
            self._fresh, self._read, self._firmware = set(), set(), None
        self._name = name

    async def _check_firmware(self) -> None:
        told = await self._questions.put(FIRMWARE.item)
        head = FIRMWARE.item.head
        if isinstance(told, NotSupportedError) and self._firmware is None:
            self._answers[head] = head in self._read
        if isinstance(told, ProjectorError) or (firmware := text(told)) is None:
            return
        if self._firmware not in (None, firmware):
            self._provisional, self._fresh = set(self._answers), set()
        self._firmware = firmware
        self._answers.pop(head, None)
        self._provisional.discard(head)

    def _open_rows(self, on: bool) -> list[Setting]:
        """List one row for each command to ask about, the essentials first."""
        again = self._provisional - self._fresh if on else set()
        found: dict[str, Setting] = {}
        for row in (_KEYS, *rows_by_likelihood(self._name or "")):
            head = row.item.head
            certain = row.key in NAMEPLATE or row.item == POWER_STATUS
            if not certain and (head not in self._answers or head in again):
                found.setdefault(head, row)
        return sorted(found.values(), key=lambda row: row.key not in _ESSENTIALS)

    async def _ask_about(self, row: Setting, best: Question | None, on: bool) -> None:
        command: Command = row.item
        head, before = command.head, self._answers.get(command.head)
        answer = await self._answer(row, best)
        # In standby a unit may deny a command, even one that has an entity by now.
        if answer is None or (answer is False and self._heard_on and not on):
            return
        if answer is False:
            answer = head in self._read
        # A range holds only what is allowed just now, so it is never final.
        passing = best is Question.RANGE and isinstance(answer, list)
        if passing and isinstance(before, list) and isinstance(answer, list):
            answer = digest(list(dict.fromkeys((*before, *answer))))
        self._answers[head] = (before or answer) if isinstance(answer, bool) else answer
        self._provisional.add(head)
        if on and not passing:
            self._fresh.add(head)

    async def _answer(self, row: Setting, best: Question | None) -> Answer | None:
        command: Command = row.item
        if command.needs and self._answers.get(command.needs) is False:
            return False
        can_read = row.readable and not command.selector
        has_no_range = not row.writable or isinstance(row, Text)
        if can_read and (has_no_range or best is Question.VALUE):
            return await self._questions.exists(command)
        if best is None or best is Question.VALUE:
            return None
        return await self._questions.describe(command, best)
