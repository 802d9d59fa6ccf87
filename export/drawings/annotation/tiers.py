"""Stacks linear dimensions in tiers outside a view, with the shortest innermost."""

from collections.abc import Iterable, Iterator, Sequence
from contextlib import AbstractContextManager
from itertools import count
from typing import NamedTuple

import numpy as np

from ....kinematics.plane import Points, dot
from ..paper.canvas import Canvas
from ..paper.lettering import text_width
from ..paper.marks import Dimension, Primitive, line, primitives
from ..paper.style import NORMAL_TEXT, Layer
from .dimensions import Length, linear

# These are in mm on the paper.
_FIRST_TIER, _TIER_SPACING = 10.0, 8.0
_SIDE_MARGIN = 12.0  # marks this far beside a stack of dimensions still push it outwards
_POINT_SPACING = 10.0  # of the points by which the extent of a long line is judged
_ENDLESS = 2000.0  # longer than any sheet
_TRIES = 7


class Outside(NamedTuple):
    """A length that is dimensioned outside its view, on the side in the direction `outward`."""

    length: Length
    outward: complex


class _DimensionLine(NamedTuple):
    """A dimension line's distance from the view, and its two ends along its own direction."""

    distance: float
    start: float
    end: float

    def overlaps(self, other: "_DimensionLine") -> bool:
        in_one_tier = abs(self.distance - other.distance) < 1
        return in_one_tier and self.start < other.end - 1e-6 and other.start + 1e-6 < self.end


def stack_outside(canvas: Canvas, sizes: Sequence[Outside]) -> dict[Length, Dimension]:
    """Draws each length on its side of the view, beyond all that is drawn there so far."""
    drawn = np.concatenate([_points_on(mark) for mark in primitives(canvas.marks)])
    placed: dict[Length, Dimension] = {}
    for outward in dict.fromkeys(size.outward for size in sizes):
        lengths = [size.length for size in sizes if size.outward == outward]
        ends = np.array([point for length in lengths for point in (length.first, length.second)])
        sideways, covered = dot(drawn, 1j * outward), dot(ends, 1j * outward)
        low, high = covered.min() - _SIDE_MARGIN, covered.max() + _SIDE_MARGIN
        in_the_way = np.append(drawn[(sideways > low) & (sideways < high)], ends)
        outermost = in_the_way[dot(in_the_way, outward).argmax()]
        with extension_lines_reserved(canvas, [s for s in sizes if s.outward != outward]):
            placed |= stack_beyond(canvas, lengths, outermost, outward)
    return placed


def stack_beyond(
    canvas: Canvas, lengths: Iterable[Length], point: complex, outward: complex
) -> dict[Length, Dimension]:
    """Draws lengths in tiers that start beyond a point, in the direction `outward`."""
    taken: list[_DimensionLine] = []

    def line_of(size: Dimension) -> _DimensionLine:
        start, end = size.dimension_line
        distance = dot(start - point, outward)
        return _DimensionLine(distance, dot(start, size.along), dot(end, size.along))

    def choices(length: Length) -> Iterator[Dimension]:
        # A text that does not fit between its arrows may have to pass other extension lines.
        far_text = text_width(length.template, NORMAL_TEXT) > length.span > 2 * _TIER_SPACING
        for tier in count():
            through = point + outward * (_FIRST_TIER + _TIER_SPACING * tier)
            for choice in linear(length, through, canvas.scale, far_text):
                if not any(map(line_of(choice).overlaps, taken)):
                    yield choice

    lengths = sorted(lengths, key=lambda length: round(length.span, 6))
    placed = {}
    with extension_lines_reserved(canvas, [Outside(length, outward) for length in lengths]):
        for length in lengths:
            placed[length] = canvas.dimension(choices(length), _TRIES)
            taken.append(line_of(placed[length]))
    return placed


def extension_lines_reserved(
    canvas: Canvas, sizes: Iterable[Outside]
) -> AbstractContextManager[None]:
    """Keeps text off the extension lines that these sizes will have, during a `with` block."""
    rays = dict.fromkeys(
        (point, outward) for length, outward in sizes for point in (length.first, length.second)
    )
    return canvas.reserving(line(point, point + _ENDLESS * way, Layer.THIN) for point, way in rays)


def _points_on(mark: Primitive) -> Points:
    """Returns a mark's points, with further points along it if it is a single straight line."""
    points = np.array(mark.points, dtype=complex)
    if len(points) > 2:
        return points
    return np.linspace(points[0], points[1], 2 + int(abs(points[1] - points[0]) / _POINT_SPACING))
