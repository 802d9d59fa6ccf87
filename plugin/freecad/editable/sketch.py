"""A sketch for FreeCAD's Sketcher that takes a constraint only if it removes a freedom.

Every point, radius and direction in the sketch has a gradient: how it changes with each of the
sketch's unknowns. A constraint holds one such quantity still. It removes a freedom if its gradient
is not a combination of the gradients of the constraints before it. So offering more constraints
than are needed, the most meaningful first, gives a sketch that is fully constrained and has no
redundant constraint.
"""

from cmath import phase
from dataclasses import dataclass
from math import tau
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

from ....export.parts.geometry.outline import Edge

Gradient: TypeAlias = NDArray[Any]  # complex for a point: x and y

_START, _END, _CENTRE = 1, 2, 3  # the Sketcher's numbers for the points of an element
_UNKNOWNS_OF_AN_ARC = 5  # the most that an element has
# The share of a unit gradient that must be new. A constraint below it would be nearly redundant.
_NEW_SHARE = 1e-4


@dataclass(frozen=True)
class Point:
    address: tuple[int, int]  # the element, and which of its points
    at: complex
    gradient: Gradient


@dataclass(frozen=True)
class Round:
    """A circle, or the circle that an arc lies on."""

    element: int
    centre: Point
    radius: float
    gradient: Gradient  # of the radius


@dataclass(frozen=True)
class End:
    """Where a line or an arc of an outline starts or ends."""

    point: Point
    heading: complex  # the unit direction in which the outline runs here
    gradient: Gradient  # of that direction's angle


@dataclass(frozen=True)
class Side:
    """A line or an arc of an outline."""

    element: int
    start: End
    end: End
    round: Round | None


class Sketch:
    def __init__(self, most_elements: int) -> None:
        self.geometry: list[list[Any]] = []
        self.constraints: list[dict[str, Any]] = []
        self._size, self._unknowns = most_elements * _UNKNOWNS_OF_AN_ARC, 0
        self._held = np.zeros((0, self._size))  # an orthonormal basis of the constraints' gradients
        self.origin = Point((-1, _START), 0j, np.zeros(self._size, complex))

    @property
    def freedoms(self) -> int:
        return self._unknowns - len(self._held)

    def add_point(self, at: complex) -> Point:
        return self._free_point(self._add("point", at.real, at.imag), _START, at)

    def add_circle(self, centre: complex, radius: float) -> Round:
        return self._round(self._add("circle", centre.real, centre.imag, radius), centre, radius)

    def add_side(self, edge: Edge) -> Side:
        return self._add_arc(edge) if edge.bulge else self._add_line(edge)

    def offer(self, arguments: tuple[Any, ...], *gradients: Gradient, formula: str = "") -> bool:
        """Takes the constraint if each of its gradients removes a freedom. Tells if it did.

        `arguments` are those of `Sketcher.Constraint`, and `formula` drives its value.
        """
        held = self.held_with(*gradients)
        if held is not None:
            self._held = held
            self.constraints.append({"arguments": arguments, "formula": formula})
        return held is not None

    def held_with(self, *gradients: Gradient) -> Gradient | None:
        """Gives the basis with these gradients added, or None if one of them adds nothing."""
        held = self._held
        for gradient in gradients:
            new = gradient / (np.linalg.norm(gradient) or 1.0)
            for _ in range(2):  # the second pass removes the first one's rounding errors
                new = new - held.T @ (held @ new)
            if np.linalg.norm(new) < _NEW_SHARE:
                return None
            held = np.vstack([held, new / np.linalg.norm(new)])
        return held

    def _add(self, kind: str, *numbers: float) -> int:
        self.geometry.append([kind, *map(float, numbers)])
        return len(self.geometry) - 1

    def _unknown(self) -> Gradient:
        gradient = np.zeros(self._size)
        gradient[self._unknowns] = 1.0
        self._unknowns += 1
        return gradient

    def _free_point(self, element: int, which: int, at: complex) -> Point:
        return Point((element, which), at, self._unknown() + 1j * self._unknown())

    def _round(self, element: int, centre: complex, radius: float) -> Round:
        return Round(element, self._free_point(element, _CENTRE, centre), radius, self._unknown())

    def _add_line(self, edge: Edge) -> Side:
        element = self._add("line", edge.start.real, edge.start.imag, edge.end.real, edge.end.imag)
        start = self._free_point(element, _START, edge.start)
        end = self._free_point(element, _END, edge.end)
        way = edge.end - edge.start
        heading, turning = way / abs(way), ((end.gradient - start.gradient) / way).imag
        return Side(element, End(start, heading, turning), End(end, heading, turning), None)

    def _add_arc(self, edge: Edge) -> Side:
        """Adds an arc. Its ends may be swapped, as the Sketcher's arcs run counter-clockwise."""
        centre, radius, forward = edge.centre, edge.radius, edge.bulge > 0
        first = phase((edge.start if forward else edge.end) - centre) % tau
        element = self._add("arc", centre.real, centre.imag, radius, first, first + abs(edge.sweep))
        circle = self._round(element, centre, radius)

        def end(which: int, at: complex) -> End:
            outward, along = (at - centre) / radius, self._unknown()
            gradient = circle.centre.gradient + outward * (circle.gradient + 1j * along)
            heading = outward * (1j if forward else -1j)
            return End(Point((element, which), at, gradient), heading, along / radius)

        start, finish = (_START, _END) if forward else (_END, _START)
        return Side(element, end(start, edge.start), end(finish, edge.end), circle)
