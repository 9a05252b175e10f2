"""Pasted text: what it means, what is refused, and at which line."""

import json

from hypothesis import given, settings
from hypothesis import strategies as st
import pytest
import yaml

from custom_components.projector_control.client import MODELS, BadValueError
from custom_components.projector_control.client.backup import (
    Backup,
    read_pasted,
    unwrap,
)
from tests.support.checks import fails, writes

HEAD = "format: 1\nmodel: vpl_px41\ncontext: { input: video }\nsettings:\n"
G90 = """\
format: 1
model: vph_g90
context:
  input_memory: 1
  input_memory_saved_to: 1
settings:
  language: german
  g2:
    red: 1
    blue: 2
  skew:
    - arguments:
        tube: red
      value:
        h_fine: 3
        v_fine: 4
"""

seeded = settings(derandomize=True, database=None, deadline=None, max_examples=80)
words = st.text(st.characters(min_codepoint=32, max_codepoint=126), max_size=8)
data = st.recursive(
    st.none() | st.booleans() | st.integers(-(2**32), 2**32) | words,
    lambda inner: (
        st.lists(inner, max_size=3)
        | st.dictionaries(words.filter(bool), inner, max_size=3)
    ),
    max_leaves=12,
)


def g90_backup(text):
    model = MODELS["vph_g90"]
    return Backup.from_document(unwrap(read_pasted(text), model), model)


@seeded
@given(data)
def test_what_a_program_wrote_is_read_back(value):
    whole = {"value": value}
    for text in (
        json.dumps(whole),
        json.dumps(whole, indent="\t"),
        yaml.safe_dump(whole).replace("\n", "\r\n"),
        f"```yaml\n{yaml.safe_dump(whole, default_flow_style=True)}```",
    ):
        assert read_pasted(text) == whole


@seeded
@given(st.integers(0, 1023), st.integers(0, 3), st.sampled_from(["{}", "'{}'", "+{}"]))
def test_a_number_is_decimal_however_it_is_padded(number, zeros, form):
    text = G90.replace("red: 1", "red: " + form.format("0" * zeros + str(number)))
    assert g90_backup(text).to_document()["settings"]["g2"]["red"] == number


@settings(seeded, max_examples=200)
@given(
    st.integers(0, len(G90)),
    st.integers(0, 12),
    st.text("[]{}:,-?&*!|>%#'\" \n\t\0\ud800a0", max_size=4),
)
def test_damaged_text_is_read_or_refused_and_never_crashes(start, cut, added):
    try:
        backup = g90_backup(G90[:start] + added + G90[start + cut :])
    except BadValueError as error:
        assert error.key != BadValueError.key  # noqa: PT017
    else:
        again = g90_backup(json.dumps(backup.to_document()))
        assert again.settings == backup.settings


@pytest.mark.parametrize("depth", ["one level", "all"])
def test_each_line_that_loses_its_indent_is_named(depth):
    lines = G90.splitlines()
    for number, line in enumerate(lines, 1):
        # A list may stand level with its key, and a key further left than needed.
        if line.startswith(" ") and line.strip() not in ("- arguments:", "skew:"):
            moved = line[2:] if depth == "one level" else line.lstrip()
            text = "\n".join([*lines[: number - 1], moved, *lines[number:]])
            with pytest.raises(BadValueError) as caught:
                g90_backup(text)
            assert str(number) in caught.value.details["line"].split("\N{EN DASH}")


async def test_bad_text_names_its_line_and_writes_nothing(vpl):
    sim, rig = await vpl()
    for rest, error, where in (
        ("  contrast: 1\n\n  contrast: 2", "backup_repeated", "Line 7"),
        ("  contrast: 1\n  Contrast: 2", "backup_bad_line", "line 6"),
        ("  contrast: 1\nhue: 2", "backup_indent", "Line 6"),
        ("  contrast: 1\n  hue:", "backup_bad_line", "line 6"),
        ("  contrast: 1\n  hue: 2: 3", "backup_not_yaml", "line 6."),
        ("  contrast: '1\n  hue: 2", "backup_not_yaml", "line 5"),
        ("  contrast: 1\n  hue: \x1b", "backup_not_yaml", "line 6"),
        ("  contrast: 1\n---\nhue: 2", "backup_not_yaml", "line 7"),
        ("  contrast: 1\n  [hue]: 2", "backup_not_yaml", "line 6"),
        ("  contrast: 1:20", "not_a_number", "1:20"),
    ):
        with fails(error, where):
            await rig.action("restore_backup", backup=HEAD + rest)
    assert writes(sim) == []


async def test_text_is_read_as_it_was_meant(vpl):
    sim, rig = await vpl()
    text = (
        f"{HEAD}  contrast: 050\n  hue: 0x10\n  color: 09\n  dde: no\n"
        "  picture_mode: \u201cdynamic\u201d\nnote: for the cinema\n---\n"
    )
    await rig.action("restore_backup", backup=text + "\n" * 500_000)
    assert [sim.peek(key) for key in ("contrast", "hue", "color")] == [50, 16, 9]

    await rig.action("save_backup", name="Film \N{POPCORN}")
    listed = await rig.action("list_backups", name="film \N{POPCORN}")
    sim.poke("contrast", 1)
    await rig.action("restore_backup", backup=json.dumps({rig.player: listed}))
    assert sim.peek("contrast") == 50


async def test_what_is_beyond_the_limits(vpl):
    _, rig = await vpl()
    endless = []
    endless.append(endless)
    for pasted in (
        HEAD + "\n" * 2**20,
        "[" * 4000,
        "[" * 21 + "]" * 21,
        "[" + "1," * 50_001 + "]",
        HEAD + "  contrast: " + "9" * 5000,
        {"format": endless},
        {"format": 10**5000},
        {"format": ["a" * 1000] * 1100},
    ):
        with fails("data_too_big", "1 MB", "20 levels"):
            await rig.action("restore_backup", backup=pasted)
    with fails("backup_malformed"):
        await rig.action("restore_backup", backup="[" * 20 + "]" * 20)


async def test_a_whole_response_written_as_yaml(vpl):
    sim, rig = await vpl()
    response = {rig.player: await rig.action("save_backup")}
    sim.poke("contrast", 1)
    await rig.action("restore_backup", backup=yaml.safe_dump(response))
    assert sim.peek("contrast") == 80
