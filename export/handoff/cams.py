"""Cam tables for drives: a slave's position against a master's."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from ...kinematics.plane import Floats
from .points import DECIMALS, between

SPLINE_POINTS = 64  # the most in a table for spline interpolation; SEW manual 31988954
_ROUNDS = 12  # of moving a spline's points toward its largest errors


@dataclass(frozen=True)
class Cam:
    master: Floats
    slave: Floats
    error: float  # the most that the output is off its exact motion


def spline_cam(slave: Callable[[Floats], Floats], start: Floats) -> Cam:
    """Returns the best table found for a drive that lays a cubic spline through few points.

    `slave` is the exact motion. `start` holds any number of master positions from the first to
    the last, spaced as the search should begin.
    """
    master = _resampled(start, np.ones(len(start) - 1))
    tried = []
    for _ in range(_ROUNDS):
        values = np.round(slave(master), DECIMALS)
        errors = _spline_errors(slave, master, values)
        tried.append(Cam(master, values, float(errors.max())))
        # The error grows with the fourth power of a step. Half the correction keeps this stable.
        master = _resampled(master, np.maximum(errors, errors.max() / 100) ** (1 / 8))
    return min(tried, key=lambda cam: cam.error)


def _resampled(master: Floats, weights: Floats) -> Floats:
    """Returns SPLINE_POINTS positions, shared among the steps of `master` by their weights."""
    count = np.append(0, np.cumsum(weights))
    return np.round(np.interp(np.linspace(0, count[-1], SPLINE_POINTS), count, master), DECIMALS)


def _spline_errors(slave: Callable[[Floats], Floats], master: Floats, values: Floats) -> Floats:
    """Returns the largest error in each step.

    The manual does not say how the drive ends its spline, so the worst of the usual ways counts.
    """
    from scipy.interpolate import CubicSpline

    inside = between(master)
    slope = (values[-1] - values[0]) / (master[-1] - master[0])
    level = values - slope * (master - master[0])  # a periodic spline must end where it starts
    level[-1] = level[0]
    exact = slave(inside) - slope * (inside - master[0])
    errors = [
        abs(CubicSpline(master, level, bc_type=ends)(inside) - exact).max(axis=1)
        for ends in ("natural", "not-a-knot", "periodic")
    ]
    return np.asarray(1.01 * np.max(errors, axis=0))  # with room for a peak between the samples
