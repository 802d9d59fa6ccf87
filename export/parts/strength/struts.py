"""Buckling and sideways bending of a straight link between two pins."""

from math import pi


def euler_load(modulus: float, width: float, thickness: float, length: float) -> float:
    """The thrust π² E I / L² that buckles a pinned flat bar about its weaker axis (Euler)."""
    second_moment = width * thickness * min(width, thickness) ** 2 / 12
    return pi**2 * modulus * second_moment / length**2


def round_euler_load(modulus: float, diameter: float, length: float) -> float:
    """The thrust π² E I / L² that buckles a pinned round bar, with I = π d⁴ / 64 (Euler)."""
    return pi**3 * modulus * diameter**4 / (64 * length**2)


def width_for_buckling(thrust: float, modulus: float, thickness: float, length: float) -> float:
    """The width at which this thrust just buckles a pinned flat bar edgewise (Euler)."""
    second_moment = thrust * length**2 / (pi**2 * modulus)
    return float((12 * second_moment / thickness) ** (1 / 3))


def whip_moment(end_force: float, length: float) -> float:
    """The moment with which a link's own weight and inertia bend it between its pins.

    `end_force` is the force across the link at one pin. An even load gives that force times a
    quarter of the length.
    """
    return end_force * length / 4
