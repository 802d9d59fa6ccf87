"""Fits a design to a target by least squares, which takes far fewer steps than a general method."""

from functools import lru_cache, partial

import numpy as np

from ..optimise import STEP
from ..plane import Floats
from .problem import Problem

BREACH_WEIGHT = 300.0  # of missing a limit by some share, against an error of the goal's scale
FIRST_STEPS = 8  # careful ones, which bring the design down into the valley
BOLD_STEPS, LONGEST_BOLD_STEP = 12, 0.15  # the second is a share of a size's range


def fitted(problem: Problem, shares: Floats, samples: int, tolerance: float, steps: int) -> Floats:
    """The nearest best fit. Designs are shares of the free sizes' ranges.

    Quite different sizes give nearly the same motion, so the error has a long, curved valley. A
    method that must improve at every step creeps along it. Plain Gauss-Newton steps cut the curve,
    and reach its end some ten times sooner, so they are tried between two careful runs.
    """
    from scipy.optimize import least_squares

    stencil = STEP * np.vstack([np.zeros(len(shares)), np.eye(len(shares))])

    @lru_cache(maxsize=BOLD_STEPS)
    def evaluate(point: bytes) -> tuple[Floats, Floats]:
        values = _misses(problem, np.frombuffer(point) + stencil, samples)
        return values[0], np.nan_to_num((values[1:] - values[0]).T / STEP)

    def part(index: int, point: Floats) -> Floats:
        return evaluate(point.tobytes())[index].copy()

    def careful(start: Floats, most: int) -> Floats:
        fit = least_squares(
            partial(part, 0),
            start,
            partial(part, 1),
            bounds=(0, 1),
            ftol=tolerance,
            xtol=tolerance,
            gtol=None,
            max_nfev=most,
        )
        return np.asarray(fit.x)

    point, visited = careful(shares, FIRST_STEPS), []
    for _ in range(BOLD_STEPS):
        misses, slopes = evaluate(point.tobytes())
        if not np.isfinite(misses).all():
            break
        visited.append((float(misses @ misses), point))
        step = np.linalg.lstsq(slopes, -misses, rcond=None)[0]
        if abs(step).max() < tolerance:
            break
        point = (point + step * min(1, LONGEST_BOLD_STEP / abs(step).max())).clip(0, 1)
    return careful(min(visited, key=lambda visit: visit[0])[1], steps)


def _misses(problem: Problem, shares: Floats, samples: int) -> Floats:
    """For each design: what it misses the limits, the stroke and each point of the target by."""
    scores = problem.scores(problem.designs(shares), samples)
    breaches = BREACH_WEIGHT * np.hstack([scores.excesses.clip(min=0), scores.stroke_miss])
    misses = scores.batch.target_misses
    return np.hstack([breaches, misses / (problem.goal.scale * misses.shape[1] ** 0.5)])
