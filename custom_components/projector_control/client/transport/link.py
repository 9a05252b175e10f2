"""One conversation at a time on one wire: queue, pacing, time-outs and reconnects."""

import asyncio
from collections import Counter, deque
from collections.abc import Awaitable, Callable
from dataclasses import dataclass, field
import logging
import math

from ..clock import Wakeup, now
from ..errors import (
    ClosedError,
    DroppedError,
    NoReplyError,
    PortSilentError,
    QueueFullError,
    UnreachableError,
)
from .endpoint import Endpoint, SerialEndpoint
from .frame_log import FrameLog
from .request import Priority, Request, current_priority, retry_silence
from .stream import Stream
from .workaround import Rfc2217Workaround

_LOGGER = logging.getLogger(__name__)

QUEUE_LIMIT = 32
# How long to wait for another program to finish its turn with the projector.
_PATIENCE = 2.0
_RETRY_PAUSE = 0.25
# A projector that will not have us closes at once. A key must not be sent into that.
_ACCEPT_WAIT = 0.02
_STALL = 2.0


@dataclass(eq=False)
class Peer:
    """One projector's use of a link."""

    endpoint: Endpoint
    greet: Callable[[Stream], Awaitable[None]]
    linger: float | None
    """How long an idle connection stays open. None is for as long as it lasts."""
    log: FrameLog = field(default_factory=FrameLog)
    sent: Counter[Priority] = field(default_factory=Counter)
    """How many frames and logins have gone out."""
    on_hang_up: Callable[[], None] = lambda: None
    """Is told when the other end has closed a connection that was being kept."""
    on_reply: Callable[[], None] = lambda: None
    """Is told of every reply, a refusal too."""
    heard_at: float = -math.inf
    logins: int = 0
    """Raising this makes the next request use a new TCP connection."""
    overdue: bool = False
    """Its last reply has not come. On a shared port that says nothing of the others."""
    stalled: bool = False
    """A request has waited in vain for seconds, and none has been answered since."""

    @property
    def is_serial(self) -> bool:
        """Whether the wire is a serial port."""
        return isinstance(self.endpoint, SerialEndpoint)

    @property
    def session(self) -> object:
        """What two requests must have in common to use one connection."""
        return self.endpoint if self.is_serial else (self, self.logins)


@dataclass(eq=False, slots=True)
class _Job:
    peer: Peer
    request: Request
    priority: Priority
    reply: asyncio.Future[bytes | None]
    since: float = field(default_factory=now)
    retries: bool = field(default_factory=retry_silence.get)

    def fail(self, error: Exception) -> None:
        if not self.reply.done():
            self.reply.set_exception(error)


class Link:
    """A worker owns the wire, so a cancelled caller never leaves half an exchange."""

    def __init__(
        self, workaround: Rfc2217Workaround, predecessor: Link | None = None
    ) -> None:
        self._workaround = workaround
        self._predecessor = predecessor
        self._jobs: list[_Job] = []
        self._wake = Wakeup()
        self._worker: asyncio.Task[None] | None = None
        self._closing = False
        self._stream: Stream | None = None
        self._session: object = None
        self._linger: float | None = None
        self._sent_at = self._heard_at = -math.inf
        self._gap = 0.0
        self._silences = 0
        self._reply_times: deque[float] = deque(maxlen=5)

    @property
    def reply_time(self) -> float:
        """How long a reply has lately taken."""
        times = sorted(self._reply_times)
        return times[len(times) // 2] if times else 0.0

    async def exchange(self, peer: Peer, request: Request) -> bytes | None:
        """Send a request in its turn. Only an optional one can return None."""
        if self._closing:
            raise ClosedError
        level = current_priority.get()
        if self._jobs:
            self._jobs = [job for job in self._jobs if not job.reply.done()]
            if sum(job.priority is level for job in self._jobs) >= QUEUE_LIMIT:
                raise QueueFullError(limit=QUEUE_LIMIT)
        loop = asyncio.get_running_loop()
        job = _Job(peer, request, level, loop.create_future())
        self._jobs.append(job)
        self._wake.set()
        if self._worker is None:
            self._worker = loop.create_task(self._work(), name="projector link")
        try:
            return await job.reply
        finally:
            # An error's traceback would hold the job, and the job the error. With many
            # dead projectors, such cycles make garbage collections stall the loop.
            del job

    async def close(self) -> None:
        """Let the exchange under way end, so that the wire's next user starts clean."""
        self._closing = True
        self._wake.set()
        if self._worker is not None:
            await asyncio.shield(self._worker)

    async def _work(self) -> None:
        try:
            if self._predecessor is not None:
                await self._predecessor.close()
                self._predecessor = None
            while True:
                await self._keep_gap()
                if self._closing:
                    return
                try:
                    await (
                        self._serve(self._take_job()) if self._jobs else self._idle()
                    )
                except Exception:
                    # Without its worker, nothing on this wire would be heard again.
                    _LOGGER.exception("Unexpected error on a link; please report it")
                    await asyncio.sleep(_RETRY_PAUSE)
        finally:
            for job in self._jobs:
                job.fail(ClosedError())
            await self._hang_up()

    def _take_job(self) -> _Job:
        if len(self._jobs) == 1:
            return self._jobs.pop()
        job = min(self._jobs, key=lambda job: job.priority)
        self._jobs.remove(job := self._urgent_poll(job.peer) or job)
        return job

    def _urgent_poll(self, peer: Peer) -> _Job | None:
        """Let an overdue poll go first, so that commands cannot hide an outage."""
        for poll in self._waiting(peer, Priority.POWER_POLL):
            if peer.stalled or now() - poll.since >= _STALL:
                return poll
        return None

    def _waiting(self, peer: Peer, level: Priority) -> list[_Job]:
        return [j for j in self._jobs if j.peer is peer and j.priority is level]

    async def _idle(self) -> None:
        lingers = self._stream is not None and self._linger is not None
        deadline = now() + (self._linger or 0) if lingers else None
        if not await self._wake.wait(deadline):
            await self._hang_up()

    async def _keep_gap(self) -> None:
        if self._stream is not None:
            self._heard_at = max(self._heard_at, self._stream.heard_at)
        if (wait := max(self._sent_at, self._heard_at) + self._gap - now()) > 0:
            await asyncio.sleep(wait)

    async def _serve(self, job: _Job) -> None:
        if job.reply.done():
            return
        peer, started, reply = job.peer, now(), None
        try:
            reply = await self._persist(job)
        except Exception as error:  # noqa: BLE001 - it is raised in the caller
            if isinstance(error, UnreachableError):
                error.__traceback__ = error.__cause__ = error.__context__ = None
            job.fail(error)
            if peer.stalled and job.priority is Priority.POWER_POLL:
                self._clear_backlog(job, error)
        else:
            if not job.reply.done():
                job.reply.set_result(reply)
        peer.stalled = reply is None and (peer.stalled or now() - started >= _STALL)

    def _clear_backlog(self, poll: _Job, error: Exception) -> None:
        """Fail what would time out one by one, or arrive long after it was wanted."""
        for job in self._waiting(poll.peer, Priority.COMMAND):
            if job.since < poll.since:
                job.fail(error)
        for job in self._waiting(poll.peer, Priority.REFRESH):
            # Not as a missing reply, which would count against the setting.
            job.fail(UnreachableError(address=poll.peer.endpoint))

    async def _persist(self, job: _Job) -> bytes | None:
        """Try a request, and again where that is safe and likely to help."""
        awaited = job.priority.awaited
        give_up_at = now() + (_PATIENCE if awaited else 0)
        first = True
        while True:
            sent_before = self._sent_at
            try:
                return await self._attempt(job)
            except UnreachableError as error:
                if isinstance(error, DroppedError):
                    await self._hang_up()
                    worthwhile = first or now() < give_up_at
                else:
                    worthwhile = first and awaited and isinstance(error, NoReplyError)
                    worthwhile &= job.retries
                    worthwhile &= not (job.peer.stalled and self._urgent_poll(job.peer))
                safe = job.request.repeatable or self._sent_at == sent_before
                if not (safe and worthwhile) or self._closing or job.reply.done():
                    raise
            await asyncio.sleep(0 if first else _RETRY_PAUSE)
            await self._keep_gap()
            first = False

    async def _attempt(self, job: _Job) -> bytes | None:
        peer, request = job.peer, job.request
        before = self._stream
        stream = await self._connect(peer, request)
        peer.sent[job.priority] += 1 + (stream is not before and stream.has_sent)
        # TCP gets a new connection after a time-out. On a serial line the overdue
        # reply may still come, and only a second answer is sure to be the right one.
        doubtful = peer.overdue and peer.is_serial and request.anonymous
        reply = await self._converse(stream, peer, request)
        if doubtful and request.repeatable and reply is not None:
            await self._keep_gap()
            reply = await self._converse(stream, peer, request)
        return reply

    async def _converse(
        self, stream: Stream, peer: Peer, request: Request
    ) -> bytes | None:
        stream.send(request.frame)
        self._sent_at, self._gap = now(), request.gap
        due = self._sent_at + self.reply_time
        reply = None
        try:
            reply = await stream.listen(
                request.find, request.timeout, request.settle, due
            )
        except DroppedError:
            if peer.is_serial:
                # The projector knows nothing of it, and will answer all the same.
                peer.overdue = True
                self._gap = max(self._gap, _RETRY_PAUSE + due - self._sent_at)
            raise
        finally:
            ended = now() if reply is None else stream.heard_at
            peer.log.add(request, reply, len(stream.received), ended - self._sent_at)
        if reply is not None:
            self._silences, peer.overdue = 0, False
            peer.heard_at = now()
            peer.on_reply()
            self._reply_times.append(stream.heard_at - self._sent_at)
        elif request.optional:
            # A slow unit may answer yet, and would miss a frame sent before then.
            self._gap = max(self._gap, 2 * (due - self._sent_at))
        else:
            self._silences += 1
            peer.overdue = True
            if peer.endpoint.worth_reopening(self._silences):
                await self._hang_up()
            silence = PortSilentError if peer.is_serial else NoReplyError
            raise silence(address=peer.endpoint)
        return reply

    async def _connect(self, peer: Peer, request: Request) -> Stream:
        if self._stream and not self._stream.closed and self._session == peer.session:
            return self._stream
        if self._stream and self._stream.closed and self._linger is None:
            peer.on_hang_up()
        await self._hang_up()
        stream = self._stream = Stream(str(peer.endpoint), peer.is_serial)
        self._linger = peer.linger
        try:
            await peer.endpoint.open(lambda: stream, self._workaround)
            if not peer.is_serial:
                await peer.greet(stream)
                if not request.repeatable:
                    await asyncio.sleep(_ACCEPT_WAIT)
        except BaseException:
            await self._hang_up()
            raise
        self._session = peer.session
        return stream

    async def _hang_up(self) -> None:
        stream, self._stream = self._stream, None
        if stream is not None:
            self._heard_at = max(self._heard_at, stream.heard_at)
            try:
                await stream.close()
            except Exception:
                _LOGGER.exception("Unexpected error in closing; please report it")
