"""Finds how far away the nearest face of one slab is, for each strip of a side view.

Edges are given as the viewer sees them: a point is the complex number depth + i height. Depth runs
along the line of sight, and height runs across it.
"""

from cmath import phase, rect
from collections.abc import Iterator, Sequence
from itertools import pairwise
from math import inf, pi, sqrt, tan, tau

import numpy as np

from ....kinematics.plane import Floats
from ...parts.geometry.outline import Edge, Outline
from ...parts.model import Slab

# Five values describe the nearest face in a strip: its depth at the strip's low side, middle and
# high side, and its slope at both sides. A slope is the sine of the face's tilt from the viewer.
LOW_DEPTH, MIDDLE_DEPTH, HIGH_DEPTH, LOW_SLOPE, HIGH_SLOPE = range(5)
VALUES = 5
EMPTY = 1e12  # all five values of a strip in which there is nothing
CUT_SLOPE = 9.0  # marks a face made by the cutting plane; no sine is this large
GRID_DIGITS = 5  # heights that agree to this many decimals of a mm share a grid line


def seen_edges(slab: Slab, sight: complex) -> list[Edge]:
    """Returns a slab's edges as they are seen along `sight`, each with the metal on its left.

    Those that run downwards face the viewer.
    """
    outline, *holes = (loop.moved(0j, 1 / sight) for loop in slab.loops)
    backwards = (Edge(edge.end, edge.start, -edge.bulge) for hole in holes for edge in hole.edges)
    return [piece for edge in (*outline.edges, *backwards) for piece in _one_way_pieces(edge)]


def seen_loop(loop: Outline, sight: complex) -> list[Edge]:
    """Returns one outline as it is seen along `sight`, in pieces that only rise or only fall."""
    return [piece for edge in loop.moved(0j, 1 / sight).edges for piece in _one_way_pieces(edge)]


def rise(edge: Edge) -> float:
    """Returns the height that an edge gains from its start to its end."""
    return round((edge.end - edge.start).imag, GRID_DIGITS)


def heights_of(edge: Edge, cut_depth: float) -> list[float]:
    """Returns the heights of an edge's ends, and those at which it crosses the cutting plane."""
    a, b = edge.start, edge.end
    heights = [a.imag, b.imag]
    if not edge.bulge:
        if (a.real - cut_depth) * (b.real - cut_depth) < 0:
            heights.append(a.imag + (b - a).imag * (cut_depth - a.real) / (b - a).real)
    elif abs(cut_depth - edge.centre.real) < edge.radius:
        half_chord = sqrt(edge.radius**2 - (cut_depth - edge.centre.real) ** 2)
        crossings = (edge.centre.imag - half_chord, edge.centre.imag + half_chord)
        heights += [h for h in crossings if min(a.imag, b.imag) < h < max(a.imag, b.imag)]
    return heights


def nearest_faces(edges: Sequence[Edge], heights: Floats, cut_depth: float) -> Floats:
    """Returns the five values for each strip between two neighbouring heights.

    Whatever is nearer than `cut_depth` is cut away.
    """
    nearest = np.full((VALUES, len(heights) - 1), EMPTY)
    seen_from_inside = np.zeros(len(heights) - 1, dtype=bool)
    for edge in edges:
        strips = cells_between(heights, *sorted((edge.start.imag, edge.end.imag)))
        low, high = heights[:-1][strips], heights[1:][strips]
        if not low.size:
            continue
        depth, slope = _depth_and_slope(edge, np.array([low, (low + high) / 2, high]))
        nearer = (depth[1] > cut_depth + 1e-9) & (depth[1] < nearest[MIDDLE_DEPTH, strips])
        np.copyto(nearest[:, strips], np.vstack([depth, slope[::2]]), where=nearer)
        seen_from_inside[strips][nearer] = rise(edge) > 0
    if cut_depth > -inf:  # where a face is seen from inside the metal, the plane cuts that metal
        cut_face = [cut_depth, cut_depth, cut_depth, CUT_SLOPE, CUT_SLOPE]
        nearest[:, seen_from_inside] = np.array(cut_face)[:, None]
    return nearest


def cells_between(grid_lines: Floats, low: float, high: float) -> slice:
    """Returns the cells between the two grid lines that are nearest to these values."""
    return slice(nearest_line(grid_lines, low), nearest_line(grid_lines, high))


def nearest_line(grid_lines: Floats, value: float) -> int:
    return int(abs(grid_lines - value).argmin())


def _one_way_pieces(edge: Edge) -> Iterator[Edge]:
    """Cuts an arc at its highest and lowest points, so that each piece only rises or only falls."""
    if not edge.bulge:
        yield edge
        return
    start, sense = phase(edge.start - edge.centre), 1 if edge.bulge > 0 else -1
    turns = sorted(sense * (extreme - start) % tau for extreme in (pi / 2, -pi / 2))
    stops = [0, *(turn for turn in turns if 1e-7 < turn < abs(edge.sweep) - 1e-7), abs(edge.sweep)]
    for low, high in pairwise(stops):
        a, b = (edge.centre + rect(edge.radius, start + sense * turn) for turn in (low, high))
        yield Edge(a, b, sense * tan((high - low) / 4))


def _depth_and_slope(edge: Edge, heights: Floats) -> tuple[Floats, Floats]:
    if not edge.bulge:
        run = edge.end - edge.start
        depth = edge.start.real + (heights - edge.start.imag) * run.real / run.imag
        return depth, np.full_like(heights, -run.real / abs(run))
    sine = np.clip((heights - edge.centre.imag) / edge.radius, -1, 1)
    side = np.sign((edge.middle - edge.centre).real)
    depth = edge.centre.real + side * edge.radius * np.sqrt(1 - sine**2)
    return depth, np.sign(edge.bulge) * sine
