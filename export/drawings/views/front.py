"""Slabs seen along z, from +z: which stretches of their edges show, and which are hidden."""

from cmath import phase, rect
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from math import tan
from typing import Any

import numpy as np
import shapely

from ....kinematics.plane import Points
from ...parts.geometry.outline import Edge, Outline, circle
from ...parts.model import Slab
from ..paper.marks import Arc, Layer, Mark, edge_mark


@dataclass(frozen=True)
class Front:
    visible: list[Edge]
    hidden: list[Edge]
    faces: list[Any]  # what shows of each slab's front face, as shapely polygons


def loops(slab: Slab) -> list[Outline]:
    """The outline first, then every hole."""
    return [slab.outline, *slab.cutouts, *(circle(b.diameter, b.centre) for b in slab.bores)]


def tangent(edge: Edge, end: int) -> complex:
    """The edge's direction at its end (1) or at its start (-1)."""
    return rect(1, phase(edge.end - edge.start) + end * edge.sweep / 2)


def region(slab: Slab, sag: float) -> Any:
    shell, *holes = (_xy(loop.points(sag)) for loop in loops(slab))
    return shapely.Polygon(shell, holes)


def front_view(slabs: Sequence[Slab], sag: float, hidden: bool = True) -> Front:
    """Polygons within `sag` mm of the arcs decide what is covered; the pieces are true arcs again.

    An edge that lies along a nearer one is drawn once.
    """
    faces = [region(slab, sag) for slab in slabs]
    cover, drawn = shapely.Polygon(), shapely.Polygon()
    view = Front([], [], list(faces))
    for index in sorted(range(len(slabs)), key=lambda index: -slabs[index].z1):
        edges = [edge for loop in loops(slabs[index]) for edge in loop.edges]
        lines = [shapely.linestrings(_xy(np.append(e.points(sag), e.end))) for e in edges]
        near = shapely.clip_by_rect(cover, *faces[index].envelope.buffer(10 * sag).bounds)
        near = near if near.is_valid else cover
        for edge, shown in zip(edges, shapely.difference(lines, near), strict=True):
            view.visible.extend(_stretches(edge, shown, sag))
        if hidden:
            behind = shapely.difference(shapely.intersection(lines, near), drawn)
            for edge, covered in zip(edges, behind, strict=True):
                view.hidden.extend(_stretches(edge, covered, sag))
            drawn |= faces[index].boundary.buffer(2 * sag, 1)
        view.faces[index] = faces[index] - near
        cover |= faces[index].buffer(2 * sag, 1)
    return view


def _stretches(edge: Edge, lines: Any, sag: float) -> Iterator[Edge]:
    """The pieces of the true edge under these pieces of its polyline."""
    if lines.is_empty:
        return
    for piece in shapely.get_parts(shapely.line_merge(lines)):
        if piece.length < 6 * sag:
            continue
        x, y = shapely.get_coordinates(piece).T
        ends = np.array([complex(x[0], y[0]), complex(x[-1], y[-1])])
        if not edge.bulge:
            yield Edge(complex(ends[0]), complex(ends[1]))
            continue
        low, high = sorted(np.angle((ends - edge.centre) / (edge.middle - edge.centre)))
        start, end = edge.centre + (edge.middle - edge.centre) * np.exp(1j * np.array([low, high]))
        yield Edge(complex(start), complex(end), tan((high - low) / 4))


def edge_marks(edges: Sequence[Edge], scale: float, layer: Layer) -> list[Mark]:
    """Drawn to scale. Two halves of one circle become that circle."""
    marks: list[Mark] = []
    for mark in (edge_mark(edge, scale, layer) for edge in edges):
        last = marks[-1] if marks else None
        if (
            isinstance(mark, Arc)
            and isinstance(last, Arc)
            and abs(mark.centre - last.centre) + abs(mark.radius - last.radius) < 1e-6
            and abs(mark.sweep_deg + last.sweep_deg - 360) < 1e-6
        ):
            marks[-1] = Arc(mark.centre, mark.radius, layer)
        else:
            marks.append(mark)
    return marks


def _xy(points: Points) -> Any:
    return np.column_stack([points.real, points.imag])
