"""Keeps a name from turning into markup in forms and repair issues."""

import re


def escape(text: str) -> str:
    """Return Markdown that shows exactly this text."""
    return re.sub(r"[!-/:-@\[-`{-~]", r"\\\g<0>", text)
