"""Finding the digest and the password that a unit takes."""

from collections.abc import Mapping
from contextlib import suppress
import secrets

from ...errors import DroppedError, NoReplyError
from ...transport.request import REPLY_TIMEOUT
from ...transport.stream import Stream
from . import frames

# Sony's, which is the standard's example, and Hitachi's.
_FACTORY_PASSWORDS = ("JBMIAProjectorLink", "")
_REACTION_TIME = 2.5


class OlderUnitError(Exception):
    """The unit does not know SHA-256, and asking has spoiled the connection."""


class Login:
    """Prefers SHA-256, and remembers what worked so that it fails only once."""

    def __init__(self, password: str | None, remembered: Mapping[str, bool]) -> None:
        self._passwords = [password] if password else list(_FACTORY_PASSWORDS)
        if remembered.get("empty_password"):
            self._passwords.reverse()
        self._md5 = remembered.get("md5", False)
        self._has_worked = bool(remembered)
        self._untried = len(self._passwords)
        self.refusals = 0

    async def greet(self, stream: Stream) -> None:
        """Hear the greeting, and prepare the digest if it asks for one."""
        greeting = await stream.listen(frames.find_greeting, REPLY_TIMEOUT)
        if greeting is None:
            raise NoReplyError(address=stream.address)
        if (challenge := frames.challenge_in(greeting)) is None:
            return
        password = self._passwords[0]
        if self._md5:
            stream.preamble = frames.md5_login(challenge, password)
            return
        stream.send(frames.ASK_FOR_SHA256)
        reaction = None
        with suppress(DroppedError):
            reaction = await stream.listen(frames.find_reaction, _REACTION_TIME)
        if (theirs := frames.sha256_challenge_in(reaction or b"")) is None:
            self._md5 = True
            raise OlderUnitError
        ours = secrets.token_bytes(len(theirs))
        stream.preamble = frames.sha256_login(theirs, ours, password)

    def accepted(self) -> dict[str, bool]:
        """Note that a command got through, and return what to remember."""
        self._has_worked, self._untried = True, len(self._passwords)
        return {"md5": self._md5, "empty_password": not self._passwords[0]}

    def refused(self) -> bool:
        """Note a refusal, and say whether another try could end differently."""
        self.refusals += 1
        if self._has_worked:
            # A session can expire, and new firmware can insist on SHA-256.
            self._has_worked = self._md5 = False
            return True
        self._passwords.append(self._passwords.pop(0))
        self._untried = (self._untried - 1) % len(self._passwords)
        return self._untried > 0
