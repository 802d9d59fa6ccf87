"""Small geometric questions about the edges and points of a view. Lengths are in mm."""

from cmath import phase, rect
from collections.abc import Iterator
from itertools import pairwise

from ....kinematics.plane import cross, dot
from ...parts.geometry.outline import Edge, Outline
from ..paper.marks import RIGHT, UP, Segment

SAME = 1e-6  # points and lengths that differ by less than this are the same
PRINTS_AS_ZERO = 0.005  # a dimension would show a shorter length as 0
AXES = (RIGHT, UP)


def start_direction(edge: Edge) -> complex:
    """Returns the direction in which an edge leaves its start."""
    return rect(1, phase(edge.end - edge.start) - edge.sweep / 2)


def end_direction(edge: Edge) -> complex:
    """Returns the direction in which an edge arrives at its end."""
    return rect(1, phase(edge.end - edge.start) + edge.sweep / 2)


def junctions(loop: Outline) -> Iterator[tuple[Edge, Edge]]:
    """Yields each edge of a closed outline together with the edge that follows it."""
    return pairwise([*loop.edges, loop.edges[0]])


def is_smooth(before: Edge, after: Edge) -> bool:
    """Tells whether one edge runs into the next without a corner."""
    return abs(end_direction(before) - start_direction(after)) < 1e-6


def is_parallel_or_square(first: Segment, second: Segment) -> bool:
    a, b = first[1] - first[0], second[1] - second[0]
    return bool(min(abs(cross(a, b)), abs(dot(a, b))) < 1e-8 * abs(a) * abs(b))


def runs_along_an_axis(segment: Segment) -> bool:
    return is_parallel_or_square(segment, (0j, RIGHT))


def arc_reaches(arc: Edge, way: complex) -> bool:
    """Tells whether an arc has a point in this direction from its centre."""
    return abs(phase(way / (arc.middle - arc.centre))) <= abs(arc.sweep) / 2 + 1e-9


def point_key(point: complex) -> tuple[float, float]:
    """Returns a dictionary key that is equal for points which differ only by rounding errors."""
    # The odd shift keeps round numbers away from the border between two roundings.
    return round(point.real + 1.234e-5, 4), round(point.imag + 1.234e-5, 4)
