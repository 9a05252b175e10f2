"""The commands that a real VPL-VW295ES and Sony's list for business models share.

Options and ranges only stand in for those that a unit does not tell.
"""

from ...table.model import INPUT
from ...table.settings import Choice, Keep
from .rows import (
    COLORS,
    LENS_MEMORIES,
    PER_MODE,
    PER_SIGNAL,
    STRENGTHS,
    action,
    choice,
    each,
    guarded,
    level,
    toggle,
)

_PRIMARY = (Choice("channel", options=COLORS),)
_SIX_COLORS = (
    Choice("channel", options={**COLORS, "cyan": "c", "yellow": "y", "magenta": "m"}),
)
_LANGUAGES = """english dutch french italian german spanish portuguese greek turkish
    polish czech slovak romanian hungarian russian finnish swedish norwegian japanese
    chinese_s chinese_t korean thai vietnamese indonesian arabic persian"""

EVERY_MODEL = (
    choice(
        INPUT,
        "input",
        "hdmi1 hdmi2 hdmi3 hdmi4 video1 svideo1 rgb1 rgb2 dvi1 hdbaset1 network usb_a "
        "usb_b option1 web_content",
    ),
    toggle("picture_mute", "blank"),
    toggle("status_display", "status_disp"),
    toggle("high_altitude_mode", "high_alt_mode", backup=Keep.SAVE_ONLY),
    choice(
        "picture_mode",
        "picture_mode",
        "cinema_film1 cinema_film2 cinema_digital reference tv photo game brt_cinema "
        "brt_tv user user1 user2 user3 dynamic standard presentation brt_priority "
        "multi_screen blackboard whiteboard cinema vivid srgb",
        depends_on=PER_SIGNAL,
    ),
    *each(
        *(
            level(word, word, 0, 100)
            for word in ("contrast", "brightness", "color", "hue", "sharpness")
        ),
        choice(
            "color_temperature",
            "color_temp",
            "d93 d75 d65 d55 dci custom1 custom2 custom3 custom4 custom5 9300K 7500K "
            "6500K high mid mid2 low brt_priority brt_priority2",
        ),
        choice(
            "gamma",
            "gamma_correction",
            "off 1.8 2.0 2.1 2.2 2.4 2.6 gamma3 gamma4 gamma7 gamma8 gamma9 gamma10 "
            "graphics1 graphics2 graphics3 text dicom_sim",
            limited_by=("hdr",),
        ),
        *guarded(action("reset_picture_mode", "picture_mode_reset")),
        depends_on=PER_MODE,
    ),
    choice(
        "aspect",
        "aspect",
        "normal v_stretch stretch squeeze 1.85_1_zoom 2.35_1_zoom full1 full2 full3 "
        "aspect_ratio_scaling 4_3 16_9 full zoom",
        depends_on=(*PER_SIGNAL, "lens_memory"),
    ),
    choice("language", "language", _LANGUAGES),
    choice("power_saving", "powsave_nosig", "off standby lampoff sleep"),
    choice("image_flip", "image_flip", "off hv h v auto"),
)

# Every home cinema model has these, and some business series.
SOME_SERIES = (
    *each(
        choice(
            "color_space",
            "color_space",
            "bt709 bt2020 adobe_rgb dci color_space1 color_space2 color_space3 custom "
            "custom1 custom2 custom3 custom4",
            limited_by=("hdr",),
        ),
        choice("film_mode", "film_mode", "off auto"),
        choice("contrast_enhancer", "contrast_enh", STRENGTHS),
        toggle("reality_creation", "real_cre"),
        toggle("color_correction", "col_correction"),
        depends_on=PER_MODE,
    ),
    # A VW295ES gives 1 as the minimum, but a VW270ES's sliders go down to 0.
    *each(
        level("reality_creation_resolution", "real_cre_reso", 1, 100),
        level("reality_creation_noise_filter", "real_cre_noise", 1, 100),
        or_zero=True,
        depends_on=("reality_creation",),
    ),
    *each(
        *(
            level(f"{part}_{color}", f"coltemp_{part}_{letter}", -30, 30)
            for part in ("gain", "bias")
            for color, letter in COLORS.items()
        ),
        depends_on=("color_temperature",),
        entity=False,
    ),
    # The target in a row with an argument only serves to ask about it.
    *each(
        level("color_space_x", "col_space_x --r", -50, 50),
        level("color_space_y", "col_space_y --r", -50, 50),
        arguments=_PRIMARY,
        depends_on=("color_space",),
        entity=False,
    ),
    *each(
        level("color_correction_hue", "col_corr_hue --r", -50, 50),
        level("color_correction_color", "col_corr_color --r", -50, 50),
        level("color_correction_brightness", "col_corr_brt --r", -30, 30),
        arguments=_SIX_COLORS,
        depends_on=("color_correction",),
        entity=False,
    ),
    # Writing it moves the lens, so no backup does.
    choice("lens_memory", "pic_pos_sel", LENS_MEMORIES, backup=Keep.NEVER),
    choice("hdmi_1_range", "dynamic_range --hdmi1", "auto limited full"),
    choice("hdmi_2_range", "dynamic_range --hdmi2", "auto limited full"),
    toggle("lens_lock", "lens_lock"),
    toggle("panel_alignment", "panel_alignment"),
    *each(
        level("blanking_top", "blanking --top", 0, 120),
        level("blanking_bottom", "blanking --bottom", 0, 120),
        level("blanking_left", "blanking --left", 0, 50),
        level("blanking_right", "blanking --right", 0, 50),
        depends_on=("blanking", "lens_memory"),
    ),
    choice("menu_position", "menu_pos", "bottom_left center"),
    choice("ir_receiver", "ir_receiver", "front_rear front rear"),
)

# The switches that some series give a third word, which makes them selects.
WIDER = (
    choice("status_display", "status_disp", "on off all_off"),
    choice("high_altitude_mode", "high_alt_mode", "on off auto"),
)
