"""The crank's angle against time, from its speeds along a route."""

from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from ..forces.process import Indices
from ..plane import Floats
from ..roots import refine
from .route import Route


class CrankState(NamedTuple):
    angle: Floats  # rad
    speed: Floats  # rad/s
    acceleration: Floats  # rad/s²


@dataclass(frozen=True)
class Profile:
    """A motion that repeats, made of pieces of constant acceleration and then smoothed.

    The smooth angle is the mean of the sharp one over `window` seconds. A step in the acceleration
    so becomes a ramp of that length, and neither speed nor acceleration gains a higher peak.
    """

    time: Floats  # s, at the ends of the pieces
    angle: Floats
    speed: Floats
    step: Indices  # the route's step that each piece runs along, or that follows its rest
    window: float

    @staticmethod
    def along(route: Route, squares: Floats) -> "Profile":
        """Returns the motion with these squares of the speed at the route's nodes."""
        window, speed = route.servo.jerk_time, np.sqrt(squares)
        durations = 2 * route.lengths / (speed[:-1] + speed[1:])
        # Smoothing takes one window out of each rest, so each is made that much longer.
        rests = {node: rest + window for node, rest in route.rests.items() if rest + window}
        stops = np.array(list(rests), dtype=np.intp)
        nodes = np.insert(np.arange(len(speed)), stops, stops)
        time = np.append(0, np.cumsum(np.insert(durations, stops, list(rests.values()))))
        return Profile(time, np.radians(route.crank_deg[nodes]), speed[nodes], nodes[:-1], window)

    @property
    def duration(self) -> float:
        return float(self.time[-1])

    @cached_property
    def acceleration(self) -> Floats:
        """The sharp acceleration on each piece."""
        return np.diff(self.speed) / np.diff(self.time)

    @cached_property
    def start(self) -> float:
        """The time at which the smooth motion leaves the route's first node."""
        if self.speed[0] == 0 or not self.window:
            return self.window / 2
        return float(self.passing(self.angle[:1])[0])

    def at(self, time: Floats) -> CrankState:
        """Returns the smooth motion."""
        if not self.window:
            return self._sharp(time)[1]
        area_before, before = self._sharp(time - self.window / 2)
        area_after, after = self._sharp(time + self.window / 2)
        return CrankState(
            (area_after - area_before) / self.window,
            (after.angle - before.angle) / self.window,
            (after.speed - before.speed) / self.window,
        )

    def passing(self, angles: Floats) -> Floats:
        """Returns when the smooth motion first reaches each of these angles of the route."""
        piece = (np.searchsorted(self.angle, angles - 1e-12) - 1).clip(0, len(self.step) - 1)
        speed, way = self.speed[piece], np.maximum(angles - self.angle[piece], 0.0)
        reached = np.sqrt(np.maximum(speed**2 + 2 * self.acceleration[piece] * way, 0.0))
        reached = np.where(
            abs(angles - self.angle[piece + 1]) < 1e-12, self.speed[piece + 1], reached
        )
        sharp: Floats = self.time[piece] + 2 * way / np.maximum(speed + reached, 1e-30)
        if not self.window:
            return sharp
        half = self.window / 2
        smooth = refine(lambda time: self.at(time).angle - angles, sharp - half, sharp + half)
        return np.where(reached == 0, sharp + half, smooth)

    def pieces_near(self, time: Floats) -> tuple[Indices, Indices]:
        """Returns the first and the last piece that the smooth motion at each time is made from.

        The count goes on through the repeats, so take it modulo the number of pieces.
        """
        first, last = (self._locate(time + side * self.window / 2) for side in (-1, 1))
        return first[0] * len(self.step) + first[1], last[0] * len(self.step) + last[1]

    def _locate(self, time: Floats) -> tuple[Indices, Indices, Floats]:
        """Returns the count of whole repeats, the piece, and the time within the repeat."""
        repeats, within = np.divmod(time, self.duration)
        piece = np.searchsorted(self.time[:-1], within, side="right") - 1
        return repeats.astype(np.intp), piece, within

    def _sharp(self, time: Floats) -> tuple[Floats, CrankState]:
        """Returns the integral of the sharp angle since time 0, and the sharp motion."""
        repeats, piece, within = self._locate(time)
        since, advance = within - self.time[piece], self.angle[-1] - self.angle[0]
        speed, acceleration = self.speed[piece], self.acceleration[piece]
        angle = self.angle[piece] + since * (speed + since * acceleration / 2) + repeats * advance
        area = self._areas[piece] + self._area_within(piece, since) + repeats * self._areas[-1]
        area += repeats * advance * (within + self.duration * (repeats - 1) / 2)
        return area, CrankState(angle, speed + since * acceleration, acceleration)

    def _area_within(self, piece: Indices, since: Floats) -> Floats:
        rise = since * (self.speed[piece] / 2 + since * self.acceleration[piece] / 6)
        return since * (self.angle[piece] + rise)

    @cached_property
    def _areas(self) -> Floats:
        """The integral of the sharp angle up to each end of a piece."""
        whole = self._area_within(np.arange(len(self.step)), np.diff(self.time))
        return np.append(0, np.cumsum(whole))
