"""Runs the search's attempts on every core, until they are done or the user stops them."""

import signal
import threading
from collections.abc import Callable, Generator, Iterator, Mapping
from contextlib import closing, contextmanager
from functools import partial
from typing import TypeAlias

from ...kinematics.optimising.problem import Problem
from ...kinematics.optimising.search import Candidate, attempt, attempt_count, is_unbeatable
from ..batch.pool import cores, on_cores
from ..output.folder import Progress
from ..spec.repeatable import one_thread

Stop: TypeAlias = Callable[[], bool]  # tells whether the user has asked to stop


@contextmanager
def stop_on_interrupt() -> Iterator[Stop]:
    """The first Ctrl-C only asks to stop, so that the best so far is kept. A second interrupts."""
    asked = threading.Event()
    is_usual = signal.getsignal(signal.SIGINT) is signal.default_int_handler
    if not is_usual or threading.current_thread() is not threading.main_thread():
        yield asked.is_set
        return

    def on_signal(*_: object) -> None:
        signal.signal(signal.SIGINT, signal.default_int_handler)
        asked.set()

    signal.signal(signal.SIGINT, on_signal)
    try:
        yield asked.is_set
    finally:
        signal.signal(signal.SIGINT, signal.default_int_handler)


def run_attempts(
    problem: Problem, jobs: int | None, progress: Progress, stop: Stop
) -> tuple[list[Candidate], bool]:
    """What the attempts found, in the order of their numbers, and whether they were cut short.

    The first runs here, so that there is a result before any other process has started.
    """
    count = attempt_count(problem)
    progress("searching", 0, count)
    found = {0: _attempt(problem, 0)}
    with closing(_later_attempts(problem, jobs)) as later:
        while not (enough := _enough(problem, found, count)):
            progress("searching", len(found), count)
            if stop():
                return [found[number] for number in sorted(found)], True
            try:
                number, found[number] = next(later)
            except ChildProcessError:
                if not stop():  # Ctrl-C also reaches a worker that is still starting
                    raise
    return enough, False


def _enough(problem: Problem, found: Mapping[int, Candidate], count: int) -> list[Candidate]:
    """All the attempts, or those up to the first that cannot be beaten; none while one is missing.

    Which later ones happen to have finished must not change the answer.
    """
    in_order = []
    for number in range(count):
        if number not in found:
            return []
        in_order.append(found[number])
        if is_unbeatable(problem, found[number]):
            break
    return in_order


def _later_attempts(
    problem: Problem, jobs: int | None
) -> Generator[tuple[int, Candidate], None, None]:
    work = {
        number: partial(_attempt, problem, number) for number in range(1, attempt_count(problem))
    }
    if min(jobs or cores(), len(work)) == 1:
        yield from ((number, job()) for number, job in work.items())
    else:
        with closing(on_cores(work, jobs)) as finished:
            yield from ((number, future.result()) for number, future in finished)


def _attempt(problem: Problem, number: int) -> Candidate:
    with one_thread():
        return attempt(problem, number)
