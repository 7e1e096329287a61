"""The process's one engine, and its protocol, which docs/engine.md describes."""

import atexit
import contextlib
import itertools
import json
import os
import queue
import subprocess
import threading
from collections import deque
from collections.abc import Callable, Iterator
from typing import IO, Any

from volens import _errors, _java
from volens._errors import EngineError, VolensWarning

Json = dict[str, Any]
Progress = Callable[[Json], None]

PROTOCOL = 1
# For a cancelled request to remove what it had half written, and for the engine to end.
PATIENCE_SECONDS = 3.0
_GREETING = 0


class _UnheardError(EngineError):
    """The engine died before it said anything about a request."""


class Engine:
    """Threads of its own do all reading and writing, so that Ctrl-C cannot cut a message."""

    def __init__(self) -> None:
        self._java = _java.find()
        self._process = _java.start(self._java)
        self._ids = itertools.count(_GREETING + 1)
        self._outbox: queue.SimpleQueue[bytes | None] = queue.SimpleQueue()
        self._inboxes: dict[int, queue.SimpleQueue[Json | None]] = {_GREETING: queue.SimpleQueue()}
        self._complaints: deque[bytes] = deque(maxlen=20)
        self._ended = False
        self.info: Json = {}
        self.scalar_notice: str | None = None
        self._listener = _spawn(self._read_complaints)
        _spawn(self._read)
        _spawn(self._write)

    def greet(self) -> None:
        greeting = _take(self._inboxes[_GREETING])
        if greeting is None:
            raise EngineError(_java.explain_failed_start(self._java, self._last_words()))
        if greeting["protocol"] != PROTOCOL:
            raise EngineError("The jar does not belong to this package. Install Volens again.")
        self.info = {name: greeting[name] for name in ("version", "pid", "simd")}
        self.info["java"] = self._java.path
        self.scalar_notice = greeting.get("scalar")

    def is_alive(self) -> bool:
        return not self._ended and self._process.poll() is None

    def send(self, message: Json) -> None:
        """Safe from any thread, and from a finalizer."""
        self._outbox.put(json.dumps(message, allow_nan=False).encode() + b"\n")

    def ask(self, request: Json, progress: Progress | None) -> Json:
        number = next(self._ids)
        inbox = self._inboxes[number] = queue.SimpleQueue()
        heard = False
        try:
            self.send({"id": number, "language": "python", "lazy": True, **request})
            event = None if self._ended else _take(inbox)
            while event is not None and event["event"] == "progress":
                heard = True
                if progress is not None:
                    progress(event)
                event = _take(inbox)
        except BaseException:
            self._cancel(number, inbox)
            raise
        finally:
            del self._inboxes[number]
        if event is None:
            raise (EngineError if heard else _UnheardError)(
                f"The engine stopped. The next call starts a new one.\n{self._last_words()}".strip()
            )
        if event["event"] == "error":
            raise _errors.from_engine(event["kind"], event["message"])
        return event

    def _cancel(self, number: int, inbox: "queue.SimpleQueue[Json | None]") -> None:
        self.send({"id": number, "op": "cancel"})
        with contextlib.suppress(queue.Empty):
            while (event := inbox.get(timeout=PATIENCE_SECONDS)) and event["event"] == "progress":
                pass

    def stop(self) -> None:
        self._outbox.put(None)
        try:
            self._process.wait(PATIENCE_SECONDS)
        except subprocess.TimeoutExpired:
            self._process.kill()
            self._process.wait()

    def disown(self) -> None:
        """In a forked child, lets go of the parent's engine without a word to it."""
        self._ended = True
        for pipe in (self._process.stdin, self._process.stdout, self._process.stderr):
            if pipe is not None:
                pipe.close()

    def _write(self) -> None:
        assert self._process.stdin is not None
        with contextlib.suppress(OSError), self._process.stdin as pipe:
            while (message := self._outbox.get()) is not None:
                rest = memoryview(message)
                while rest:
                    rest = rest[os.write(pipe.fileno(), rest) :]

    def _read(self) -> None:
        try:
            for line in _lines(self._process.stdout):
                if not line.startswith(b"{"):
                    self._complaints.append(line)
                    continue
                event = json.loads(line)
                inbox = self._inboxes.get(event.get("id", _GREETING))
                if inbox is not None:
                    inbox.put(event)
        finally:
            self._ended = True
            for inbox in list(self._inboxes.values()):
                inbox.put(None)
            self.stop()

    def _read_complaints(self) -> None:
        for line in _lines(self._process.stderr):
            self._complaints.append(line)

    def _last_words(self) -> str:
        self._listener.join(PATIENCE_SECONDS)
        return b"\n".join(self._complaints).decode(errors="replace")


def _spawn(work: Callable[[], None]) -> threading.Thread:
    thread = threading.Thread(target=work, name="volens-engine", daemon=True)
    thread.start()
    return thread


def _lines(pipe: IO[bytes] | None) -> Iterator[bytes]:
    assert pipe is not None
    pieces: list[bytes] = []
    with pipe:
        while block := pipe.read(1 << 16):
            *whole, rest = block.split(b"\n")
            for end in whole:
                yield b"".join([*pieces, end])
                pieces = []
            pieces.append(rest)


def _take(inbox: "queue.SimpleQueue[Json | None]") -> Json | None:
    while True:
        # On Windows, an endless wait would not hear Ctrl-C.
        with contextlib.suppress(queue.Empty):
            return inbox.get(timeout=0.2)


_lock = threading.Lock()
_current: Engine | None = None
# Kept so that no finalizer takes a parent's process for the child's own.
_inherited: list[Engine] = []


def _running() -> Engine:
    global _current
    with _lock:
        if _current is not None and _current.is_alive():
            return _current
        engine = Engine()
        try:
            engine.greet()
        except BaseException:
            engine.stop()
            raise
        _current = engine
    if engine.scalar_notice:
        text = f"{engine.scalar_notice} The Java is {engine.info['java']}."
        _errors.warn(VolensWarning(text, "scalar"))
    return engine


def ask(request: Json, progress: Progress | None = None) -> Json:
    """The result of a request. Starts the engine if none is running."""
    try:
        return _running().ask(request, progress)
    except _UnheardError:
        # It may have been dead already, without our knowing.
        return _running().ask(request, progress)


def release(handle: str) -> None:
    engine = _current
    if engine is not None:
        engine.send({"op": "release", "fits": [handle]})


def engine_info() -> dict[str, Any]:
    """Describes the engine, starting it if need be.

    Returns
    -------
    dict
        ``version``, ``java``, ``pid`` and ``simd``; the number of ``fits`` that it holds, and the
        bytes of ``heap`` that it uses.
    """
    status = ask({"op": "status"})
    return {**_running().info, "fits": status["fits"], "heap": status["heap"]}


def stop_engine() -> None:
    """Ends the engine and frees its memory. Fits stay usable: the next call starts another."""
    global _current
    with _lock:
        engine, _current = _current, None
    if engine is not None:
        engine.stop()


def _after_fork() -> None:
    global _current, _lock
    _lock = threading.Lock()
    if _current is not None:
        _current.disown()
        _inherited.append(_current)
    _current = None


atexit.register(stop_engine)
if hasattr(os, "register_at_fork"):
    os.register_at_fork(after_in_child=_after_fork)
