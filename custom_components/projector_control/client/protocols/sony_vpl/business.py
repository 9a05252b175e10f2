"""The ten models of Sony's protocol manual."""

from dataclasses import replace
from functools import partial

from ...table.model import INPUT, Evidence, Key, Model
from ...table.rows import numbered
from ...table.settings import (
    Action,
    Choice,
    Keep,
    Level,
    Reading,
    Setting,
    Text,
    Toggle,
)
from . import keys
from .keys import pair, remote
from .rows import (
    LOCATION,
    PER_INPUT,
    PER_MODE,
    PICTURE,
    STATUS,
    WHITE_BALANCE,
    Switch,
    Traits,
    percent,
    version,
    vpl,
)
from .web import WebItem

_service = partial(Action, guarded=True, entity=False)
# These store the gain and bias that are in use.
_save = partial(_service, depends_on=("color_temperature",))
_status = partial(Reading, entity=False, convert=version)
_signal = partial(Choice, options=numbered("computer component video_gbr"))
_card = partial(Choice, item=0x0033, options={"memory_stick": 3, "air_shot": 4})

_SHARED = (
    *STATUS,
    *PICTURE,
    Choice(
        "color_temperature",
        item=0x0017,
        options=numbered("high low"),
        depends_on=PER_MODE,
    ),
    Toggle("scan_conversion", item=0x0021, depends_on=PER_INPUT),
    Choice("lamp_mode", item=0x0040, options=numbered("high standard")),
    *(
        Level(
            key, item=item, maximum=255, entity=False, depends_on=("color_temperature",)
        )
        for item, key in enumerate(WHITE_BALANCE, 0x0080)
    ),
    Choice(
        "control_mode",
        item=0x0105,
        options=numbered("user service"),
        writable=False,
        entity=False,
    ),
    _status("firmware", item=0x011D),
    _status("scan_converter_firmware", item=0x011E),
    _service("reset_channel_memory", item=0x0301, depends_on=PER_INPUT),
    _service("reset_status_memory", item=0x0302, depends_on=PER_INPUT),
    _service("reset_set_memory", item=0x0303),
    _save("save_white_balance_all", item=0x0304),
    _save("save_white_balance_high", item=0x0305),
    _save("save_white_balance_low", item=0x0306),
)
_ALL_BUT_FX51 = (
    Choice(
        "picture_mode",
        item=0x0002,
        options=numbered("dynamic standard"),
        depends_on=PER_INPUT,
    ),
    Toggle("wide_mode", item=0x0020, depends_on=PER_INPUT),
    Toggle("password_required", item=0x011F, writable=False),
)
_LOW_SAVE_FIRST = (
    _save("save_white_balance_low", item=0x0305),
    _save("save_white_balance_high", item=0x0306),
)
# An earlier edition swaps these two, and the wrong one overwrites the other preset.
_DISPUTED_SAVES = (
    _save("save_white_balance_high", item=0x0305, unconfirmed=True),
    _save("save_white_balance_low", item=0x0306, unconfirmed=True),
)
_ENHANCERS = (
    percent("rgb_enhancer", item=0x0015),
    Choice(
        "dde",
        item=0x0018,
        options=numbered("off progressive film"),
        depends_on=PER_MODE,
    ),
)
_SOUND = (Level("volume", item=0x0016, maximum=100), Toggle("mute", item=0x0031))

_FX51 = (
    *_ENHANCERS,
    # The FX51 numbers colour temperature and the saves the other way round.
    Choice(
        "color_temperature",
        item=0x0017,
        options=numbered("low high"),
        depends_on=PER_INPUT,
    ),
    *_LOW_SAVE_FIRST,
    Choice("aspect", item=0x0020, options=numbered("16_9 4_3"), depends_on=PER_INPUT),
    _signal("input_a_signal", item=0x0032),
)
_FX52 = (*_ALL_BUT_FX51, *_ENHANCERS, _signal("input_c_signal", item=0x0032))
_PX = (*_ALL_BUT_FX51, *_ENHANCERS, *_SOUND, _signal("input_d_signal", item=0x0033))
_CX = (
    *_ALL_BUT_FX51,
    *_SOUND,
    Choice(
        "sharpness",
        item=0x0014,
        options=numbered("high middle low"),
        depends_on=PER_MODE,
    ),
    _signal("input_a_signal", item=0x0032),
)
_CX7X = (*_CX, *_LOW_SAVE_FIRST, _card("input_b_source"))
_CX8X = (*_CX, _card("input_c_source"))

_OCTET = r"(25[0-5]|2[0-4][0-9]|1[0-9]{2}|[1-9]?[0-9])"
_address = partial(
    Text, pattern=rf"({_OCTET}\.){{3}}{_OCTET}", example="192.168.0.1", private=True
)
_word = partial(Level, maximum=65535)
_WEB_SETUP = (
    replace(
        LOCATION, key="setup_location", item=WebItem("location"), same_as=LOCATION.key
    ),
    *(
        replace(
            row,
            entity=False,
            in_standby=True,
            network_only=True,
            guarded=True,
            backup=Keep.NEVER,
        )
        for row in (
            # The appendix allows fewer than four characters, but SDCP does not.
            Text(
                "setup_community",
                item=WebItem("community"),
                pattern="[A-Za-z0-9]{4}",
                example="SONY",
                secret=True,
            ),
            Toggle("setup_dhcp", item=WebItem("dhcp")),
            _address("setup_ip_address", item=WebItem("ipaddr")),
            _address("setup_subnet_mask", item=WebItem("subnet")),
            _address("setup_gateway", item=WebItem("gateway")),
            Action("setup_restart", item=WebItem("restart")),
            _word("setup_advertisement_port", item=WebItem("ad_port"), minimum=1),
            _word(
                "setup_advertisement_interval",
                item=WebItem("ad_interval"),
                minimum=10,
                or_zero=True,
                unit="s",
            ),
            _address("setup_advertisement_address", item=WebItem("ad_ip")),
            _word("setup_control_port", item=WebItem("rc_port"), minimum=1),
            _word("setup_control_timeout", item=WebItem("rc_timeout"), unit="s"),
        )
    ),
)

_KEYS = remote(
    keys.BASIC,
    keys.SIGNAL,
    keys.KEYSTONE,
    keys.LENS_TOGGLE,
    numbered("adjust_red adjust_green adjust_blue", 0x1741),
    numbered("gain bias", 0x1752),
    keys.FREEZE,
    pair("digital_zoom", 0x196A),
)
_SOUND_KEYS = {**pair("volume", 0x1712), "mute": 0x1714}
_DDE_KEY = {"dde": 0x194C}
_FX_KEYS = remote(keys.SHARPNESS, keys.ZOOM_AND_FOCUS, keys.LENS_SHIFT)
_FX51_KEYS = _FX_KEYS + remote({"blanking": 0x1758, "pattern": 0x177E})
_FX52_KEYS = _FX_KEYS + remote(_DDE_KEY)
_PX_KEYS = remote(keys.SHARPNESS, _SOUND_KEYS, _DDE_KEY)
_CX8X_KEYS = remote(
    _SOUND_KEYS,
    keys.ZOOM_AND_FOCUS,
    {"memory_stick_play": 0x193C, "air_shot": 0x193D},
    pair("keystone_h", 0x193E),
)
_CX7X_KEYS = _CX8X_KEYS + remote({"auto_focus": 0x1776})


def _model(
    name: str,
    last_input: str,
    rows: tuple[Setting, ...],
    own_keys: tuple[Key, ...],
    serial: bool = True,
) -> Model:
    order = list(keys.INPUTS)
    inputs = order[: order.index(last_input) + 1]
    model = vpl(
        name,
        Evidence.MANUAL,
        (
            Choice(INPUT, item=0x0001, options=numbered(inputs)),
            *_SHARED,
            *rows,
        ),
        _KEYS + own_keys + remote({name: keys.INPUTS[name] for name in inputs}),
        Traits(power=(Switch.KEYS,)),
    )
    return replace(
        model,
        baudrates=model.baudrates if serial else (),
        network_standby="Standby Mode",
    )


BUSINESS = (
    _model("CX75", "input_b", _CX7X, _CX7X_KEYS, serial=False),
    _model("CX76", "input_b", _CX7X, _CX7X_KEYS, serial=False),
    _model("CX85", "input_c", _CX8X, _CX8X_KEYS),
    _model("CX86", "input_c", _CX8X, _CX8X_KEYS),
    _model("FX51", "input_c", _FX51, _FX51_KEYS),
    _model("FX52", "input_c", _FX52, _FX52_KEYS),
    _model("FX52L", "input_c", _FX52, _FX52_KEYS),
    _model("PX35", "input_d", _PX + _DISPUTED_SAVES + _WEB_SETUP, _PX_KEYS),
    _model("PX40", "input_d", _PX + _DISPUTED_SAVES + _WEB_SETUP, _PX_KEYS),
    _model("PX41", "input_d", _PX, _PX_KEYS),
)
