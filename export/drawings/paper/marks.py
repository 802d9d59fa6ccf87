"""What a sheet is made of. Points are complex numbers, in mm on the paper."""

from cmath import rect
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from enum import Enum, unique
from math import ceil, radians
from typing import Literal, TypeAlias

import numpy as np

from ....kinematics.plane import Points
from ...parts.geometry.outline import Edge, corners
from .lettering import width

LETTERS = 3.5  # the height of dimensions and notes
SMALL = 2.5
Box: TypeAlias = tuple[complex, complex]  # the lower left and upper right corners
# Dashes and gaps in mm, under the names that CAD programs know.
LINE_TYPES = {"DASHED2": (3, 1), "CENTER2": (8, 1, 1, 1), "DIVIDE2": (8, 1, 0.5, 1, 0.5, 1)}


@unique
class Layer(Enum):
    """Each with its line weight in mm, its line type and its colour in CAD."""

    OUTLINE = (0.5, "Continuous", 7)
    THIN = (0.25, "Continuous", 8)
    HIDDEN = (0.25, "DASHED2", 8)
    CENTRE = (0.25, "CENTER2", 1)
    PHANTOM = (0.25, "DIVIDE2", 6)
    PATH = (0.25, "DASHED2", 3)
    HATCH = (0.18, "Continuous", 8)
    DIMENSION = (0.25, "Continuous", 4)
    SYMBOL = (0.25, "Continuous", 30)
    TEXT = (0.25, "Continuous", 7)
    DIAGRAM = (0.35, "Continuous", 5)
    GRID = (0.13, "Continuous", 9)
    TABLE = (0.18, "Continuous", 7)
    TITLE = (0.35, "Continuous", 7)
    TITLE_THIN = (0.2, "Continuous", 7)
    FRAME = (0.7, "Continuous", 7)

    def __init__(self, weight: float, line_type: str, colour: int) -> None:
        self.weight, self.line_type, self.colour = weight, line_type, colour


@dataclass(frozen=True)
class Line:
    """A line through two points, or a polyline through more."""

    points: tuple[complex, ...]
    layer: Layer


@dataclass(frozen=True)
class Arc:
    """Counter-clockwise from `start_deg`; a circle by default."""

    centre: complex
    radius: float
    layer: Layer
    start_deg: float = 0.0
    sweep_deg: float = 360.0

    @property
    def points(self) -> Points:
        angles = np.linspace(0, self.sweep_deg, ceil(self.sweep_deg / 7.5) + 1) + self.start_deg
        return np.asarray(self.centre + self.radius * np.exp(1j * np.radians(angles)))


@dataclass(frozen=True)
class Fill:
    """A filled triangle."""

    points: tuple[complex, ...]
    layer: Layer


@dataclass(frozen=True)
class Hatch:
    """Section lines inside the first loop and outside the others."""

    loops: tuple[tuple[complex, ...], ...]
    pitch: float = 3.0
    layer: Layer = Layer.HATCH

    @property
    def points(self) -> tuple[complex, ...]:
        return self.loops[0]


@dataclass(frozen=True)
class Text:
    """One line, printed as it is. `at` is halfway up its capitals, at the end named by `align`."""

    text: str
    at: complex
    height: float = LETTERS
    align: Literal["left", "centre", "right"] = "centre"
    angle_deg: float = 0.0
    layer: Layer = Layer.TEXT

    @property
    def width(self) -> float:
        return width(self.text, self.height)

    @property
    def along(self) -> complex:
        return rect(1, radians(self.angle_deg))

    @property
    def start(self) -> complex:
        """The left end, halfway up."""
        share = {"left": 0, "centre": 0.5, "right": 1}[self.align]
        return self.at - self.along * share * self.width

    @property
    def points(self) -> tuple[complex, ...]:
        """The corners of the room that it takes, with descenders."""
        start, along, length = self.start, self.along, self.width
        low, high = -0.68j * self.height, 0.6j * self.height
        return tuple(start + along * z for z in (low, low + length, high + length, high))


@dataclass(frozen=True)
class Dimension:
    """A measurement and its picture. In `template`, `<>` stands for the measured value.

    `anchors` are, by kind: the two measured points and a point on the dimension line; both ends of
    the diameter; the centre and a point on the arc; the vertex, a point on each leg
    counter-clockwise, and a point on the dimension arc.
    """

    kind: Literal["linear", "diameter", "radius", "angle"]
    anchors: tuple[complex, ...]
    template: str
    label: Text
    strokes: tuple[Line | Arc | Fill, ...]
    along: complex = 1 + 0j  # the direction in which a linear dimension measures
    decimals: int = 2


Plain: TypeAlias = Line | Arc | Fill | Hatch | Text
Mark: TypeAlias = Plain | Dimension


def line(start: complex, end: complex, layer: Layer) -> Line:
    return Line((start, end), layer)


def box(low: complex, high: complex, layer: Layer) -> Line:
    return Line((low, complex(high.real, low.imag), high, complex(low.real, high.imag), low), layer)


def arrowhead(tip: complex, way: complex, layer: Layer, length: float = 3.0) -> Fill:
    """Pointing along the unit vector `way`."""
    return Fill((tip, tip - way * length * (1 + 0.16j), tip - way * length * (1 - 0.16j)), layer)


def edge_mark(edge: Edge, scale: float, layer: Layer) -> Line | Arc:
    """An edge of a part, drawn to scale."""
    if not edge.bulge:
        return line(edge.start * scale, edge.end * scale, layer)
    first = (edge.start if edge.bulge > 0 else edge.end) - edge.centre
    start, sweep = float(np.angle(first, deg=True)), float(np.degrees(abs(edge.sweep)))
    return Arc(edge.centre * scale, edge.radius * scale, layer, start, sweep)


def plain(marks: Iterable[Mark]) -> Iterator[Plain]:
    """With each dimension replaced by its picture."""
    for mark in marks:
        if isinstance(mark, Dimension):
            yield from (*mark.strokes, mark.label)
        else:
            yield mark


def bounds(marks: Iterable[Mark]) -> Box:
    return corners(point for mark in plain(marks) for point in mark.points)


def moved(marks: Iterable[Mark], by: complex) -> list[Mark]:
    return [
        replace(
            mark,
            anchors=tuple(point + by for point in mark.anchors),
            label=replace(mark.label, at=mark.label.at + by),
            strokes=tuple(_moved_stroke(stroke, by) for stroke in mark.strokes),
        )
        if isinstance(mark, Dimension)
        else _moved(mark, by)
        for mark in marks
    ]


def _moved(mark: Plain, by: complex) -> Plain:
    if isinstance(mark, Text):
        return replace(mark, at=mark.at + by)
    if isinstance(mark, Hatch):
        return replace(mark, loops=tuple(tuple(z + by for z in loop) for loop in mark.loops))
    return _moved_stroke(mark, by)


def _moved_stroke(mark: Line | Arc | Fill, by: complex) -> Line | Arc | Fill:
    if isinstance(mark, Arc):
        return replace(mark, centre=mark.centre + by)
    return type(mark)(tuple(point + by for point in mark.points), mark.layer)
