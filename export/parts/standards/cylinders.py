"""The sizes of hydraulic cylinders, in mm."""

from dataclasses import dataclass

from .sizes import rounded_up

WORKING_PRESSURE = 16.0  # MPa: the nominal pressure of the ISO 6020 series
# The bores of ISO 3320, each with the rod from that standard that takes about half its area.
_BORES_AND_RODS = (
    (25, 18), (32, 22), (40, 28), (50, 36), (63, 45), (80, 56), (100, 70), (125, 90), (160, 110),
    (200, 140), (250, 180), (320, 220), (400, 280), (500, 360),
)  # fmt: skip
# Makers differ in the rest, so these shares of the bore only stand for the room that it takes.
_OUTSIDE, _END_CAP, _PISTON, _GLAND = 1.25, 0.3, 0.5, 0.5


@dataclass(frozen=True)
class CylinderSize:
    """One size of cylinder. The cap, the piston and the gland are lengths along its axis."""

    bore: float
    rod: float
    outside: float
    end_cap: float
    piston: float
    gland: float


CYLINDER_SIZES = tuple(
    CylinderSize(bore, rod, *(rounded_up(s * bore) for s in (_OUTSIDE, _END_CAP, _PISTON, _GLAND)))
    for bore, rod in _BORES_AND_RODS
)
