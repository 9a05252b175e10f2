"""The demo, as scripts/demo runs it."""

import asyncio
from contextlib import asynccontextmanager, suppress
import os
import re
import signal
import socket
import sys

from playwright.async_api import expect

from lab.api import eventually
from lab.browser import open_page
from lab.demo.dashboard import PATH
from lab.demo.page import PAGE, current_page

from .reading import raw_words, shown_text

VIEWS = ["PX41", "FX52", "VW520ES", "XW5000ES", "G90", "CP-X", "Hitachi LAN"]


@asynccontextmanager
async def demo(folder, port=0):
    """Run it in a process group of its own, with its temporary files in `folder`."""
    process = await asyncio.create_subprocess_exec(
        *(sys.executable, "-m", "lab.demo", f"--port={port}"),
        cwd=PAGE.parents[1],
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

        # A terminal sends it to Home Assistant as well.
        os.killpg(process.pid, signal.SIGINT)
        await assert_leaves_nothing(process, tmp_path)


async def look_at_every_view(page):
    view = page.locator("hui-view")
    for name in VIEWS:
        await page.get_by_role("tab", name=name).click()
        player = view.locator("hui-tile-card", has_text=name.split()[0])
        await player.filter(has_text="On ·").wait_for()
        text = await shown_text(view)
        assert "Contrast" in text
        assert ("Enter" in text) == (name not in ("CP-X", "Hitachi LAN"))
        assert await view.locator("hui-error-card, hui-warning").count() == 0
        assert await raw_words(view) == []

    await page.get_by_role("tab", name="PX41").click()
    await view.locator("hui-button-card", has_text="Brighter").click()
    brightness = view.locator("hui-tile-card", has_text="Brightness")
    await expect(brightness).to_contain_text("51", timeout=30_000)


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


def test_dashboard_page_holds_the_view_of_the_demo():
    assert PAGE.read_text() == current_page(), "See lab/demo/page.py"
