"""Servo presses for tests, and their equation of motion by methods other than the product's."""

from dataclasses import dataclass

import numpy as np

from . import solved

GRAVITY = 9.80665
SLOW = [{"from": 20, "to": 0, "speed": 100}]
CURVE = [[18, 0], [12, 260], [3, 300], [0, 600]]
WEIGHTLESS = {"mass_kg": 0, "inertia_kg_m2": 0}


def crank_spec(load=None, **servo):
    """A slider-crank of crank 65 and rod 650, at most 60 a minute and 3600 deg/s²."""
    spec = {
        "name": "Servo",
        "mechanism": {"type": "slider-crank", "stroke": 130, "rod_ratio": 0.1},
        "drive": {"speed": 60},
        "servo": {"acceleration": 3600, **servo},
    }
    return spec | ({"load": load} if load else {})


def loaded_crank(friction=0.05, **servo):
    """That crank as a rigid press under CURVE, in which only the slide of 900 kg has a mass."""
    load = {"process": CURVE, "slide_mass": 900, "friction": friction, "stiffness": "rigid"}
    masses = {"crank": WEIGHTLESS, "rod": WEIGHTLESS}
    return solved(crank_spec(load, **servo) | {"masses": masses})


@dataclass(frozen=True)
class ClosedFormCrank:
    """The press of `loaded_crank`, from the textbook's formulas. Units are m, N, kg and rad."""

    inertia: float
    friction: float = 0.0
    radii: tuple = (0.0, 0.0, 0.0)  # of the bearings at the shaft, the crank pin and the wrist

    def slide(self, angle):
        """Returns the position and two derivatives, the rod's lean, and the lean's derivative."""
        lean = np.arcsin(0.1 * np.sin(angle))
        turning = 0.1 * np.cos(angle) / np.cos(lean)
        position = 0.065 * (1 + np.cos(angle)) + 0.65 * (1 - np.cos(lean))
        ratio = 0.065 * np.sin(angle) * (turning - 1)
        bending = np.tan(lean) * (turning**2 - 1)
        curvature = 0.065 * (np.cos(angle) * (turning - 1) + np.sin(angle) * bending)
        return position, ratio, curvature, lean, turning

    def torques(self, angle, speed, acceleration):
        """Returns the torque without friction and the friction's, for a crank in motion."""
        position, ratio, curvature, lean, turning = self.slide(angle)
        process = 1000 * np.interp(1000 * position, *np.array(CURVE[::-1]).T) * (ratio * speed < 0)
        push = process - 900 * (GRAVITY + curvature * speed**2 + ratio * acceleration)
        shaft, pin, wrist = self.radii
        sliding = shaft + pin * abs(1 - turning) + wrist * abs(turning) + abs(np.sin(lean) * ratio)
        friction = self.friction * abs(push / np.cos(lean)) * sliding * np.sign(speed)
        return self.inertia * acceleration - push * ratio, friction


def reduced(result, angle):
    """Returns the links' inertia at the crank (kg*m²) and their potential energy (J)."""
    state = result.cycle.state(np.degrees(angle))
    inertia, potential = np.zeros_like(angle), np.zeros_like(angle)
    for link, mass in result.loads.masses.items():
        centre, spin = state.bodies[link].point(mass.centre), state.bodies[link].spin[1]
        inertia += mass.mass_kg * abs(centre[1] / 1000) ** 2 + mass.inertia_kg_m2 * spin**2
        potential += mass.mass_kg * GRAVITY * np.imag(centre[0]) / 1000
    return inertia, potential
