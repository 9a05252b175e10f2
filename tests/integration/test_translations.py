"""Every language keeps in step with English."""

import json
from pathlib import Path
import re

import pytest

FOLDER = Path(__file__).parents[2] / "custom_components/projector_control/translations"
LANGUAGES = ("de", "es", "fr", "ja", "nl", "zh-Hans")


def texts(language):
    def walk(node, path):
        if isinstance(node, str):
            yield path, node
        else:
            for key, child in node.items():
                yield from walk(child, (*path, key))

    return dict(walk(json.loads((FOLDER / f"{language}.json").read_text()), ()))


def placeholders(text):
    return set(re.findall(r"\{(\w+)", text))


@pytest.mark.parametrize("language", LANGUAGES)
def test_keys_and_placeholders_are_those_of_english(language):
    english, translated = texts("en"), texts(language)
    assert translated.keys() == english.keys()
    for key, text in translated.items():
        assert placeholders(text) == placeholders(english[key]), key
        # To the frontend, that would be an escape, and the name would show as it is.
        assert "'{" not in text, key
        is_sentence = len(english[key].split()) > 5
        assert text.strip(), key
        assert not (is_sentence and text == english[key]), key
