"""Lines, names and stored answers, without a wire."""

import json

import pytest

from custom_components.projector_control.client import BadValueError
from custom_components.projector_control.client.protocols.sony_adcp import frames, words
from custom_components.projector_control.client.protocols.sony_adcp.frames import (
    JSON,
    Command,
    Ok,
)
from custom_components.projector_control.client.protocols.sony_adcp.models import MODEL
from custom_components.projector_control.client.protocols.sony_adcp.profile import (
    table_for,
)


def test_the_published_login():
    assert frames.login(b"1a2b3c4d", "password1234") == (
        b"283121d4374034199c6f08f1a68d1639bfc8eae257fc2e0ac661d65c7e9f0607\r\n"
    )


@pytest.mark.parametrize(
    ("shape", "received", "reply"),
    [
        (Ok, b"OK\r\n", b"OK"),
        (Ok, b"ok\r", None),
        (Ok, b'"Invalid"\r\nok\r\n', b"ok"),
        (Ok, b"okok\r\n", b"ok"),
        (Ok, b"err_inerr_inactive\r\n", b"err_inactive"),
        (JSON, b"ok\r\n", None),
        (int, b'"on"\r\nSerial bridge 2.1 ready\r\n-3\r\n7\r\n', b"-3"),
        (int, b"\x00\xff\xa9\x9a50\r\n", b"50"),
        (int, b"00\r\n", b"0"),
        (str, b'"hdm"hdmi1"\r\n', b'"hdmi1"'),
        (str, b'"hdm\r\n', None),
        pytest.param(list, b"[" * 6000 + b"\r\n", None, id="deep"),
        pytest.param(int, b"1" * 8190 + b"\r\n", None, id="endless"),
    ],
)
def test_finding_a_reply(shape, received, reply):
    assert frames.find_reply(shape, received) == reply


def test_a_reply_may_be_longer_than_a_command_but_not_endless():
    def find(count):
        line = json.dumps(["lens_shift_left"] * count).encode()
        return frames.find_reply(list, line + b"\r\n")

    assert len(find(200)) > 3000
    assert find(400) is None


@pytest.mark.parametrize(
    "word", ['a"', 'a"\r\npower "off', "a\n", "a\\", "", "é", "a" * 600]
)
def test_no_word_can_end_its_line(word):
    with pytest.raises(BadValueError):
        Command("input").order(word)


def test_every_word_gets_a_name_of_its_own():
    assert words.options("hdr", ["on", "hdr10", "mid", "Middle", "+", "on"]) == {
        "on": "on",
        "hdr10": "hdr10",
        "middle": "mid",
        "middle_4": "Middle",
        "5": "+",
    }


@pytest.mark.parametrize(
    "answer",
    [
        None,
        "text",
        [1, None],
        {"min": 5, "max": 1},
        {"min": 0, "max": 1.5},
        {"min": 0, "max": 10**30},
        {"min": 0, "max": 9, "step": 0},
    ],
)
def test_a_senseless_range_leaves_the_usual_one(answer):
    table = table_for({"answers": {"contrast": answer}})
    assert table.settings["contrast"].limits() == {"minimum": 0, "maximum": 100}


def test_no_unconfirmed_row_exists_until_the_unit_describes_it():
    assert MODEL.settings["iris"].unconfirmed
    assert not any(row.unconfirmed for row in table_for({}).rows)


@pytest.mark.parametrize(
    ("key", "code", "value"),
    [
        ("serial_number", "0012345", "12345"),
        ("serial_number", 12345, "12345"),
        ("serial_number", "", None),
        ("mac_address", "CC-98-8B-00-00-01", "cc:98:8b:00:00:01"),
        ("firmware", [{"main": "2.000"}, {"sub": "1.1"}], "2.000"),
        ("lamp_hours", [{"operation": 6222}, {"light_src": 63}], 63),
        ("previous_lamp_hours", [{"operation": 6222}], None),
        ("temperature", 27.5, 27.5),
        ("temperature", [{"intake_air": float("nan")}], None),
        ("signal", "a\nb" + "c" * 999, "a b" + "c" * 61),
    ],
)
def test_status_replies(key, code, value):
    assert MODEL.settings[key].decode(code) == value
