"""Each model's commands.

Only the VPL-VW295ES table comes from a real unit's log. The VPL-XW5000ES and VPL-PHZ10
follow other clients' code, and `BUSINESS_MODELS` Sony's own list.
"""

from dataclasses import replace

from . import business
from .commands import (
    IPV4,
    PANEL_ALIGNMENT,
    Command,
    Type,
    action,
    choice,
    number,
    picture,
    status,
    worded,
)

_ERRORS = """no_err err_power err_power2 err_system3 err_system4 err_system5 err_cover
    err_light_src err_lens_cover err_shock err_nolens err_attitude err_temp err_fan
    err_wheel err_light_over err_assy err_ballast_update"""
_WARNINGS = """no_warn warn_light_src_life warn_highland warn_temp warn_signal_freq
    warn_signal_sel"""
_KEYS = """power power_on power_off input input_a input_b blank menu up down left right
    enter reset status_on status_off picture+ picture- color+ color- bright+ bright-
    hue+ hue- sharpness+ sharpness- picmode color_temp aspect"""
_HOME_KEYS = f"""{_KEYS} picmode1 picmode2 picmode3 picmode4 picmode5 picmode6 picmode7
    picmode8 picmode9 motionflow black_level color_mode gamma_correction
    reality_creation color_correction aspect_normal aspect_v_stretch aspect_1.85_1_zoom
    aspect_2.35_1_zoom aspect_stretch aspect_squeeze lens_control lens_zoom
    lens_zoom_up lens_zoom_down lens_focus lens_focus_far lens_focus_near lens_shift
    lens_shift_up lens_shift_down lens_shift_left lens_shift_right 3d 3d_format
    3d_depth+ 3d_depth- 2d_3d_display_select"""
_VW295ES_KEYS = f"""{_HOME_KEYS} dec adj_r adj_g adj_b cutoff_r wb_gain wb_bias memory
    simulated_3d_effect simulated_3d_effect_high simulated_3d_effect_middle
    simulated_3d_effect_low 2d_3d_display_select_auto 2d_3d_display_select_3d
    3d_format_over_under 3d_format_side_by_side 3d_format_simulated_3d"""
_LANGUAGES = """english dutch french italian german spanish portuguese russian swedish
    norwegian japanese chinese_s chinese_t korean thai arabic turkish polish"""
_HOME_MODES = "cinema_film1 cinema_film2 reference tv photo game brt_cinema brt_tv"
_POSITIONS = "1.85_1 2.35_1 custom1 custom2 custom3"
_SIX_COLORS = "r g b c y m"


def _picture_mode(choices: str) -> Command:
    return replace(choice("picture_mode", choices), kept_per=("input",))


_EVERY_MODEL = (
    worded(Type.SYSTEM_CHOICE, "power", "off on"),
    status("power_status", "standby startup on cooling1 cooling2"),
    status("error", _ERRORS),
    status("warning", _WARNINGS),
    replace(status("timer"), fields=("operation", "light_src", "prev_light_src")),
    status("signal"),
    replace(status("version"), fields=("main",)),
    status("modelname"),
    status("serialnum"),
    status("mac_address"),
    action("picture_mode_reset"),
    choice("blank"),
    choice("status_disp"),
    choice("high_alt_mode"),
    choice("menu_pos", "bottom_left center"),
    choice("ir_receiver", "front_rear front rear"),
    choice("image_flip", "off hv h v"),
    *picture(
        number("contrast", 0, 100),
        number("brightness", 0, 100),
        number("sharpness", 0, 100),
        number("color", 0, 100),
        number("hue", 0, 100),
        choice("color_temp", "d93 d75 d65 d55 custom1 custom2 custom3 custom4 custom5"),
    ),
)

_HOME_CINEMA = (
    *_EVERY_MODEL,
    choice("input", "hdmi1 hdmi2"),
    choice("test_pattern"),
    choice("lens_lock"),
    choice("remote_start"),
    choice("network_mgmt"),
    choice("blanking_enable"),
    choice("panel_alignment"),
    choice("aspect", "normal v_stretch stretch squeeze 1.85_1_zoom 2.35_1_zoom"),
    choice("2d3d_sel", "auto 3d"),
    choice("3d_format", "sidebyside overunder sim3d"),
    number("3d_depth", -2, 2),
    choice("sim3d_effect", "low mid high"),
    choice("dynamic_range", "auto limited full", "hdmi1 hdmi2"),
    choice("hdmi_signal_format", "standard enhanced", "hdmi1 hdmi2"),
    choice("setting_lock", "off level_a level_b"),
    choice("powsave_nosig", "off standby"),
    replace(
        number("blanking", 0, 120, "top bottom left right"),
        default=0,
        target_maximum={"left": 50, "right": 50},
    ),
    choice("anamorphic_lens", "1.24x 1.32x"),
    choice("trigger", "off power v_stretch 2.35_1_zoom", "port1"),
    *picture(
        choice("real_cre"),
        choice("input_lag_red"),
        choice("xvcolor"),
        choice("col_correction"),
        *(
            number(f"coltemp_{part}_{color}", -30, 30)
            for part in ("gain", "bias")
            for color in "rgb"
        ),
        choice(
            "color_space", "bt709 bt2020 color_space1 color_space2 color_space3 custom"
        ),
        number("col_space_x", -50, 50, "r g b"),
        number("col_space_y", -50, 50, "r g b"),
        number("col_corr_hue", -50, 50, _SIX_COLORS),
        number("col_corr_color", -50, 50, _SIX_COLORS),
        number("col_corr_brt", -30, 30, _SIX_COLORS),
        choice(
            "gamma_correction",
            "off 1.8 2.0 2.1 2.2 2.4 2.6 gamma7 gamma8 gamma9 gamma10",
        ),
        choice("film_mode", "off auto"),
        choice("real_cre_db", "mi4k normal"),
        number("real_cre_reso", 1, 100),
        number("real_cre_noise", 1, 100),
        choice("motionflow", "off smooth_high smooth_low true_cinema"),
        choice("nr", "off low mid high auto"),
        choice("mnr", "off low mid high auto"),
        choice("contrast_enh", "off low mid high"),
        choice("smooth_grd", "off low mid high"),
        choice("clear_white", "off low high"),
        choice("hdr", "off auto hdr10 hdr_reference hlg"),
    ),
)

_LASER = (
    replace(status("ipv4_ip_address"), default="192.0.2.10"),
    status("temperature"),
    *picture(
        number("light_output_val", 0, 1000),
        choice("light_output_dyn", "off full limited"),
    ),
)

MODELS: dict[str, tuple[Command, ...]] = {
    "VPL-VW295ES": (
        *_HOME_CINEMA,
        _picture_mode(f"{_HOME_MODES} user"),
        *picture(choice("lamp_control", "low high")),
        worded(Type.SYSTEM_CHOICE, "complete_maintenance", "lamp"),
        choice("pic_pos_sel", _POSITIONS),
        worded(Type.KEY, "key", _VW295ES_KEYS),
    ),
    "VPL-XW5000ES": (
        *_HOME_CINEMA,
        *_LASER,
        # No source lists the last word, so a client can only learn it by asking.
        _picture_mode(f"{_HOME_MODES} user1 user2 user3 imax_enhanced"),
        choice("pic_pos_sel", f"{_POSITIONS} custom4 custom5"),
        worded(Type.ACTION, "pic_pos_save", targets=f"{_POSITIONS} custom4 custom5"),
        worded(Type.ACTION, "pic_pos_del", targets=f"{_POSITIONS} custom4 custom5"),
        worded(Type.KEY, "key", f"{_HOME_KEYS} laser_brightness+ laser_brightness-"),
    ),
    "VPL-PHZ10": (
        *_EVERY_MODEL,
        *_LASER,
        choice(
            "input",
            """video1 svideo1 rgb1 rgb2 dvi1 hdmi1 hdmi2 hdbaset1 network usb_a usb_b
            option1 web_content""",
        ),
        _picture_mode(
            """dynamic standard presentation brt_priority multi_screen blackboard
            whiteboard cinema vivid srgb"""
        ),
        choice("muting"),
        choice("freeze"),
        number("volume", 0, 100),
        worded(Type.SYSTEM_CHOICE, "pic_pos_save", "custom1 custom2"),
        choice("aspect", "normal full1 full2"),
        worded(
            Type.KEY,
            "key",
            f"{_KEYS} video input_c input_d input_e input_f muting vol+ vol- pattern",
        ),
    ),
}
BUSINESS_MODELS = {
    name: business.table(series) for name, series in business.MODEL_SERIES.items()
}
_VW295ES_INSTALLATION = (
    *IPV4,
    *map(status, ("ipv6_ip_address", "ipv6_default_gateway", "ipv6_prefix")),
    choice("language", _LANGUAGES),
    *PANEL_ALIGNMENT,
    # The unit knows these words, though it has none of the settings behind them.
    *map(
        action,
        ("color_matching_reset", "screen_fitting_reset", "activate_licenses"),
    ),
    *map(action, ("blend_reset", "blend_bk_level_reset")),
)
TABLES = {
    **MODELS,
    "VPL-VW295ES": (*MODELS["VPL-VW295ES"], *_VW295ES_INSTALLATION),
    **BUSINESS_MODELS,
}
"""What each simulated model answers: `MODELS`, completed, and the business models."""
