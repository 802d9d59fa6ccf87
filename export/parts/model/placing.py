"""Moves the slabs and holes of a placed part into the assembly's coordinates, at crank angle 0."""

from dataclasses import replace

from ..geometry.outline import rectangle
from ..geometry.sweep import link_pose
from .machine import Axis, Placed
from .part import CrossHole, Slab

__all__ = ["assembled_cross_holes", "assembled_slabs", "link_pose"]


def assembled_slabs(placed: Placed) -> tuple[Slab, ...]:
    """The part's slabs in the assembly. A part that lies in the plane gives a box for each."""
    tilted = (_tilted(slab, placed.axis) for slab in placed.part.slabs)
    return tuple(slab.moved(placed.origin, placed.turn, placed.z) for slab in tilted)


def assembled_cross_holes(placed: Placed) -> tuple[CrossHole, ...]:
    """The part's cross holes in the assembly. A part that lies in the plane has none."""
    is_flipped = placed.axis == "-z"

    def moved(point: complex) -> complex:
        return placed.origin + placed.turn * (point.conjugate() if is_flipped else point)

    return tuple(
        replace(
            hole,
            start=moved(hole.start),
            end=moved(hole.end),
            z=placed.z + (-hole.z if is_flipped else hole.z),
        )
        for hole in placed.part.cross_holes
    )


def _tilted(slab: Slab, axis: Axis) -> Slab:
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
