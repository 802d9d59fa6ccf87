"""How a frame joint's pin or shaft bears in the side frames."""

from collections.abc import Sequence
from math import sqrt

from ....kinematics.linkage import FRAME
from ..arrangement.axial import Seat
from ..strength.beams import Beam, Range, SeatLoad
from ..strength.bearings import bearing_pressure
from ..strength.open_check import OpenCheck
from .joint import Joint, WallBearing


def beam_in_walls(joint: Joint, walls: Sequence[Seat], loads: Sequence[SeatLoad]) -> Beam:
    """The joint's pin or shaft as a beam in these walls."""
    return Beam.on(_bearing_lengths(walls, joint.diameter), loads)


def check_walls(joint: Joint, walls: Sequence[Seat], beam: Beam) -> None:
    """Gives the joint its bearing in each wall, and asks for the diameter that this needs."""
    pin = joint.diameter
    allowed, tilt = joint.allowed_pressure(FRAME), joint.loads.peak(beam.couple).value
    # In a wall that holds it alone, a pin bears along two diameters; otherwise along one.
    diameters = 1 if len(walls) > 1 else 2
    for seat, reaction in zip(walls, beam.reactions, strict=True):
        assert seat.wall is not None
        force = joint.loads.peak(reaction)
        stress = bearing_pressure(force.value, tilt, pin)
        pressure = OpenCheck(f"pressure at {joint.name}", stress, allowed, joint.place, force.case)
        joint.bearings[seat.wall] = WallBearing(-reaction, pressure)
        joint.require(sqrt(pressure.needed / diameters * pin))


def _bearing_lengths(walls: Sequence[Seat], pin: float) -> list[Range]:
    """The range of z over which a pin bears in each wall.

    A pin bends, so it bears only on the inner part of a thick outer wall.
    """
    ranges = [(seat.z0, seat.z1) for seat in walls]
    if len(walls) > 1:
        ranges[0] = (max(walls[0].z0, walls[0].z1 - pin), walls[0].z1)
        ranges[-1] = (walls[-1].z0, min(walls[-1].z1, walls[-1].z0 + pin))
    return ranges
