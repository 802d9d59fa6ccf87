"""Where placed parts are, in the assembly's coordinates."""

from dataclasses import replace

from ....kinematics.plane import Value
from ....kinematics.solver import State
from ..geometry.outline import rectangle
from .machine import Placed
from .part import Slab


def assembled_slabs(placed: Placed) -> tuple[Slab, ...]:
    """The part's slabs at crank angle 0. A screw that lies in the plane gives its boxes."""
    tilted = (_tilted(slab, placed.axis) for slab in placed.part.slabs)
    return tuple(slab.moved(placed.origin, placed.turn, placed.z) for slab in tilted)


def link_pose(state: State, link: str) -> tuple[Value, Value]:
    """Origin and turn: the link's point that is at z at crank angle 0 is at origin + turn * z."""
    body = state.bodies[link]
    return body.point(0j)[0], body.turn[0]


def _tilted(slab: Slab, axis: str) -> Slab:
    if axis == "+x":
        half = slab.outline.bounds[1].imag
        return Slab(-half, half, rectangle(complex(slab.z0, -half), complex(slab.z1, half)))
    if axis == "+z":
        return slab
    return replace(
        slab,
        z0=-slab.z1,
        z1=-slab.z0,
        outline=slab.outline.mirrored(),
        bores=tuple(replace(bore, centre=bore.centre.conjugate()) for bore in slab.bores),
        cutouts=tuple(cutout.mirrored() for cutout in slab.cutouts),
    )
