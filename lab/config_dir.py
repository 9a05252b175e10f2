"""The files that a new Home Assistant starts from."""

import json
from pathlib import Path
from typing import Any

HOST = "127.0.0.1"
DOMAIN = "projector_control"
INTEGRATION = Path(__file__).parents[1] / "custom_components" / DOMAIN


def write_config_dir(
    config_dir: Path, *, port: int, yaml: str, link_integration: bool
) -> None:
    """Fill `config_dir`, keeping the files that the caller has put there."""
    (config_dir / ".storage").mkdir(parents=True, exist_ok=True)
    # The includes are those of a new installation, whose editors write to them.
    (config_dir / "automations.yaml").touch()
    (config_dir / "scenes.yaml").touch()
    (config_dir / "scripts.yaml").touch()
    (config_dir / "configuration.yaml").write_text(
        "automation editor: !include automations.yaml\n"
        "scene editor: !include scenes.yaml\n"
        f"script editor: !include scripts.yaml\n{yaml}\n"
    )
    # An address in YAML is only a trial: five minutes later Home Assistant would
    # restart and listen on every interface.
    _store(config_dir, "http", 1, {"server_host": [HOST], "server_port": port})
    # Else mDNS would announce it on the real network, and a search would start there.
    _store(config_dir, "core.network", 1, {"configured_adapters": ["lo", "lo0"]})
    # Only the user is left to make. The other steps add online services.
    done = ["core_config", "analytics", "integration"]
    _store(config_dir, "onboarding", 4, {"done": done})
    if link_integration:
        link = config_dir / "custom_components" / DOMAIN
        link.parent.mkdir(exist_ok=True)
        link.symlink_to(INTEGRATION)


def _store(config_dir: Path, key: str, version: int, data: dict[str, Any]) -> None:
    content = json.dumps({"key": key, "version": version, "data": data})
    (config_dir / ".storage" / key).write_text(content)
