"""Finds which edges show, where slabs are seen across z, either whole or cut open.

A point of such a view is the complex number z + i height, where the height runs across the line of
sight. Multiplied by the direction of sight, it lies as on the paper, in line with the front view.

Every edge of the view runs along z or across it, so the edges form a grid. In each cell of that
grid, one face is the nearest all over. Comparing neighbouring cells therefore finds the visible
edges exactly.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise
from math import inf
from typing import Any, TypeAlias

import numpy as np
import shapely
from numpy.typing import NDArray

from ....kinematics.plane import Floats, Points
from ...parts.geometry.polygons import as_polygon
from ...parts.model import Slab
from ..paper.marks import Segment
from . import depths
from .depths import cells_between, nearest_line
from .geometry import end_direction, start_direction

Mask: TypeAlias = NDArray[np.bool_]
_KINK = 0.02  # radians; a smaller change of direction makes no edge
# A smaller step in depth makes no edge, in mm. Near its silhouette an arc's depth is inexact.
_STEP_ALONG_Z, _STEP_ACROSS_Z = 0.05, 1e-3
_SAG, _SLIVER = 0.005, 0.02  # mm; polygons follow arcs within the first, and may err by the second
_NOBODY = -1


@dataclass(frozen=True)
class SideView:
    levels: Floats  # the z of each grid line that runs across z
    heights: Floats  # the height of each grid line that runs along z
    owners: NDArray[np.int_]  # the piece that shows in each cell, by z and height; -1 for none
    cut: Mask  # the cells in which the cutting plane passes through metal
    edges_along: Mask  # the visible edges along z, by cell and height
    edges_across: Mask  # the visible edges across z, by level and cell

    @property
    def visible(self) -> list[Segment]:
        return self._segments(self.edges_along, self.edges_across)

    def hidden(self, slabs: Sequence[Slab], sight: complex) -> list[Segment]:
        """Returns the edges and silhouettes of one part's slabs that do not show."""
        along = self._corners_and_silhouettes(slabs, sight) & ~self.edges_along
        return self._segments(along, self._shoulders(slabs, sight) & ~self.edges_across)

    def rectangles(self, cells: Mask) -> tuple[Points, Points]:
        """Covers these cells with rectangles, and returns their lower and their upper corners."""
        row, low, high = _runs(cells)
        lower = self.levels[row] + 1j * self.heights[low]
        return lower, self.levels[row + 1] + 1j * self.heights[high]

    def faces(self, cells: Mask) -> list[Any]:
        """Joins these cells into shapely polygons."""
        low, high = self.rectangles(cells)
        joined = shapely.union_all(shapely.box(low.real, low.imag, high.real, high.imag))
        return list(shapely.get_parts(shapely.simplify(joined, 0)))

    def ends_at(self, z: float) -> Segment:
        """Returns the lowest and the highest point of the visible edges at one level."""
        cells = np.flatnonzero(self.edges_across[nearest_line(self.levels, z)])
        low, high = self.heights[[cells[0], cells[-1] + 1] if cells.size else [0, -1]]
        return complex(z, low), complex(z, high)

    def _corners_and_silhouettes(self, slabs: Sequence[Slab], sight: complex) -> Mask:
        """Marks every edge along z, whether it shows or not."""
        found = np.zeros_like(self.edges_along)
        for slab in slabs:
            cells = cells_between(self.levels, slab.z0, slab.z1)
            for pieces in (depths.seen_loop(loop, sight) for loop in slab.loops):
                for before, after in pairwise([*pieces, pieces[0]]):
                    is_corner = abs(end_direction(before) - start_direction(after)) > _KINK
                    if is_corner or depths.rise(before) * depths.rise(after) < 0:
                        found[cells, nearest_line(self.heights, before.end.imag)] = True
        return found

    def _shoulders(self, slabs: Sequence[Slab], sight: complex) -> Mask:
        """Marks every flat face between two slabs, whether it shows or not."""
        found = np.zeros_like(self.edges_across)
        for lower, upper in pairwise(slabs):
            below, above = (as_polygon(slab.outline, slab.holes, _SAG) for slab in (lower, upper))
            shoulder = (below ^ above).buffer(-_SLIVER)
            for face in shapely.get_parts(shoulder) if shoulder.area else ():
                x, y = shapely.get_coordinates(face).T
                heights = ((x + 1j * y) / sight).imag
                cells = cells_between(self.heights, heights.min(), heights.max())
                found[nearest_line(self.levels, lower.z1), cells] = True
        return found

    def _segments(self, along: Mask, across: Mask) -> list[Segment]:
        z, h = self.levels, self.heights
        return [
            *((complex(z[a], h[n]), complex(z[b], h[n])) for n, a, b in _runs(along.T).T),
            *((complex(z[n], h[a]), complex(z[n], h[b])) for n, a, b in _runs(across).T),
        ]


def side_view(
    slabs: Sequence[Slab], owners: Sequence[int], sight: complex, cut_depth: float = -inf
) -> SideView:
    """Looks at slabs in the direction `sight`, with all that is nearer than `cut_depth` removed.

    `owners` has a number for each slab. Slabs with the same number are one piece of metal.
    """
    edges = [depths.seen_edges(slab, sight) for slab in slabs]
    heights = _grid(
        [h for own in edges for edge in own for h in depths.heights_of(edge, cut_depth)]
    )
    levels = _grid([z for slab in slabs for z in (slab.z0, slab.z1)])
    # A border of empty cells gives the outermost edges a neighbour.
    cells = np.full((depths.VALUES, len(levels) + 1, len(heights) + 1), depths.EMPTY)
    shown = np.full(cells.shape[1:], _NOBODY)
    inner_cells, inner_shown = cells[:, 1:-1, 1:-1], shown[1:-1, 1:-1]
    for slab, own_edges, owner in zip(slabs, edges, owners, strict=True):
        faces = depths.nearest_faces(own_edges, heights, cut_depth)
        rows = cells_between(levels, slab.z0, slab.z1)
        nearer = faces[depths.MIDDLE_DEPTH] < inner_cells[depths.MIDDLE_DEPTH, rows]
        np.copyto(inner_cells[:, rows], faces[:, None], where=nearer)
        inner_shown[rows][nearer] = owner
    cut = inner_cells[depths.LOW_SLOPE] == depths.CUT_SLOPE
    return SideView(levels, heights, inner_shown, cut, *_edges_between(cells, shown))


def _edges_between(cells: Floats, shown: NDArray[np.int_]) -> tuple[Mask, Mask]:
    """Finds where neighbouring cells differ in piece, depth or slope: along z, and across it."""
    below, above = cells[:, :, :-1], cells[:, :, 1:]
    along = (
        (shown[:, 1:] != shown[:, :-1])
        | (abs(above[depths.LOW_DEPTH] - below[depths.HIGH_DEPTH]) > _STEP_ALONG_Z)
        | (abs(above[depths.LOW_SLOPE] - below[depths.HIGH_SLOPE]) > _KINK)
    )
    across = (shown[1:] != shown[:-1]) | (abs(np.diff(cells, axis=1)) > _STEP_ACROSS_Z).any(axis=0)
    return along[1:-1], across[:, 1:-1]


def _grid(values: Sequence[float]) -> Floats:
    """Sorts values, and drops those that repeat."""
    ordered = np.sort(values)
    return np.asarray(ordered[np.append(True, np.diff(ordered) > 10.0**-depths.GRID_DIGITS)])


def _runs(mask: Mask) -> NDArray[np.int_]:
    """Finds each unbroken run of marked cells in a row, and returns the rows, starts and ends."""
    changes = np.diff(np.pad(mask, ((0, 0), (1, 1))).astype(np.int8), axis=1)
    (row, start), (_, end) = np.nonzero(changes > 0), np.nonzero(changes < 0)
    return np.array([row, start, end])
