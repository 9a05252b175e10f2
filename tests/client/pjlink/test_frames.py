"""PJLink's lines, against the standard's examples and owners' logs."""

from hypothesis import given, settings
from hypothesis import strategies as st
import pytest

from custom_components.projector_control.client import pjlink
from custom_components.projector_control.client.protocols.pjlink import frames, values
from custom_components.projector_control.client.protocols.pjlink.learning import (
    with_input,
)

PASSWORD = "JBMIAProjectorLink"


def test_the_standards_logins():
    md5 = frames.md5_login(b"498e4a67", PASSWORD)
    assert md5 == b"5d8409bc1c3fa39749434aa3a5c38682"
    theirs = frames.sha256_challenge_in(b"PJLINK 2 3db25e10f69c47a85adb24cf361897e0")
    ours = bytes.fromhex("c14b279e603d8a5f17e849ba360f2dc5")
    assert frames.sha256_login(theirs, ours, PASSWORD) == (
        b"c14b279e603d8a5f17e849ba360f2dc5"
        b"70ab129eac6924d4c129c9c4fcf45be42e1e776325a66db67e5b6eee50f2a692"
    )


@pytest.mark.parametrize(
    ("command", "parameter", "received", "said"),
    [
        (frames.POWR, "?", b"%1powr=0\r", "0"),
        (frames.POWR, "?", b"\r\n\0%1POWR=1\0\r\n", "1"),
        (frames.POWR, "?", b"%1POWR=3\r%2POWR=1\r%1ERST=000000\r", "3"),
        (frames.POWR, "?", b"%1POWR=OK\r", None),
        (frames.POWR, "?", b"%1POWR=1", None),
        (frames.POWR, "1", b"%1POWR=0\r", None),
        (frames.POWR, "1", b"%1POWR=ok\r%1POWR=0\r", "ok"),
        (frames.LAMP, "?", b"%1LAMP=31%1LAMP=3131 0\r", "3131 0"),
        (frames.NAME, "?", b"%1NAME=OK\r", "OK"),
        (frames.NAME, "?", b"%1NAME=PJLINK ERRA\r", "PJLINK ERRA"),
        (frames.NAME, "?", b"%1NAME=H\xf6rsaal\r", "Hörsaal"),
        (frames.NAME, "?", b"%1NAME=H\xc3\xb6rsaal\r", "Hörsaal"),
    ],
)
def test_finding_the_reply(command, parameter, received, said):
    reply = command.find_reply(parameter, received)
    assert (reply and frames.content(reply)) == said


@settings(max_examples=100, derandomize=True, database=None, deadline=None)
@given(st.binary(max_size=80))
def test_no_noise_hides_the_reply_after_it(noise):
    assert frames.LAMP.find_reply("?", noise + b"%1LAMP=7 1\r") == b"%1LAMP=7 1\r"


@pytest.mark.parametrize(
    ("name", "mac"),
    [
        ("PRJ_3CB792A1B2C3", "3c:b7:92:a1:b2:c3"),
        ("prj_3cb792a1b2c3", "3c:b7:92:a1:b2:c3"),
        ("PRJ_3CB792A1B2C3 left", None),
        ("PRJ_000000000101", None),
        ("PRJ_FFFFFFFFFFFF", None),
        ("Room 1", None),
    ],
)
def test_only_a_factory_name_is_an_address(name, mac):
    assert values.mac_address(name) == mac


def test_a_filler_is_no_serial_number():
    assert [values.serial_number(s) for s in ("", "0000", "N/A")] == [None] * 3


def test_every_input_gets_a_key_of_its_own():
    profile = {}
    names = {"31": "HDMI1", "32": "hdmi 1", "33": "Digital 4", "34": "入力", "3A": "3G"}
    for code, name in names.items():
        profile["inputs"] = with_input(profile, code, name)
    keys = ["hdmi_1", "digital_2", "digital_4", "digital_4_34", "digital_a"]
    assert list(profile["inputs"].values()) == keys


@pytest.mark.parametrize(
    ("datagram", "mac"),
    [
        (b"%2ACKN=00:26:AB:00:00:01\r", "00:26:ab:00:00:01"),
        (b"%2SRCH\r", None),
        (b"%2ACKN=00:26:AB\r", None),
        (b"%2LKUP=00:26:AB:00:00:01\r", None),
    ],
)
def test_answers_to_a_search(datagram, mac):
    assert pjlink.parse_search_reply(datagram) == mac
