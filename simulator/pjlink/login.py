"""One connection's login, by MD5 or SHA-256."""

from hashlib import md5, sha256
import secrets

from .unit import Unit

_RANDOM_LENGTH = 32


class Login:
    """The random numbers that a connection was given, and the proof that it gave."""

    def __init__(self, projector: Unit) -> None:
        self._projector = projector
        self.required = projector.password is not None
        self.challenge = projector.challenge or secrets.token_hex(4)
        self.untouched = True
        """Nothing has been sent yet, so SHA-256 may still be asked for."""
        self.refused = False
        self._long_challenge: str | None = None
        self._expiries = projector.login_expiries
        self._proof = ""

    def offer_sha256(self) -> str:
        """Return the projector's random number. MD5 is no longer taken."""
        self._long_challenge = self._projector.long_challenge or secrets.token_hex(16)
        return self._long_challenge

    def admits(self, proof: str) -> bool:
        """Check a command's proof, or else the last one. One refusal is final."""
        self._proof = proof or self._proof
        if self._projector.password is not None and not self._holds():
            self.refused = True
        return not self.refused

    def _holds(self) -> bool:
        projector, proof = self._projector, self._proof
        password, quirks = projector.password or "", projector.quirks
        if self._expiries != projector.login_expiries:
            return False
        if not password and quirks.refuses_empty_password:
            return False
        if self._long_challenge is None:
            digest = md5((self.challenge + password).encode())
            return quirks.md5 and proof == digest.hexdigest()
        mixed = int(self._long_challenge, 16) ^ int(proof[:_RANDOM_LENGTH] or "0", 16)
        digest = sha256(f"{mixed:032x}{password}".encode())
        return proof[_RANDOM_LENGTH:] == digest.hexdigest()
