"""Works out the shape of a part's fillets and chamfers, and refuses those that do not fit.

Each lies on an edge where a round face meets a flat face. Its profile is drawn in a plane through
the round face's axis, where a point is the complex number radius + i z.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import combinations
from math import pi, tan
from typing import TYPE_CHECKING

import shapely

from ....kinematics.plane import cross
from ..geometry.outline import Edge, Outline
from ..geometry.polygons import as_polygon, xy
from .features import Chamfer, Fillet

if TYPE_CHECKING:
    from .part import Slab

_SAME = 1e-5  # mm
_SAG, _MARGIN = 0.002, 0.02  # mm; polygons follow arcs within the first, and may err by the second
# For a profile of size 1: its area, and the distance of its centroid from each of the two faces.
_CHAMFER_AREA, _CHAMFER_CENTROID = 1 / 2, 1 / 3
_FILLET_AREA, _FILLET_CENTROID = 1 - pi / 4, (10 - 3 * pi) / (12 - 3 * pi)


@dataclass(frozen=True)
class EdgeProfile:
    """A fillet or a chamfer, with the two faces that it joins."""

    feature: Fillet | Chamfer
    arcs: tuple[Edge, ...]  # the sharp edge that it replaces, seen along z
    internal: bool  # whether the round face is a bore
    along: int  # 1 if the round face runs from the edge towards +z, and -1 if towards -z

    @property
    def is_fillet(self) -> bool:
        return isinstance(self.feature, Fillet)

    @property
    def size(self) -> float:
        """The fillet's radius, or the chamfer's width."""
        return self.feature.radius if isinstance(self.feature, Fillet) else self.feature.width

    @property
    def outward(self) -> int:
        """1 if the flat face runs from the edge away from the axis, and -1 if towards it."""
        return -1 if self.internal == self.is_fillet else 1

    @property
    def corner(self) -> complex:
        """The point of the profile where the sharp edge would be."""
        return complex(self.feature.diameter / 2, self.feature.z)

    @property
    def surface(self) -> Edge:
        """The line or quarter circle that leads from the round face to the flat face."""
        bulge = self.along * self.outward * tan(pi / 8) if self.is_fillet else 0.0
        start = self.corner + 1j * self.along * self.size
        return Edge(start, self.corner + self.outward * self.size, bulge)

    @property
    def added_volume(self) -> float:
        """The volume in mm³ by Pappus's theorem, which is negative for a chamfer."""
        area = _FILLET_AREA if self.is_fillet else -_CHAMFER_AREA
        centroid = _FILLET_CENTROID if self.is_fillet else _CHAMFER_CENTROID
        sweep = sum(abs(arc.sweep) for arc in self.arcs)
        return (
            area * self.size**2 * sweep * (self.corner.real + self.outward * centroid * self.size)
        )


def edge_profiles(
    part_name: str, slabs: Sequence[Slab], features: Sequence[Fillet | Chamfer]
) -> tuple[EdgeProfile, ...]:
    """Finds the edge of each fillet and chamfer on a part's slabs."""
    profiles = []
    for feature in features:
        fitting = (edge for edge, slab in _edges_at(feature, slabs) if _fits(edge, slab, slabs))
        if (profile := next(fitting, None)) is None:
            raise ValueError(f"{part_name} has no edge with room for {feature}")
        profiles.append(profile)
    for first, second in combinations(profiles, 2):
        if _overlap(first, second):
            raise ValueError(f"on {part_name}, {first.feature} runs into {second.feature}")
    return tuple(profiles)


def lies_on(edge: Edge, centre: complex, diameter: float) -> bool:
    """Tells whether an edge is an arc of this circle."""
    return bool(edge.bulge) and abs(edge.centre - centre) + abs(2 * edge.radius - diameter) < _SAME


def _edges_at(
    feature: Fillet | Chamfer, slabs: Sequence[Slab]
) -> Iterator[tuple[EdgeProfile, Slab]]:
    """Yields the profile on each slab that has the feature's round face and ends at its level."""
    for slab in slabs:
        for level, along in ((slab.z0, 1), (slab.z1, -1)):
            for loop in slab.loops if abs(level - feature.z) < _SAME else ():
                arcs = tuple(e for e in loop.edges if lies_on(e, feature.centre, feature.diameter))
                if arcs and _end_on_radii(arcs, loop):
                    internal = (arcs[0].bulge > 0) != (loop is slab.outline)
                    yield EdgeProfile(feature, arcs, internal, along), slab


def _end_on_radii(arcs: Sequence[Edge], loop: Outline) -> bool:
    """Tells whether the arcs close, or end on faces through their axis, as a half bush's do."""
    ends = {point for arc in arcs for point in (arc.start, arc.end)}
    neighbours = (e for e in loop.edges if e not in arcs and ends & {e.start, e.end})
    centre = arcs[0].centre
    return all(
        not e.bulge and abs(cross(e.end - e.start, centre - e.start)) < _SAME * abs(e.end - e.start)
        for e in neighbours
    )


def _fits(profile: EdgeProfile, own: Slab, slabs: Sequence[Slab]) -> bool:
    """Tells whether the round face and the flat face are both as large as the profile needs."""
    inner_radius = min(profile.corner.real, profile.surface.end.real)
    if not 2 * _MARGIN < profile.size <= own.thickness or inner_radius <= 0:
        return False
    beyond = profile.feature.z - profile.along * _MARGIN
    metal, air = _section([own]), _section([slab for slab in slabs if slab.z0 < beyond < slab.z1])
    if profile.is_fillet:  # it stands beside its own slab, on the next one
        metal, air = air, metal
    strips = [_flat_strip(profile, arc) for arc in profile.arcs]
    return bool(shapely.contains(metal, strips).all() and not shapely.intersects(air, strips).any())


def _section(slabs: Sequence[Slab]) -> shapely.Geometry:
    return shapely.union_all([as_polygon(slab.outline, slab.holes, _SAG) for slab in slabs])


def _flat_strip(profile: EdgeProfile, arc: Edge) -> shapely.Geometry:
    """Returns the strip of the flat face that the profile takes along one arc, less a margin."""
    growth = profile.surface.end.real / profile.corner.real
    start, end = (arc.centre + growth * (point - arc.centre) for point in (arc.start, arc.end))
    strip = Outline(((arc.start, arc.bulge), (arc.end, 0.0), (end, -arc.bulge), (start, 0.0)))
    return shapely.Polygon(xy(strip.points(_SAG))).buffer(-_MARGIN)


def _overlap(first: EdgeProfile, second: EdgeProfile) -> bool:
    """Tells whether two profiles about one axis need the same piece of a round or a flat face."""
    if abs(first.feature.centre - second.feature.centre) > _SAME:
        return False
    apart = second.corner - first.corner
    if abs(apart.imag) < _SAME:  # they share a flat face
        gap, ways = apart.real, (first.outward, second.outward)
    elif abs(apart.real) < _SAME:  # they share a round face
        gap, ways = apart.imag, (first.along, second.along)
    else:
        return False
    low, high = sorted((0.0, ways[0] * first.size))
    other_low, other_high = sorted((gap, gap + ways[1] * second.size))
    return min(high, other_high) - max(low, other_low) > _SAME
