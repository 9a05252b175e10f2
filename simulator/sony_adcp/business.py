"""Sony's list of commands for business projectors, one model for each series.

A model here has all that any model of its series can have. The list gives no limits
for numbers, so those are the VPL-VW295ES's where it has the command, or made up.
"""

from collections.abc import Iterator
from dataclasses import replace
from enum import Flag, auto

from .commands import (
    EDGES,
    IPV4,
    PANEL_ALIGNMENT,
    Command,
    Type,
    action,
    address,
    choice,
    number,
    picture,
    status,
    worded,
)


class Series(Flag):
    """The columns of the list."""

    FHZ120 = auto()
    FHZ60 = auto()
    FH60 = auto()
    FHZ700 = auto()
    FH30 = auto()
    C300 = auto()
    E200 = auto()
    E300 = auto()
    E400 = auto()
    S200 = auto()
    S600 = auto()
    P10 = auto()
    U300 = auto()

    def having(self, common: str, *rest: tuple[Series, str]) -> str:
        """Join the words of every series with those that this one adds."""
        return " ".join([common, *(words for group, words in rest if self in group)])


FHZ120, FHZ60, FH60, FHZ700, FH30, C300, E200, E300, E400, S200, S600, P10, U300 = (
    Series
)
_BLENDING = FHZ120 | FHZ60 | FH60
_POWER_LENS = _BLENDING | FHZ700
_F = _POWER_LENS | FH30
_E_S = E200 | E300 | E400 | S200 | S600
_P_U = P10 | U300
_LASER = FHZ120 | FHZ60 | FHZ700 | _P_U
_REALITY_CREATION = _BLENDING | _P_U
_SOUND = ~(FHZ120 | FHZ700)
_HDBASET_OR_LAN = C300 | E300 | E400 | P10
_LENS_MEMORIES = "custom1 custom2 custom3 custom4 custom5 custom6"
_LEVELS = "lev1 lev2 lev3 lev4 lev5 lev6"

MODEL_SERIES = {
    "VPL-FHZ120": FHZ120,
    "VPL-FHZ60": FHZ60,
    "VPL-FH60": FH60,
    "VPL-FHZ700L": FHZ700,
    "VPL-FH31": FH30,
    "VPL-CH375": C300,
    "VPL-EW295": E200,
    "VPL-EW348": E300,
    "VPL-EW578": E400,
    "VPL-SW235": S200,
    "VPL-SW631": S600,
    "VPL-PWZ10": P10,
    "VPL-U300WZ": U300,
}


def lettered_inputs(series: Series) -> list[str]:
    """List the inputs that the remote's keys call A, B, C and so on."""
    return series.having(
        "rgb1",
        (~(FHZ60 | FH60 | C300 | P10), "rgb2"),
        (_F, "dvi1"),
        (series, "hdmi1"),
        (_HDBASET_OR_LAN | U300, "hdmi2"),
        (_BLENDING | _HDBASET_OR_LAN, "hdbaset1"),
        (FHZ120 | FHZ700, "option1"),
        (FHZ120, "web_content"),
    ).split()


def _system(series: Series) -> Iterator[Command]:
    having = series.having
    yield worded(Type.SYSTEM_CHOICE, "power", "off on")
    yield status(
        "power_status",
        having(
            """standby startup on cooling1 cooling2 saving_cooling1 saving_cooling2
            saving_standby""",
            (FHZ120 | FHZ60, "update"),
        ),
    )
    yield status(
        "error",
        having(
            """no_err err_power err_power2 err_system2 err_cover err_light_src err_temp
            err_fan err_assy""",
            (_LASER, "err_shock err_wheel err_light_over"),
            (_POWER_LENS, "err_nolens err_lens_shift"),
            (_BLENDING | _P_U, "err_attitude"),
            (E400, "err_shutter"),
        ),
    )
    yield status(
        "warning",
        having(
            "no_warn warn_highland warn_temp warn_signal_freq warn_signal_sel",
            (~_LASER, "warn_light_src_life"),
        ),
    )
    yield status(
        "filter_status",
        having(
            "normal",
            (~FH60, "clean"),
            (FHZ120 | FHZ60, "replace"),
            (_BLENDING | _P_U, "cleanup_step1 cleanup_step2"),
        ),
    )
    yield from map(status, ("timer", "modelname", "serialnum", "signal", "mac_address"))
    yield from IPV4
    yield from map(address, ("ipv4_dns_server1", "ipv4_dns_server2"))
    if series in _POWER_LENS:
        for part in ("set_method", "dns_set_method"):
            yield status(f"ipv6_{part}", "auto manual")
        for part in ("ip_address", "default_gateway", "dns_server1", "dns_server2"):
            yield status(f"ipv6_{part}")
        yield status("ipv6_prefix")


def _picture(series: Series) -> Iterator[Command]:
    having = series.having
    for word in ("contrast", "brightness", "color", "hue", "sharpness"):
        yield number(word, 0, 100)
    yield choice(
        "color_temp",
        having(
            "",
            (_BLENDING, "9300K 7500K 6500K brt_priority"),
            (~_BLENDING, "high mid low"),
            (E400, "mid2"),
            (FHZ120, "brt_priority2"),
            (_F, "custom1 custom2 custom3"),
            (_BLENDING, "custom4"),
        ),
    )
    yield choice(
        "light_output_mode",
        having(
            "high mid",
            (FHZ120 | ~_F, "low"),
            (FHZ700 | ~_F, "auto"),
            (_POWER_LENS, "custom"),
            (_LASER & _F, "extended"),
        ),
    )
    yield choice(
        "gamma_correction",
        having(
            "",
            (_REALITY_CREATION, "2.2 2.4 gamma3 gamma4"),
            (~_REALITY_CREATION, "graphics1 graphics2"),
            (_E_S, "graphics3"),
            (FHZ700 | FH30 | C300 | S600, "text"),
            (~_E_S, "dicom_sim"),
        ),
    )
    if series in _F:
        for part in ("gain_r", "gain_g", "gain_b", "bias_r", "bias_g", "bias_b"):
            yield number(f"coltemp_{part}", -30, 30)
        yield choice("film_mode", "off auto")
    if series in _POWER_LENS:
        yield number("light_output_val", 0, 1000)
    if series in ~(FH60 | FH30):
        yield choice("constant_brt")
    if series in FHZ120 | FHZ60:
        yield choice("light_output_dyn")
    if series in _F | _P_U:
        yield choice("contrast_enh", having("off low high", (_REALITY_CREATION, "mid")))
    if series in _REALITY_CREATION:
        yield choice("color_space", "custom1 custom2 custom3")
        yield number("col_space_x", -50, 50, "r g b")
        yield number("col_space_y", -50, 50, "r g b")
        yield choice("real_cre")
        yield number("real_cre_reso", 1, 100)
        yield number("real_cre_noise", 1, 100)
    if series in _BLENDING:
        yield choice("col_correction")
        for part, limit in (("hue", 50), ("color", 50), ("brt", 30)):
            yield number(f"col_corr_{part}", -limit, limit, "r g b c y m")


def _screen(series: Series) -> Iterator[Command]:
    """List what is kept for each input, and needs a signal."""
    yield choice(
        "picture_mode",
        series.having(
            "dynamic standard",
            (_POWER_LENS, "brt_priority"),
            (_BLENDING, "multi_screen"),
            (~_BLENDING, "presentation"),
            (_E_S, "blackboard whiteboard cinema"),
            (E400, "vivid"),
            (FHZ120 | (_E_S & ~E400), "srgb"),
        ),
    )
    aspects = "normal 4_3 16_9 full full1 full2 zoom"
    yield choice("aspect", series.having(aspects, (~_F, "full3")))
    yield number("pic_phase", 0, 63)
    yield number("pic_pitch", 1200, 1500)
    yield number("pic_shift_h", -100, 100)
    yield number("pic_shift_v", -50, 50)
    if series in _F:
        yield number("v_center", -25, 25)
        yield number("v_size", -15, 15)
        yield choice("overscan")


def _operation(series: Series) -> Iterator[Command]:
    having = series.having
    yield choice(
        "input",
        having(
            " ".join(lettered_inputs(series)),
            (~FHZ120, "video1"),
            (~(_BLENDING | P10), "svideo1"),
            (~_F, "network usb_b"),
            (_E_S, "usb_a"),
        ),
    )
    yield from map(choice, ("freeze", "smart_apa", "startup_image", "controlkey_lock"))
    yield from map(action, ("picture_mode_reset", "apa_exec"))
    yield choice("status_disp", having("off on", (_BLENDING, "all_off")))
    yield choice(
        "language",
        having(
            """english dutch french italian german spanish portuguese turkish polish
            hungarian russian finnish swedish norwegian japanese chinese_s chinese_t
            korean thai vietnamese indonesian arabic persian""",
            (~FH30, "greek"),
            (_E_S | _P_U, "czech slovak romanian"),
        ),
    )
    if series is not FHZ120:
        yield choice("blank")
        yield choice("cc_display", "off cc1 cc2 cc3 cc4 text1 text2 text3 text4")
    if series in _SOUND:
        yield choice("muting")
        yield number("volume", 0, 100)
    if series in ~(_F | P10):
        yield number("mic_volume", 0, 100)
    if series in ~_F:
        yield choice("speaker", "on off")
    if series in C300 | _P_U:
        yield choice("speaker_setting", "sync_power always_on")
    if series in _F:
        yield choice("multi_screen")
        yield choice("background", having("blue black image", (FHZ120, "web_content")))
        yield choice("remote_id", having("all 1 2 3", (_POWER_LENS, "4")))
    if series in _REALITY_CREATION:
        yield choice("calibration_auto")
        for part in ("start", "return", "reset"):
            yield action(f"calibration_{part}")
    if series in ~_E_S:
        yield choice("menu_pos", "bottom_left center")
    if series in ~(_E_S | U300):
        yield choice("ir_receiver", "front_rear front rear")


def _connection_and_power(series: Series) -> Iterator[Command]:
    having = series.having
    yield choice("signal_sel", "auto computer video_gbr component", "rgb1")
    yield choice(
        "powsave_nosig", having("off standby", (~E400, "lampoff"), (E400, "sleep"))
    )
    yield choice("standby_mode", "standard low")
    yield choice("direct_powon")
    digital_inputs = having(
        "",
        (_POWER_LENS, "dvi1"),
        (~(FH30 | E200 | S200), "hdmi1"),
        (_HDBASET_OR_LAN | U300, "hdmi2"),
        (_POWER_LENS | _HDBASET_OR_LAN, "hdbaset1"),
        (FHZ120, "option1"),
    )
    if digital_inputs:
        yield choice("dynamic_range", "auto limited full", digital_inputs)
    if series in _HDBASET_OR_LAN:
        yield choice("hdbt_lan_mode", "lan hdbt")
    if series in _POWER_LENS | _HDBASET_OR_LAN:
        yield choice("hdbt_232c_term", "232c via_hdbt")
    if series in _POWER_LENS:
        yield choice("hdbt_lan_term", "lan via_hdbt")
        yield choice("instant_on", "off 10min 30min")
    if series in _BLENDING:
        yield choice("digital_cable", "normal long", "hdmi1")
    if series is FHZ120:
        yield choice("web_content", "usb network")
    elif series in _F:
        yield choice("color_sys", "auto ntsc358 pal secam ntsc443 pal_m pal_n")
    if series in ~(FH60 | FH30):
        yield choice("powsave_statsig", "off dimming")
        yield choice("powsave_dim_time", "5min 10min 15min 20min demo")


def _installation(series: Series) -> Iterator[Command]:
    having = series.having
    yield choice("image_flip", having("off hv h v", (_BLENDING | _P_U, "auto")))
    yield choice("high_alt_mode", "auto on" if series is FHZ120 else "off on")
    if series in C300 | (_E_S & ~S600):
        yield choice("v_keystone_mode", "manual auto")
    if series in ~_BLENDING:
        yield number("v_keystone", -80, 80)
    if series in ~(_BLENDING | _E_S):
        yield number("h_keystone", -80, 80)
    if series in ~(_BLENDING | _P_U):
        yield choice(
            "install_attitude",
            having(
                "link_imgflip rightsideup upsidedown",
                (FHZ700 | S600, "frontup frontdown"),
                (FHZ700, "portrait1 portrait2"),
            ),
        )
    if series in _F:
        yield choice("screen_aspect", "16_10 16_9 4_3")
    if series in ~_E_S:
        points = having(
            "top_left top_right bottom_left bottom_right",
            (_F, "top_center center_left center_right bottom_center"),
        )
        yield number("corner_keystone_v", -300, 300, points)
        yield number("corner_keystone_h", -480, 480, points)
        yield action("screen_fitting_reset", "*keystone* *_linearity")
        for part in ("brt", "r", "b"):
            yield number(f"color_matching_{part}", -30, 30, _LEVELS)
        yield action("color_matching_reset", "color_matching_*")
        yield choice("panel_alignment")
        yield from PANEL_ALIGNMENT
    if series in _POWER_LENS:
        yield choice("lens_lock")
    if series is FHZ120:
        yield choice("pic_pos_sel", _LENS_MEMORIES)
        yield worded(Type.ACTION, "pic_pos_save", _LENS_MEMORIES)
        yield worded(Type.ACTION, "pic_pos_del", _LENS_MEMORIES)
    if series in _BLENDING | _P_U:
        yield action("filter_cleaning")
    if series is FHZ60:
        yield choice("filter_box", "not_installed installed")


def _blending_and_grids() -> Iterator[Command]:
    yield number("v_linearity", -50, 50)
    yield number("h_linearity", -50, 50)
    yield choice("image_split", "off left right")
    yield choice("blend_sw", targets=EDGES)
    for word in ("blanking", "blend_start", "blend_width"):
        yield replace(number(word, 0, 500, EDGES), default=0)
    zones = " ".join(f"pos{zone}" for zone in range(1, 10))
    for color in "rgb":
        yield replace(number(f"blend_bk_level_{color}", 0, 255, zones), default=0)
    yield action("blend_bk_level_reset", "blend_bk_level_*")
    yield action("blend_reset", "blend_*")
    yield choice("blend_cursor")
    yield choice("blend_cursor_color", "r g b c m y", "start")
    for word in ("warp", "area_bk_level", "panel_align_zone", "user_gamma"):
        yield Command(word, Type(word))
    yield Command("color_gamut", Type.COLOR_GAMUT)
    yield worded(Type.PATTERN, "pat_blend_cursor", "off on", EDGES)
    for part, words in {
        "color_space": "r g b w",
        "warp_cursor": "on",
        "panel_align_zone_cursor": "rg bg rgb",
        "area_bk_level_cursor": "on",
        "warp_cross_hatch": "r g b w g_inv",
        "color_matching": _LEVELS,
        "area_bk_level": "on",
    }.items():
        yield worded(Type.PATTERN, f"pat_{part}", f"off {words}")
    # The list prints the first without `_pos`, which is then its on/off command's name.
    for part in ("warp", "panel_align_zone", "area_bk_level"):
        yield Command(f"pat_{part}_cursor_pos", Type.POSITION, default="[0,0]")


def _keys(series: Series) -> str:
    return series.having(
        """power power_on power_off input input_a input_b input_c input_d menu up down
        left right enter reset return picmode picmode1 picmode2 picmode3 picture+
        picture- color+ color- bright+ bright- hue+ hue- sharpness+ sharpness-
        picture_adj color_temp aspect apa phase video_size video_shift status_on
        status_off freeze d_zoom+ d_zoom- keystone keystone+ keystone- pattern""",
        (~FHZ120, "video blank eco"),
        (~(_BLENDING | P10), "s_video"),
        (~(FHZ60 | FH60), "input_e"),
        (FHZ120 | ~_F, "input_f"),
        (FHZ120 | E300 | E400, "input_g"),
        (E300 | E400, "input_h"),
        (_SOUND, "muting vol+ vol-"),
        (_BLENDING | _E_S, "picmode4"),
        (FHZ120 | _E_S, "picmode5"),
        (_E_S, "picmode6"),
        (_REALITY_CREATION, "color_mode"),
        (_F | _P_U, "black_level"),
        (
            _POWER_LENS,
            """lens_control lens_focus lens_focus_far lens_focus_near lens_zoom
            lens_zoom_up lens_zoom_down lens_shift lens_shift_up lens_shift_down
            lens_shift_left lens_shift_right""",
        ),
        (_F, "twin"),
        (FHZ120, "lens_position"),
    )


def table(series: Series) -> tuple[Command, ...]:
    """List a series' commands."""
    return (
        *_system(series),
        *picture(*_picture(series)),
        *(replace(each, kept_per=("input",)) for each in _screen(series)),
        *_operation(series),
        *_connection_and_power(series),
        *_installation(series),
        *(_blending_and_grids() if series in _BLENDING else ()),
        worded(Type.KEY, "key", _keys(series)),
    )
