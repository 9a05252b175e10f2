"""The section of the menu that each setting is in, and the order within a section.

Every make spells one meaning with one key, so one list serves all the tables.
"""

from enum import StrEnum
from functools import lru_cache
import re

from .settings import Setting


class Section(StrEnum):
    """A page of a projector's menu. They are shown in this order."""

    PICTURE = "picture"
    COLOR = "color"
    SCREEN = "screen"
    SOUND = "sound"
    INPUT = "input"
    POWER = "power"
    INSTALLATION = "installation"
    SERVICE = "service"
    INFORMATION = "information"


# Each word is a regular expression for whole keys. Rows are shown in the order of the
# words, and those that match one word in the order of their table.
_MENU = {
    Section.PICTURE: r"""
        picture_mode video_memory contrast brightness color hue sharpness
        picture_controls my_memory
        lamp_mode auto_eco light_output_mode light_output constant_brightness
        dynamic_control iris iris_level iris_speed contrast_enhancer dynamic_picture
        hdr hdr_auto hdr_tone_mapping gamma gamma_point_\d gamma_pattern
        reality_creation(_.+)? digital_focus_optimizer rgb_enhancer drc_level_high
        (.+_)?noise_reduction smooth_gradation comb_filter
        motionflow film_mode film_projection dde progressive input_lag_reduction
        3d_mode 3d_format 3d_depth simulated_3d_effect 3d_glasses_brightness
        brightness_uniformity_mode auto_background
        video_memory_settings setup_level video_memory_name
        picture_mute av_mute shutter freeze two_pictures
        save_my_memory reset_(picture_mode|contrast|brightness|color|hue|sharpness)
    """,
    Section.COLOR: r"""
        color_temperature (gain|bias)_(red|green|blue) color_balance_(red|blue)
        color_space(_[xy]|_pattern)? xv_color color_correction(_.+)?
        real_color_processing live_color_enhancer clear_white color_uniformity_mode
        save_white_balance_.+ reset_color_balance_.+
    """,
    Section.SCREEN: r"""
        aspect wide_mode lens_memory (save|delete)_lens_memory lens_lock anamorphic_lens
        digital_zoom overscan screen_area display_position
        [hv]_position v_center [hv]_size v_shift_narrow rgb_(size|shift)(_value)?
        auto_keystone adjust_keystone keystone_v_mode keystone_[hv] linearity_[hv]
        corner_.+ warp_.+ blanking(_.+)? screen_(type|aspect) (lens_)?test_pattern
        reset_(overscan|[hv]_position|h_size|keystone_v|screen_fitting)
    """,
    Section.SOUND: r"""
        volume mute volume_(all|standby) microphone_volume speaker(_mode)? audio_.+
    """,
    Section.INPUT: r"""
        input auto_input_search input_name auto_adjust smart_apa dot_phase
        (hdmi_\d|hdbaset_\d|option_\d|dvi)_(range|signal_format|cable)
        (s_)?video_(signal|format|exb|settings) component_signal
        input_[a-d]_(signal|source|format|exb|settings)
        hdtv scan_conversion frame_lock video_lock clamp sync_.+ input_settings
        manual_input_memory closed_captions web_content_source
        input_selection switcher_on_5bnc pc_1271_.+ pc_3000_.+
    """,
    Section.POWER: r"""
        power direct_power_on power_on_delay instant_on auto_off power_saving(_.+)?
        still_picture_saving dimming_delay all_white(_.+)?
        standby_mode network_management remote_start
    """,
    Section.INSTALLATION: r"""
        image_flip mounting high_altitude_mode filter_box
        language menu_(position.*|color) reset_menu_position_[hv] status_display
        messages startup_image background blank_screen my_screen_lock
        settings_lock control_key_lock professional_user
        ir_receiver remote_(id|frequency_.+) my_button_\d trigger_\d
        image_split blend_.+ black_level_.+ reset_blend.+
        location hdbaset_port_mode (network|serial)_route
        setup_(?!level).+ activate_licenses
    """,
    Section.SERVICE: r"""
        reset_(lamp|filter)_hours complete_maintenance clean_filter
        panel_.+ reset_panel_alignment
        auto_color_calibration calibrate_color (undo|reset)_color_calibration
        color_matching_.+ reset_color_matching
        internal_(signal|oscillator) oscillator_pattern cut_off(_.+)?
        (centering|skew|zone_[hv])(_value)? zone_4_h_bias
        (size|linearity|bow|keystone|pincushion)(_green)?(_value)?
        focus_adjust_mode defocus(_blue_spot)? magnetic_focus(_common)?(_value)?
        poles(_value)? [ad][qh]p_zones(_value)?
        (bias|gain|gamma_levels)(_value)? (color|brightness)_uniformity
        abl_link (abl|vps_limit|g2)(_value)?
        orbit centering_orbit(_minutes)? scan_line_shift_settings
        reset_(channel|status|set)_memory
    """,
    # Every read-only row is here. These words only say which of them come first.
    Section.INFORMATION: r"""
        error warning filter_(warning|status) .*hours.* temperature
        power_(state|status) signal(_.+)? (hdr|3d)_status color_(format|gamut)
        model_name projector_name serial_number .*firmware versions
        mac_address ip_address subnet_mask gateway dhcp ipv6_.+
    """,
}


@lru_cache(maxsize=1024)
def _place(key: str, writable: bool) -> tuple[Section, int] | None:
    """Return the section that lists a key, and the position of the matching word."""
    for section, words in _MENU.items():
        if writable != (section is Section.INFORMATION):
            for position, pattern in enumerate(words.split()):
                if re.fullmatch(pattern, key):
                    return section, position
    return None


def is_listed(row: Setting) -> bool:
    """Whether a row's section was chosen, and is not guessed by `section_of`."""
    return not row.writable or _place(row.key, row.writable) is not None


def section_of(row: Setting) -> Section:
    """Return a row's section. If no section lists its key, guess from its flags."""
    if place := _place(row.key, row.writable):
        return place[0]
    if not row.writable:
        return Section.INFORMATION
    if row.guarded or row.service:
        return Section.SERVICE
    # What is kept for each input or mode adjusts the picture.
    return Section.PICTURE if row.depends_on else Section.INSTALLATION


def menu_order(row: Setting) -> tuple[int, float]:
    """Return the sort key of a row. One that is not listed ends its section."""
    place = _place(row.key, row.writable)
    return list(Section).index(section_of(row)), place[1] if place else float("inf")
