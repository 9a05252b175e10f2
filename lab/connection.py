"""Requests, commands and subscriptions on Home Assistant's REST and websocket APIs."""

import asyncio
from collections.abc import AsyncIterator
from contextlib import asynccontextmanager
import itertools
from typing import Any, Self

from aiohttp import ClientSession, ClientWebSocketResponse

type Json = dict[str, Any]


class ApiError(Exception):
    """Home Assistant refused. `error` holds its code, message and translation key."""

    def __init__(self, error: Json) -> None:
        super().__init__(f"{error['code']}: {error['message']}")
        self.error = error


class Inbox:
    """What has come back for one websocket command: its result, then its events."""

    def __init__(self, message_id: int) -> None:
        self.message_id = message_id
        self.messages: asyncio.Queue[Json] = asyncio.Queue()

    def __aiter__(self) -> Self:
        return self

    async def __anext__(self) -> Json:
        event: Json = (await self._receive())["event"]
        return event

    async def result(self) -> Any:
        """Wait for the command's result."""
        reply = await self._receive()
        if not reply["success"]:
            raise ApiError(reply["error"])
        return reply["result"]

    async def _receive(self) -> Json:
        try:
            return await self.messages.get()
        except asyncio.QueueShutDown:
            raise ConnectionError("Home Assistant closed the websocket") from None


class Connection:
    """One HTTP session and one websocket, which many tasks may use at once."""

    _websocket: ClientWebSocketResponse
    _reader: asyncio.Task[None]

    def __init__(self, session: ClientSession) -> None:
        self.token = ""
        self._session = session
        self._ids = itertools.count(1)
        self._inboxes: dict[int, Inbox] = {}

    async def connect(self) -> None:
        """Open the websocket and log in with `token`. It closes with the session."""
        websocket = await self._session.ws_connect("/api/websocket", max_msg_size=0)
        await websocket.receive_json()
        await websocket.send_json({"type": "auth", "access_token": self.token})
        reply = await websocket.receive_json()
        if reply["type"] != "auth_ok":
            raise ApiError({"code": reply["type"], "message": reply["message"]})
        self._websocket = websocket
        self._reader = asyncio.create_task(self._read())

    async def request(self, method: str, path: str, **options: Any) -> Any:
        """Make a REST request with aiohttp's options, and return the JSON reply."""
        headers = {"Authorization": f"Bearer {self.token}"} if self.token else {}
        async with self._session.request(
            method, path, headers=headers, **options
        ) as reply:
            if not reply.ok:
                raise ApiError({"code": reply.status, "message": await reply.text()})
            return await reply.json()

    async def command(self, command: str, /, **fields: Any) -> Any:
        """Send a websocket command and return its result."""
        async with self._send(command, fields) as inbox:
            return await inbox.result()

    @asynccontextmanager
    async def subscribe(self, command: str, /, **fields: Any) -> AsyncIterator[Inbox]:
        """Give every event since the block was entered, in order."""
        async with self._send(command, fields) as inbox:
            await inbox.result()
            websocket = self._websocket
            try:
                yield inbox
            finally:
                if not websocket.closed:
                    await self.command(
                        "unsubscribe_events", subscription=inbox.message_id
                    )

    @asynccontextmanager
    async def _send(self, command: str, fields: Json) -> AsyncIterator[Inbox]:
        message_id = next(self._ids)
        inbox = self._inboxes[message_id] = Inbox(message_id)
        try:
            await self._websocket.send_json(
                {"id": message_id, "type": command, **fields}
            )
            yield inbox
        finally:
            del self._inboxes[message_id]

    async def _read(self) -> None:
        try:
            async for frame in self._websocket:
                message = frame.json()
                if inbox := self._inboxes.get(message["id"]):
                    inbox.messages.put_nowait(message)
        finally:
            for inbox in self._inboxes.values():
                inbox.messages.shutdown()
