"""The demo, as scripts/demo runs it."""

import asyncio
from contextlib import asynccontextmanager, suppress
import os
from pathlib import Path
import re
import signal
import socket
import sys

from playwright.async_api import expect

from lab.api import eventually
from lab.browser import open_page
from lab.demo.dashboard import PATH

from .reading import raw_words

VIEWS = ["PX41", "FX52", "VW520ES", "XW5000ES", "G90", "CP-X", "Hitachi LAN", "PJLink"]
expect.set_options(timeout=60_000)


@asynccontextmanager
async def demo(folder, port=0):
    """Run it in a process group of its own, with its temporary files in `folder`."""
    process = await asyncio.create_subprocess_exec(
        *(sys.executable, "-m", "lab.demo", f"--port={port}"),
        cwd=Path(__file__).parents[2],
        env=os.environ | {"TMPDIR": str(folder)},
        stdout=asyncio.subprocess.PIPE,
        stderr=asyncio.subprocess.PIPE,
        start_new_session=True,
    )
    try:
        yield process
    finally:
        with suppress(ProcessLookupError):
            os.killpg(process.pid, signal.SIGKILL)
        await process.wait()


async def assert_leaves_nothing(process, folder):
    _, errors = await process.communicate()
    assert (process.returncode, errors) == (0, b"")
    assert list(folder.iterdir()) == []

    async def group_is_empty():
        try:
            os.killpg(process.pid, 0)
        except ProcessLookupError:
            return True
        return False

    # A short command that Home Assistant had started can outlive it by a moment.
    await eventually(group_is_empty, timeout=10)


async def test_demo_shows_every_projector_and_stops_on_ctrl_c(tmp_path):
    async with demo(tmp_path) as process:
        printed = (await process.stdout.readuntil(b"Ctrl-C")).decode()
        told = dict(re.findall(r"^  (\w+) +(\S+)$", printed, re.MULTILINE))
        assert told["Address"].startswith("http://127.0.0.1:")
        async with open_page() as page:
            await page.goto(told["Address"])
            await page.locator("input[name=username]").fill(told["Username"])
            await page.locator("input[name=password]").fill(told["Password"])
            await page.get_by_role("button", name="Log in").click()
            await look_at_every_view(page)
            await page.goto(told["Address"].replace(PATH, "config/integrations"))
            await page.get_by_text("VPL-CX86 (Library").wait_for()
            await try_what_else_it_offers(page, told["Spare"])

        # A terminal sends it to Home Assistant as well.
        os.killpg(process.pid, signal.SIGINT)
        await assert_leaves_nothing(process, tmp_path)


async def look_at_every_view(page):
    view = page.locator("hui-view")
    card = view.locator("projector-control-card")
    for name in VIEWS:
        await page.get_by_role("tab", name=name).click()
        await expect(card).to_contain_text("On ·")
        await view.get_by_text("Infrared power").wait_for()
        assert await view.locator("hui-error-card, hui-warning").count() == 0
        assert await raw_words(view) == []

    await page.get_by_role("tab", name="PX41").click()
    for pressed, shown in (
        ("Fault on or off", "The projector reports: Fan"),
        ("Infrared power", "Cooling"),
    ):
        await view.locator("hui-button-card", has_text=pressed).click()
        await expect(card).to_contain_text(shown)


async def try_what_else_it_offers(page, spare):
    def ask(method, *arguments):
        script = (
            f"all => document.querySelector('home-assistant').hass.{method}(...all)"
        )
        return page.evaluate(script, arguments)

    for domain, name in (
        ("automation", "fault_or_worn_lamp"),
        ("script", "movie_time"),
    ):
        found = await ask("callWS", {"type": "blueprint/list", "domain": domain})
        assert "metadata" in found[f"projector_control/{name}.yaml"]

    scene = {"name": "Film", "entities": {"media_player.sony_vpl_px41": "on"}}
    await ask("callApi", "POST", "config/scene/config/1", scene)
    await page.wait_for_function(
        "() => document.querySelector('home-assistant').hass.states['scene.film']"
    )

    flows = "config/config_entries/flow"
    step = await ask("callApi", "POST", flows, {"handler": "projector_control"})
    flow = f"{flows}/{step['flow_id']}"
    await ask("callApi", "POST", flow, {"next_step_id": "network"})
    step = await ask("callApi", "POST", flow, {"host": spare})
    while step["type"].startswith("progress"):
        await asyncio.sleep(0.2)
        step = await ask("callApi", "GET", flow)
    assert step["title"] == "Sony VPL-VW270ES"


async def test_demo_stops_on_sigterm_even_while_it_starts(tmp_path):
    async def has_spawned():
        return any(log.stat().st_size for log in tmp_path.glob("*/console.log"))

    async with demo(tmp_path) as process:
        await eventually(has_spawned)
        process.terminate()
        await assert_leaves_nothing(process, tmp_path)


async def test_demo_says_that_its_port_is_taken(tmp_path):
    with socket.create_server(("127.0.0.1", 0)) as server:
        port = server.getsockname()[1]
        async with demo(tmp_path, port) as process:
            _, errors = await process.communicate()
    assert process.returncode == 1
    assert errors.decode() == f"Port {port} is taken. Choose another with --port.\n"
