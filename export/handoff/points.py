"""Angles chosen so that straight lines between them stay within a tolerance."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from itertools import pairwise
from math import ceil, floor, log10

import numpy as np

from ...kinematics.plane import Floats, Jet, Value

DECIMALS = 6  # of every length and angle that is written
_GRID = 1800  # samples of the curvature
_BETWEEN = np.arange(1, 24) / 24  # where each chord is measured
Quantity = Callable[[Floats], Jet]  # of the angle in degrees; real, or a point as x + iy


@dataclass(frozen=True)
class Polyline:
    angles: Floats  # degrees
    values: Value
    error: float  # the most that a chord is off the exact value at the same angle


def follow(
    quantity: Quantity, tolerance: float, through: Sequence[float], least_steps: int = 36
) -> Polyline:
    """From the first angle of `through` to the last, with a point on each one between.

    A chord of h radians is off by h²|f''|/8, so points are spread with the density sqrt(|f''|).
    That spacing changes gradually, which suits targets that lay a spline through the points.
    """
    grid = np.linspace(through[0], through[-1], _GRID + 1)
    density = np.sqrt(_spread(abs(quantity(grid)[2])) / (8 * 0.95 * tolerance))
    steps = np.maximum(density * np.radians(grid[1] - grid[0]), least_steps / _GRID)
    count = np.append(0, np.cumsum((steps[1:] + steps[:-1]) / 2))
    marks = np.interp(through, grid, count)
    shares = [np.linspace(a, b, ceil(b - a), endpoint=False) for a, b in pairwise(marks)]
    inner = np.round(np.interp(np.concatenate(shares), count, grid), DECIMALS)
    inner = inner[(inner > grid[0] + 1e-6) & (inner < grid[-1] - 1e-6)]
    angles = np.unique(np.append(inner, grid[[0, -1]]))
    # A peak of curvature that is narrower than the grid is found here.
    while (coarse := (errors := _errors(quantity, angles)) > tolerance).any():
        finer = np.union1d(angles, np.round((angles[1:] + angles[:-1])[coarse] / 2, DECIMALS))
        if finer.size == angles.size:
            raise ArithmeticError(f"the motion jumps at {angles[:-1][coarse][0]:.4f} degrees")
        angles = finer
    return Polyline(angles, quantity(angles)[0], float(errors.max()))


def scaled(quantity: Quantity, factor: float) -> Quantity:
    def product(angles: Floats) -> Jet:
        jet = quantity(angles)
        return Jet(lambda order: factor * jet[order])

    return product


def rounded_up(value: float, digits: int = 2) -> float:
    scale = 10.0 ** (digits - 1 - floor(log10(value)))
    return float(f"{ceil(value * scale) / scale:.{digits}g}")


def between(points: Floats) -> Floats:
    """Returns the places at which an error is measured, as a row for each step between points."""
    return points[:-1, None] + np.diff(points)[:, None] * _BETWEEN


def _spread(curvature: Floats) -> Floats:
    """Fills the narrow dips at inflections, where a long chord would reach into the next bend."""
    window = np.hanning(101)
    padded = np.pad(curvature, len(window) // 2, mode="edge")
    smooth = np.convolve(padded, window / window.sum(), mode="valid")
    return np.asarray(np.maximum(curvature, smooth))


def _errors(quantity: Quantity, angles: Floats) -> Floats:
    """Of each chord, with room for a peak between the samples and for the files' rounding."""
    ends = quantity(angles)[0]
    exact = quantity(between(angles))[0]
    chords = between(ends)
    return np.asarray(1.005 * abs(exact - chords).max(axis=1) + 10.0**-DECIMALS)
