"""Which settings follow from where and how a projector is mounted.

Every make spells these alike, so one list serves all the tables.
"""

import re

_MOUNTING = re.compile(
    "|".join(
        (
            # Its position and its angle
            "image_flip|mounting|(auto_)?keystone.*|corner_.*|high_altitude.*",
            # Its lens, and how the picture is fitted to its screen
            "lens_(position|shift|zoom|focus|lock).*|anamorphic_lens|blanking.*",
            "v_center|v_size|rgb_size|rgb_shift|display_position|screen_(type|aspect)",
            # What makes up for the faults of its own panels or tubes
            "panel_alignment|.*_uniformity_mode",
            # What is wired to it, and where its remote control is pointed from
            "trigger_.|pc_1271_settings|switcher_on_5bnc|ir_receiver|remote_id",
        )
    )
)


def is_mounting(key: str) -> bool:
    """Whether a setting suits one installation, and would upset another."""
    return bool(_MOUNTING.fullmatch(key))
