"""The generated pages, as an owner who looks for a projector reads them."""

import re

from custom_components.projector_control.client import MODELS
from lab.generate.pages import pages

PAGES = pages()
LINKS = dict(
    re.findall(r"^\| \[(.+?)\]\((.+?)\) \| `", PAGES["models.md"], re.MULTILINE)
)


def test_every_name_is_listed_and_leads_to_a_page_that_has_it():
    names = [n for model in MODELS.values() for n in (model.label, *model.other_names)]
    assert sorted(LINKS) == sorted(names), "A name must belong to one model."
    for name, path in LINKS.items():
        assert name.partition(" ")[2] in PAGES[path]


def test_a_page_says_how_far_it_can_be_trusted():
    def page(name):
        return " ".join(PAGES[LINKS[f"Sony VPL-{name}"]].split())

    assert "the maker's own manual" in page("PX41")
    assert "Two public sources" in page("EX225")
    assert "one public source" in page("ES3")
    assert "assumed to work like" in page("VW385ES")
    assert "what works on their relatives" in page("FE40")


def test_a_page_lists_the_settings_by_section():
    page = PAGES[LINKS["Sony VPH-G90"]]
    sections = dict(re.findall(r"^### (.+)\n\n((?:\|.*\n)+)", page, re.MULTILINE))
    assert list(sections)[:3] == ["Picture", "Colour", "Screen and lens"]
    assert "| `hue` | 0 to 255, guessed;" in sections["Picture"]
    assert "| `pc_1271_formats` |" in sections["Input"]
