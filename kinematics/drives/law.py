"""The motion of the driven link over one cycle.

A drive with a travel is at travel * (1 - cos(phase)) / 2. The phase runs through 360 degrees in a
cycle, and takes the place of the crank angle everywhere.
"""

from dataclasses import dataclass

import numpy as np

from ..bodies import turning
from ..linkage import Linkage
from ..plane import Floats, Jet, Value

MM_PER_METRE = 1000.0


@dataclass(frozen=True)
class Drive:
    """The driven link's motion since the pose, at some crank angles."""

    crank_deg: Value
    # From order 1, the derivatives of its angle, counter-clockwise, or of its travel in mm.
    # Order 0 is the travel itself if it slides, and is not read if it turns.
    moved: Jet
    turn: Jet  # the unit vector by which it has turned about its pivot


def steady_crank(linkage: Linkage, crank_deg: Value, turn: Value) -> Drive:
    """A crank that has turned by the unit vector `turn`. This is arithmetic only."""
    sense = linkage.sense
    return Drive(
        crank_deg,
        Jet(lambda k: float(sense) if k == 1 else 0.0),
        Jet(lambda k: turn * (1j * sense) ** k if k else turn),
    )


def drive_at(linkage: Linkage, crank_deg: Floats, *, steady: bool = False) -> Drive:
    """The drive at these crank angles, with derivatives per radian of crank angle.

    With `steady`, the derivatives are per radian or metre of the drive's own motion, in the
    direction of the working stroke. For a crank that turns, the two are the same.
    """
    if linkage.travel is None:
        turn = np.exp(1j * linkage.sense * np.radians(crank_deg))
        return steady_crank(linkage, crank_deg, turn)
    travel, posed = drive_travel(linkage, crank_deg), drive_travel(linkage, np.zeros(()))[0]
    slides = linkage.drive_slide is not None
    scale = 1.0 if slides else np.pi / 180

    def moved(k: int) -> Value:
        if k and steady:
            return linkage.sense * (MM_PER_METRE if slides else 1.0) if k == 1 else 0.0
        return scale * (travel[k] if k else travel[0] - posed)

    if slides:
        return Drive(crank_deg, Jet(moved), Jet.constant(1 + 0j))
    spin = Jet(lambda k: moved(k) if k else np.exp(1j * moved(0)))
    return Drive(crank_deg, spin, turning(spin))


def drive_travel(linkage: Linkage, crank_deg: Floats) -> Jet:
    """How far the drive is from the start of its travel, in degrees or mm, signed as the travel.

    A crank that turns counts from the pose, in its running direction.
    """
    if linkage.travel is None:
        return Jet(lambda k: (crank_deg, np.degrees(1.0), 0.0)[min(k, 2)] + 0 * crank_deg)
    half, phase_deg = linkage.travel / 2, crank_deg + linkage.phase_deg
    # The sine is made exactly 0 at both ends of the travel, where the drive is at rest.
    sin = np.where(phase_deg % 180 == 0, 0.0, np.sin(np.radians(phase_deg)))
    cos = np.cos(np.radians(phase_deg))
    return Jet(lambda k: half * ((-cos, sin, cos, -sin)[k % 4] if k else 1 - cos) + 0.0)


def drive_rate(linkage: Linkage, crank_deg: Floats) -> Floats:
    """Radians or metres of the drive's motion for each radian of crank angle.

    It is positive in the direction of the working stroke, and 1 for a crank that turns.
    """
    rate = linkage.sense * drive_at(linkage, crank_deg).moved[1] + np.zeros_like(crank_deg)
    return np.asarray(rate / (MM_PER_METRE if linkage.drive_slide else 1.0))
