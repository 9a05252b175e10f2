"""What a table says for a list of settings: sections, doubles and guessed ranges."""

from collections import Counter, defaultdict
from itertools import groupby

import pytest

from custom_components.projector_control.client import MODELS, Level, Reading, Toggle
from custom_components.projector_control.client.protocols.sony_adcp.profile import (
    table_for,
)
from custom_components.projector_control.client.table.sections import (
    Section,
    is_listed,
    section_of,
)

G90 = MODELS["vph_g90"]


def listed(model_id):
    return MODELS[model_id].describe()["settings"]


def test_every_row_has_a_section_that_was_chosen_for_it():
    rows = (row for model in MODELS.values() for row in model.settings.values())
    assert {row.key for row in rows if not is_listed(row)} == set(), "See sections.py."


def test_rows_come_section_by_section_and_only_information_is_read_only():
    for model_id in MODELS:
        rows = listed(model_id).values()
        sections = [name for name, _ in groupby(row["section"] for row in rows)]
        assert sections == [each for each in Section if each in sections], model_id
        assert all(r["writable"] != (r["section"] == "information") for r in rows)


@pytest.mark.parametrize(
    ("model_id", "mode"),
    [
        ("vph_g90", ["video_memory"]),
        ("vpl_vw520es", ["picture_mode"]),
        ("vpl_px41", ["picture_mode"]),
        ("sony_adcp", ["picture_mode"]),
        ("cp_x_series", ["picture_mode"]),
        ("cp_x380w", []),
    ],
)
def test_the_everyday_controls_come_first(model_id, mode):
    first = [*mode, "contrast", "brightness", "color", "hue", "sharpness"]
    assert list(listed(model_id))[: len(first)] == first


def test_guarded_calibration_is_service_and_switchers_are_inputs():
    for key, row in listed("vph_g90").items():
        if key.startswith("pc_") and row["writable"]:
            assert row["section"] == "input", key
        elif row.get("guarded"):
            assert row["section"] == "service", key
    assert listed("sony_adcp")["panel_shift_red_h"]["section"] == "service"


@pytest.mark.parametrize(
    ("row", "section"),
    [
        (Reading("novel"), "information"),
        (Toggle("novel", guarded=True, depends_on=("input",)), "service"),
        (Level("novel", maximum=9, service=True), "service"),
        (Toggle("novel", depends_on=("picture_mode",)), "picture"),
        (Toggle("novel"), "installation"),
    ],
)
def test_an_unknown_row_is_placed_by_its_flags(row, section):
    assert section_of(row) == section
    assert is_listed(row) == (section == "information")


def test_a_double_points_to_a_row_that_is_shown_and_can_do_as_much():
    for model_id in MODELS:
        rows = listed(model_id)
        for key, row in rows.items():
            for part in (row, *row.get("fields", {}).values()):
                if other := rows.get(part.get("same_as")):
                    assert "same_as" not in other, key
                    assert other["readable"] >= row["readable"], key
                    assert other["writable"] >= row["writable"], key
                    assert other.get("guarded", False) <= row.get("guarded", False), key
                else:
                    assert "same_as" not in part, key


@pytest.mark.parametrize(
    ("key", "field", "other"),
    [
        ("picture_controls", "hue", "hue"),
        ("picture_controls", None, "contrast"),
        ("input_a_settings", "format", "input_a_format"),
        ("video_memory_settings", "comb_filter", "comb_filter"),
        ("video_memory_settings", "peaking", None),
        ("video_memory_settings", None, None),
        ("setup_level", None, "video_memory_settings"),
        ("versions", "projector", "firmware"),
        ("description", None, "model_name"),
        ("centering_value", None, "centering"),
        # A block that cannot be read can only be written whole.
        ("aqp_zones", None, "aqp_zones_value"),
        # It reaches the channels of a switcher that was not detected.
        ("input_selection", None, None),
    ],
)
def test_the_doubles_of_a_g90(key, field, other):
    row = listed("vph_g90")[key]
    assert (row["fields"][field] if field else row).get("same_as") == other


def query_of(row):
    return row.item.read, row.item.lead


def test_each_value_of_a_g90_s_blocks_is_shown_exactly_once():
    """Rows that send the same query share their values, whatever their marks say."""
    shown = defaultdict(Counter)
    described = listed("vph_g90")
    for row in G90.rows:
        if row.key == "input" or not row.readable:
            continue
        counts = shown[query_of(row)]
        values = [value for part in row.item.parts.values() for value in part]
        fields = described[row.key].get("fields", {})
        for value in values:
            marks = {**described[row.key], **fields.get(value, {})}
            other = G90.settings.get(marks.get("same_as"))
            # A row with another query stands in for this one, and is counted here.
            counts[value] += other is None or query_of(other) != query_of(row)
    assert {n for counts in shown.values() for n in counts.values()} == {1}


def test_nothing_is_a_double_of_a_row_that_the_unit_lacks():
    rows = G90.without(["hue", "centering"]).describe()["settings"]
    assert "same_as" not in rows["picture_controls"]
    assert "same_as" not in rows["picture_controls"]["fields"]["hue"]
    assert "same_as" not in rows["centering_value"]


@pytest.mark.parametrize(
    ("model_id", "key", "marks"),
    [
        ("cp_x_series", "h_size", {"range_guessed", "stepped"}),
        ("vph_g90", "contrast", {"range_guessed"}),
        ("vph_g90", "g2_value", set()),
        ("vpl_hw50es", "gain_red", {"range_guessed"}),
        ("vpl_px41", "gain_red", set()),
        ("sony_adcp", "keystone_v", {"range_guessed"}),
        ("sony_adcp", "light_output", {"range_guessed"}),
        ("sony_adcp", "contrast", set()),
    ],
)
def test_a_guessed_range_says_so(model_id, key, marks):
    row = listed(model_id)[key]
    assert {mark for mark in ("range_guessed", "stepped") if row.get(mark)} == marks


@pytest.mark.parametrize(
    ("answer", "guessed"), [(True, True), ({"min": -80, "max": 80}, False)]
)
def test_a_range_is_no_guess_once_the_unit_has_told_it(answer, guessed):
    table = table_for({"answers": {"v_keystone": answer}}).describe()
    row = table["settings"]["keystone_v"]
    assert row.get("range_guessed", False) == guessed
    assert row["section"] == "screen"
