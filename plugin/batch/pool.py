"""Runs jobs in worker processes. They end with their parent, and a crash fails only one job."""

import os
import queue
import signal
import sys
import threading
from collections.abc import Callable, Collection, Generator, Iterator, Mapping
from concurrent.futures import BrokenExecutor, Executor, Future, ProcessPoolExecutor
from contextlib import contextmanager, suppress
from multiprocessing.context import SpawnContext, SpawnProcess
from types import ModuleType
from typing import Any, TypeVar

MOST_WORKERS = 61  # Windows allows no more in one pool
WAKE_SECONDS = 0.1  # on Windows, Ctrl-C is only noticed when a wait ends
Answer = TypeVar("Answer")


class _Worker(SpawnProcess):
    """A process that does not run the user's script again. Its jobs need only this package."""

    def start(self) -> None:
        script, sys.modules["__main__"] = sys.modules["__main__"], ModuleType("__main__")
        try:
            with _interrupts_held():
                super().start()
        finally:
            sys.modules["__main__"] = script


@contextmanager
def _interrupts_held() -> Iterator[None]:
    """A process that starts now inherits this, so Ctrl-C cannot break into its imports."""
    if sys.platform == "win32":
        yield
    else:
        before = signal.pthread_sigmask(signal.SIG_BLOCK, {signal.SIGINT})
        try:
            yield
        finally:
            signal.pthread_sigmask(signal.SIG_SETMASK, before)


class _Context(SpawnContext):
    Process = _Worker


def on_executor(
    executor: Executor, jobs: Mapping[int, Callable[[], Answer]]
) -> Generator[tuple[int, Future[Answer]], None, None]:
    """Yields each job's key and future as it finishes. Closing it cancels the jobs not begun."""
    futures: dict[Future[Answer], int] = {}
    try:
        for key, job in jobs.items():
            futures[executor.submit(job)] = key
        for future in _as_finished(futures):
            yield futures[future], future
    finally:
        for future in futures:
            future.cancel()


def on_cores(
    jobs: Mapping[int, Callable[[], Answer]], most: int | None
) -> Generator[tuple[int, Future[Answer]], None, None]:
    """Runs the jobs on new processes, by default one for each core, and yields them as they finish.

    A crash takes the whole pool with it, so the first job that was lost is tried again alone, and
    the others in a new pool.
    """
    left, alone = dict(jobs), False
    while left:
        keys = list(left)[:1] if alone else list(left)
        with _pool(min(most or cores(), len(keys), MOST_WORKERS)) as pool:
            futures = {}
            with suppress(BrokenExecutor):
                for key in keys:
                    futures[pool.submit(left[key])] = key
            for future in _as_finished(futures):
                if alone or not isinstance(future.exception(), BrokenExecutor):
                    del left[futures[future]]
                    yield futures[future], future
        alone = not alone


def _as_finished(futures: Collection[Future[Answer]]) -> Iterator[Future[Answer]]:
    """Like `as_completed`, but it waits in short spells, so that Ctrl-C works on Windows too."""
    finished: queue.SimpleQueue[Future[Answer]] = queue.SimpleQueue()
    for future in futures:
        future.add_done_callback(finished.put)
    left = len(futures)
    while left:
        try:
            future = finished.get(timeout=WAKE_SECONDS)
        except queue.Empty:
            continue
        left -= 1
        yield future


def cores() -> int:
    """How many processors this process may use."""
    allowed = getattr(os, "sched_getaffinity", None)
    return len(allowed(0)) if allowed else os.cpu_count() or 1


@contextmanager
def _pool(workers: int) -> Iterator[Executor]:
    context = _Context()
    lifeline, held = context.Pipe(duplex=False)
    with lifeline, held, ProcessPoolExecutor(workers, context, _begin, (lifeline,)) as pool:
        try:
            if next(_as_finished([pool.submit(int)])).exception():
                raise ChildProcessError("the worker processes could not start")
            yield pool
        except BaseException:
            held.close()
            raise


def _begin(lifeline: Any) -> None:
    """Makes a new worker ignore Ctrl-C, and end as soon as its parent closes the pipe."""

    def watch() -> None:
        with suppress(EOFError, OSError):
            lifeline.recv_bytes()
        os._exit(1)

    signal.signal(signal.SIGINT, signal.SIG_IGN)
    threading.Thread(target=watch, daemon=True).start()
