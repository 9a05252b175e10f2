"""What each model says about itself. Only the CP-EX301N's comes from a unit's log."""

from dataclasses import dataclass, field, replace

from .quirks import OlderUnit, Quirks

# PJLink's input codes, and those of item 2000 in Hitachi's own protocol.
HITACHI_INPUTS = {
    "11": 0x00,
    "12": 0x04,
    "21": 0x05,
    "22": 0x02,
    "23": 0x01,
    "31": 0x03,
    "32": 0x09,
    "33": 0x0D,
    "36": 0x11,
    "41": 0x06,
    "51": 0x0B,
    "52": 0x0C,
}
INPUT_TYPES = {
    "1": "Computer",
    "2": "Video",
    "3": "HDMI",
    "4": "USB",
    "5": "LAN",
    "6": "Internal",
}


@dataclass(frozen=True)
class Model:
    """A model as it leaves the factory."""

    maker: str
    product: str
    inputs: str
    pjlink_class: int = 1
    name: str = ""
    """`{mac}` stands for the MAC address, as twelve capital hex digits."""
    other_info: str = ""
    mac_prefix: str = "02:00:00"
    lamps: int = 1
    quirks: Quirks = field(default_factory=Quirks)


def _hitachi(product: str, inputs: str, lamps: int = 1) -> Model:
    quirks = Quirks(
        needs_lamp=("AVMT",),
        reports_warm_up=False,
        unmuted="10",
        input_ends_mute=True,
        refuses_empty_password=True,
    )
    return Model(
        "HITACHI",
        product,
        inputs,
        name="PRJ_{mac}",
        mac_prefix="3c:b7:92",
        lamps=lamps,
        quirks=quirks,
    )


def _sony(product: str, inputs: str) -> Model:
    quirks = Quirks(
        needs_lamp=("INPT", "AVMT", "FREZ", "IRES"),
        fails_on_warning=("INPT", "AVMT", "LAMP", "INF1"),
        extra_power_codes=True,
        unmuted="20",
        drops_on_login_change=True,
    )
    return Model(
        "SONY", product, inputs, other_info=" ", mac_prefix="cc:98:8b", quirks=quirks
    )


_SONY_EXAMPLE_INPUTS = "21 22 31 32 33 41 51"

MODELS = {
    model.product: model
    for model in (
        # No source lists this model's inputs, so all but 11 are made up.
        _hitachi("CP-EX301N", "11 12 22 23 31"),
        _hitachi("CP-X4021N", "11 12 21 22 23 31 41 51 52"),
        _hitachi("CP-AW250N", "11 12 22 23 31 41 51 52"),
        _hitachi("LP-WU6600", "11 12 23 31 32 33 36", lamps=0),
        _sony("VPL-FX30", _SONY_EXAMPLE_INPUTS),
        replace(_sony("VPL-PHZ61", _SONY_EXAMPLE_INPUTS), pjlink_class=2, lamps=0),
        # The rest are made up, to stand for other makes.
        Model("Example", "Class 1", "11 21 31 32", name="Room 1", lamps=2),
        Model(
            "Example",
            "Class 2",
            "11 21 31 32 3A 51 61",
            pjlink_class=2,
            name="Hörsaal 2",
            quirks=Quirks(sha256=True),
        ),
        Model(
            "Example",
            "Unruly",
            "11 21 31 32",
            pjlink_class=2,
            name="Hörsaal 3",
            lamps=0,
            quirks=Quirks(
                older_unit=OlderUnit.SILENCE,
                lower_case=True,
                nul_bytes=True,
                empty_lines=True,
                unasked_status=True,
                repeats_replies=True,
                encoding="latin-1",
                lacks=("INNM",),
                busy_after_switching=5.0,
            ),
        ),
    )
}
