"""What the four families of home cinema models share."""

from collections.abc import Iterable, Iterator

from .keys import FAMILY_A_KEYS, HOME_KEYS, input_keys
from .table import FAULTS, Item, Model, choice, fault_word, level, rows, toggle

STRENGTHS = "off low middle high"

LAMP_MODE = choice(0x001A, "lamp_mode", "low high")
FILM_AUTO = choice(0x001F, "film_mode", "off - auto")
FILM_TWO_AUTOS = choice(0x001F, "film_mode", "off auto_1 auto_2")
OVERSCAN = toggle(0x0023, "overscan")
NOISE_REDUCTION = choice(0x0025, "noise_reduction", STRENGTHS)
MANUAL_IRIS = level(0x0057, "manual_iris")
MOTIONFLOW = choice(0x0059, "motionflow", "off low high")
XV_COLOR = toggle(0x005A, "xv_color")
ERROR_WITH_NVM = fault_word(0x0101, "error", {**FAULTS, 0x80: "nvm_data"})
ERROR_2 = fault_word(0x0125, "error_2", {0x20: "high_altitude"})


def models(
    family: str, names: str, items: Iterable[Item], without: Iterable[int] = ()
) -> Iterator[Model]:
    """Make the models that share one table."""
    table = rows([ERROR_2, *items], without)
    keys = FAMILY_A_KEYS if family == "A" else HOME_KEYS
    keys = {**keys, **input_keys(table[0x0001].codes)}
    for name in names.split():
        yield Model(f"VPL-{name}", family, table, keys)
