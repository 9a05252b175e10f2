"""What a model's name tells, for whatever the unit does not say itself."""

from dataclasses import dataclass
import re


@dataclass(frozen=True)
class Series:
    """The business models to which Sony's list gives the same inputs and keys."""

    models: str
    inputs: str
    keys: str
    """Those beyond the keys of every series."""


LENS_KEYS = """lens_control lens_zoom lens_zoom_up lens_zoom_down lens_focus
    lens_focus_far lens_focus_near lens_shift lens_shift_up lens_shift_down
    lens_shift_left lens_shift_right"""
_USUAL_KEYS = "video blank eco muting vol+ vol-"
_ROOM_KEYS = f"{_USUAL_KEYS} input_e input_f"
_OFFICE_KEYS = f"{_ROOM_KEYS} s_video picmode4 picmode5 picmode6"
_OFFICE = "video1 svideo1 rgb1 rgb2 hdmi1 network usb_a usb_b"

SERIES = (
    Series(
        "FHZ120L FHZ90L F1200ZL F1205ZL F900ZL F905ZL",
        "rgb1 rgb2 dvi1 hdmi1 hdbaset1 option1 web_content",
        f"""input_e input_f input_g picmode4 picmode5 color_mode black_level twin
        lens_position {LENS_KEYS}""",
    ),
    Series(
        """FHZ57 FHZ58 FHZ60 FHZ61 FHZ65 FHZ66 FWZ60 FWZ65 F430HZ F431HZ F435HZ F436HZ
        F435HZL F436HZL F530HZ F531HZ F535HZ F536HZ F535HZL F536HZL F530WZ F535WZ F630HZ
        F631HZ F635HZ F636HZ F630WZ F635WZ FH60 FH65 FW60 FW65 F530H F535H F630H F635H
        F530W F535W F630W F635W""",
        "video1 rgb1 dvi1 hdmi1 hdbaset1",
        f"{_USUAL_KEYS} picmode4 color_mode black_level twin {LENS_KEYS}",
    ),
    Series(
        "FHZ700L F720HZL F725HZL",
        "video1 svideo1 rgb1 rgb2 dvi1 hdmi1 option1",
        f"video s_video input_e blank eco black_level twin {LENS_KEYS}",
    ),
    Series(
        "FH31 F401H",
        "video1 svideo1 rgb1 rgb2 dvi1 hdmi1",
        f"{_USUAL_KEYS} s_video input_e black_level twin",
    ),
    Series(
        "CH350 CH353 CH355 CH358 CH370 CH373 CH375 CH378",
        "video1 svideo1 rgb1 hdmi1 hdmi2 hdbaset1 network usb_b",
        f"{_ROOM_KEYS} s_video",
    ),
    Series(
        """EW235 EW236 EW255 EW256 EW295 EW296 EX230 EX231 EX233 EX234 EX235 EX250 EX251
        EX253 EX254 EX255 EX283 EX290 EX291 EX293 EX294 EX295 SW225 SW235 SX226 SX236
        SW631 SW631C SW636C SX621 SX631""",
        _OFFICE,
        _OFFICE_KEYS,
    ),
    Series(
        """EW315 EW345 EW348 EX310 EX315 EX340 EX345 EW435 EW455 EW575 EW578 EX430 EX433
        EX435 EX450 EX453 EX455 EX570 EX573 EX575""",
        f"{_OFFICE} hdmi2 hdbaset1",
        f"{_OFFICE_KEYS} input_g input_h",
    ),
    Series(
        "PHZ10 PWZ10 PXZ10 P500HZ P500WZ P500XZ",
        "video1 rgb1 hdmi1 hdmi2 hdbaset1 network usb_b",
        f"{_ROOM_KEYS} color_mode black_level",
    ),
    Series(
        "U300WZ",
        "video1 svideo1 rgb1 rgb2 hdmi1 hdmi2 network usb_b",
        f"{_ROOM_KEYS} s_video color_mode black_level",
    ),
)


def _stem(name: str) -> str:
    # A closing L only says that it is sold without a lens.
    return name.upper().removeprefix("VPL-").removesuffix("L")


_BY_STEM = {_stem(name): series for series in SERIES for name in series.models.split()}


def series_of(name: str) -> Series | None:
    """Return the series of a model that Sony's list names."""
    return _BY_STEM.get(_stem(name))


def is_business(name: str) -> bool:
    """Whether a name is that of a business model, listed or not."""
    return re.match(r"[CDEFPSU][A-Z]{0,2}[0-9]", _stem(name)) is not None
