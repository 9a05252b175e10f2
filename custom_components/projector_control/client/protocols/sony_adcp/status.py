"""What the projector says about itself: power, faults, timers and identity."""

from functools import partial

from ...table.model import INPUT
from ...table.names import printable
from ...table.power import PowerState
from ...table.settings import HOURS, Choice, Code, Faults, Reading
from . import words
from .frames import Command

POWER_STATUS = Command("power_status")
POWER_STATES = {
    "standby": PowerState.STANDBY,
    "startup": PowerState.WARMING_UP,
    "on": PowerState.ON,
    "cooling1": PowerState.COOLING,
    "cooling2": PowerState.COOLING,
    "saving_cooling1": PowerState.COOLING,
    "saving_cooling2": PowerState.COOLING,
    "saving_standby": PowerState.STANDBY,
    # As in cooling, it is off, takes no command, and must keep its mains.
    "update": PowerState.COOLING,
}
FILTER_STATUS = Command("filter_status")
NO_FAULT = ("no_err", "no_warn", "normal")

_LONGEST_TEXT = 64
_LARGEST_NUMBER = 10**7
_ERRORS = {
    "power": "err_power",
    "power_2": "err_power2",
    "system_2": "err_system2",
    "system_3": "err_system3",
    "system_4": "err_system4",
    "system_5": "err_system5",
    "cover": "err_cover",
    "lamp": "err_light_src",
    "lens_cover": "err_lens_cover",
    "shock": "err_shock",
    "no_lens": "err_nolens",
    "installation_angle": "err_attitude",
    "temperature": "err_temp",
    "fan": "err_fan",
    "wheel": "err_wheel",
    "excess_light": "err_light_over",
    "assembly": "err_assy",
    "lens_shift": "err_lens_shift",
    "lens_shutter": "err_shutter",
    "ballast_update": "err_ballast_update",
}
_WARNINGS = {
    "lamp_life": "warn_light_src_life",
    "high_altitude": "warn_highland",
    "temperature": "warn_temp",
    "signal_frequency": "warn_signal_freq",
    "signal_type": "warn_signal_sel",
}
FILTER_WARNINGS = {
    "clean_filter": "clean",
    "replace_filter": "replace",
    "filter_cleanup_1": "cleanup_step1",
    "filter_cleanup_2": "cleanup_step2",
}


def _part(name: str | None, code: Code) -> object:
    """Unwrap a value from `[{"a": 1}, {"b": 2}]`: the named one, or else the first."""
    for entry in code if isinstance(code, list) else [code]:
        if not isinstance(entry, dict):
            return entry
        for key, value in entry.items():
            if name in (key, None):
                return value
    return None


def _number(name: str | None, code: Code) -> float | None:
    value = _part(name, code)
    if isinstance(value, int | float) and abs(value) < _LARGEST_NUMBER:
        return value
    return None


def text(code: Code) -> str | None:
    """Read a short text, however it is wrapped."""
    value = _part(None, code)
    if not isinstance(value, str | int):
        return None
    return printable(str(value)).strip()[:_LONGEST_TEXT] or None


def _serial_number(code: Code) -> str | None:
    # SDCP and SDAP send it as a number, and one projector must have one identity.
    return (text(code) or "").lstrip("0") or None


def _mac_address(code: Code) -> str | None:
    return (text(code) or "").lower().replace("-", ":") or None


def _signal(code: Code) -> str | None:
    return "no_signal" if code == "Invalid" else text(code)


def _hours(key: str, name: str) -> Reading:
    convert = partial(_number, name)
    return Reading(
        key, item=Command("timer"), unit=HOURS, convert=convert, in_standby=True
    )


_information = partial(Reading, entity=False, in_standby=True, convert=text)
_private = partial(_information, private=True)
_of_signal = partial(Reading, convert=text, depends_on=(INPUT, "signal"))

MODEL_NAME = _information("model_name", item=Command("modelname"))
FIRMWARE = _information("firmware", item=Command("version"))
SERIAL_NUMBER = _private(
    "serial_number", item=Command("serialnum"), convert=_serial_number
)
STATUS = (
    Faults("error", item=Command("error"), options=_ERRORS),
    Faults("warning", item=Command("warning"), options=_WARNINGS),
    Choice(
        "power_status",
        item=POWER_STATUS,
        options=words.options(POWER_STATUS.word, POWER_STATES),
        writable=False,
        entity=False,
        in_standby=True,
    ),
    _hours("lamp_hours", "light_src"),
    _hours("operating_hours", "operation"),
    _hours("previous_lamp_hours", "prev_light_src"),
    Reading("signal", item=Command("signal"), convert=_signal, depends_on=(INPUT,)),
    MODEL_NAME,
    FIRMWARE,
    SERIAL_NUMBER,
    _private("mac_address", item=Command("mac_address"), convert=_mac_address),
)

EXTRAS = (
    Reading(
        "filter_status", item=FILTER_STATUS, convert=text, same_as="filter_warning"
    ),
    Faults("filter_warning", item=FILTER_STATUS, options=FILTER_WARNINGS),
    Reading(
        "temperature",
        item=Command("temperature"),
        unit="°C",
        convert=partial(_number, "intake_air"),
        in_standby=True,
    ),
    _of_signal("3d_status", item=Command("3d_status")),
    _of_signal("hdr_status", item=Command("hdr_info")),
    _of_signal("color_format", item=Command("color_format_info")),
    _private("ip_address", item=Command("ipv4_ip_address")),
    _private("subnet_mask", item=Command("ipv4_sub_net_mask")),
    _private("gateway", item=Command("ipv4_default_gateway")),
)

NETWORK = (
    _private("ipv6_address", item=Command("ipv6_ip_address")),
    _private("ipv6_gateway", item=Command("ipv6_default_gateway")),
    _private("ipv6_dns_server_1", item=Command("ipv6_dns_server1")),
    _private("ipv6_dns_server_2", item=Command("ipv6_dns_server2")),
    _information(
        "ipv6_prefix", item=Command("ipv6_prefix"), convert=partial(_number, None)
    ),
    _information("ipv6_method", item=Command("ipv6_set_method")),
    _information("ipv6_dns_method", item=Command("ipv6_dns_set_method")),
)
