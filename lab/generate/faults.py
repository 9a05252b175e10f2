"""The English words for each fault and warning, which say what is wrong."""

from custom_components.projector_control.client import label

# Where the sources name only the part, so do these words. One code can mean a cover
# that is open, loose or missing.
_ERRORS = {
    "air_flow": "Air flow too weak",
    "assembly": "Assembly fault",
    "ballast_update": "Lamp ballast update failed",
    "cold": "Temperature too low",
    "color_wheel": "Color wheel fault",
    "cover": "Cover open or loose",
    "excess_light": "Light level too high",
    "fan": "Fan fault",
    "filter": "Air filter needs attention",
    "filter_missing": "Air filter missing",
    "humidity": "Humidity fault",
    "installation_angle": "Mounted at a wrong angle",
    "iris": "Iris fault",
    "lamp": "Lamp or laser fault",
    "lamp_1_warning": "Lamp 1 needs attention",
    "lamp_2_warning": "Lamp 2 needs attention",
    "lamp_time": "Lamp past its life",
    "lens_cover": "Lens cover fault",
    "lens_shift": "Lens shift fault",
    "lens_shutter": "Lens shutter fault",
    "mains_loss": "Mains power was lost",
    "memory": "Internal memory fault",
    "no_lens": "Lens missing",
    "other": "Other fault",
    "power": "Power supply fault",
    "power_2": "Internal 5 V supply fault",
    "shock": "Impact detected",
    "supply_5v": "Internal 5 V supply fault",
    **{f"system_{n}": f"Internal system fault (code {n})" for n in range(2, 6)},
    "temperature": "Temperature too high",
    "warning": "Warning, usually about heat",
    "wheel": "Phosphor or color wheel fault",
}
_WARNINGS = {
    "cover": "Check the cover",
    "fan": "Check the fan",
    "filter": "Check the air filter",
    "high_altitude": "Check the high altitude mode",
    "lamp": "Check the lamp or laser",
    "lamp_life": "Lamp near the end of its life",
    "lens_shutter": "Check the lens shutter",
    "other": "Other warning",
    "signal_frequency": "Signal frequency out of range",
    "signal_type": "Wrong signal type",
    "temperature": "Running hot",
}
_BY_ROW = {"error": _ERRORS, "warning": _WARNINGS}


def fault_words(row: str, fault: str) -> str:
    """Return the words for one fault of a row. A new error or warning needs its own."""
    return _BY_ROW[row][fault] if row in _BY_ROW else label(fault)
