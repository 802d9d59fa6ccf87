"""Cam tables for drives: a slave's position against a master's.

With a steady crank, the master is the crank angle and the slave is the output. With a servo drive,
the master is the time and the slave is the crank.
"""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from ...kinematics import DesignError
from ...kinematics.plane import Floats
from ..result import Result
from .points import DECIMALS, Polyline, Quantity, between, follow, rounded_up, scaled
from .timeline import greatest_ratio, timeline_of

SPLINE_POINTS = 64  # the most in a table for spline interpolation; SEW manual 31988954
_TIME_DECIMALS = 9  # a microsecond would be a micrometre at a slide that runs at 1 m/s
_ROUNDS = 12  # of moving a spline's points toward its largest errors


@dataclass(frozen=True)
class Cam:
    master: Floats
    slave: Floats
    error: float  # the most that the output is off its exact motion
    master_decimals: int


def cams(result: Result) -> tuple[Cam, Cam]:
    """Returns a table for straight lines within the tolerance, and the best one for a spline."""
    timeline = timeline_of(result)
    quantity: Quantity = timeline.output
    per_master, per_slave, decimals = 1.0, 1.0, DECIMALS
    if result.servo:
        ratio = greatest_ratio(result.cycle)
        quantity = scaled(timeline.drive, ratio)
        per_master, per_slave, decimals = timeline.rate, ratio, _TIME_DECIMALS
    line = _within_table(result, quantity, timeline.marks)

    def table(points: Polyline) -> Cam:
        slave = np.round(points.values / per_slave, DECIMALS)
        if abs(slave[-1] - slave[0]) < 1:  # all but a turning crank end exactly where they start
            slave[-1] = slave[0]
        return Cam(points.angles / per_master, slave, points.error, decimals)

    return table(line), table(_spline(quantity, line.angles))


def _within_table(result: Result, quantity: Quantity, through: Sequence[float]) -> Polyline:
    """Follows the quantity, and refuses a tolerance that takes more points than a table holds."""
    options, unit = result.handoff_options, result.cycle.unit
    tolerance = options.tolerance
    asked = line = follow(quantity, tolerance, through)
    while (excess := line.angles.size / options.cam_points) > 1:
        tolerance = rounded_up(tolerance * max(excess**2, 1.01))
        line = follow(quantity, tolerance, through)
    if line is not asked:
        raise DesignError(
            f"{options.tolerance:g} {unit} takes {asked.angles.size} points, and a cam table holds "
            f"{options.cam_points}, which keep {tolerance:g} {unit}; allow that much, or raise "
            "handoff.cam_points",
            "handoff.tolerance",
        )
    return line


def _spline(quantity: Quantity, start: Floats) -> Polyline:
    """Returns the best points found for a cubic spline, with that spline's error.

    `start` holds any number of angles from the first to the last, spaced as the search begins.
    """
    angles = _resampled(start, np.ones(len(start) - 1))
    tried = []
    for _ in range(_ROUNDS):
        values = quantity(angles)[0]
        errors = _spline_errors(quantity, angles, values)
        tried.append(Polyline(angles, values, float(errors.max())))
        # The error grows with the fourth power of a step. Half the correction keeps this stable.
        angles = _resampled(angles, np.maximum(errors, errors.max() / 100) ** (1 / 8))
    return min(tried, key=lambda line: line.error)


def _resampled(angles: Floats, weights: Floats) -> Floats:
    """Returns SPLINE_POINTS angles, shared among the steps of `angles` by their weights."""
    count = np.append(0, np.cumsum(weights))
    return np.round(np.interp(np.linspace(0, count[-1], SPLINE_POINTS), count, angles), DECIMALS)


def _spline_errors(quantity: Quantity, angles: Floats, values: Floats) -> Floats:
    """Returns the largest error in each step, with room for a peak between samples and rounding.

    The manual does not say how the drive ends its spline, so the worst of the usual ways counts.
    """
    from scipy.interpolate import CubicSpline

    inside = between(angles)
    slope = (values[-1] - values[0]) / (angles[-1] - angles[0])
    level = values - slope * (angles - angles[0])  # a periodic spline must end where it starts
    level[-1] = level[0]
    exact = quantity(inside)[0] - slope * (inside - angles[0])
    errors = [
        abs(CubicSpline(angles, level, bc_type=ends)(inside) - exact).max(axis=1)
        for ends in ("natural", "not-a-knot", "periodic")
    ]
    return np.asarray(1.01 * np.max(errors, axis=0) + 10.0**-DECIMALS)
