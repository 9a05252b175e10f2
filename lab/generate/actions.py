"""The list from which the action editor offers a setting."""

import re
from typing import Any

from custom_components.projector_control.client import MODELS, label

_OPTIONS = re.compile(r"^( +)options:.*\n(?:\1  - .*\n)*", re.MULTILINE)


def _keys() -> list[str]:
    return sorted({key for model in MODELS.values() for key in model.settings})


def with_settings(actions: str) -> str:
    """Return the text of services.yaml with its one list of options made anew."""

    def listed(found: re.Match[str]) -> str:
        lines = ("options:", *(f"  - {key}" for key in _keys()))
        return "".join(f"{found[1]}{line}\n" for line in lines)

    return _OPTIONS.sub(listed, actions, count=1)


def setting_names() -> dict[str, Any]:
    """Return the English texts of that list."""
    return {"options": {key: label(key) for key in _keys()}}
