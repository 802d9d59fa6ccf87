"""Smooth periodic curves through evenly spaced samples, for a batch of designs at once.

A search asks for peaks and crossings thousands of times. Finding them on these curves costs far
less than solving the linkage again at each trial angle.
"""

from dataclasses import dataclass

import numpy as np

from ..plane import Floats, Value

# Between two samples, the curve is the polynomial through these six around them.
_NEIGHBOURS = np.arange(-2, 4)
_TO_COEFFICIENTS = np.linalg.inv(np.vander(_NEIGHBOURS)).T
SECTORS = 6  # of a turn; each gives a peak of its own
SAMPLES_A_SECTOR = 8  # of a stretch of angles that does not lie on the samples
NEWTON_STEPS = 3


def even_angles(count: int) -> Floats:
    """The crank angles of `count` samples, which must be a multiple of `SECTORS`."""
    return np.linspace(0, 360, count, endpoint=False)


@dataclass(frozen=True)
class Curves:
    """`samples` has a row for each curve, over one turn. Angles are degrees, a row for each curve.

    A row that holds a NaN gives meaningless values, but no error.
    """

    samples: Floats

    @property
    def step(self) -> float:
        return float(360 / self.samples.shape[1])

    def at(self, angles: Floats) -> Floats:
        coefficients, share = self._polynomials(angles)
        value = coefficients[0]
        for coefficient in coefficients[1:]:
            value = value * share + coefficient
        return np.asarray(value)

    def peaks(self, sectors: int = SECTORS) -> tuple[Floats, Floats]:
        """The angle and the value of the highest point in each sector of the turn.

        The largest of several peaks has a corner where two are equal, and the best design tends to
        lie just there. The peak of one sector is smooth.
        """
        by_sector = self.samples.reshape(len(self.samples), sectors, -1)
        first = np.arange(sectors) * (360 / sectors)
        near = first + by_sector.argmax(axis=2) * self.step
        low = first - self.step / 2
        return self._climbed(near, self.step, low, low + 360 / sectors)

    def peaks_between(self, start: Floats, end: Floats) -> Floats:
        """The value of the highest point in each sector of a stretch. The ends are columns."""
        edges = start + (end - start) * np.linspace(0, 1, SECTORS + 1)
        step = (end - start) / (SECTORS * (SAMPLES_A_SECTOR - 1))
        angles = edges[:, :-1, None] + step[..., None] * np.arange(SAMPLES_A_SECTOR)
        values = self.at(angles.reshape(len(angles), -1)).reshape(angles.shape)
        near = edges[:, :-1] + step * values.argmax(axis=2)
        return self._climbed(near, step, edges[:, :-1], edges[:, 1:])[1]

    def crossing(self, level: Value, low: Floats, high: Floats) -> Floats:
        """The angle at which the curve passes `level`, between two angles close on either side."""
        before, after = self.at(low) - level, self.at(high) - level
        angle = low + (high - low) * np.nan_to_num(before / (before - after)).clip(0, 1)
        for _ in range(NEWTON_STEPS):
            value, slope, _ = self._derivatives(angle)
            angle = np.clip(angle - np.nan_to_num((value - level) / slope), low, high)
        return np.asarray(angle)

    def first_fall(self, level: Value, start: Floats, end: Floats) -> Floats:
        """Where the curve first comes down to `level`, which it has reached by `end`."""
        angles = start + (end - start) * np.linspace(0, 1, self.samples.shape[1] // 2)
        below = (self.at(angles) <= level).argmax(axis=1)[:, None].clip(min=1)
        low, high = (np.take_along_axis(angles, index, axis=1) for index in (below - 1, below))
        return self.crossing(level, low, high)

    def _climbed(self, near: Floats, step: Value, low: Value, high: Value) -> tuple[Floats, Floats]:
        """The highest point within one step of `near`, and between `low` and `high`."""
        angle, low, high = near, np.maximum(low, near - step), np.minimum(high, near + step)
        for _ in range(NEWTON_STEPS - 1):
            _, slope, bend = self._derivatives(angle)
            move = np.where(bend < 0, -slope / bend, np.sign(slope) * step)
            angle = np.clip(angle + move, low, high)
        return angle, self.at(angle)

    def _derivatives(self, angles: Floats) -> tuple[Floats, Floats, Floats]:
        """The value and its first two derivatives per degree, by Horner's scheme."""
        coefficients, share = self._polynomials(angles)
        value, slope, half_bend = coefficients[0] * share + coefficients[1], coefficients[0], 0.0
        for coefficient in coefficients[2:]:
            half_bend = half_bend * share + slope
            slope = slope * share + value
            value = value * share + coefficient
        return value, slope / self.step, np.asarray(half_bend * (2 / self.step**2))

    def _polynomials(self, angles: Floats) -> tuple[Floats, Floats]:
        """The coefficients by falling power, and how far each angle is past its sample."""
        rows, count = self.samples.shape
        steps = np.where(np.isfinite(angles), angles, 0.0) / self.step
        before = np.floor(steps)
        columns = (before.astype(int)[..., None] + _NEIGHBOURS) % count
        around = self.samples.take(columns + count * np.arange(rows)[:, None, None])
        return (around @ _TO_COEFFICIENTS).transpose(2, 0, 1), steps - before
