"""The commands that an ADCP projector may have. Each unit says which it does have.

The options and ranges here only stand in for those that a unit does not tell.
"""

from collections.abc import Iterator
from dataclasses import replace
from typing import Any

from ...table.model import INPUT, Evidence, Model
from ...table.settings import Action, Choice, Keep, Level, Setting, Toggle
from . import words
from .frames import Command
from .status import STATUS

PROTOCOL = "sony_adcp"
KEY = Command("key")

_COLORS = {"red": "r", "green": "g", "blue": "b"}
_PRIMARY = (Choice("channel", options=_COLORS),)
_SIX_COLORS = (
    Choice("channel", options={**_COLORS, "cyan": "c", "yellow": "y", "magenta": "m"}),
)
_STRENGTHS = "off low mid high"
_SLOTS = "1.85_1 2.35_1 custom1 custom2 custom3 custom4 custom5"


def _command(head: str) -> Command:
    word, _, target = head.partition(" --")
    return Command(word, target or None)


def _toggle(key: str, head: str, **more: Any) -> Toggle:
    return Toggle(key, item=_command(head), on="on", off="off", **more)


def _choice(key: str, head: str, choices: str, **more: Any) -> Choice:
    item = _command(head)
    options = words.options(item.word, choices.split())
    return Choice(key, item=item, options=options, **more)


def _level(key: str, head: str, low: int = 0, high: int = 100, **more: Any) -> Level:
    return Level(key, item=_command(head), minimum=low, maximum=high, **more)


def _all(*rows: Setting, **shared: Any) -> Iterator[Setting]:
    return (replace(row, **shared) for row in rows)


def _lens_memory_order(key: str, word: str) -> tuple[Choice, Choice]:
    """Make both forms that the sources give. A unit describes the one it takes."""
    quoted = _choice(key, word, _SLOTS, readable=False)
    return replace(quoted, item=Command(word, "custom1", value_is_target=True)), quoted


_PER_MODE = (INPUT, "picture_mode")

# What a real VPL-VW295ES was logged to have, with the options of other models added.
_LOGGED = (
    _choice(
        INPUT,
        "input",
        "hdmi1 hdmi2 hdmi3 hdmi4 video1 svideo1 rgb1 rgb2 dvi1 hdbaset1 network usb_a "
        "usb_b option1 web_content",
    ),
    _toggle("picture_mute", "blank"),
    _choice(
        "picture_mode",
        "picture_mode",
        "cinema_film1 cinema_film2 cinema_digital reference tv photo game brt_cinema "
        "brt_tv user user1 user2 user3 dynamic standard presentation brt_priority "
        "multi_screen blackboard whiteboard cinema vivid srgb",
        depends_on=(INPUT, "signal"),
    ),
    *_all(
        *(
            _level(w, w)
            for w in ("contrast", "brightness", "color", "hue", "sharpness")
        ),
        _choice(
            "color_temperature",
            "color_temp",
            "d93 d75 d65 d55 dci custom1 custom2 custom3 custom4 custom5",
        ),
        _choice(
            "color_space",
            "color_space",
            "bt709 bt2020 adobe_rgb dci color_space1 color_space2 color_space3 custom "
            "custom1 custom2",
        ),
        _choice(
            "gamma",
            "gamma_correction",
            "off 1.8 2.0 2.1 2.2 2.4 2.6 gamma7 gamma8 gamma9 gamma10",
        ),
        _choice(
            "motionflow",
            "motionflow",
            "off smooth_high smooth_low impulse combination true_cinema",
        ),
        _choice("hdr", "hdr", "off auto hdr10 hdr_reference hlg"),
        _choice("lamp_mode", "lamp_control", "low high"),
        _choice("film_mode", "film_mode", "off auto"),
        _choice("noise_reduction", "nr", f"{_STRENGTHS} auto"),
        _choice("mpeg_noise_reduction", "mnr", f"{_STRENGTHS} auto"),
        _choice("contrast_enhancer", "contrast_enh", _STRENGTHS),
        _choice("smooth_gradation", "smooth_grd", _STRENGTHS),
        _choice("clear_white", "clear_white", "off low high"),
        _toggle("reality_creation", "real_cre"),
        _toggle("input_lag_reduction", "input_lag_red"),
        _toggle("xv_color", "xvcolor"),
        _toggle("color_correction", "col_correction"),
        depends_on=_PER_MODE,
    ),
    *_all(
        _choice("reality_creation_database", "real_cre_db", "mi4k normal"),
        _level("reality_creation_resolution", "real_cre_reso", 1),
        _level("reality_creation_noise_filter", "real_cre_noise", 1),
        depends_on=("reality_creation",),
    ),
    *_all(
        *(
            _level(f"{part}_{color}", f"coltemp_{part}_{letter}", -30, 30)
            for part in ("gain", "bias")
            for color, letter in _COLORS.items()
        ),
        depends_on=("color_temperature",),
        entity=False,
    ),
    # The target in such a row only serves to ask about it.
    *_all(
        _level("color_space_x", "col_space_x --r", -50, 50),
        _level("color_space_y", "col_space_y --r", -50, 50),
        arguments=_PRIMARY,
        depends_on=("color_space",),
        entity=False,
    ),
    *_all(
        _level("color_correction_hue", "col_corr_hue --r", -50, 50),
        _level("color_correction_color", "col_corr_color --r", -50, 50),
        _level("color_correction_brightness", "col_corr_brt --r", -30, 30),
        arguments=_SIX_COLORS,
        depends_on=("color_correction",),
        entity=False,
    ),
    _choice(
        "aspect",
        "aspect",
        "normal v_stretch stretch squeeze 1.85_1_zoom 2.35_1_zoom full1 full2 "
        "aspect_ratio_scaling",
        depends_on=(INPUT, "signal", "lens_memory"),
    ),
    # Writing it moves the lens, so no backup does.
    _choice("lens_memory", "pic_pos_sel", _SLOTS, backup=Keep.NEVER),
    _choice("3d_mode", "2d3d_sel", "auto 3d 2d", depends_on=(INPUT,)),
    *_all(
        _choice("3d_format", "3d_format", "sim3d sidebyside overunder"),
        _level("3d_depth", "3d_depth", -2, 2),
        _choice("simulated_3d_effect", "sim3d_effect", "low mid high"),
        depends_on=("3d_mode",),
    ),
    *(
        _choice(f"hdmi_{n}_{key}", f"{word} --hdmi{n}", choices)
        for key, word, choices in (
            ("range", "dynamic_range", "auto limited full"),
            ("signal_format", "hdmi_signal_format", "standard enhanced"),
        )
        for n in (1, 2)
    ),
    _toggle("lens_test_pattern", "test_pattern"),
    _toggle("status_display", "status_disp"),
    _toggle("lens_lock", "lens_lock"),
    _toggle("high_altitude_mode", "high_alt_mode", backup=Keep.SAVE_ONLY),
    _toggle("panel_alignment", "panel_alignment"),
    _toggle("blanking", "blanking_enable"),
    *_all(
        _level("blanking_top", "blanking --top", high=120),
        _level("blanking_bottom", "blanking --bottom", high=120),
        _level("blanking_left", "blanking --left", high=50),
        _level("blanking_right", "blanking --right", high=50),
        depends_on=("blanking", "lens_memory"),
    ),
    _choice("menu_position", "menu_pos", "bottom_left center"),
    _choice("settings_lock", "setting_lock", "off level_a level_b", backup=Keep.NEVER),
    _choice("ir_receiver", "ir_receiver", "front_rear front rear"),
    _choice("power_saving", "powsave_nosig", "off standby"),
    _choice("image_flip", "image_flip", "off hv h v"),
    _choice("anamorphic_lens", "anamorphic_lens", "1.24x 1.32x"),
    _choice("trigger_1", "trigger --port1", "off power v_stretch 2.35_1_zoom"),
    *_all(
        _toggle("remote_start", "remote_start"),
        _toggle("network_management", "network_mgmt"),
        Action("reset_picture_mode", item=Command("picture_mode_reset")),
        guarded=True,
        entity=False,
        backup=Keep.NEVER,
    ),
)

# What other models are said to have. A unit gets such a row only by describing it.
_REPORTED = (
    _toggle("mute", "muting"),
    _level("volume", "volume"),
    _toggle("freeze", "freeze"),
    *_all(
        _level("light_output", "light_output_val", high=1000),
        _choice("light_output_mode", "light_output_mode", "high mid low auto custom"),
        _choice("dynamic_control", "light_output_dyn", "off full limited"),
        _toggle("constant_brightness", "constant_brt"),
        _choice("iris", "iris_dyn_cont", "off full limited"),
        _level("iris_level", "iris_brightness"),
        _choice("hdr_auto", "hdr_auto", "hdr10_hlg hdr_reference_hlg"),
        _choice("hdr_tone_mapping", "hdr_tone_mapping", "off mode1 mode2 mode3"),
        _choice("live_color_enhancer", "live_color_enh", _STRENGTHS),
        _toggle("digital_focus_optimizer", "real_cre_dfopt"),
        _toggle("overscan", "overscan"),
        depends_on=_PER_MODE,
    ),
    _choice("trigger_2", "trigger --port2", "off power v_stretch 2.35_1_zoom 3d"),
    _toggle("speaker", "speaker"),
    _level("microphone_volume", "mic_volume"),
    _choice("background", "background", "blue black image"),
    _toggle("startup_image", "startup_image"),
    _toggle("direct_power_on", "direct_powon"),
    _toggle("control_key_lock", "controlkey_lock", backup=Keep.NEVER),
    _level("keystone_v", "v_keystone"),
    _level("keystone_h", "h_keystone"),
    *_all(
        _choice("standby_mode", "standby_mode", "standard low"),
        _choice(
            "complete_maintenance",
            "complete_maintenance",
            "lamp filter",
            readable=False,
        ),
        *_lens_memory_order("save_lens_memory", "pic_pos_save"),
        *_lens_memory_order("delete_lens_memory", "pic_pos_del"),
        Action("reset_panel_alignment", item=Command("panel_align_reset")),
        guarded=True,
        entity=False,
        backup=Keep.NEVER,
    ),
)

ROWS = (*STATUS, *_LOGGED, *_all(*_REPORTED, unconfirmed=True))

# The keys of every home cinema model, for a unit that does not list its own.
_KEYS = """power input input_a input_b blank menu up down left right enter reset
    status_on status_off picture+ picture- color+ color- bright+ bright- hue+ hue-
    sharpness+ sharpness- picmode color_temp color_mode black_level reality_creation
    motionflow gamma_correction color_correction aspect lens_control lens_zoom
    lens_zoom_up lens_zoom_down lens_focus lens_focus_far lens_focus_near lens_shift
    lens_shift_up lens_shift_down lens_shift_left lens_shift_right"""

_WITHOUT_SDCP_TABLE = """
    HW48 HW49 HW69 HW79 VW290ES VW325ES VW590ES VW715ES VW790ES VW890ES VW915ES
    VW1025ES VW5000ES VZ1000ES XW5000ES XW5100ES XW6000ES XW6100ES XW7000ES XW8100ES"""

MODEL = Model(
    id="sony_adcp",
    maker="Sony",
    name="projector with ADCP",
    protocol=PROTOCOL,
    evidence=Evidence.TWO_SOURCES,
    rows=ROWS,
    remote=words.keys(_KEYS.split()),
    baudrates=(38400,),
    other_names=tuple(f"Sony VPL-{name}" for name in _WITHOUT_SDCP_TABLE.split()),
    network_standby="Network Management",
)
