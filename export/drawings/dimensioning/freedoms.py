"""The freedoms of a part's outlines, and whether a dimension would fix one more of them.

Every coordinate and radius is an unknown. What a reader takes from the picture (points in line,
symmetry, tangents, parallel and square edges) and each dimension is an equation between them. A
dimension is needed exactly if its linearised equation is independent of all before it.
"""

from collections.abc import Mapping, Sequence
from itertools import pairwise
from math import inf
from typing import TypeAlias

import numpy as np

from ....kinematics.plane import Floats, cross, dot
from ...parts.geometry.outline import Edge, Outline
from ..views.front import tangent

AXES = (1 + 0j, 1j)
Feature: TypeAlias = tuple[complex, ...]  # a point, or the two ends of a straight edge
_Name: TypeAlias = tuple[complex, float, float]  # an axis, the coordinate on it, and the other one


class Freedoms:
    """Equations are rows: the change of a quantity for a change of each unknown.

    `features` are the centres of holes and the straight edges. Those in line share a coordinate,
    since one extension line passes them all. `others` may be in line only by chance.
    """

    def __init__(
        self,
        features: Sequence[Feature],
        others: Sequence[complex],
        radii: Sequence[float],
        datum: complex,
        mirrored: Mapping[complex, float],
    ) -> None:
        self._datum, self._mirrored = datum, mirrored
        self._in_line = {
            self._name(point, axis)
            for feature in features
            for axis in AXES
            for point in feature
            if is_level(feature, axis)
        }
        self._columns: dict[_Name, int] = {}
        points = (*(point for feature in features for point in feature), *others)
        names = [self._unknown(point, axis) for point in points for axis in AXES]
        for name in (*names, *((0j, _rounded(radius), 0.0) for radius in radii)):
            if name[1]:  # what lies on the datum is no unknown
                self._columns.setdefault(name, len(self._columns))
        self._basis = np.zeros((0, len(self._columns)))

    def is_in_line(self, point: complex, axis: complex) -> bool:
        return self._name(point, axis) in self._in_line

    def fix(self, row: Floats) -> bool:
        """Adds the equation, and says whether it told anything new."""
        size, rest = np.linalg.norm(row), self._rest(self._rest(row))  # twice, for rounding
        if size < 1e-9 or np.linalg.norm(rest) < 1e-6 * size:
            return False
        self._basis = np.vstack([self._basis, rest / np.linalg.norm(rest)])
        return True

    def play(self, point: complex, way: complex) -> float:
        """How freely the point can still move this way: 0 if it is fixed, 1 if nothing holds it."""
        return float(np.linalg.norm(self._rest(self.along(point, way))))

    def along(self, point: complex, way: complex) -> Floats:
        """The point's movement in this direction."""
        row = np.zeros(len(self._columns))
        for axis in AXES:
            if (column := self._columns.get(self._unknown(point, axis))) is not None:
                row[column] += self._sign(point, axis) * dot(way, axis)
        return row

    def apart(self, first: complex, second: complex, way: complex) -> Floats:
        return self.along(second, way) - self.along(first, way)

    def turning(self, first: complex, second: complex) -> Floats:
        """The turn of the line through two points."""
        run = second - first
        return self.apart(first, second, 1j * run / abs(run) ** 2)

    def off_line(self, point: complex, edge: Edge) -> Floats:
        """A point's distance from the line of a straight edge."""
        way = tangent(edge, 1)
        lever = dot(point - edge.start, way) * self.turning(edge.start, edge.end)
        return np.asarray(self.apart(edge.start, point, 1j * way) - lever)

    def radius(self, radius: float) -> Floats:
        row = np.zeros(len(self._columns))
        if (column := self._columns.get((0j, _rounded(radius), 0.0))) is not None:
            row[column] = 1
        return row

    def read_loop(self, loop: Outline, given: Sequence[Edge]) -> None:
        """Arcs are round, and smooth joins stay smooth. The arcs in `given` have a known radius."""
        for arc in (edge for edge in loop.edges if edge.bulge):
            for end in (arc.start, arc.end):
                row = self.apart(arc.centre, end, (end - arc.centre) / arc.radius)
                self.fix(row if arc in given else row - self.radius(arc.radius))
        for before, after in pairwise([*loop.edges, loop.edges[0]]):
            if is_smooth(before, after):
                self.fix(self._lean(before, before.end) - self._lean(after, after.start))

    def read_directions(self, lines: Sequence[tuple[complex, complex]]) -> None:
        """Lines that are parallel or square stay so."""
        for index, line in enumerate(lines):
            if partner := next((other for other in lines[:index] if is_square(line, other)), None):
                self.fix(self.turning(*line) - self.turning(*partner))

    def _rest(self, row: Floats) -> Floats:
        return np.asarray(row - self._basis.T @ (self._basis @ row))

    def _lean(self, edge: Edge, point: complex) -> Floats:
        return (
            self.turning(edge.centre, point) if edge.bulge else self.turning(edge.start, edge.end)
        )

    def _unknown(self, point: complex, axis: complex) -> _Name:
        name = self._name(point, axis)
        return (axis, name[1], inf) if name in self._in_line else name

    def _name(self, point: complex, axis: complex) -> _Name:
        """The same for mirror images."""
        own, other = (
            _rounded(self._sign(point, way) * dot(point - self._datum, way))
            for way in (axis, 1 + 1j - axis)
        )
        return axis, own, other

    def _sign(self, point: complex, axis: complex) -> int:
        return -1 if axis in self._mirrored and dot(point - self._datum, axis) < 0 else 1


def is_level(feature: Feature, axis: complex) -> bool:
    """Whether all of it has one coordinate along this axis."""
    return bool(abs(dot(feature[-1] - feature[0], axis)) < 1e-6)


def is_smooth(before: Edge, after: Edge) -> bool:
    return abs(tangent(before, 1) - tangent(after, -1)) < 1e-6


def is_square(first: tuple[complex, complex], second: tuple[complex, complex]) -> bool:
    """Parallel, or at right angles."""
    a, b = first[1] - first[0], second[1] - second[0]
    return bool(min(abs(cross(a, b)), abs(dot(a, b))) < 1e-8 * abs(a) * abs(b))


def _rounded(value: float) -> float:
    return round(float(value) + 1.234e-6, 5)
