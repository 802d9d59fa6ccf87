"""Stresses in a bar's cross-section, from elementary beam and torsion theory."""

from math import pi, sqrt

import numpy as np

from ....kinematics.plane import Value


def rectangle_bending(moment: Value, width: float, depth: float) -> Value:
    """The bending stress M / W in a rectangle, with W = b h² / 6 (Navier)."""
    return 6 * moment / (width * depth**2)


def depth_for_bending(moment: float, width: float, allowed: float) -> float:
    """The depth at which a rectangle of this width is bent to the allowed stress (Navier)."""
    return sqrt(6 * moment / (width * allowed))


def round_bending(moment: float, diameter: float, bore: float = 0.0) -> float:
    """The bending stress M / W in a round bar or tube, with W = π (D⁴ - d⁴) / (32 D) (Navier)."""
    return 32 * moment * diameter / (pi * (diameter**4 - bore**4))


def round_area(diameter: float, bore: float = 0.0) -> float:
    """The area in mm² of a round bar or tube."""
    return pi / 4 * (diameter**2 - bore**2)


def round_shear(force: float, diameter: float) -> float:
    """The peak shear stress in a round beam, which is 4/3 of the mean (Zhuravskii)."""
    return 4 / 3 * force / round_area(diameter)


def dowel_shear(force: float, diameter: float) -> float:
    """The mean shear stress in a fitted dowel, which is cut in one plane and does not bend."""
    return force / round_area(diameter)


def dowel_for_shear(force: float, allowed: float) -> float:
    """The diameter at which a fitted dowel is sheared to the allowed mean stress."""
    return sqrt(force / (pi / 4 * allowed))


def allowed_shear(allowed_normal: float) -> float:
    """The shear stress that is as severe as this normal stress, which is half of it (Tresca)."""
    return allowed_normal / 2


def equivalent_stress(normal: Value, shear: Value) -> Value:
    """The one stress that stands for a normal stress with shear: √(σ² + 3 τ²) (von Mises)."""
    return np.hypot(normal, sqrt(3) * shear)


def shaft_stress(moment: Value, torque: Value, diameter: float) -> Value:
    """The equivalent stress at the surface of a round shaft in bending and torsion (von Mises)."""
    modulus = pi * diameter**3 / 32
    return equivalent_stress(moment / modulus, torque / (2 * modulus))
