"""The quickest stroke that keeps every limit of a servo drive.

Two things keep this from being one backward and one forward pass. Friction is not linear in the
speed's square and the acceleration, so the torque is linearised again about each result. Smoothing
moves the motion against the zones and the load, so the smooth motion is measured, and the sharp one
is trimmed wherever the smooth one breaks a limit.
"""

from dataclasses import dataclass

import numpy as np

from ..errors import DesignError
from ..plane import Floats
from .dynamics import Dynamics
from .limits import Servo
from .passes import Limit, Stall, highest_squares, node_caps
from .profile import Profile
from .route import Route, plan_route
from .stroke import Stroke

MARGIN = 1e-4  # the share of zone speed and torque that is kept for the bulge between two nodes
_FRICTION_ROUNDS = 6
_TRIM_ROUNDS = 30
# Only a part of a smoothing window lies above the allowed value, so that part is cut by a multiple
# of the excess. The multiple starts at this value, and grows with each round.
_FIRST_GAIN, _GAIN_GROWTH = 4.0, 3.0


class TooWeak(Exception):
    """The motor's torque cannot carry the crank past this position of the output."""

    def __init__(self, position: float, downward: bool) -> None:
        super().__init__(position, downward)
        self.position = position
        self.downward = downward


@dataclass(frozen=True)
class _Bounds:
    """What the sharp motion may do. Trimming tightens these arrays in place."""

    speed: Floats  # rad/s at each node
    speeding_up: Floats  # rad/s² on each step
    braking: Floats  # rad/s² on each step, positive when it slows the crank

    @staticmethod
    def of(route: Route) -> "_Bounds":
        speed = node_caps(route.allowed_at_ends)
        speed[speed < route.servo.top_speed] *= 1 - MARGIN
        speed[list(route.rests)] = 0.0
        speed[-1] = speed[0]
        acceleration = np.full_like(route.lengths, np.radians(route.servo.acceleration))
        return _Bounds(speed, acceleration, acceleration.copy())

    def squares(self, route: Route, torque_limits: list[Limit]) -> Floats:
        """Returns the highest square of the speed at each node."""
        rate = 1 / (2 * route.lengths)  # acceleration = rate * (end's square - start's square)
        limits = [Limit(-rate, rate, self.speeding_up), Limit(rate, -rate, self.braking)]
        return highest_squares(self.speed**2, [*limits, *torque_limits])


@dataclass(frozen=True)
class _LinearTorque:
    """Near one motion: torque = static + per_square * speed² + inertia * acceleration.

    Each array has a row for the steps' starts and one for their ends.
    """

    static: Floats
    per_square: Floats
    inertia: Floats

    @staticmethod
    def near(dynamics: Dynamics, route: Route, squares: Floats, rates: Floats) -> "_LinearTorque":
        """`squares` are of the speed at the nodes, and `rates` is each step's acceleration."""
        square, acceleration = np.append(squares[:-1], squares[1:]), np.tile(rates, 2)
        change = 1e-4 * route.servo.top_speed**2
        torque = dynamics.torque(route.ends, np.sqrt(square), acceleration)
        faster = dynamics.torque(route.ends, np.sqrt(square + change), acceleration)
        harder = dynamics.torque(route.ends, np.sqrt(square), acceleration + change)
        per_square, inertia = (faster - torque) / change, (harder - torque) / change
        static = torque - per_square * square - inertia * acceleration
        return _LinearTorque(*(row.reshape(2, -1) for row in (static, per_square, inertia)))

    def limits(self, route: Route) -> list[Limit]:
        """Returns the limits of driving and of braking, at both ends of each step."""
        most, rate = route.servo.most_torque * (1 - MARGIN), self.inertia / (2 * route.lengths)
        ends = (
            (self.per_square[0] - rate[0], rate[0], self.static[0]),
            (-rate[1], self.per_square[1] + rate[1], self.static[1]),
        )
        return [
            Limit(sign * start, sign * end, most - sign * static)
            for start, end, static in ends
            for sign in (1, -1)
        ]


def quickest_stroke(dynamics: Dynamics, servo: Servo) -> Stroke:
    """Returns the quickest stroke, or raises `TooWeak`."""
    route = plan_route(dynamics, servo)
    try:
        return _quickest(dynamics, route)
    except Stall as stall:
        output = dynamics.cycle.output(route.crank_deg[stall.node] - 1e-3)
        raise TooWeak(float(output[0]), bool(output[1] < 0)) from None


def _quickest(dynamics: Dynamics, route: Route) -> Stroke:
    bounds = _Bounds.of(route)
    linear = None if route.servo.torque is None else _settled_torque(dynamics, route, bounds)
    limits = linear.limits(route) if linear else []
    for gain in _FIRST_GAIN * _GAIN_GROWTH ** np.arange(_TRIM_ROUNDS):
        stroke = Stroke(dynamics, route, Profile.along(route, bounds.squares(route, limits)))
        too_fast = _trim_speed(stroke, bounds, gain)
        too_hard = linear and _trim_acceleration(stroke, bounds, gain, linear)
        if not (too_fast or too_hard):
            return stroke
    raise DesignError(
        f"no motion was found that is smoothed over {route.servo.jerk_time:g} s and keeps every "
        "limit; give a shorter time",
        "servo.jerk_time",
    )


def _settled_torque(dynamics: Dynamics, route: Route, bounds: _Bounds) -> _LinearTorque:
    """Returns the torque, linearised about the quickest sharp motion."""
    squares, rates = bounds.speed**2, np.zeros_like(route.lengths)
    for _ in range(_FRICTION_ROUNDS):
        linear = _LinearTorque.near(dynamics, route, squares, rates)
        if not dynamics.friction.coefficient:
            break
        before, squares = squares, bounds.squares(route, linear.limits(route))
        rates = np.diff(squares) / (2 * route.lengths)
        if abs(squares - before).max() < MARGIN * squares.max():
            break
    return linear


def _trim_speed(stroke: Stroke, bounds: _Bounds, gain: float) -> bool:
    """Lowers the allowed speed wherever the stroke is too fast, and says whether it was."""
    at, profile = stroke.probes, stroke.profile
    allowed = stroke.route.allowed(at.step, at.load.crank_deg)
    over = at.speed > allowed * (1 + 1e-9)
    wanted = allowed[over] * (1 - MARGIN)
    cut = gain * (at.speed[over] - wanted)
    for side in (0, 1):  # the nodes at the pieces' starts, then those at their ends
        speed = profile.speed[side:][: len(profile.step)]
        lowered = _lowered(profile, speed, at.time[over], wanted, cut)
        moving = speed > 0
        np.minimum.at(bounds.speed, profile.step[moving] + side, lowered[moving])
    bounds.speed[[0, -1]] = bounds.speed[[0, -1]].min()
    return bool(over.any())


def _trim_acceleration(stroke: Stroke, bounds: _Bounds, gain: float, linear: _LinearTorque) -> bool:
    """Narrows the allowed acceleration wherever the torque is too high, and says whether it was."""
    at, profile, torque = stroke.probes, stroke.profile, stroke.route.servo.most_torque
    inertia = np.maximum(linear.inertia.mean(axis=0)[at.step], 1e-12)
    moving = np.diff(profile.angle) > 0
    for sign, bound in ((1, bounds.speeding_up), (-1, bounds.braking)):
        over = sign * stroke.probed_torque > torque
        excess = (sign * stroke.probed_torque[over] - torque * (1 - MARGIN)) / inertia[over]
        wanted = sign * at.acceleration[over] - excess
        sharp = sign * profile.acceleration
        lowered = _lowered(profile, sharp, at.time[over], wanted, gain * excess)
        np.minimum.at(bound, profile.step[moving], lowered[moving])
    return bool((abs(stroke.probed_torque) > torque).any())


def _lowered(
    profile: Profile, values: Floats, time: Floats, wanted: Floats, cuts: Floats
) -> Floats:
    """Returns a bound for the value on each piece, or infinity where it needs none.

    At each `time` the smooth value is above `wanted`. The pieces that it is made from are lowered
    by the cut for that time, but never below what is wanted.
    """
    count = len(values)
    first, last = profile.pieces_near(time + profile.start)
    # With the pieces laid out twice, a window that runs over the end is a plain slice.
    starts = first % count
    ends = starts + np.minimum(last - first + 1, count)
    repeated, bounds = np.tile(values, 2), np.full(2 * count, np.inf)
    for start, end, floor, cut in zip(starts, ends, wanted, cuts, strict=True):
        window = bounds[start:end]
        np.minimum(window, np.maximum(repeated[start:end] - cut, floor), out=window)
    return np.asarray(bounds.reshape(2, count).min(axis=0))
