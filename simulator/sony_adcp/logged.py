"""The VPL-VW295ES whose replies an owner logged (johnmschoonover/sony-adcp)."""

from dataclasses import replace

from .commands import Value
from .projector import SonyAdcp

_VALUES: dict[str, Value] = {
    "picture_mode": "cinema_film2",
    "contrast": 100,
    "brightness": 41,
    "lamp_control": "high",
    "hdr": "auto",
    "motionflow": "true_cinema",
    "color_temp": "d65",
    "real_cre": "on",
    "lens_lock": "on",
    "test_pattern": "on",
    "status_disp": "on",
    "panel_alignment": "on",
    "network_mgmt": "on",
    "powsave_nosig": "standby",
    "image_flip": "hv",
    "dynamic_range": "full",
    "hdmi_signal_format": "enhanced",
}
_IN_STANDBY = """input blank menu_pos dynamic_range hdmi_signal_format lens_lock
    test_pattern setting_lock powsave_nosig high_alt_mode image_flip trigger
    blanking_enable anamorphic_lens status_disp ir_receiver panel_alignment language"""
_INACTIVE = "remote_start blanking film_mode 2d3d_sel 3d_format 3d_depth"


class LoggedVw295es(SonyAdcp):
    """Has that unit's timings, refusals and settings."""

    def __init__(
        self, *, serial_number: int | str = 1234567, password: str | None = "Projector"
    ) -> None:
        super().__init__("VPL-VW295ES", serial_number=serial_number, password=password)
        self.reply_time, self.write_time = 0.005, 0.47
        self.power.cool_down, self.first_cooling = 126.0, 4.0
        self.withheld["aspect"] = {"stretch"}
        self.in_standby |= set(_IN_STANDBY.split())
        self.inactive |= set(_INACTIVE.split())
        for word, value in _VALUES.items():
            self.commands[word] = replace(self.commands[word], default=value)
        self.set_value("panel_align_shift_adj_r", 12, "h")
