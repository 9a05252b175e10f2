"""The three VPH models. The G70 and D50 share no command with the G90."""

from dataclasses import dataclass

from ...table.model import INPUT, Evidence, Model
from ...table.settings import Toggle
from .frames import LONGEST_DATA, PAGE
from .g90_inputs import INPUTS
from .g90_memory import MEMORY
from .g90_settings import SETTINGS
from .g90_status import STATUS
from .keys import G70_KEYS, G70_SIRCS, G90_KEYS, G90_SIRCS
from .rows import choice, plain

PROTOCOL = "sony_vph"


@dataclass(frozen=True, kw_only=True)
class Traits:
    """The commands and times that are in no row."""

    probe: int
    """The sense that shows that the unit is there."""
    power: int
    write_time: float
    sircs: int
    """The CMD1 of a key."""
    answers_keys: bool
    key_gap: float
    longest_data: int


G90 = Model(
    id="vph_g90",
    maker="Sony",
    name="VPH-G90",
    protocol=PROTOCOL,
    evidence=Evidence.MANUAL,
    rows=(*STATUS, *INPUTS, *SETTINGS, *MEMORY),
    remote=G90_KEYS,
    baudrates=(38400, 19200, 9600),
    # A new signal may be loaded from one memory and saved to another.
    backup_context=("input_memory", "input_memory_saved_to"),
    # Registration is mirrored when the scan is, as for a ceiling or a rear screen.
    backup_context_optional=(INPUT, "scan_polarity"),
    permanent_with="memory",
    backup_conditions={"signal_stable": True},
    traits=Traits(
        probe=0x1105,
        power=0x1304,
        write_time=0.241,
        sircs=G90_SIRCS,
        answers_keys=False,
        key_gap=0.045,
        longest_data=LONGEST_DATA,
    ),
)


def _older(name: str) -> Model:
    """Make a model whose manual has lost its table. One digest gives the codes."""
    inputs = "video input_a input_b switcher"
    return Model(
        id=f"vph_{name.lower()}",
        maker="Sony",
        name=f"VPH-{name}",
        protocol=PROTOCOL,
        evidence=Evidence.ONE_SOURCE,
        rows=(
            plain(choice(INPUT, inputs, unconfirmed=True), None, 0x1371),
            plain(Toggle("picture_mute", unconfirmed=True), None, 0x1311),
        ),
        remote=G70_KEYS,
        baudrates=(38400, 19200, 9600, 4800),
        assumed_state=True,
        backup_context=(),
        traits=Traits(
            probe=0x1111,
            power=0x130A,
            write_time=0.8,
            sircs=G70_SIRCS,
            answers_keys=True,
            # The manual asks for more than 180 ms.
            key_gap=0.185,
            longest_data=PAGE - 1,
        ),
    )


MODELS = (G90, _older("G70"), _older("D50"))
