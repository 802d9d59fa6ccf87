"""Finds round sizes near an optimum that still keep every limit.

An optimum lies on several limits at once, so rounding each size to its nearest step nearly always
breaks one. Round designs around it are therefore tried in batches, each around the best so far.
"""

from dataclasses import replace
from math import ceil, floor, log10

import numpy as np

from ..plane import Floats
from .polish import FINE, ROUGH
from .problem import Problem
from .sizes import Sizes

STROKE_TOLERANCE = 1e-3  # the share by which a rounded design may miss the stroke
STROKE_COST = 2.0  # of each share of that, so that a shorter stroke does not pass for a gain
COARSEST_ANGLE_STEP = 0.1  # degrees
ROUNDS, BATCH = 24, 192
PARENTS = 8  # the best designs so far, whose neighbours are tried
SPREADS = (0.4, 0.7, 1.2, 2.5)  # standard deviations of the moves, in steps


def steps_of(sizes: Sizes, step_mm: float) -> Floats:
    """Each size's step. An angle's is a power of ten that moves no joint by more than `step_mm`."""
    longest = max((size.value for size in sizes.all if size.kind == "length"), default=step_mm)
    step_deg = min(10.0 ** floor(log10(np.degrees(step_mm / longest))), COARSEST_ANGLE_STEP)
    return np.array([step_deg if size.kind == "angle" else step_mm for size in sizes.all])


def inward(low: float, high: float, step: float) -> tuple[float, float]:
    """The outermost multiples of the step within a range. A step of 0 leaves it as it is."""
    if not step:
        return low, high
    counts = ceil(low / step - 1e-9), floor(high / step + 1e-9)
    return round(counts[0] * step, 10) + 0.0, round(counts[1] * step, 10) + 0.0


def narrowed(problem: Problem, share: float, steps: Floats) -> Problem:
    """The problem with ranges that reach only this share as far from the start, and end round."""
    low, high = problem.low.copy(), problem.high.copy()
    middle = problem.sizes.start.clip(low, high)
    for index in problem.free:
        ends = (middle[index] + share * (end[index] - middle[index]) for end in (low, high))
        least, most = inward(next(ends), next(ends), steps[index])
        if least <= most:
            low[index], high[index] = least, most
    return replace(problem, low=low, high=high)


def rounded(problem: Problem, design: Floats, steps: Floats) -> Floats:
    """Round designs near this one, from the best. The problem's ranges must end on round values."""
    free, random = problem.free, np.random.default_rng(0)
    best = design[None]
    for number in range(ROUNDS):
        trials = np.repeat(best, BATCH // len(best), axis=0)
        moves = random.normal(0, SPREADS[number % len(SPREADS)], (len(trials), len(free)))
        moves[:: BATCH // len(best)] = 0
        trials[:, free] = np.round(trials[:, free] / steps[free] + moves) * steps[free]
        trials = np.unique(trials.clip(problem.low, problem.high).round(10), axis=0)
        scores = problem.scores(trials, ROUGH.samples)
        breach = scores.breach(STROKE_TOLERANCE)
        cost = scores.cost + STROKE_COST * np.nan_to_num(abs(scores.stroke_miss).sum(axis=1))
        order = np.lexsort((cost, np.where(breach > FINE.breach, breach, 0)))
        best = trials[order[:PARENTS]]
    return best
