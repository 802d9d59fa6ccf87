"""Puts a part's fillets and chamfers into its two views, which are first found with sharp edges.

A fillet runs smoothly into both its faces, so it shows only in profile. A chamfer has two edges.
"""

from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import Any

import numpy as np
import shapely

from ....kinematics.plane import cross, dot
from ...parts.geometry.outline import Edge, Outline
from ...parts.geometry.polygons import xy
from ...parts.model import Slab
from ...parts.model.edges import EdgeProfile, lies_on
from .front import front_view
from .geometry import arc_reaches, point_key
from .part_views import PartViews

_ON_GRID = 1e-4  # mm; the side view's grid merges lines that are nearly this close
_HATCH_SAG = 0.01  # mm


@dataclass(frozen=True)
class Silhouette:
    """One place where the side view shows a fillet or a chamfer in profile."""

    profile: EdgeProfile
    corner: complex  # where the sharp edge would be
    surface: Edge  # from the round face to the flat face


@dataclass
class EasedSide:
    """The side view of a part with its fillets and chamfers. A point is z + i height."""

    visible: list[Edge]
    hidden: list[Edge]
    cut_faces: list[Any]  # shapely polygons
    silhouettes: dict[EdgeProfile, list[Silhouette]] = field(default_factory=dict)  # as drawn


def chamfer_circles(views: PartViews) -> list[Edge]:
    """Returns the second edge of each chamfer that faces the front view, as far as it shows."""
    shown: list[Edge] = []
    for profile in views.part.edge_profiles:
        if profile.is_fillet or profile.along > 0:
            continue
        centre, z, diameter = (
            profile.feature.centre,
            profile.feature.z,
            2 * profile.surface.end.real,
        )
        nearer = [slab for slab in views.part.slabs if slab.z0 > z - _ON_GRID]
        slabs = [Slab(z, z, _flat_edge(profile)), *nearer]
        visible = front_view(slabs, views.sag, with_hidden=False).visible
        shown += [edge for edge in visible if lies_on(edge, centre, diameter)]
    return shown


def eased_side(views: PartViews) -> EasedSide:
    """Returns the side view's lines and cut faces, with each fillet and chamfer that it shows."""
    side = EasedSide(
        [Edge(*segment) for segment in views.side.visible],
        [Edge(*segment) for segment in views.side_hidden],
        views.side.faces(views.side.cut),
    )
    for profile in views.part.edge_profiles:
        silhouettes = list(_silhouettes(views, profile))
        is_cut = views.cuts_through(profile.feature.centre)
        for lines in (side.visible, side.hidden):
            if drawn := [each for each in silhouettes if _shows_round_face(lines, each)]:
                for silhouette in drawn:
                    _replace_corner(lines, silhouette, is_cut)
                if not profile.is_fillet and (profile.internal or not is_cut):
                    lines.append(_second_edge(views, profile, silhouettes))
                side.silhouettes.setdefault(profile, []).extend(drawn)
        for silhouette in silhouettes if is_cut else ():
            side.cut_faces = _with_profile(side.cut_faces, silhouette)
    return side


def _flat_edge(profile: EdgeProfile) -> Outline:
    """Returns the outline on which a chamfer meets its flat face."""
    centre, radius = profile.feature.centre, profile.surface.end.real
    vertices: dict[object, tuple[complex, float]] = {}
    for arc in profile.arcs:
        start, end = (centre + radius / arc.radius * (z - centre) for z in (arc.start, arc.end))
        vertices[point_key(start)] = start, arc.bulge
        vertices.setdefault(point_key(end), (end, 0.0))
    return Outline(tuple(vertices.values()))


def _silhouettes(views: PartViews, profile: EdgeProfile) -> Iterator[Silhouette]:
    """Yields the profile above and below its axis, wherever its round face reaches."""
    axis, surface = views.height_of(profile.feature.centre), profile.surface
    for side in (1, -1):
        if any(arc_reaches(arc, 1j * side * views.sight) for arc in profile.arcs):
            corner, start, end = (
                complex(point.imag, axis + side * point.real)
                for point in (profile.corner, surface.start, surface.end)
            )
            yield Silhouette(profile, corner, Edge(start, end, -side * surface.bulge))


def _shows_round_face(lines: list[Edge], silhouette: Silhouette) -> bool:
    """Tells whether one of these lines runs along the round face into the sharp corner."""
    middle = (silhouette.corner + silhouette.surface.start) / 2
    ends = ((line.start, line.end) for line in lines if not line.bulge)
    return any(
        abs(a.imag - middle.imag) + abs(b.imag - middle.imag) < _ON_GRID
        and min(a.real, b.real) < middle.real < max(a.real, b.real)
        for a, b in ends
    )


def _replace_corner(lines: list[Edge], silhouette: Silhouette, is_cut: bool) -> None:
    """Erases the sharp corner from the lines, and draws the profile in its place."""
    profile, surface = silhouette.profile, silhouette.surface
    _erase(lines, silhouette.corner, surface.start)
    # The flat face's line stays at a bore's chamfer, where the mouth widens, and at the fillet of
    # an uncut shoulder, whose rim passes in front.
    stays = not (is_cut or profile.internal) if profile.is_fillet else profile.internal
    if not stays:
        _erase(lines, silhouette.corner, surface.end)
    lines.append(surface)


def _erase(lines: list[Edge], first: complex, second: complex) -> None:
    """Takes the stretch between two points out of every straight line that runs along it."""
    way, length = (second - first) / abs(second - first), abs(second - first)
    for line in [line for line in lines if not line.bulge]:
        if any(abs(cross(way, end - first)) > _ON_GRID for end in (line.start, line.end)):
            continue
        low, high = sorted(dot(end - first, way) for end in (line.start, line.end))
        lines.remove(line)
        for start, end in ((low, min(high, 0.0)), (max(low, length), high)):
            if end - start > _ON_GRID:
                lines.append(Edge(first + way * start, first + way * end))


def _second_edge(views: PartViews, profile: EdgeProfile, silhouettes: list[Silhouette]) -> Edge:
    """Returns the line on which a chamfer meets its round face, seen from the side."""
    heights = [views.height_of(end) for arc in profile.arcs for end in (arc.start, arc.end)]
    heights += [silhouette.corner.imag for silhouette in silhouettes]
    z = profile.surface.start.imag
    return Edge(complex(z, min(heights)), complex(z, max(heights)))


def _with_profile(faces: list[Any], silhouette: Silhouette) -> list[Any]:
    """Adds a fillet to a section's cut faces, or takes a chamfer from them."""
    surface = silhouette.surface
    points = np.append(surface.points(_HATCH_SAG), [surface.end, silhouette.corner])
    metal, wedge = shapely.union_all(faces), shapely.Polygon(xy(points))
    combine = shapely.union if silhouette.profile.is_fillet else shapely.difference
    return list(shapely.get_parts(combine(metal, wedge, grid_size=_ON_GRID)))
