"""A part's solid, in its own coordinates."""

from functools import lru_cache

import cadquery as cq

from ..parts.geometry.outline import Outline
from ..parts.model import CrossHole, Part, Slab


def solid(part: Part) -> cq.Solid:
    return _solid(part.slabs, part.cross_holes)


@lru_cache(maxsize=256)
def _solid(slabs: tuple[Slab, ...], holes: tuple[CrossHole, ...]) -> cq.Solid:
    first, *rest = (_prism(slab) for slab in slabs)
    body = first.fuse(*rest, tol=1e-6).clean() if rest else first
    if holes:
        body = body.cut(*(_drill(hole) for hole in holes))
    (whole,) = body.Solids()
    return whole


def _prism(slab: Slab) -> cq.Shape:
    face = cq.Face.makeFromWires(
        _wire(slab.outline, slab.z0), [_wire(h, slab.z0) for h in slab.holes]
    )
    return cq.Solid.extrudeLinear(face, cq.Vector(0, 0, slab.z1 - slab.z0))


def _drill(hole: CrossHole) -> cq.Solid:
    way = hole.end - hole.start
    return cq.Solid.makeCylinder(hole.diameter / 2, abs(way), _at(hole.start, hole.z), _at(way, 0))


def _wire(outline: Outline, z: float) -> cq.Wire:
    if outline.circle:
        centre, diameter = outline.circle
        return cq.Wire.makeCircle(diameter / 2, _at(centre, z), cq.Vector(0, 0, 1))
    return cq.Wire.assembleEdges(
        cq.Edge.makeThreePointArc(_at(edge.start, z), _at(edge.middle, z), _at(edge.end, z))
        if edge.bulge
        else cq.Edge.makeLine(_at(edge.start, z), _at(edge.end, z))
        for edge in outline.edges
    )


def _at(point: complex, z: float) -> cq.Vector:
    return cq.Vector(float(point.real), float(point.imag), float(z))
