"""Every row, field, argument, option, key and fault reads well in every language."""

import re

import pytest

from lab.generate.tables import every_table

from .test_translations import LANGUAGES, texts

TABLES = [model.describe() for model in every_table()]
in_every_language = pytest.mark.parametrize("language", ["en", *LANGUAGES])


class Words:
    """Looks a word up as the card does, but gives None where the card would guess."""

    def __init__(self, language):
        self.texts = texts(language)

    def _listed(self, key):
        paths = (("selector", each, "options", key) for each in ("setting", "word"))
        return next(filter(None, map(self.texts.get, paths)), None)

    def name(self, key):
        if whole := self._listed(key):
            return whole
        numbered = re.fullmatch(r"([a-z].*?)((?:_\d+)+)", key)
        stem = numbered and self._listed(numbered[1])
        return stem and stem + numbered[2].replace("_", " ")

    def option(self, setting, option):
        platforms = ("select", "sensor")
        paths = (("entity", each, setting, "state", option) for each in platforms)
        return next(filter(None, map(self.texts.get, paths)), None) or self.name(option)

    def of_row(self, key, row):
        yield key, self.name(key)
        for option in row.get("options", ()):
            yield option, self.option(key, option)
        for name, part in (row.get("fields", {}) | row.get("arguments", {})).items():
            yield from self.of_row(name, part)

    def of_table(self, table):
        for key, row in table["settings"].items():
            yield from self.of_row(key, row)
        for key in table["keys"]:
            stepped = re.sub("_(up|down)$", "", key)
            yield key, self.name(stepped if stepped in table["settings"] else key)


def every_label(language):
    words = Words(language)
    return {pair for table in TABLES for pair in words.of_table(table)}


@in_every_language
def test_everything_has_a_label(language):
    labels = every_label(language)
    assert len(labels) > 1000
    assert {key for key, label in labels if not label or "_" in label} == set()


@in_every_language
def test_decimals_and_ratios_keep_their_marks(language):
    for key, label in every_label(language):
        if key.startswith("switcher_"):
            assert ":" not in label, "These numbers are a unit and its channel."
        elif pair := re.search(r"(?<![a-z\d])(\d+)_(\d+)(?!d)", key):
            assert re.search(f"{pair[1]}[.,:]{pair[2]}", label), (key, label)


@in_every_language
def test_a_fault_is_more_than_the_name_of_a_part(language):
    words = Words(language)
    for setting, fault in (
        ("error", "lamp"),
        ("error", "power"),
        ("warning", "filter"),
    ):
        assert words.option(setting, fault) != words.name(fault)
    assert words.option("error", "power_2") == words.option("error", "supply_5v")
    assert words.option("error", "fan") != words.option("warning", "fan")
