"""Builds a part's solid, in the part's own coordinates."""

from collections.abc import Callable, Iterator
from functools import lru_cache
from math import degrees

import cadquery as cq

from ..parts.geometry.outline import Edge, Outline
from ..parts.model import CrossHole, Part, Slab
from ..parts.model.edges import EdgeProfile

_FUSE_TOLERANCE = 1e-6  # mm


def solid(part: Part) -> cq.Solid:
    return _solid(part.slabs, part.cross_holes, part.edge_profiles)


@lru_cache(maxsize=256)
def _solid(
    slabs: tuple[Slab, ...], holes: tuple[CrossHole, ...], edges: tuple[EdgeProfile, ...]
) -> cq.Solid:
    """Joins the slabs and fillets, and cuts the cross holes and chamfers from them."""
    body, *added = (_prism(slab) for slab in slabs)
    added += [ring for edge in edges if edge.is_fillet for ring in _rings(edge)]
    if added:
        body = body.fuse(*added, tol=_FUSE_TOLERANCE).clean()
    if chamfers := [ring for edge in edges if not edge.is_fillet for ring in _rings(edge)]:
        body = body.cut(*chamfers, tol=_FUSE_TOLERANCE).clean()
    if holes:
        body = body.cut(*(_drill(hole) for hole in holes))
    (whole,) = body.Solids()
    return whole


def _prism(slab: Slab) -> cq.Shape:
    holes = [_wire(hole, slab.z0) for hole in slab.holes]
    face = cq.Face.makeFromWires(_wire(slab.outline, slab.z0), holes)
    return cq.Solid.extrudeLinear(face, cq.Vector(0, 0, slab.thickness))


def _drill(hole: CrossHole) -> cq.Solid:
    run = hole.end - hole.start
    return cq.Solid.makeCylinder(hole.diameter / 2, abs(run), _at(hole.start, hole.z), _at(run, 0))


def _rings(profile: EdgeProfile) -> Iterator[cq.Solid]:
    """Yields the metal that a fillet adds or a chamfer removes, swept along its edge."""
    centre = profile.feature.centre
    sweeps = [(arc.start if arc.bulge > 0 else arc.end, abs(arc.sweep)) for arc in profile.arcs]
    if round(degrees(whole := sum(sweep for _, sweep in sweeps)), 6) == 360:
        sweeps = [(sweeps[0][0], whole)]
    for start, sweep in sweeps:
        face = _profile_face(profile, (start - centre) / abs(start - centre))
        yield cq.Solid.revolve(face, degrees(sweep), _at(centre, 0), _at(centre, 1))


def _profile_face(profile: EdgeProfile, radial: complex) -> cq.Face:
    """Returns a profile in the plane through its axis that lies in the direction `radial`."""
    surface = profile.surface
    sides = (Edge(profile.corner, surface.start), surface, Edge(surface.end, profile.corner))

    def in_space(point: complex) -> cq.Vector:
        return _at(profile.feature.centre + radial * point.real, point.imag)

    return cq.Face.makeFromWires(cq.Wire.assembleEdges(_edge(side, in_space) for side in sides))


def _wire(outline: Outline, z: float) -> cq.Wire:
    if outline.circle:
        centre, diameter = outline.circle
        return cq.Wire.makeCircle(diameter / 2, _at(centre, z), cq.Vector(0, 0, 1))
    return cq.Wire.assembleEdges(_edge(edge, lambda point: _at(point, z)) for edge in outline.edges)


def _edge(edge: Edge, in_space: Callable[[complex], cq.Vector]) -> cq.Edge:
    if edge.bulge:
        return cq.Edge.makeThreePointArc(*map(in_space, (edge.start, edge.middle, edge.end)))
    return cq.Edge.makeLine(in_space(edge.start), in_space(edge.end))


def _at(point: complex, z: float) -> cq.Vector:
    return cq.Vector(float(point.real), float(point.imag), float(z))
