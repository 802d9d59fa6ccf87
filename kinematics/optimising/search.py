"""Screens many designs, and polishes the best of them under the limits.

A linkage has several local optima, so the search is made of independent attempts. Each has a number
that seeds it, so they give the same results in any order and on any number of processes.
"""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from math import ceil

import numpy as np

from ..plane import Floats
from .polish import FINE, ROUGH, polished, settled
from .problem import Goal, Limit, Problem

ATTEMPTS_A_SIZE, MOST_ATTEMPTS = 1.5, 24
SCREENED = 96  # random designs in each attempt
SCREENING_SAMPLES = 36  # crank angles a turn
SCREENING_BREACH_COST = 3.0  # low, since hardly any random design keeps every limit
SAME_OPTIMUM = 5e-3  # attempts whose costs differ by less have found the same one
ON_TARGET = 1e-3  # a cost below which a target is met, so that no other attempt can do better
# The shares by which a finished design keeps its limits, in the order of trying. The first keeps
# the last digit on the right side; the second serves a limit that can only be met exactly.
MARGINS = (1e-7, -1e-10, 1e-4)


@dataclass(frozen=True, eq=False)
class Candidate:
    design: Floats
    cost: float
    breach: float  # the greatest share by which it misses a limit or the stroke

    @property
    def keeps_limits(self) -> bool:
        """Nearly enough for the last polish to close the gap."""
        return self.breach <= ROUGH.breach

    @property
    def rank(self) -> tuple[float, float]:
        """Lower is better: first comes keeping the limits, and then the goal."""
        return 0.0 if self.keeps_limits else self.breach, self.cost


def attempt_count(problem: Problem) -> int:
    """More free sizes make more optima."""
    return min(ceil(ATTEMPTS_A_SIZE * len(problem.free)), MOST_ATTEMPTS)


def attempt(problem: Problem, number: int) -> Candidate:
    """The optimum nearest to the start for number 0, and to a screened design otherwise."""
    start = _screened(problem, number) if number else problem.shares(problem.sizes.start)
    return _best_from(problem, [start])


def nearest_to(
    problem: Problem, limit: Limit, attempts: Sequence[Candidate]
) -> tuple[Problem, Candidate]:
    """The problem with one of its limits as the goal, and the best design for that."""
    others = tuple(other for other in problem.limits if other != limit)
    eased = replace(problem, goal=Goal(limit.figure, limit.sign, limit.scale), limits=others)
    closest = sorted(attempts, key=lambda candidate: candidate.rank)[:2]
    starts = [problem.shares(candidate.design) for candidate in closest]
    return eased, _best_from(eased, [*starts, *(_screened(eased, seed) for seed in (1, 2, 3))])


def is_unbeatable(problem: Problem, candidate: Candidate) -> bool:
    """Whether further attempts are pointless."""
    on_target = problem.goal.follows_target and candidate.cost < ON_TARGET
    return on_target and candidate.keeps_limits


def optima(attempts: Iterable[Candidate]) -> list[Candidate]:
    """The different optima that keep the limits, from the best."""
    found: list[Candidate] = []
    for candidate in sorted(attempts, key=lambda candidate: candidate.rank):
        if candidate.keeps_limits and (not found or candidate.cost > found[-1].cost + SAME_OPTIMUM):
            found.append(candidate)
    return found


def finished(problem: Problem, candidate: Candidate) -> Iterator[Floats]:
    """The candidate to the last digits, in several versions. Take the first that proves right."""
    rough = problem.shares(candidate.design)
    for shares, hold_ends in ((polished(problem, rough, FINE), True), (rough, False)):
        for margin in MARGINS:
            yield problem.designs(settled(problem, shares, margin, hold_ends))


def _best_from(problem: Problem, starts: list[Floats]) -> Candidate:
    """A polish can go astray, so the starts compete too."""
    ends = [polished(problem, start, ROUGH) for start in starts]
    designs = problem.designs(np.array([*ends, *starts]))
    scores = problem.scores(designs, ROUGH.samples)
    found = map(Candidate, designs, scores.cost.tolist(), scores.breach().tolist())
    return min(found, key=lambda candidate: candidate.rank)


def _screened(problem: Problem, seed: int) -> Floats:
    shares = np.random.default_rng(seed).random((SCREENED, len(problem.free)))
    scores = problem.scores(problem.designs(shares), SCREENING_SAMPLES)
    return np.asarray(shares[(scores.cost + SCREENING_BREACH_COST * scores.breach()).argmin()])
