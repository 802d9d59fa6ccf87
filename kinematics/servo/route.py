"""One stroke divided into short steps of crank angle, with the speed that is allowed on each."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from ..forces.process import Indices, Process, Samples
from ..plane import Floats
from .dynamics import Dynamics
from .limits import Servo

STEPS = 1440  # of a stroke, before any is divided further
SPEED_CHANGE = 0.005  # the share by which the allowed crank speed may change within one step
TORQUE_CHANGE = 0.005  # the share of the motor's torque by which the load may change within one
_SAME_DEG = 1e-6  # corners that are closer than this are one


@dataclass(frozen=True)
class Route:
    """Nodes along the crank angle. Step i lies between node i and node i + 1.

    The load and the limits are smooth within a step, and may bend or jump only at a corner.
    """

    process: Process
    servo: Servo
    crank_deg: Floats  # of the nodes
    corners_deg: Floats

    @property
    def lengths(self) -> Floats:
        """The length of each step in radians."""
        return np.radians(np.diff(self.crank_deg))

    @property
    def rests(self) -> Mapping[int, float]:
        """The nodes at which the crank stops, each with the seconds that it stands there."""
        rests = {} if self.servo.pendulum is None else {0: 0.0}
        if self.servo.dwell:
            bottom = abs(self.crank_deg - self.process.cycle.bottom_deg[0]).argmin()
            rests[int(bottom)] = self.servo.dwell
        return rests

    @property
    def end_steps(self) -> Indices:
        """The step of each entry of `ends`."""
        return np.tile(np.arange(len(self.crank_deg) - 1), 2)

    @cached_property
    def ends(self) -> Samples:
        """The start of every step, followed by the end of every step."""
        return self.at(self.end_steps, np.append(self.crank_deg[:-1], self.crank_deg[1:]))

    @cached_property
    def allowed_at_ends(self) -> Floats:
        """The allowed crank speed in rad/s: a row for the steps' starts and one for their ends."""
        return self.allowed(self.end_steps, self.ends.crank_deg).reshape(2, -1)

    @property
    def steady_speed(self) -> float:
        """The highest steady crank speed in rad/s that keeps the zones over a whole turn."""
        turn = _even_route(self.process, replace(self.servo, pendulum=None))
        return float(turn.allowed_at_ends.min())

    def at(self, step: Indices, crank_deg: Floats) -> Samples:
        """Returns the process load at crank angles that lie within the given steps."""
        return self.process.after(self._process_nodes[step], crank_deg)

    def allowed(self, step: Indices, crank_deg: Floats) -> Floats:
        """Returns the highest crank speed in rad/s that keeps the top speed and the zones."""
        ratio: Floats = abs(self.process.cycle.output(crank_deg)[1])
        return np.minimum(self.servo.top_speed, self._zone_speeds[step] / np.maximum(ratio, 1e-30))

    def divided(self, pieces: Floats) -> "Route":
        """Returns the route with each step divided evenly into at least this many pieces."""
        return replace(self, crank_deg=_divided(self.crank_deg, pieces))

    @property
    def _middles(self) -> Floats:
        return (self.crank_deg[:-1] + self.crank_deg[1:]) / 2

    @cached_property
    def _process_nodes(self) -> Indices:
        return np.searchsorted(self.process.crank_deg, self._middles, side="right") - 1

    @cached_property
    def _zone_speeds(self) -> Floats:
        """The output's allowed speed on each step, which is infinite outside the zones."""
        output = self.process.cycle.output(self._middles)
        speeds = np.full(len(self._middles), np.inf)
        for zone in self.servo.slow:
            speeds[zone.covers(output[0], output[1])] = zone.speed
        return speeds


def plan_route(dynamics: Dynamics, servo: Servo) -> Route:
    """Returns the steps of one stroke, shorter where the allowed speed or the load changes fast."""
    route = _even_route(dynamics.process, servo)
    for _ in range(3):  # near a dead centre the allowed speed changes very unevenly
        start, end = route.allowed_at_ends
        pieces = abs(np.log(end / start)) / SPEED_CHANGE
        if pieces.max() <= 1:
            break
        route = route.divided(np.minimum(pieces, 16))
    if servo.torque is None:
        return route
    none, changes = np.zeros_like(route.ends.crank_deg), []
    for speed in (none, route.allowed_at_ends.ravel()):
        torque = dynamics.torque(route.ends, speed, none).reshape(2, -1)
        scale = max(servo.torque, abs(torque).max() / 4)  # a tiny motor must not take endless steps
        changes.append(abs(torque[1] - torque[0]) / scale)
    return route.divided(np.max(changes, axis=0) / TORQUE_CHANGE)


def _even_route(process: Process, servo: Servo) -> Route:
    corners = _corners(process, servo)
    pieces = STEPS * np.diff(corners) / np.ptp(corners)
    return Route(process, servo, _divided(corners, pieces), corners)


def _corners(process: Process, servo: Servo) -> Floats:
    """Returns the stroke's ends, and between them the reversals and the edges of load and zones."""
    cycle = process.cycle
    start, end = servo.ends_deg(process)
    edges = [cycle.crank_angles_at(edge) for zone in servo.slow for edge in (zone.low, zone.high)]
    inner = np.unique(np.concatenate([process.crank_deg, cycle.extremes_deg[0], *edges]))
    inner = inner[(np.diff(inner, prepend=start) > _SAME_DEG) & (inner < end - _SAME_DEG)]
    return np.concatenate([[start], inner[inner > start + _SAME_DEG], [end]])


def _divided(nodes: Floats, pieces: Floats) -> Floats:
    counts = np.append(0, np.cumsum(np.maximum(np.ceil(pieces), 1)))
    return np.asarray(np.interp(np.arange(counts[-1] + 1), counts, nodes))
