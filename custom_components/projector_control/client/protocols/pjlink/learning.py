"""Asking a unit what it has. No answer is needed, since many come only when on."""

from collections.abc import Awaitable, Callable
from contextlib import suppress
import re
from typing import Any

from ...errors import BadValueError, NoReplyError, NotNowError, NotSupportedError
from ...table.names import slug
from ..driver import Profile
from . import values
from .frames import CLSS, INF1, INNM, INST, LAMP, QUERY, Command
from .models import HITACHI_INPUTS, input_key

type Ask = Callable[[Command, str], Awaitable[str]]

_REFUSALS = (BadValueError, NotNowError, NotSupportedError)
_LONGEST_KEY = 32


async def interview(ask: Ask, profile: Profile) -> dict[str, Any]:
    """Return what there is to add to a profile."""
    known = dict(profile)
    # A unit that ignores one question would make each of the others time out too.
    with suppress(NoReplyError):
        if "class_2" not in known:
            with suppress(*_REFUSALS):
                known["class_2"] = values.is_class_2(await ask(CLSS, QUERY))
        if "maker" not in known:
            known |= await ask_maker(ask)
        if not known.get("lamps"):
            await _count_lamps(ask, known)
        await _list_inputs(ask, known)
    return {key: value for key, value in known.items() if profile.get(key) != value}


async def ask_maker(ask: Ask) -> dict[str, Any]:
    """Return the maker as part of a profile, if the unit tells it."""
    with suppress(*_REFUSALS):
        if maker := values.maker(await ask(INF1, QUERY)):
            return {"maker": maker}
    return {}


async def _count_lamps(ask: Ask, known: dict[str, Any]) -> None:
    with suppress(BadValueError, NotNowError):
        try:
            known["lamps"] = len((await ask(LAMP, QUERY)).split()[::2])
        except NotSupportedError:
            known["lamps"] = 0


async def _list_inputs(ask: Ask, known: dict[str, Any]) -> None:
    class_2 = known.get("class_2", False)
    codes: list[str] = []
    with suppress(*_REFUSALS):
        codes = values.inputs(await ask(Command(INST.name, 1 + class_2), QUERY))
    for code in codes:
        if code not in known.get("inputs", {}):
            name = ""
            try:
                with suppress(*_REFUSALS):
                    name = await ask(INNM, QUERY + code) if class_2 else ""
            except NoReplyError:
                class_2 = False
            known["inputs"] = with_input(known, code, name)
    if codes:
        known["listed"] = True


def with_input(profile: Profile, code: str, name: str = "") -> dict[str, str]:
    """Return each input's key by its code, with one more. A key never changes."""
    keys: dict[str, str] = profile.get("inputs", {})
    # "HDMI1" is `hdmi_1` on every other make.
    key = slug(re.sub(r"(?<=[A-Za-z]{2})(?=[0-9])", " ", name)[:_LONGEST_KEY])
    if not key and profile.get("maker") in ("Hitachi", "Maxell"):
        key = HITACHI_INPUTS.get(code, "")
    if not re.match(r"[a-z]", key) or key in keys.values():
        key = input_key(code)
    if key in keys.values():
        key = f"{key}_{code.lower()}"
    return {**keys, code: key}
