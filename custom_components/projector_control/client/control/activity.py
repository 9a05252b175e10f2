"""What is being done to the projector, for someone who is watching. It does no I/O."""

from collections.abc import Callable
from dataclasses import dataclass


@dataclass(frozen=True)
class MoveProgress:
    """How far a level has come that is reached one step at a time."""

    start: int
    present: int
    goal: int


class Activity:
    """Counts the commands, and follows the moves."""

    def __init__(self) -> None:
        self.on_change: Callable[[], None] = lambda: None
        self.commands = 0
        """How many writes and keys have ended. Each may have changed any setting."""
        self.moves: dict[str, MoveProgress] = {}

    def note_command(self) -> None:
        """Count a write or a key that has ended, however it ended."""
        self.commands += 1
        self.on_change()

    def note_step(self, key: str, progress: MoveProgress) -> None:
        """Note where a move has come to."""
        self.moves[key] = progress
        self.on_change()

    def note_end_of_move(self, key: str) -> None:
        """Note that a level is no longer moving."""
        if self.moves.pop(key, None):
            self.on_change()
