"""A projector behind Debian's ser2net, in raw mode and by RFC 2217."""

import asyncio
import os
from pathlib import Path
import shutil

import pytest

from lab.api import eventually
from lab.showroom import Exhibit
from simulator.sony_vpl import SonyVpl

pytestmark = [
    pytest.mark.asyncio(loop_scope="module"),
    pytest.mark.usefixtures("no_complaints"),
]

# Debian puts it where only root's PATH looks.
SER2NET = shutil.which("ser2net") or shutil.which("ser2net", path="/usr/sbin")
HOST = "127.0.0.1"
CONFIG = """
connection: &projector
  accepter: {accepter}tcp,{host},{port}
  connector: serialdev,{path},{line},local
"""


@pytest.fixture(scope="module", autouse=True)
def installed():
    if not SER2NET:
        (pytest.fail if os.environ.get("CI") else pytest.skip)("ser2net is missing")


@pytest.mark.parametrize(
    ("scheme", "accepter", "line"),
    [
        ("", "", "38400e81"),
        # At the wrong speed, which Home Assistant must put right.
        ("rfc2217://", "telnet(rfc2217),", "9600n81"),
    ],
    ids=["raw", "rfc2217"],
)
async def test_through_ser2net(
    home, showroom, tmp_path, unused_tcp_port, scheme, accepter, line
):
    sim, port = SonyVpl("VPL-CX85"), unused_tcp_port
    sim.power.jump(on=True)
    answer = {"device": f"{scheme}{HOST}:{port}", "model": "vpl_cx85"}
    exhibit = showroom.exhibits[line] = Exhibit(sim, "serial", {"serial": answer})
    await sim.serve_serial(path := tmp_path / "tty")
    (config := tmp_path / "ser2net.yaml").write_text(
        CONFIG.format(accepter=accepter, host=HOST, port=port, path=path, line=line)
    )

    async def listens():
        assert bridge.returncode is None
        table = await asyncio.to_thread(Path("/proc/net/tcp").read_text)
        return f":{port:04X} 00000000:0000 0A" in table

    bridge = await asyncio.create_subprocess_exec(SER2NET, "-n", "-u", "-c", config)
    try:
        await eventually(listens, 10)
        await exhibit.add(home.api)
        mute = exhibit.entities["picture_mute"]
        await home.api.wait_for_state(mute, "off")
        await home.api.call("switch.turn_on", entity_id=mute)
        frames = [request.frame for request in sim.requests]
        assert bytes.fromhex("A9 00 30 00 00 01 31 9A") in frames
        await home.api.request(
            "DELETE", f"/api/config/config_entries/entry/{exhibit.entry_id}"
        )
    finally:
        bridge.kill()
        await bridge.wait()
