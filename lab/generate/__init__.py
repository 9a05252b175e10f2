"""The files that are made from the models' tables."""

import json
from pathlib import Path
from typing import Any

from lab.config_dir import INTEGRATION

from .actions import setting_names, with_settings
from .icons import icons
from .pages import pages
from .texts import entity_texts
from .words import card_words

DOCS = INTEGRATION.parents[1] / "docs"
_TEXTS = INTEGRATION / "translations" / "en.json"
_ACTIONS = INTEGRATION / "services.yaml"


def generated_files() -> dict[Path, str]:
    """Return what each file should hold."""
    texts = json.loads(_TEXTS.read_text()) | {"entity": entity_texts()}
    texts.setdefault("selector", {})["setting"] = setting_names()
    texts["selector"]["word"] = card_words(texts)
    return {
        _TEXTS: _json(texts),
        _ACTIONS: with_settings(_ACTIONS.read_text()),
        INTEGRATION / "icons.json": _json(icons()),
        **{DOCS / name: page for name, page in pages().items()},
    }


def _json(content: dict[str, Any]) -> str:
    return json.dumps(content, indent=2, ensure_ascii=False, sort_keys=True) + "\n"
