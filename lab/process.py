"""A real Home Assistant in a process of its own."""

import asyncio
from contextlib import AsyncExitStack, suppress
from pathlib import Path
import socket
import sys
from tempfile import TemporaryDirectory
from typing import Self

from aiohttp import ClientConnectionError, ClientSession
from homeassistant.const import RESTART_EXIT_CODE

from .api import Api, eventually
from .config_dir import HOST, write_config_dir

USERNAME = "demo"
PASSWORD = "demo"
_START_TIMEOUT = 100
_STOP_TIMEOUT = 15


class HomeAssistantProcess:
    """Runs on loopback, onboarded and logged in, for the length of `async with`."""

    api: Api
    config_dir: Path
    _process: asyncio.subprocess.Process

    def __init__(
        self,
        *,
        port: int = 0,
        yaml: str = "",
        config_dir: Path | None = None,
        link_integration: bool = True,
        python: Path | str = sys.executable,
    ) -> None:
        """Choose how it runs.

        By default it has a free port, a temporary config directory and the
        checkout's integration. `yaml` is added to configuration.yaml.
        """
        # Given a port that is taken, Home Assistant would listen on every interface.
        with socket.create_server((HOST, port)) as probe:
            self.port: int = probe.getsockname()[1]
        self.url = f"http://{HOST}:{self.port}"
        self._yaml = yaml
        self._given_config_dir = config_dir
        self._link_integration = link_integration
        self._python = python

    async def __aenter__(self) -> Self:
        async with AsyncExitStack() as stack:
            self.config_dir = self._given_config_dir or Path(
                stack.enter_context(TemporaryDirectory(prefix="home-assistant-"))
            )
            write_config_dir(
                self.config_dir,
                port=self.port,
                yaml=self._yaml,
                link_integration=self._link_integration,
            )
            self.api = Api(await stack.enter_async_context(ClientSession(self.url)))
            await self._spawn()
            stack.push_async_callback(self._stop)
            await self._wait_until_ready()
            self._cleanup = stack.pop_all()
        return self

    async def __aexit__(self, *_: object) -> None:
        await self._cleanup.aclose()

    @property
    def pid(self) -> int:
        """The process id, which a restart changes."""
        return self._process.pid

    @property
    def _log_file(self) -> Path:
        return self.config_dir / "console.log"

    def log(self) -> str:
        """Return all that it has logged, across restarts."""
        return self._log_file.read_text()

    async def restart(self) -> None:
        """Stop it and start it again. `api` goes on working; subscriptions end."""
        await self._stop()
        await self._spawn()
        await self._wait_until_ready()

    async def run_until_stopped(self) -> None:
        """Wait for it to exit, and restart it whenever its user asks for that."""
        while await self._process.wait() == RESTART_EXIT_CODE:
            await self.restart()

    async def _spawn(self) -> None:
        with self._log_file.open("ab") as log:
            self._process = await asyncio.create_subprocess_exec(
                self._python,
                # Isolated, so it finds no integration by way of the working directory.
                "-I",
                *("-m", "homeassistant", "--skip-pip", "--log-no-color"),
                *("--config", self.config_dir),
                stdin=asyncio.subprocess.DEVNULL,
                stdout=log,
                stderr=log,
            )

    async def _stop(self) -> None:
        with suppress(ProcessLookupError):
            self._process.terminate()
        try:
            await asyncio.wait_for(self._process.wait(), _STOP_TIMEOUT)
        except TimeoutError:
            self._process.kill()
            await self._process.wait()

    async def _wait_until_ready(self) -> None:
        try:
            await eventually(self._answers, _START_TIMEOUT)
            if self.api.token:
                await self.api.connect()
            else:
                await self._onboard()
            await eventually(self._has_started, _START_TIMEOUT)
        except Exception as error:
            error.add_note(self.log())
            raise

    async def _answers(self) -> bool:
        if self._process.returncode is not None:
            raise RuntimeError(f"Home Assistant exited with {self._process.returncode}")
        try:
            await self.api.request("GET", "/manifest.json")
        except ClientConnectionError:
            return False
        return True

    async def _has_started(self) -> bool:
        config = await self.api.command("get_config")
        if config["recovery_mode"]:
            raise RuntimeError("Home Assistant started in recovery mode")
        return bool(config["state"] == "RUNNING")

    async def _onboard(self) -> None:
        client = {"client_id": f"{self.url}/"}
        login = {"username": USERNAME, "password": PASSWORD}
        user = await self.api.request(
            "POST",
            "/api/onboarding/users",
            json={"name": "Demo", "language": "en", **login, **client},
        )
        grant = {"grant_type": "authorization_code", "code": user["auth_code"]}
        tokens = await self.api.request("POST", "/auth/token", data=grant | client)
        self.api.token = tokens["access_token"]
        await self.api.connect()
        # The first token lasts only half an hour.
        self.api.token = await self.api.command(
            "auth/long_lived_access_token", client_name="Lab", lifespan=365
        )
