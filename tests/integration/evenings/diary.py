"""The timed account of an evening, which is printed if the evening fails."""

from simulator.power import now

from .steps import value_in_words


class Diary:
    """Lines of text, each with the time at which it happened."""

    def __init__(self):
        self._start = now()
        self._lines = []

    def note(self, text, at=None):
        """Add a line."""
        self._lines.append((now() if at is None else at, text))

    def note_writes(self, writes):
        """Add what reached the projector. A level's run of single steps is one line."""
        runs, open_runs = [], {}
        for at, place, value in writes:
            run = open_runs.get(place)
            if not (run and _is_next_step(run[-1], at, value)):
                runs.append((place, run := []))
                open_runs[place] = run
            run.append((at, value))
        for place, run in runs:
            (first_at, first), (at, last) = run[0], run[-1]
            text = f"    projector: {place} = {value_in_words(last)}"
            if len(run) > 1:
                text += f", in steps from {first} since {first_at - self._start:.2f}"
            self.note(text, at)

    def __str__(self):
        lines = sorted(self._lines, key=lambda line: line[0])
        return "\n".join(f"{at - self._start:8.2f}  {text}" for at, text in lines)


def _is_next_step(previous, at, value):
    previous_at, previous_value = previous
    is_level = type(value) is int
    return is_level and abs(value - previous_value) == 1 and at - previous_at < 10
