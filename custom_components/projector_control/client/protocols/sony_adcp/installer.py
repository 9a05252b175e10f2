"""What an installer sets once. None of it has an entity."""

from collections.abc import Iterator
import json
from typing import Any

from ...table.settings import (
    Choice,
    Keep,
    Level,
    Reading,
    Record,
    Setting,
    Text,
    Toggle,
)
from . import words
from .frames import Command
from .rows import COLORS, action, choice, each, group, guarded, level, toggle

_EDGES = ("top", "bottom", "left", "right")
_POINTS = """top_left top_center top_right center_left center_right bottom_left
    bottom_center bottom_right"""
_MOUNTINGS = "link_imgflip rightsideup upsidedown frontup frontdown portrait1 portrait2"
_OCTET = "(25[0-5]|2[0-4][0-9]|1[0-9][0-9]|[1-9]?[0-9])"
_LARGEST_POSITION = 9999
_LONGEST_GAMUT = 256


def _numbered(key: str, word: str, count: int) -> tuple[Choice]:
    options = {f"{key}_{n}": f"{word}{n}" for n in range(1, count + 1)}
    return (Choice(key, options=options),)


def _service(*rows: Setting, **more: Any) -> Iterator[Setting]:
    return each(*rows, service=True, entity=False, **more)


def _aids(*rows: Setting) -> Iterator[Setting]:
    """Mark patterns and cursors, which only show while someone adjusts."""
    return each(*rows, entity=False, backup=Keep.NEVER)


def _position(key: str, word: str, **more: Any) -> Record:
    fields = tuple(
        Level(axis, maximum=_LARGEST_POSITION, range_guessed=True) for axis in "xy"
    )
    return Record(key, item=Command(word), fields=fields, **more)


def _address(key: str, word: str) -> Text:
    pattern = rf"({_OCTET}\.){{3}}{_OCTET}"
    return Text(key, item=Command(word), pattern=pattern, example="192.168.0.10")


PANELS = (
    *group(
        *_service(
            *(
                level(
                    f"panel_shift_{color}_{axis}",
                    f"panel_align_shift_adj_{COLORS[color]} --{axis}",
                    -40,
                    40,
                )
                for color in ("red", "blue")
                for axis in "hv"
            ),
            limited_by=("panel_alignment", "image_flip"),
        )
    ),
    *_aids(choice("panel_alignment_pattern", "panel_align_pattern", "rgb rg bg")),
    *guarded(action("reset_panel_alignment", "panel_align_reset")),
)

MAINTENANCE = tuple(
    guarded(
        choice(
            "complete_maintenance",
            "complete_maintenance",
            "lamp filter",
            readable=False,
        ),
        action("clean_filter", "filter_cleaning", in_standby=True),
        action("calibrate_color", "calibration_start"),
        action("undo_color_calibration", "calibration_return"),
        action("reset_color_calibration", "calibration_reset"),
        action("reset_screen_fitting", "screen_fitting_reset"),
        action("reset_color_matching", "color_matching_reset"),
        action("reset_blending", "blend_reset"),
        action("reset_blend_black_level", "blend_bk_level_reset"),
        action("activate_licenses", "activate_licenses"),
    )
)

_GEOMETRY = _service(
    choice("keystone_v_mode", "v_keystone_mode", "auto manual"),
    level("linearity_v", "v_linearity"),
    level("linearity_h", "h_linearity"),
    # Each point is a row, since series differ in their points and each has its range.
    *group(
        *(
            level(f"corner_{point}_{axis}", f"corner_keystone_{axis} --{point}")
            for point in _POINTS.split()
            for axis in "vh"
        )
    ),
    choice("image_split", "image_split", "off left right"),
    choice("mounting", "install_attitude", _MOUNTINGS),
    choice("screen_aspect", "screen_aspect", "16_10 16_9 4_3"),
    choice("filter_box", "filter_box", "installed not_installed"),
)

_COLOR_MATCHING = group(
    *_service(
        level("color_matching_brightness", "color_matching_brt --lev1"),
        level("color_matching_red", "color_matching_r --lev1"),
        level("color_matching_blue", "color_matching_b --lev1"),
        arguments=_numbered("level", "lev", 6),
    )
)

_BLENDING = group(
    *_service(
        *(toggle(f"blend_{edge}", f"blend_sw --{edge}") for edge in _EDGES),
        *(
            level(
                f"blend_{edge}_{part}",
                f"blend_{part} --{edge}",
                limited_by=(f"blend_{edge}",),
            )
            for edge in _EDGES
            for part in ("start", "width")
        ),
    ),
    *_service(
        *(
            level(f"blend_black_level_{color}", f"blend_bk_level_{letter} --pos1")
            for color, letter in COLORS.items()
        ),
        arguments=_numbered("position", "pos", 9),
        limited_by=tuple(f"blend_{edge}" for edge in _EDGES),
    ),
)

_PATTERNS = _aids(
    toggle("blend_cursor", "blend_cursor"),
    choice("blend_cursor_color", "blend_cursor_color --start", "r g b c m y"),
    toggle(
        "blend_cursor_pattern",
        "pat_blend_cursor --top",
        arguments=(Choice("edge", options={edge: edge for edge in _EDGES}),),
    ),
    choice("color_space_pattern", "pat_color_space", "off r g b w"),
    choice(
        "color_matching_pattern",
        "pat_color_matching",
        "off lev1 lev2 lev3 lev4 lev5 lev6",
    ),
    choice("warp_pattern", "pat_warp_cross_hatch", "off r g b w g_inv"),
    toggle("warp_cursor", "pat_warp_cursor"),
    # The list prints this word without `_pos`, unlike its two siblings.
    _position("warp_cursor_position", "pat_warp_cursor_pos", unconfirmed=True),
    choice("panel_zone_cursor", "pat_panel_align_zone_cursor", "off rg bg rgb"),
    _position("panel_zone_cursor_position", "pat_panel_align_zone_cursor_pos"),
    toggle("black_level_pattern", "pat_area_bk_level"),
    toggle("black_level_cursor", "pat_area_bk_level_cursor"),
    _position("black_level_cursor_position", "pat_area_bk_level_cursor_pos"),
)

_GAMUT = Reading(
    "color_gamut",
    item=Command("color_gamut", selector="sel"),
    # No source shows the shape of its reply.
    convert=lambda code: json.dumps(code)[:_LONGEST_GAMUT],
    entity=False,
    arguments=(
        Choice(
            "color_space",
            options=words.options("color_space", ("custom1", "custom2", "custom3")),
        ),
    ),
)

INSTALLATION = (*_GEOMETRY, *_COLOR_MATCHING, *_BLENDING, *_PATTERNS, _GAMUT)

CONNECTIONS = tuple(
    guarded(
        choice("hdbaset_port_mode", "hdbt_lan_mode", "hdbt lan"),
        choice("network_route", "hdbt_lan_term", "via_hdbt lan"),
        choice("serial_route", "hdbt_232c_term", "via_hdbt 232c"),
        *group(
            choice(
                "setup_network",
                "ipv4_network_setting",
                "start apply",
                readable=False,
                in_standby=True,
            ),
            *each(
                Toggle(
                    "setup_dhcp",
                    item=Command("ipv4_set_method"),
                    on="auto",
                    off="manual",
                ),
                _address("setup_ip_address", "ipv4_ip_address"),
                _address("setup_subnet_mask", "ipv4_sub_net_mask"),
                _address("setup_gateway", "ipv4_default_gateway"),
                _address("setup_dns_server_1", "ipv4_dns_server1"),
                _address("setup_dns_server_2", "ipv4_dns_server2"),
                private=True,
                in_standby=True,
            ),
        ),
    )
)
