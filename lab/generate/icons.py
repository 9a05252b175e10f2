"""The icons of entities, actions, triggers and conditions."""

from collections import defaultdict
import re
from typing import Any

from .entities import entity_rows

# The first pattern that is found in a key gives its icon.
_BY_KEY = {
    "reset": "restore",
    "hours|timer": "timer-outline",
    "error|warning": "alert-circle-outline",
    "password|lock": "lock-outline",
    "picture_mute|av_mute|blank|shutter": "image-off-outline",
    "freeze": "pause-box-outline",
    "volume|mute|audio|speaker|treble|bass": "volume-high",
    "3d": "video-3d",
    "hdr": "hdr",
    "contrast": "contrast-circle",
    "lamp|light|eco": "lightbulb-outline",
    "brightness": "brightness-6",
    "temperature|white": "thermometer",
    "color|hue|gain|bias|red|green|blue": "palette-outline",
    "sharp|reality|enhancer": "image-filter-center-focus",
    "noise|smooth": "blur",
    "gamma": "chart-bell-curve-cumulative",
    "iris": "camera-iris",
    "lens|zoom|focus|magnify": "magnify-scan",
    "aspect|wide|size|overscan|screen|scan": "aspect-ratio",
    "keystone": "perspective-less",
    "position|shift|phase|mirror": "arrow-all",
    "pattern": "grid",
    "motion|film|dde": "filmstrip",
    "picture_mode|memory": "image-multiple-outline",
    "signal|input|hdmi|sync|source|video|component": "video-input-component",
    "menu|language|status": "menu",
    "power|standby": "power",
    "": "tune-variant",
}
_ACTIONS = {
    "list_settings": "format-list-bulleted",
    "get_setting": "eye-outline",
    "set_setting": "tune-variant",
    "send_raw": "console",
    "save_backup": "content-save-outline",
    "restore_backup": "backup-restore",
    "compare_backups": "compare-horizontal",
    "cancel_backup": "cancel",
    "delete_backup": "delete-outline",
    "list_backups": "archive-outline",
}
_TRIGGERS = {
    "ready": "projector",
    "cooled_down": "fan-off",
    "fault_reported": "alert-circle-outline",
    "request_failed": "message-alert-outline",
}
_CONDITIONS = {"is_ready": "projector", "has_fault": "alert-circle-outline"}


def icons() -> dict[str, Any]:
    """Return the content of icons.json."""
    entity: dict[str, dict[str, Any]] = defaultdict(dict)
    entity["sensor"]["backup_status"] = {"default": "mdi:backup-restore"}
    entity["sensor"]["power_state"] = {
        "default": "mdi:power-standby",
        "state": {
            "warming_up": "mdi:timer-sand",
            "on": "mdi:lightbulb-on-outline",
            "cooling": "mdi:fan",
        },
    }
    for platform, row in entity_rows():
        icon = next(
            icon for words, icon in _BY_KEY.items() if re.search(words, row.key)
        )
        entity[platform][row.key] = {"default": f"mdi:{icon}"}
    entity["sensor"]["error"]["state"] = {"none": "mdi:check-circle-outline"}
    kinds = {"service": _ACTIONS, "trigger": _TRIGGERS, "condition": _CONDITIONS}
    return {"entity": entity} | {
        f"{kind}s": {name: {kind: f"mdi:{icon}"} for name, icon in named.items()}
        for kind, named in kinds.items()
    }
