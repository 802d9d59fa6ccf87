"""One stroke in time, and everything that can be measured along it."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from ..forces.process import Indices, Samples, rated_deg
from ..plane import Floats
from .dynamics import AT_REST, Dynamics
from .profile import CrankState, Profile
from .route import Route

_INSIDE = 1e-6  # the share of a smooth interval by which its probes keep clear of its ends


@dataclass(frozen=True)
class Instants:
    """The state of a stroke at some times. Speed is in rad/s and acceleration in rad/s²."""

    time: Floats  # s since the stroke began
    step: Indices  # of the route
    load: Samples
    speed: Floats
    acceleration: Floats


@dataclass(frozen=True)
class Stroke:
    """A turn from top to top, or one swing of a pendulum. The crank angle only rises in it."""

    dynamics: Dynamics
    route: Route
    profile: Profile

    @property
    def duration(self) -> float:
        return self.profile.duration

    def crank(self, time: Floats) -> CrankState:
        """Returns the crank's motion at times since the stroke began."""
        return self.profile.at(time + self.profile.start)

    def times_at(self, crank_deg: Floats) -> Floats:
        """Returns when the crank reaches each of these angles, or the start of a dwell there."""
        return self.profile.passing(np.radians(crank_deg)) - self.profile.start

    def speeds_below(self, position: float) -> Floats:
        """Returns the slide's speeds in mm/s, from this position down to the first bottom."""
        cycle, first_deg = self.dynamics.cycle, self.route.crank_deg[0]
        start_deg = rated_deg(cycle, position) if position < cycle.stroke else first_deg
        start, end = self.times_at(np.array([max(start_deg, first_deg), cycle.bottom_deg[0]]))
        probes = self.probes.time
        crank = self.crank(np.append(start, probes[(start < probes) & (probes < end)]))
        return np.asarray(abs(cycle.output(np.degrees(crank.angle))[1] * crank.speed))

    def at(self, time: Floats) -> Instants:
        nodes, corners = self.route.crank_deg, self._corner_nodes
        crank = self.crank(time)
        crank_deg = np.degrees(crank.angle).clip(nodes[0], nodes[-1])
        # The time says which side of a corner this is, since rounding blurs the angle.
        corner = np.searchsorted(self._corner_times[1:-1], time, side="right")
        step = (np.searchsorted(nodes, crank_deg) - 1).clip(
            corners[corner], corners[corner + 1] - 1
        )
        return Instants(time, step, self.route.at(step, crank_deg), crank.speed, crank.acceleration)

    def torque(self, at: Instants) -> Floats:
        """Returns the motor's torque at the crank, in kN*m."""
        ideal, friction = self.dynamics.torques(at.load, at.speed, at.acceleration)
        standing = (at.speed < AT_REST) & (abs(at.acceleration) < AT_REST)
        return ideal + np.where(standing, 0.0, friction)

    @cached_property
    def probes(self) -> Instants:
        """The ends and middle of every short interval in which the motion and the load are smooth.

        Every peak is among them, and so are both sides of every jump.
        """
        profile = self.profile
        bends = profile.time[:-1] - profile.start + np.array([[-0.5], [0.5]]) * profile.window
        edges = np.union1d(bends % self.duration, self._corner_times)
        edges = edges[np.diff(edges, prepend=-1) > 1e-9 * self.duration]
        shares = np.array([_INSIDE, 0.5, 1 - _INSIDE])
        return self.at((edges[:-1, None] + np.diff(edges)[:, None] * shares).ravel())

    @cached_property
    def probed_torque(self) -> Floats:
        return self.torque(self.probes)

    @cached_property
    def _corner_nodes(self) -> Indices:
        return np.searchsorted(self.route.crank_deg, self.route.corners_deg)

    @cached_property
    def _corner_times(self) -> Floats:
        inner = self.times_at(self.route.corners_deg[1:-1])
        return np.concatenate([[0.0], inner, [self.duration]])
