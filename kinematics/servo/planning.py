"""From a press and its servo's limits to the motion, or to the torque that the motor lacks."""

from dataclasses import replace
from math import sqrt

from ..errors import DesignError
from ..forces import Load, PressLoads
from .dynamics import Dynamics
from .limits import Servo
from .motion import ServoMotion
from .quickest import TooWeak, quickest_stroke

# A servo press has no flywheel, and the mean power of a steady crank does not choose its motor.
_FLYWHEEL_FIGURES = ("flywheel_kg_m2", "energy_swing_kJ", "motor_power_kW")
_MOST_DOUBLINGS = 60
_SEARCHED_TO = 1.005  # the ratio within which the least torque is bracketed
_SPARE = 1.015  # on the torque that is offered: it is rounded, and the parts change with the motor


def servo_motion(servo: Servo, loads: PressLoads) -> ServoMotion:
    """Returns the quickest motion. A motor that is too weak is refused."""
    _check_no_flywheel_keys(loads.load)
    dynamics = Dynamics(loads.friction, loads.load.working, loads.masses, servo.inertia)
    try:
        return replace(quickest_motion(dynamics, servo), work_start=loads.load.work_start)
    except TooWeak as stall:
        raise _refusal(dynamics, servo, stall) from None


def without_flywheel(loads: PressLoads) -> PressLoads:
    """Returns the loads without the figures that size a flywheel and its motor."""
    kept = {name: value for name, value in loads.figures.items() if name not in _FLYWHEEL_FIGURES}
    return replace(loads, figures=kept)


def quickest_motion(dynamics: Dynamics, servo: Servo) -> ServoMotion:
    """Returns the quickest motion, or raises `TooWeak`."""
    ways = [dynamics] if servo.pendulum is None else [dynamics, dynamics.reversed()]
    return ServoMotion(tuple(quickest_stroke(way, servo) for way in ways))


def with_enough_torque(dynamics: Dynamics, servo: Servo) -> ServoMotion:
    """Returns the quickest motion, with the motor's torque doubled as often as that takes."""
    for _ in range(_MOST_DOUBLINGS):
        try:
            return quickest_motion(dynamics, servo)
        except TooWeak:
            servo = replace(servo, torque=2 * servo.most_torque)
    raise ArithmeticError("no torque carries the crank through its stroke")


def _check_no_flywheel_keys(load: Load) -> None:
    if load.slowdown != Load.slowdown:
        raise DesignError("is for a flywheel, and [servo] has none; remove it", "load.slowdown")
    if load.stroke_use != Load.stroke_use:
        raise DesignError(
            "is for the mean power of a flywheel's motor, but with [servo] every stroke does "
            "work; remove it",
            "load.stroke_use",
        )


def _refusal(dynamics: Dynamics, servo: Servo, stall: TooWeak) -> DesignError:
    enough = with_enough_torque(dynamics, servo).servo.most_torque
    lacking = enough / 2
    while enough > _SEARCHED_TO * lacking:
        middle = sqrt(enough * lacking)
        try:
            quickest_motion(dynamics, replace(servo, torque=middle))
            enough = middle
        except TooWeak as nearer:
            lacking, stall = middle, nearer
    offered = float(f"{_SPARE * enough:.3g}")
    way = "down" if stall.downward else "up"
    return DesignError(
        f"the motor is too weak: {servo.torque:g} kN·m does not carry the crank past the position "
        f"{stall.position:.2f} {dynamics.cycle.unit} on the way {way}. With the help of the "
        f"inertia, this motion needs {offered:g} kN·m",
        "servo.torque",
    )
