"""Takes one design to the optimum nearest to it. Designs are shares of the free sizes' ranges."""

from dataclasses import dataclass

import numpy as np

from ..optimise import minimise
from ..plane import Floats
from .fit import fitted
from .problem import Problem

# What missing a limit by some share costs, against gaining the same share in the goal. The higher
# price is asked only if the lower does not keep the limits, since it slows the search.
BREACH_COSTS = (30.0, 3000.0)
AT_END = 1e-6  # a size within this share of its range from an end of it lies at that end


@dataclass(frozen=True)
class Precision:
    samples: int  # crank angles a turn
    tolerance: float  # of the cost, which is about 1
    breach: float  # the share by which a limit may still be missed
    steps: int


ROUGH = Precision(samples=72, tolerance=1e-5, breach=1e-4, steps=30)
FINE = Precision(samples=360, tolerance=1e-9, breach=1e-6, steps=60)


def polished(problem: Problem, shares: Floats, precision: Precision) -> Floats:
    """The nearest optimum. If no design nearby keeps the limits, the one that misses them least."""

    def breach(shares: Floats) -> float:
        return float(problem.scores(problem.designs(shares[None]), precision.samples).breach()[0])

    if not np.isfinite(breach(shares)):
        return shares
    if problem.goal.follows_target:
        shares = fitted(problem, shares, precision.samples, precision.tolerance, precision.steps)
        if breach(shares) <= precision.breach:
            return shares
    for breach_cost in BREACH_COSTS:
        shares = _descended(problem, shares, precision, breach_cost)
        if breach(shares) <= precision.breach:
            break
    return shares


def settled(problem: Problem, shares: Floats, margin: float, hold_ends: bool) -> Floats:
    """The nearest design that has the stroke exactly, and keeps each limit by this share.

    With `hold_ends`, a size at an end of its range stays exactly there.
    """

    def rows(points: Floats) -> Floats:
        scores = problem.scores(problem.designs(points), FINE.samples)
        distance = ((points - shares) ** 2).sum(axis=1, keepdims=True) / 2
        return np.hstack([distance, scores.stroke_miss, -margin - scores.excesses])

    held = hold_ends & (abs(shares - shares.round()) < AT_END)
    bounds = np.where(held, shares.round(), [[0.0], [1.0]])
    if held.all():
        return shares.round()
    return minimise(rows, shares, bounds, 1e-13, equalities=int(bool(problem.stroke)), steps=8)


def _descended(
    problem: Problem, shares: Floats, precision: Precision, breach_cost: float
) -> Floats:
    """Sequential quadratic programming, with two variables added to the sizes.

    One is a ceiling over the parts of the goal, which makes a goal with corners smooth. The other
    is the price paid for missing the limits, so that there is always a step to take.
    """

    def rows(points: Floats) -> Floats:
        scores = problem.scores(problem.designs(points[:, :-2]), precision.samples)
        ceiling, price = points[:, -2:-1], points[:, -1:]
        spare = price / breach_cost - scores.excesses
        return np.hstack([ceiling + price, scores.stroke_miss, ceiling - scores.costs, spare])

    first = problem.scores(problem.designs(shares[None]), precision.samples)
    if not np.isfinite(first.cost[0]):
        return shares
    start = np.append(shares, [first.cost[0], breach_cost * max(first.excesses.max(), 0)])
    bounds = np.array([*[(0.0, 1.0)] * len(shares), (-np.inf, np.inf), (0.0, np.inf)]).T
    return minimise(
        rows,
        start,
        bounds,
        precision.tolerance,
        equalities=int(bool(problem.stroke)),
        steps=precision.steps,
        central=False,
    )[:-2]
