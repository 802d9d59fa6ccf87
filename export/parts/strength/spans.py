"""The greatest bending moment of simple beams, as handbooks tabulate them from statics."""

from ....kinematics.plane import Value
from .thickness import OpenStress


def supported_moment(force: Value, span: float) -> Value:
    """F L / 4, for a beam that lies on two supports and is loaded in the middle."""
    return force * span / 4


def spread_moment(force: float, span: float, loaded: float) -> float:
    """F (2 L - c) / 8, for a beam on two supports whose load is spread over c in its middle."""
    return force * (2 * span - loaded) / 8


def clamped_moment(force: float, span: float) -> float:
    """F L / 8, for a beam that is clamped at both ends and loaded in the middle."""
    return force * span / 8


def swayed_moment(force: float, span: float) -> float:
    """F L / 2, for a beam whose clamped ends are pushed sideways past each other."""
    return force * span / 2


def rim_bending(force: float, opening: float, thickness: float) -> OpenStress:
    """The bending stress in the rim under an opening in a plate, in terms of the rim's width w.

    The rim is a beam that lies on the rims at both sides, so its span is the opening and 2 w. The
    force is spread over that span, which gives a moment of F (opening + 2 w) / 8.
    """
    line_load = force / thickness
    return OpenStress(6 * line_load * 2 / 8, 6 * line_load * opening / 8)
