"""The commands that are known from home cinema models."""

from dataclasses import replace

from ...table.settings import Choice, Keep
from .frames import Command
from .rows import (
    LENS_MEMORIES,
    PER_MODE,
    PER_SIGNAL,
    STRENGTHS,
    choice,
    each,
    guarded,
    level,
    toggle,
)

# What a real VPL-VW295ES was logged to have, with the options of other models added.
LOGGED = (
    *each(
        choice(
            "motionflow",
            "motionflow",
            "off smooth_high smooth_low impulse combination true_cinema",
            limited_by=("input_lag_reduction",),
        ),
        choice("hdr", "hdr", "off auto hdr10 hdr_reference hlg"),
        choice("lamp_mode", "lamp_control", "low high"),
        choice("noise_reduction", "nr", f"{STRENGTHS} auto"),
        choice("mpeg_noise_reduction", "mnr", f"{STRENGTHS} auto"),
        choice("smooth_gradation", "smooth_grd", STRENGTHS),
        choice("clear_white", "clear_white", "off low high"),
        toggle("input_lag_reduction", "input_lag_red"),
        toggle("xv_color", "xvcolor"),
        depends_on=PER_MODE,
    ),
    choice(
        "reality_creation_database",
        "real_cre_db",
        "mi4k normal",
        depends_on=("reality_creation",),
    ),
    choice("3d_mode", "2d3d_sel", "auto 3d 2d", depends_on=PER_SIGNAL),
    *each(
        choice("3d_format", "3d_format", "sim3d sidebyside overunder"),
        level("3d_depth", "3d_depth", -2, 2),
        choice(
            "simulated_3d_effect",
            "sim3d_effect",
            "low mid high",
            limited_by=("3d_format",),
        ),
        depends_on=("3d_mode",),
    ),
    choice("hdmi_1_signal_format", "hdmi_signal_format --hdmi1", "standard enhanced"),
    choice("hdmi_2_signal_format", "hdmi_signal_format --hdmi2", "standard enhanced"),
    toggle("lens_test_pattern", "test_pattern"),
    toggle("blanking", "blanking_enable"),
    choice("settings_lock", "setting_lock", "off level_a level_b", backup=Keep.NEVER),
    choice("anamorphic_lens", "anamorphic_lens", "1.24x 1.32x"),
    choice("trigger_1", "trigger --port1", "off power v_stretch 2.35_1_zoom"),
    *guarded(
        toggle("remote_start", "remote_start"),
        toggle("network_management", "network_mgmt"),
    ),
)

# What public clients send to other models.
REPORTED = tuple(
    each(
        *each(
            choice("iris", "iris_dyn_cont", "off full limited"),
            level("iris_level", "iris_brightness", 0, 100, range_guessed=True),
            choice(
                "hdr_auto",
                "hdr_auto",
                "hdr10_hlg hdr_reference_hlg",
                limited_by=("hdr",),
            ),
            choice(
                "hdr_tone_mapping",
                "hdr_tone_mapping",
                "off mode1 mode2 mode3",
                limited_by=("hdr",),
            ),
            choice("live_color_enhancer", "live_color_enh", STRENGTHS),
            toggle("digital_focus_optimizer", "real_cre_dfopt"),
            depends_on=PER_MODE,
        ),
        choice("trigger_2", "trigger --port2", "off power v_stretch 2.35_1_zoom 3d"),
        unconfirmed=True,
    )
)


def _both_forms(key: str, word: str) -> tuple[Choice, Choice]:
    quoted = choice(key, word, LENS_MEMORIES, readable=False, unconfirmed=True)
    return replace(quoted, item=Command(word, "custom1", value_is_target=True)), quoted


# A public client names the memory as a target, and Sony's list as a word, without an
# example. A unit gets the form that it describes.
LENS_MEMORY_ORDERS = tuple(
    guarded(
        *_both_forms("save_lens_memory", "pic_pos_save"),
        *_both_forms("delete_lens_memory", "pic_pos_del"),
    )
)
