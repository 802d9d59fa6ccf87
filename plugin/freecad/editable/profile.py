"""Constrains the sketch of one slab the way that a designer would.

The joints are construction points at named distances. Bores and eyes lie on them and have named
diameters, and sides that run into each other stay tangent. Whatever is still free is dimensioned
from the nearest joint, so it moves with that joint.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

from ....export.parts.geometry.outline import Outline
from ....export.parts.model import Part, Slab
from .cells import SAME_SIZE, Cells
from .sketch import Point, Round, Side, Sketch

_SAME_DIRECTION = 1e-7  # radians


@dataclass(frozen=True)
class _Loop:
    """An outline or a hole in the sketch. A circle has no sides."""

    sides: list[Side]
    rounds: list[Round]
    is_hole: bool


def profile(part: Part, slab: Slab, cells: Cells, owner: str) -> dict[str, Any]:
    """Gives the slab's geometry and constraints. `owner` is what the spreadsheet calls the part."""
    sketch = _Profile(part, slab, cells, owner).constrained()
    return {"geometry": sketch.geometry, "constraints": sketch.constraints}


def joints_of(part: Part) -> dict[str, complex]:
    """Finds where the part's joints lie, beginning at its origin and along its x axis."""
    bores = [*part.half_bores, *(bore for slab in part.slabs for bore in slab.bores)]
    found = {bore.joint: bore.centre for bore in bores}
    found |= {slab.joint: slab.outline.circle[0] for slab in part.slabs if slab.outline.circle}
    named = [(joint, at) for joint, at in found.items() if joint]
    return dict(sorted(named, key=lambda pair: (abs(pair[1].imag) > SAME_SIZE, abs(pair[1]))))


class _Profile:
    def __init__(self, part: Part, slab: Slab, cells: Cells, owner: str) -> None:
        self._part, self._cells, self._owner = part, cells, owner
        joints, outlines = joints_of(part), (slab.outline, *slab.holes)
        self._sketch = Sketch(len(joints) + sum(len(outline.edges) for outline in outlines))
        self._joints = {joint: self._sketch.add_point(at) for joint, at in joints.items()}
        self._loops = [self._add(outline, outline is not slab.outline) for outline in outlines]

    def constrained(self) -> Sketch:
        sides = [side for loop in self._loops for side in loop.sides]
        rounds = [circle for loop in self._loops for circle in loop.rounds]
        self._place_joints()
        for loop in self._loops:
            self._join(loop.sides)
            for circle in loop.rounds:
                self._size_on_joint(circle, loop)
        for side in sides:
            self._align(side)
        for loop in self._loops:
            for circle in loop.rounds:
                self._size_elsewhere(circle, loop)
        self._size_shank(self._loops[0].sides)
        for loop in self._loops:
            self._follow_bore(loop)
        corners = [point for loop in self._loops for point in _corners(loop.sides)]
        ends = [side.start.point for side in sides]
        for point in (*corners, *(circle.centre for circle in rounds), *ends):
            self._locate(point, self._nearest_joint(point.at))
        return self._sketch

    def _add(self, outline: Outline, is_hole: bool) -> _Loop:
        if outline.circle:
            centre, diameter = outline.circle
            return _Loop([], [self._sketch.add_circle(centre, diameter / 2)], is_hole)
        sides = [self._sketch.add_side(edge) for edge in outline.edges]
        return _Loop(sides, [side.round for side in sides if side.round], is_hole)

    def _place_joints(self) -> None:
        """Holds each joint by its distances from the first two, as far as those are enough."""
        named = list(self._joints.items())
        for number, (joint, point) in enumerate(named):
            for other, base in named[: min(number, 2)]:
                self._hold_distance(other, base, joint, point)
            base = named[0][1] if number else self._sketch.origin
            if not self._put_on(point, base):
                self._locate(point, base, axes="YX")

    def _hold_distance(self, first: str, start: Point, second: str, end: Point) -> None:
        way = end.at - start.at
        gradient = ((end.gradient - start.gradient) * way.conjugate()).real
        if self._sketch.held_with(gradient) is not None:
            about = f"Centre distance from {first} to {second}"
            formula = self._cells.formula(f"distance_{first}_{second}", abs(way), about)
            arguments = ("Distance", *start.address, *end.address, abs(way))
            self._sketch.offer(arguments, gradient, formula=formula)

    def _join(self, sides: list[Side]) -> None:
        for end, start in ((before.end, after.start) for before, after in _neighbours(sides)):
            gap = end.point.gradient - start.point.gradient
            tangent = ("Tangent", *end.point.address, *start.point.address)
            smooth = abs(end.heading - start.heading) < _SAME_DIRECTION
            turn = end.gradient - start.gradient
            if not (smooth and self._sketch.offer(tangent, gap.real, gap.imag, turn)):
                self._put_on(start.point, end.point)

    def _size_on_joint(self, circle: Round, loop: _Loop) -> None:
        """Centres a bore, an eye or a journal on its joint, and gives it a named diameter."""
        joint = self._joint_at(circle.centre.at)
        if joint:
            if not self._put_on(circle.centre, self._joints[joint]):
                self._locate(circle.centre, self._joints[joint])
            if loop.is_hole or self._is_half_bore(circle):
                self._size(circle, "Diameter", f"bore_{joint}", f"Bore at {joint}")
            elif loop.sides:
                self._size(circle, "Diameter", f"eye_{joint}", f"Outside diameter at {joint}")
            else:
                about = f"Diameter of {self._owner} at {joint}"
                self._size(circle, "Diameter", f"diameter_{joint}", about)

    def _size_elsewhere(self, circle: Round, loop: _Loop) -> None:
        if loop.sides:
            self._size(circle, "Radius", "radius", f"Radius of a rounding of {self._owner}")
        elif loop.is_hole:
            self._size(circle, "Diameter", "hole", f"Diameter of a hole in {self._owner}")
        else:
            self._size(circle, "Diameter", "diameter", f"Diameter of {self._owner}")

    def _size(self, circle: Round, kind: str, stem: str, about: str) -> None:
        if self._sketch.held_with(circle.gradient) is not None:
            size = circle.radius * (2 if kind == "Diameter" else 1)
            formula = self._cells.formula(stem, size, about)
            self._sketch.offer((kind, circle.element, size), circle.gradient, formula=formula)

    def _align(self, side: Side) -> None:
        heading = side.start.heading
        if not side.round and min(abs(heading.real), abs(heading.imag)) < _SAME_DIRECTION:
            kind = "Horizontal" if abs(heading.real) > abs(heading.imag) else "Vertical"
            self._sketch.offer((kind, side.element), side.start.gradient)

    def _size_shank(self, sides: list[Side]) -> None:
        """Names the width of a shank: two lines along x, each with a rounding at both ends."""
        lines = [
            side.start.point
            for index, side in enumerate(sides)
            if not side.round and abs(side.start.heading.imag) < _SAME_DIRECTION
            if sides[index - 1].round and sides[(index + 1) % len(sides)].round
        ]
        for point in lines:
            mirrored = any(abs(other.at.imag + point.at.imag) < SAME_SIZE for other in lines)
            if mirrored and self._sketch.held_with(point.gradient.imag) is not None:
                about = f"Width of {self._owner} between its ends"
                width = self._cells.formula("width", 2 * abs(point.at.imag), about)
                self._hold_offset(point, self._sketch.origin, "Y", f"{width} / 2")

    def _follow_bore(self, loop: _Loop) -> None:
        """Keeps the keyways and flats of a hub at their depth when its bore is changed."""
        bores = [circle for circle in loop.rounds if loop.is_hole and self._is_half_bore(circle)]
        if not bores or not (joint := self._joint_at(bores[0].centre.at)):
            return
        centre, radius = self._joints[joint], bores[0].radius
        bore = self._cells.formula(f"bore_{joint}", 2 * radius, f"Bore at {joint}")
        for side in (side for side in loop.sides if not side.round):
            middle = (side.start.point.at + side.end.point.at) / 2 - centre.at
            for axis, along, across in (("X", *_xy(middle)), ("Y", *_xy(middle)[::-1])):
                if abs(across) < SAME_SIZE:
                    formula = f"{bore} / 2 + ({abs(along) - radius:.12f} mm)"
                    self._hold_offset(side.start.point, centre, axis, formula)

    def _put_on(self, point: Point, base: Point) -> bool:
        gap = point.gradient - base.gradient
        arguments = ("Coincident", *point.address, *base.address)
        is_there = abs(point.at - base.at) < SAME_SIZE
        return is_there and self._sketch.offer(arguments, gap.real, gap.imag)

    def _locate(self, point: Point, base: Point, axes: str = "XY") -> None:
        for axis in axes if self._sketch.freedoms else "":
            self._hold_offset(point, base, axis)

    def _hold_offset(self, point: Point, base: Point, axis: str, formula: str = "") -> None:
        """Holds a point's distance from `base` along X or Y. A distance of 0 is an alignment."""
        offset = _xy(point.at - base.at)["XY".index(axis)]
        gap = point.gradient - base.gradient
        low, high = (base, point) if offset > 0 else (point, base)
        points = (*low.address, *high.address)
        arguments: tuple[Any, ...] = (f"Distance{axis}", *points, abs(offset))
        if abs(offset) < SAME_SIZE:
            arguments = ("Vertical" if axis == "X" else "Horizontal", *points)
        self._sketch.offer(arguments, gap.real if axis == "X" else gap.imag, formula=formula)

    def _joint_at(self, at: complex) -> str:
        near = (joint for joint, point in self._joints.items() if abs(point.at - at) < SAME_SIZE)
        return next(near, "")

    def _nearest_joint(self, at: complex) -> Point:
        points = self._joints.values()
        return min(points, key=lambda point: abs(point.at - at), default=self._sketch.origin)

    def _is_half_bore(self, circle: Round) -> bool:
        return any(
            abs(bore.centre - circle.centre.at) + abs(bore.diameter / 2 - circle.radius) < SAME_SIZE
            for bore in self._part.half_bores
        )


def _neighbours(sides: list[Side]) -> Iterator[tuple[Side, Side]]:
    return zip(sides, sides[1:] + sides[:1], strict=True)


def _corners(sides: list[Side]) -> list[Point]:
    """Lists the sharp corners of an outline, first those between two lines."""
    sharp = [
        (bool(before.round or after.round), after.start.point)
        for before, after in _neighbours(sides)
        if abs(before.end.heading - after.start.heading) >= _SAME_DIRECTION
    ]
    return [point for _, point in sorted(sharp, key=lambda corner: corner[0])]


def _xy(point: complex) -> tuple[float, float]:
    return float(point.real), float(point.imag)
