"""The motion that is handed off, against a clock that runs through 360 degrees in one period.

On a steady crank the clock is the crank angle. Under a servo drive it is the time, scaled.
"""

from dataclasses import dataclass

import numpy as np

from ...kinematics import Cycle
from ...kinematics.drives.law import MM_PER_METRE
from ...kinematics.plane import Floats, Jet
from ...kinematics.roots import least
from ...kinematics.servo.motion import ServoMotion
from ..result import Result


@dataclass(frozen=True)
class SteadyTimeline:
    cycle: Cycle
    rate: float  # degrees of the clock in one second

    @property
    def top(self) -> float:
        """The output's highest position."""
        return self.cycle.stroke

    @property
    def marks(self) -> list[float]:
        """The clock at both ends of the period, and wherever the output stops."""
        return sorted({0.0, *self.cycle.extremes_deg[0], 360.0})

    @property
    def work_end(self) -> float:
        """The clock when the output leaves its last bottom."""
        return self.cycle.bottom_deg[-1]

    def contact(self, position: float) -> float:
        """Returns the clock when the output first comes down to this position."""
        return float(self.cycle.crank_angles_at(position)[0])

    def crank_deg(self, clock_deg: Floats) -> Floats:
        return clock_deg

    def drive(self, clock_deg: Floats) -> Jet:
        """Returns the driven link's travel and its derivatives per radian of the clock."""
        return self.cycle.drive(clock_deg)

    def output(self, clock_deg: Floats) -> Jet:
        """Returns the position and its derivatives per radian of the clock."""
        return self.cycle.output(clock_deg)


@dataclass(frozen=True)
class ServoTimeline:
    """Has the members of `SteadyTimeline`. The working stroke is that of the first swing."""

    motion: ServoMotion

    @property
    def rate(self) -> float:
        return 360 / self.motion.period

    @property
    def top(self) -> float:
        return self.motion.servo.pendulum or self.motion.cycle.stroke

    @property
    def marks(self) -> list[float]:
        times, start = [], 0.0
        for stroke in self.motion.strokes:
            cycle, (first, last) = stroke.dynamics.cycle, stroke.route.crank_deg[[0, -1]]
            stops = np.array([angle for angle in cycle.extremes_deg[0] if first < angle < last])
            dwell_end = stroke.times_at(np.array(cycle.bottom_deg[:1])) + self.motion.servo.dwell
            times += [start, *(start + stroke.times_at(stops)), *(start + dwell_end)]
            start += stroke.duration
        return sorted({*(float(time * self.rate) for time in times), 360.0})

    @property
    def work_end(self) -> float:
        bottoms = self.motion.cycle.bottom_deg
        dwell = self.motion.servo.dwell if len(bottoms) == 1 else 0.0
        return self._reaching(bottoms[-1]) + dwell * self.rate

    def contact(self, position: float) -> float:
        angles = self.motion.cycle.crank_angles_at(position)
        return self._reaching(angles[angles >= self.motion.strokes[0].route.crank_deg[0]][0])

    def crank_deg(self, clock_deg: Floats) -> Floats:
        return self.motion.crank(clock_deg / self.rate).crank_deg

    def drive(self, clock_deg: Floats) -> Jet:
        crank, seconds = self.motion.crank(clock_deg / self.rate), np.degrees(1) / self.rate
        speed, acceleration = crank.speed * seconds, crank.acceleration * seconds**2
        return Jet((crank.crank_deg, np.degrees(speed), np.degrees(acceleration)).__getitem__)

    def output(self, clock_deg: Floats) -> Jet:
        crank = self.drive(clock_deg)
        output = self.motion.cycle.output(crank[0])
        speed, acceleration = np.radians(crank[1]), np.radians(crank[2])
        terms = output[0], output[1] * speed, output[2] * speed**2 + output[1] * acceleration
        return Jet(terms.__getitem__)

    def _reaching(self, crank_deg: float) -> float:
        return float(self.motion.strokes[0].times_at(np.array([crank_deg]))[0] * self.rate)


Timeline = SteadyTimeline | ServoTimeline


def greatest_ratio(cycle: Cycle) -> float:
    """Returns the most that the output moves for one degree or mm of the drive.

    An error of the drive is weighed by this everywhere. So the drive is also followed closely at
    the dead centres, where the output hardly moves.
    """
    ratio = -least(lambda angles: -abs(cycle.output_of(cycle.ratios(angles))[1]))[1]
    return ratio / MM_PER_METRE if cycle.linkage.drive_slide else float(np.radians(ratio))


def timeline_of(result: Result) -> Timeline:
    if result.servo:
        return ServoTimeline(result.servo)
    return SteadyTimeline(result.cycle, 6 * result.speed)
