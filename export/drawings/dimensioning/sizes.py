"""Chooses the sizes that fix a part's front view: each that is needed, once. At full size."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import combinations, pairwise
from typing import TypeAlias

from ....kinematics.plane import cross, dot
from ...parts.geometry.outline import Edge
from ...parts.model import Flats, Part
from ...parts.standards.fits import fit_text
from ..annotation.dimensions import readable, toleranced
from ..paper.lettering import number
from ..views.front import tangent
from ..views.round_faces import (
    SAME,
    PitchCircle,
    Round,
    centred_on,
    lies_on,
    mirror_lines,
    pitch_circles,
    point_key,
    rounds,
    seats,
)
from .freedoms import AXES, Feature, Freedoms, is_level, is_smooth, is_square
from .tolerancing import Tolerance

CENTRED = 0.005  # mm: a smaller offset would print as 0


@dataclass(frozen=True)
class Distance:
    """From the features on one line to those on a parallel line, measured `along`."""

    starts: tuple[Feature, ...]
    ends: tuple[Feature, ...]
    along: complex
    template: str = "<>"
    decimals: int = 2
    fit: str = ""


@dataclass(frozen=True)
class Radius:
    arcs: tuple[Edge, ...]  # one for each centre
    needed: bool  # or else it follows from other sizes, and is only for reference


@dataclass(frozen=True)
class Slope:
    """A straight edge's angle to the x axis."""

    edge: Edge
    template: str = "<>"


Size: TypeAlias = Distance | Radius | Slope | PitchCircle


def front_sizes(part: Part, tolerance: Tolerance) -> list[Size]:
    """All but the diameters, in the order of their importance."""
    plan = _Plan(part, tolerance.datum[:1])
    sizes: list[Size] = [
        *(plan.fitted_places(tolerance) if tolerance.datum else plan.joint_distances(tolerance)),
        *plan.flats(),
        *plan.slot_places(tolerance),
        *plan.circles,
        *plan.coordinates(plan.centres),
        *plan.radii(),
        *plan.keyway_depths(),
        *plan.coordinates(plan.upright_edges()),
        *plan.coordinates([(hole.start, hole.end) for hole in part.cross_holes]),
        *plan.hole_depths(),
        *plan.slopes(),
        *plan.coordinates([(corner,) for corner in plan.corners()]),
        *plan.coordinates([(edge.centre,) for edge in plan.edges if edge.bulge]),
        *plan.coordinates([(edge.start,) for edge in plan.edges]),
    ]
    return _merged(sizes)


def _merged(sizes: Sequence[Size]) -> list[Size]:
    """Distances between the same two lines become one, whose extension lines pass all features."""
    merged: dict[object, Size] = {}
    for index, size in enumerate(sizes):
        if not isinstance(size, Distance) or size.along not in AXES or size.fit:
            merged[index] = size
            continue
        levels = sorted(round(dot(side[0][0], size.along), 4) for side in (size.starts, size.ends))
        first = merged.setdefault((size.along, *levels), size)
        if first is not size and isinstance(first, Distance) and first.template == size.template:
            merged[size.along, *levels] = replace(first, ends=first.ends + size.ends)
        elif first is not size:
            merged[index] = size
    return list(merged.values())


def joints_of(faces: Sequence[Round]) -> dict[str, complex]:
    """The joints' axes, the one at the origin first."""
    by_reach = sorted(faces, key=lambda face: abs(face.centre) > SAME)
    return {face.joint: face.centre for face in by_reach if face.joint}


def is_on(feature: Feature, way: complex, level: float) -> bool:
    """Whether all of it lies at this level."""
    return all(abs(dot(z, way) - level) < 1e-5 for z in feature)


def times(count: int) -> str:
    return f"{count}× " if count > 1 else ""


class _Plan:
    def __init__(self, part: Part, common: tuple[complex, ...]) -> None:
        """`common` holds a side frame's datum. All runs from that, whatever symmetry there is."""
        self.part, self.rounds, self.common = part, rounds(part), common
        self.mirrored = {} if common else mirror_lines(part)
        loops = (loop for slab in part.slabs for loop in (slab.outline, *slab.cutouts))
        self.loops = [loop for loop in dict.fromkeys(loops) if not loop.circle]
        self.edges = [edge for loop in self.loops for edge in loop.edges]
        self.lines = [edge for edge in self.edges if not edge.bulge]
        self.joints = joints_of(self.rounds)
        given = [
            e for e in self.edges if any(lies_on(e, r.centre, r.diameter) for r in self.rounds)
        ]
        self.arcs = [edge for edge in self.edges if edge.bulge and edge not in given]
        self.circles = pitch_circles(self.rounds)
        patterned = [hole for circle in self.circles for hole in circle.holes]
        self.centres: list[Feature] = [(r.centre,) for r in self.rounds if r not in patterned]
        straights = ((edge.start, edge.end) for edge in self.lines)
        drilled = ((hole.start, hole.end) for hole in part.cross_holes)
        self.features = list(dict.fromkeys([*self.centres, *straights, *drilled]))
        self.datum = common[0] if common else complex(*(self._datum(axis) for axis in AXES))
        others = [z for edge in self.edges if edge.bulge for z in (edge.start, edge.centre)]
        radii = [arc.radius for arc in self.arcs]
        self.freedoms = Freedoms(self.features, others, radii, self.datum, self.mirrored)
        for loop in self.loops:
            self.freedoms.read_loop(loop, given)
        axes = [
            pair for pair in combinations(self.joints.values(), 2) if abs(pair[0] - pair[1]) > SAME
        ]
        self.directions = [*axes, *((edge.start, edge.end) for edge in self.lines)]
        self.freedoms.read_directions(self.directions)

    def joint_distances(self, tolerance: Tolerance) -> Iterator[Distance]:
        for (name, a), (other, b) in combinations(self.joints.items(), 2):
            if abs(b - a) > SAME and self.freedoms.fix(self.freedoms.apart(a, b, readable(b - a))):
                limit = toleranced(tolerance.joints(name, other))
                yield Distance(((a,),), ((b,),), readable(b - a), *limit)

    def fitted_places(self, tolerance: Tolerance) -> Iterator[Distance]:
        """A side frame's x and y of each fitted hole. Those in line share the tightest limit."""
        for face in self._fitted:
            for size in self.coordinates([(face.centre,)]):
                template, decimals = toleranced(self._limit(face.centre, size.along, tolerance))
                yield replace(size, template=template, decimals=decimals)

    def flats(self) -> Iterator[Distance]:
        alike: dict[tuple[float, str, complex], list[Distance]] = {}
        for flats in self.part.flats:
            size = self._across(flats)
            width = abs(flats.second - flats.first)
            way = complex(round(size.along.real, 6), round(size.along.imag, 6))
            alike.setdefault((round(width, 6), flats.fit, way), []).append(size)
        for (width, fit, _), (size, *others) in alike.items():
            yield replace(size, template=f"{times(1 + len(others))}<>{fit_text(width, fit)}")

    def slot_places(self, tolerance: Tolerance) -> Iterator[Size]:
        """Each slot's angle, and the offset of its middle from the datum or the first joint."""
        bases = [*self.common, *self.joints.values()]
        for flats in self.part.flats:
            if not (bases and (faces := self._faces(flats))):
                continue
            base, way = bases[0], readable(flats.second - flats.first)
            way = next((axis for axis in AXES if abs(axis - way) < 1e-9), way)
            if self.freedoms.fix(self.freedoms.turning(faces[0].start, faces[0].end)):
                yield Slope(faces[0], f"<> ±{number(tolerance.angle, 4)}°")
            middle = (flats.first + flats.second) / 2
            needed = self.freedoms.fix(self.freedoms.off_line(base, faces[0]))
            if needed and abs(dot(middle - base, way)) > CENTRED:
                limit = self._limit(middle, way, tolerance) if self.common else tolerance.slot
                yield Distance(((base,),), ((middle,),), way, *toleranced(limit))

    def radii(self) -> Iterator[Radius]:
        rest = self.arcs
        while rest:
            radius = rest[0].radius
            same = [arc for arc in rest if abs(arc.radius - radius) < 1e-5]
            rest = [arc for arc in rest if arc not in same]
            apart = {point_key(arc.centre): arc for arc in same}
            yield Radius(tuple(apart.values()), self.freedoms.fix(self.freedoms.radius(radius)))

    def keyway_depths(self) -> Iterator[Distance]:
        """As it is gauged: from a keyway's bottom to the far side of the shaft or bore."""
        for loop in (loop for loop in self.loops if len(loop.edges) == 4):
            for face in self.rounds:
                for index, arc in enumerate(loop.edges):
                    floor = loop.edges[index - 2]
                    if arc in face.arcs and not floor.bulge and abs(arc.bulge) > 1:
                        way = (floor.middle - face.centre) / abs(floor.middle - face.centre)
                        if self.freedoms.fix(self.freedoms.off_line(face.centre, floor)):
                            yield Distance(((arc.middle,),), ((floor.start, floor.end),), way)

    def upright_edges(self) -> list[Feature]:
        """The edges along x or y, the outermost first."""
        ends = [(e.start, e.end) for e in self.lines if is_square((e.start, e.end), (0j, 1))]
        return sorted(
            ends, key=lambda e: -abs(cross(e[0] - self.datum, e[1] - e[0]) / abs(e[1] - e[0]))
        )

    def coordinates(self, features: Sequence[Feature]) -> Iterator[Distance]:
        """From the datum, or across the part where it is symmetric."""
        for feature in features:
            # Of two coordinates that would each do, the one that pins it down more sharply.
            for axis in sorted(
                AXES, key=lambda way: -round(self.freedoms.play(feature[0], way), 6)
            ):
                level = dot(feature[0], axis)
                if is_level(feature, axis) and self.freedoms.fix(
                    self.freedoms.along(feature[0], axis)
                ):
                    base = dot(self.datum, axis)
                    shared = self.freedoms.is_in_line(feature[0], axis)
                    if axis in self.mirrored:
                        image = tuple(z + 2 * axis * (base - level) for z in feature)
                        starts = self._on(axis, 2 * base - level) if shared else (image,)
                    else:
                        starts = () if self.common else self._on(axis, base)[:1]
                        starts = starts or ((self.datum,),)
                    yield Distance(starts, self._on(axis, level) if shared else (feature,), axis)

    def hole_depths(self) -> Iterator[Distance]:
        for hole in self.part.cross_holes:
            way = readable(hole.end - hole.start)
            if self.freedoms.fix(self.freedoms.apart(hole.start, hole.end, way)):
                yield Distance(((hole.start,),), ((hole.end,),), way)

    def slopes(self) -> Iterator[Size]:
        """Edges that lean together, as a slot's do: their angle, and how far off an axis."""
        base = (*self.common, *self.joints.values(), self.datum)[0]
        for edge in sorted(self.lines, key=lambda edge: -abs(edge.end - edge.start)):
            line = (edge.start, edge.end)
            if is_square(line, (0j, 1)) or sum(is_square(line, d) for d in self.directions) < 2:
                continue
            if self.freedoms.fix(self.freedoms.turning(*line)):
                yield Slope(edge)
            way = readable(1j * tangent(edge, 1))
            needed = self.freedoms.fix(self.freedoms.off_line(base, edge))
            if needed and abs(dot(edge.start - base, way)) > CENTRED:
                yield Distance(((base,),), (line,), way)

    def corners(self) -> list[complex]:
        return [
            after.start
            for loop in self.loops
            for before, after in pairwise([*loop.edges, loop.edges[0]])
            if not is_smooth(before, after)
        ]

    @property
    def _fitted(self) -> list[Round]:
        """The bearings first. Dowels on a pitch circle are reamed from the part that they hold."""
        faces = (face for face in self.rounds if face.fit and (face.centre,) in self.centres)
        return sorted(faces, key=lambda face: not face.joint)

    def _limit(self, point: complex, way: complex, tolerance: Tolerance) -> float:
        """The tightest of all the fitted holes and seats on the line through this point."""
        limits = [(face.centre, tolerance.position(face.joint)) for face in self._fitted]
        limits += [(middle, tolerance.slot) for middle in seats(self.part)]
        on_line = (limit for z, limit in limits if is_on((z,), way, dot(point, way)))
        return min(on_line, default=tolerance.position(""))

    def _faces(self, flats: Flats) -> list[Edge]:
        """The two edges through these points; none if either is missing."""
        way, faces = readable(flats.second - flats.first), []
        for point in (flats.first, flats.second):
            level = [
                edge for edge in self.lines if is_on((edge.start, edge.end), way, dot(point, way))
            ]
            faces += sorted(level, key=lambda edge: abs(edge.middle - point))[:1]
        return faces if len(faces) == 2 else []

    def _across(self, flats: Flats) -> Distance:
        way, faces = readable(flats.second - flats.first), self._faces(flats)
        if not faces:
            return Distance(((flats.first,),), ((flats.second,),), way, fit=flats.fit)
        self.freedoms.fix(self.freedoms.off_line(faces[1].start, faces[0]))
        if not self.common and (centre := centred_on(flats, self.rounds)) is not None:
            # The faces run opposite ways, so equal offsets mean that the axis lies midway.
            near, far = (self.freedoms.off_line(centre, face) for face in faces)
            self.freedoms.fix(near - far)
        first, second = ((face.start, face.end) for face in faces)
        return Distance((first,), (second,), way, fit=flats.fit)

    def _on(self, way: complex, level: float) -> tuple[Feature, ...]:
        return tuple(feature for feature in self.features if is_on(feature, way, level))

    def _datum(self, axis: complex) -> float:
        """The line of symmetry; else the first bore; else the lowest straight face."""
        if axis in self.mirrored:
            return self.mirrored[axis]
        centres = [*self.joints.values()]
        faces = [e.start for e in self.lines if abs(dot(e.end - e.start, axis)) < SAME]
        others = [face.centre for face in self.rounds] or [edge.start for edge in self.edges]
        return float(min(dot(z, axis) for z in centres[:1] or faces or others))
