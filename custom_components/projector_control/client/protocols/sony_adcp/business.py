"""The menu items that only Sony's list for business models has."""

from ...table.settings import Keep
from .rows import PER_MODE, PER_SIGNAL, action, choice, each, guarded, level, toggle

_RANGES = "auto limited full"

# Home cinema models with a laser have these too.
LIGHT = tuple(
    each(
        level(
            "light_output",
            "light_output_val",
            0,
            1000,
            range_guessed=True,
            limited_by=("light_output_mode", "lamp_mode"),
        ),
        choice(
            "light_output_mode",
            "light_output_mode",
            "high mid low auto custom extended",
        ),
        choice("dynamic_control", "light_output_dyn", "off on full limited"),
        toggle(
            "constant_brightness", "constant_brt", limited_by=("light_output_mode",)
        ),
        depends_on=PER_MODE,
    )
)

MENU = (
    toggle("mute", "muting"),
    level("volume", "volume", 0, 100, range_guessed=True),
    toggle("freeze", "freeze"),
    toggle("two_pictures", "multi_screen", backup=Keep.NEVER),
    toggle("overscan", "overscan", depends_on=PER_MODE),
    *each(
        level("v_center", "v_center", limited_by=("aspect",)),
        level("v_size", "v_size", limited_by=("aspect",)),
        action("auto_adjust", "apa_exec"),
        level("dot_phase", "pic_phase", limited_by=("h_size",)),
        level("h_size", "pic_pitch"),
        level("h_position", "pic_shift_h"),
        level("v_position", "pic_shift_v"),
        depends_on=PER_SIGNAL,
    ),
    toggle("smart_apa", "smart_apa"),
    level("microphone_volume", "mic_volume", 0, 100, range_guessed=True),
    toggle("speaker", "speaker"),
    choice("speaker_mode", "speaker_setting", "sync_power always_on"),
    choice(
        "closed_captions", "cc_display", "off cc1 cc2 cc3 cc4 text1 text2 text3 text4"
    ),
    choice("background", "background", "blue black image web_content"),
    toggle("startup_image", "startup_image"),
    toggle("auto_color_calibration", "calibration_auto"),
    # Either can shut out whoever stands at the projector, so no restore sets them.
    choice("remote_id", "remote_id", "all 1 2 3 4", backup=Keep.SAVE_ONLY),
    toggle("control_key_lock", "controlkey_lock", backup=Keep.NEVER),
    choice("input_a_signal", "signal_sel --rgb1", "auto computer video_gbr component"),
    choice("web_content_source", "web_content", "usb network"),
    choice("video_format", "color_sys", "auto ntsc358 pal secam ntsc443 pal_m pal_n"),
    choice("still_picture_saving", "powsave_statsig", "off dimming"),
    choice(
        "dimming_delay",
        "powsave_dim_time",
        "5min 10min 15min 20min demo",
        limited_by=("still_picture_saving",),
    ),
    choice("instant_on", "instant_on", "off 10min 30min"),
    toggle("direct_power_on", "direct_powon"),
    choice("dvi_range", "dynamic_range --dvi1", _RANGES),
    choice("hdbaset_1_range", "dynamic_range --hdbaset1", _RANGES),
    choice("option_1_range", "dynamic_range --option1", _RANGES),
    choice("hdmi_1_cable", "digital_cable --hdmi1", "normal long"),
    level("keystone_v", "v_keystone", limited_by=("keystone_v_mode",)),
    level("keystone_h", "h_keystone"),
    *guarded(choice("standby_mode", "standby_mode", "standard low")),
)
