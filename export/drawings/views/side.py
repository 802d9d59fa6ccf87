"""Slabs seen across z, whole or cut open.

Seen so, every edge runs along z or across it. The edges' places make a grid, and one face is the
nearest all over each cell, so a depth buffer on that grid removes hidden lines exactly.

A point of the view is a complex number: z, and the place across the line of sight. Multiplied by
`sight`, it lies as it does on the paper, lined up with the front view.
"""

from cmath import phase, rect
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import pairwise
from math import inf, pi, sqrt, tan, tau
from typing import Any, TypeAlias

import numpy as np
import shapely
from numpy.typing import NDArray

from ....kinematics.plane import Floats, Points
from ...parts.geometry.outline import Edge
from ...parts.model import Slab
from .front import loops, region, tangent

Segment: TypeAlias = tuple[complex, complex]
Mask: TypeAlias = NDArray[np.bool_]
# A cell holds the depth at its low side, middle and high side, and the face's slope at both sides.
_LOW, _MIDDLE, _HIGH, _LOW_SLOPE, _HIGH_SLOPE = range(5)
_CUT = 9.0  # in place of a slope, which is a sine
_DIGITS = 5


@dataclass(frozen=True)
class Side:
    levels: Floats  # the grid's lines along z
    places: Floats  # and across
    owners: NDArray[np.int_]  # of each cell, by level and place; -1 where there is nothing
    cut: Mask
    along: Mask  # the visible edges that run along z, by cell and place
    across: Mask  # and those that run across, by level and cell

    @property
    def visible(self) -> list[Segment]:
        return self._segments(self.along, self.across)

    def hidden(self, slabs: Sequence[Slab], sight: complex) -> list[Segment]:
        """The edges and silhouettes of one part's slabs that do not show."""
        along, across = np.zeros_like(self.along), np.zeros_like(self.across)
        for slab in slabs:
            cells = _between(self.levels, slab.z0, slab.z1)
            for loop in loops(slab):
                pieces = [p for edge in loop.moved(0j, 1 / sight).edges for p in _monotone(edge)]
                for before, after in pairwise([*pieces, pieces[0]]):
                    way, next_way = tangent(before, 1), tangent(after, -1)
                    if abs(way - next_way) > 0.02 or _rise(before) * _rise(after) < 0:
                        along[cells, abs(self.places - before.end.imag).argmin()] = True
        for lower, upper in pairwise(slabs):
            step = (region(lower, 0.005) ^ region(upper, 0.005)).buffer(-0.02)
            for face in shapely.get_parts(step) if step.area else ():
                x, y = shapely.get_coordinates(face).T
                places = ((x + 1j * y) / sight).imag
                cells = _between(self.places, places.min(), places.max())
                across[abs(self.levels - lower.z1).argmin(), cells] = True
        return self._segments(along & ~self.along, across & ~self.across)

    def boxes(self, cells: Mask) -> tuple[Points, Points]:
        """The lower and upper corners of rectangles that make up these cells."""
        row, low, high = _runs(cells)
        return self.levels[row] + 1j * self.places[low], self.levels[row + 1] + 1j * self.places[
            high
        ]

    def faces(self, cells: Mask) -> list[Any]:
        """These cells, joined into shapely polygons."""
        low, high = self.boxes(cells)
        joined = shapely.union_all(shapely.box(low.real, low.imag, high.real, high.imag))
        return list(shapely.get_parts(shapely.simplify(joined, 0)))

    def _segments(self, along: Mask, across: Mask) -> list[Segment]:
        z, u = self.levels, self.places
        return [
            *((complex(z[a], u[n]), complex(z[b], u[n])) for n, a, b in _runs(along.T).T),
            *((complex(z[n], u[a]), complex(z[n], u[b])) for n, a, b in _runs(across).T),
        ]


def side_view(
    slabs: Sequence[Slab], owners: Sequence[int], sight: complex, plane: float = -inf
) -> Side:
    """Looking along the unit vector `sight`, with all that is nearer than depth `plane` cut away.

    Slabs with the same owner are one piece of metal.
    """
    walls = [_walls(slab, sight) for slab in slabs]
    places = _grid([u for pieces in walls for edge in pieces for u in _breaks(edge, plane)])
    levels = _grid([z for slab in slabs for z in (slab.z0, slab.z1)])
    # A border of empty cells gives the outermost edges a neighbour.
    cells = np.full((5, len(levels) + 1, len(places) + 1), 1e12)
    owner = np.full(cells.shape[1:], -1)
    for slab, pieces, index in zip(slabs, walls, owners, strict=True):
        profile, rows = _profile(pieces, places, plane), _between(levels, slab.z0, slab.z1)
        block = cells[:, 1:-1, 1:-1][:, rows]
        nearer = profile[_MIDDLE] < block[_MIDDLE]
        np.copyto(block, profile[:, None], where=nearer)
        owner[1:-1, 1:-1][rows][nearer] = index
    along = (
        (owner[:, 1:] != owner[:, :-1])
        | (abs(cells[_LOW, :, 1:] - cells[_HIGH, :, :-1]) > 0.05)
        | (abs(cells[_LOW_SLOPE, :, 1:] - cells[_HIGH_SLOPE, :, :-1]) > 0.02)
    )
    across = (owner[1:] != owner[:-1]) | (abs(np.diff(cells, axis=1)) > 1e-3).any(axis=0)
    cut = cells[_LOW_SLOPE, 1:-1, 1:-1] == _CUT
    return Side(levels, places, owner[1:-1, 1:-1], cut, along[1:-1], across[:, 1:-1])


def _walls(slab: Slab, sight: complex) -> list[Edge]:
    """The slab's edges as depth + i place, each with the metal on its left and never turning back.

    Those that run towards lower places face the viewer.
    """
    outline, *holes = (loop.moved(0j, 1 / sight) for loop in loops(slab))
    edges = [*outline.edges, *(Edge(e.end, e.start, -e.bulge) for h in holes for e in h.edges)]
    return [piece for edge in edges for piece in _monotone(edge)]


def _monotone(edge: Edge) -> Iterator[Edge]:
    """An arc is cut where it turns back across the line of sight."""
    if not edge.bulge:
        yield edge
        return
    start, sense = phase(edge.start - edge.centre), 1 if edge.bulge > 0 else -1
    turns = sorted(sense * (top - start) % tau for top in (pi / 2, -pi / 2))
    stops = [0, *(turn for turn in turns if 1e-7 < turn < abs(edge.sweep) - 1e-7), abs(edge.sweep)]
    for low, high in pairwise(stops):
        a, b = (edge.centre + rect(edge.radius, start + sense * turn) for turn in (low, high))
        yield Edge(a, b, sense * tan((high - low) / 4))


def _breaks(edge: Edge, plane: float) -> list[float]:
    """The places of an edge's ends, and of its crossings with the cutting plane."""
    a, b = edge.start, edge.end
    places = [a.imag, b.imag]
    if not edge.bulge:
        if (a.real - plane) * (b.real - plane) < 0:
            places.append(a.imag + (b - a).imag * (plane - a.real) / (b - a).real)
    elif abs(plane - edge.centre.real) < edge.radius:
        half = sqrt(edge.radius**2 - (plane - edge.centre.real) ** 2)
        crossings = (edge.centre.imag - half, edge.centre.imag + half)
        places += [u for u in crossings if min(a.imag, b.imag) < u < max(a.imag, b.imag)]
    return places


def _profile(pieces: Sequence[Edge], places: Floats, plane: float) -> Floats:
    """The cell values of one slab, for each column of the grid."""
    profile = np.full((5, len(places) - 1), 1e12)
    inside = np.zeros(len(places) - 1, dtype=bool)
    for edge in pieces:
        columns = _between(places, *sorted((edge.start.imag, edge.end.imag)))
        low, high = places[:-1][columns], places[1:][columns]
        if not low.size:
            continue
        depth, slope = _surface(edge, np.array([low, (low + high) / 2, high]))
        nearer = (depth[1] > plane + 1e-9) & (depth[1] < profile[_MIDDLE, columns])
        np.copyto(profile[:, columns], np.vstack([depth, slope[::2]]), where=nearer)
        inside[columns][nearer] = _rise(edge) > 0
    if inside.any() and plane > -inf:
        profile[:, inside] = np.array([[plane], [plane], [plane], [_CUT], [_CUT]])
    return profile


def _surface(edge: Edge, places: Floats) -> tuple[Floats, Floats]:
    """Depth, and the part of the unit normal that lies across the line of sight."""
    if not edge.bulge:
        run = edge.end - edge.start
        depth = edge.start.real + (places - edge.start.imag) * run.real / run.imag
        return depth, np.full_like(places, -run.real / abs(run))
    sine = np.clip((places - edge.centre.imag) / edge.radius, -1, 1)
    side = np.sign((edge.middle - edge.centre).real)
    depth = edge.centre.real + side * edge.radius * np.sqrt(1 - sine**2)
    return depth, np.sign(edge.bulge) * sine


def _rise(edge: Edge) -> float:
    return round((edge.end - edge.start).imag, _DIGITS)


def _grid(values: Sequence[float]) -> Floats:
    ordered = np.sort(values)
    return np.asarray(ordered[np.append(True, np.diff(ordered) > 10.0**-_DIGITS)])


def _between(lines: Floats, low: float, high: float) -> slice:
    """The cells between the grid lines nearest to these values."""
    return slice(int(abs(lines - low).argmin()), int(abs(lines - high).argmin()))


def _runs(mask: Mask) -> NDArray[np.int_]:
    """Three rows: the row, start and end of each unbroken run."""
    changes = np.diff(np.pad(mask, ((0, 0), (1, 1))).astype(np.int8), axis=1)
    (row, start), (_, end) = np.nonzero(changes > 0), np.nonzero(changes < 0)
    return np.array([row, start, end])
