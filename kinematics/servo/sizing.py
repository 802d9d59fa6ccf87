"""The loads of the servo's motion, for sizing the parts."""

from collections.abc import Mapping
from dataclasses import replace

import numpy as np

from ..cycle import Cycle
from ..forces import Load, LoadCase, Mass, Reactions
from ..forces.friction import Friction
from ..plane import Value
from .dynamics import Dynamics
from .limits import Servo
from .planning import with_enough_torque
from .stroke import Stroke

_KEPT_EVERY = 12  # of the probes where the motion is smooth, which leaves about one a degree
_JUMP = 0.02  # a change by this share of the peak acceleration between two probes keeps both


def servo_cases(
    servo: Servo, cycle: Cycle, load: Load, masses: Mapping[str, Mass]
) -> tuple[LoadCase, ...]:
    """Returns "servo stroke", and for a pendulum also "servo stroke back".

    The motion is that without smoothing, which accelerates at least as hard, and without friction,
    as the bearings are not yet chosen. Trial masses must not refuse a design, so a motor that is
    too weak for them is made stronger.
    """
    dynamics = Dynamics(Friction(cycle, 0.0, {}), load.working, masses, servo.inertia)
    forward, *back = with_enough_torque(dynamics, replace(servo, jerk_time=0.0)).strokes
    cases = {"servo stroke": _reactions(forward)}
    for found in map(_reactions, back):
        turned = replace(found, crank_deg=360 - found.crank_deg, torque=-found.torque)
        cases["servo stroke back"] = turned
    return tuple(LoadCase.shared(label, found, load.points) for label, found in cases.items())


def _reactions(stroke: Stroke) -> Reactions:
    at = stroke.probes
    regular = np.arange(len(at.time)) % _KEPT_EVERY == 0
    jump = _JUMP * abs(at.acceleration).max()
    kept = regular | _beside_change(at.load.node, 0) | _beside_change(at.acceleration, jump)
    return stroke.dynamics.reactions(at.load[kept], at.speed[kept], at.acceleration[kept])


def _beside_change(values: Value, least: float) -> Value:
    """Says for each value whether it differs from a neighbour by more than `least`."""
    changes = abs(values - np.roll(values, 1)) > least
    return changes | np.roll(changes, -1)
