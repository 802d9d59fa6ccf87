"""Talks to the worker. A request is a line of JSON, and so is each piece of its answer."""

from __future__ import annotations

import json
import os
import queue
import subprocess
import tempfile
import threading
from contextlib import suppress
from pathlib import Path
from typing import IO, Any

PROTOCOL = 2
_REINSTALL = "run `pressdrive install-freecad` and restart FreeCAD"


class DesignError(ValueError):
    """The product's answer to input that is wrong or cannot be met."""

    def __init__(self, message: str, key: str = "") -> None:
        super().__init__(message)
        self.key = key


class WorkerError(RuntimeError):
    """The worker could not start, failed or was cancelled."""


class Watcher:
    """Follows one request. Without a window there is nothing to show."""

    def waiting(self, label: str, done: int, total: int) -> None:
        """Called every few hundredths of a second. It may raise to cancel the request."""

    def finished(self) -> None:
        """Called once, however the request ends."""


class _Ended(Exception):
    """The process ended without an answer."""


class _Process:
    """One run of the worker's process, and the lines that it has sent."""

    def __init__(self) -> None:
        settings = json.loads(Path(__file__).with_name("worker.json").read_text(encoding="utf-8"))
        environment = {**os.environ, **settings["environment"]}
        module = "pressdrive.plugin.freecad.worker"
        self._log = tempfile.TemporaryFile()  # noqa: SIM115 (it lives as long as the process)
        try:
            self.child = subprocess.Popen(
                # -P keeps the user's working folder off the import path.
                [settings["python"], "-P", "-X", "utf8", "-m", module, str(PROTOCOL)],
                stdin=subprocess.PIPE,
                stdout=subprocess.PIPE,
                stderr=self._log,
                env={name: value for name, value in environment.items() if value is not None},
                creationflags=getattr(subprocess, "CREATE_NO_WINDOW", 0),
            )
        except OSError as error:
            self._log.close()
            raise WorkerError(
                f"pressdrive's Python, {settings['python']}, does not start ({error.strerror}): "
                + _REINSTALL
            ) from None
        self.lines: queue.Queue[bytes] = queue.Queue()
        # Windows cannot wait on a pipe for a limited time, so a thread does the reading.
        threading.Thread(target=self._read, args=(self.child.stdout,), daemon=True).start()

    def send(self, request: dict[str, Any]) -> None:
        assert self.child.stdin is not None
        with suppress(OSError):  # the reader reports that the process has ended
            self.child.stdin.write(json.dumps(request).encode("ascii") + b"\n")
            self.child.stdin.flush()

    def stop(self) -> str:
        """Ends the process, and returns the last line that it logged."""
        self.child.kill()
        self.child.wait()
        assert self.child.stdin is not None
        with suppress(OSError):
            self.child.stdin.close()
        with self._log:
            self._log.seek(0)
            return self._log.read().decode("utf-8", "replace").strip().rpartition("\n")[2]

    def _read(self, stream: IO[bytes]) -> None:
        with stream:
            for line in stream:
                if line.startswith(b"{") and line.endswith(b"\n"):
                    self.lines.put(line)
        self.lines.put(b"")


class Worker:
    """Sends requests to the worker's process, one at a time.

    The process starts with the first request, and again whenever it has died. It ends with FreeCAD,
    when its input closes.
    """

    def __init__(self) -> None:
        self.watcher = Watcher()
        self.busy = False
        self._process: _Process | None = None

    @property
    def pid(self) -> int | None:
        return self._process.child.pid if self._process else None

    def warm_up(self) -> None:
        """Asks the worker to load the CAD kernel, while the user is still typing."""
        self._running().send({"call": "warm_up"})

    def call(self, call: str, **arguments: Any) -> Any:
        if self.busy:
            raise WorkerError("pressdrive is still working: try again when it has finished")
        self.busy = True
        try:
            reply = self._ask({"call": call, "arguments": arguments})
        finally:
            self.busy = False
            self.watcher.finished()
        if "refused" in reply:
            raise DesignError(reply["refused"], reply["key"])
        if "failed" in reply:
            raise WorkerError(reply["failed"])
        return reply["answer"]

    def _ask(self, request: dict[str, Any]) -> Any:
        for _ in range(2):
            process = self._running()
            try:
                process.send(request)
                return self._outcome(process)
            except BaseException as error:
                # A late answer must never be taken for that of the next request.
                self._process, last_words = None, process.stop()
                if not isinstance(error, _Ended):
                    raise
        cause = last_words or f"exit status {process.child.returncode}"
        raise WorkerError(f"pressdrive stopped twice ({cause}). If it was moved, {_REINSTALL}")

    def _running(self) -> _Process:
        self._process = self._process or _Process()
        return self._process

    def _outcome(self, process: _Process) -> Any:
        progress = ("Working", 0, 0)
        while True:
            with suppress(queue.Empty):
                line = process.lines.get(timeout=0.05)
                if not line:
                    raise _Ended
                reply = json.loads(line)
                if "progress" not in reply:
                    return reply
                progress = reply["progress"]
            self.watcher.waiting(*progress)


worker = Worker()
