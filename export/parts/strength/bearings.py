"""Pressures in bushes, seats and guides.

They are the nominal pressures of plain bearing design, as in ISO 7902: the force over the
projected area. A moment that tilts the contact adds a pressure that is linear along it, as under
a rigid footing.
"""

from math import pi, sqrt

from ....kinematics.plane import Value
from .thickness import OpenStress


def bearing_pressure(force: float, tilt: float, width: float) -> OpenStress:
    """The pressure F / (b l) + 6 M / (b l²) at the edge of a contact, in terms of its length l.

    `width` is a pin's diameter, or the width of a flat guide face.
    """
    return OpenStress(force / width, 6 * tilt / width)


def edge_line_load(force: Value, tilt: Value, length: float) -> Value:
    """The load in N/mm at the harder pressed end of a guide face: F / l + 6 M / l²."""
    return force / length + 6 * tilt / length**2


def pin_for_pressure(force: float, allowed: float, length_ratio: float) -> float:
    """The diameter of a pin whose bush, `length_ratio` diameters long, has the allowed pressure."""
    return sqrt(force / (length_ratio * allowed))


def pin_for_bending(force: float, allowed_pressure: float, allowed_stress: float) -> float:
    """The diameter of the thinnest pin in a fork whose bush just has the allowed pressure.

    The bush is then l = F / (p d) long. Both cheeks together are as wide as the bush, and there
    are no gaps, so the pin is bent by F l / 4.
    """
    return float((8 * force**2 / (pi * allowed_pressure * allowed_stress)) ** (1 / 4))
