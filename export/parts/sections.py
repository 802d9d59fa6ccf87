"""Stress across a plate of any outline, from the statics of straight cuts."""

from collections.abc import Iterable, Sequence

import numpy as np
import shapely

from ...kinematics.plane import cross, dot
from .demand import Thrust
from .geometry.outline import Outline
from .geometry.sweep import as_polygon, xy

_STATIONS = np.array([0.0, 0.15, 0.3, 0.45, 0.6, 0.75])


def cut_stresses(
    outline: Outline,
    holes: tuple[Outline, ...],
    hub: complex,
    tips: Iterable[complex],
    loads: Sequence[Thrust],
) -> list[tuple[float, float]]:
    """For cuts across the way from the hub to each tip, which carry the loads beyond them: the
    peak equivalent stress times the thickness, and the length of the cut that is metal."""
    low, high = outline.bounds
    size = abs(high - low)
    plate: shapely.Geometry = as_polygon(outline, (), size / 2000)
    for hole in holes:
        plate = shapely.difference(plate, as_polygon(hole, (), size / 2000))
    if not loads:
        return []
    cases = np.zeros_like(loads[0].force)
    forces, points = (np.array([getattr(n, f) + cases for n in loads]) for f in ("force", "point"))
    moments = np.array([load.about(hub) for load in loads])
    stresses = []
    for tip in (tip for tip in tips if abs(tip - hub) > 1e-6):
        way = (tip - hub) / abs(tip - hub)
        stations, reach = hub + _STATIONS * (tip - hub), dot(way, points - hub)
        lines = shapely.linestrings(xy(stations[:, None] + 1j * way * size * np.array([-1, 1])))
        for station, cut in zip(
            stations, np.asarray(shapely.intersection(plate, lines)), strict=True
        ):
            pieces = (piece for piece in shapely.get_parts(cut) if piece.length > 0)
            if not (ends := [shapely.get_coordinates(piece)[[0, -1]] for piece in pieces]):
                continue
            edges = np.sort(cross(way, np.array(ends) @ np.array([1, 1j]) - station))
            metal = float(np.diff(edges).sum())
            middle = float(np.diff(edges**2).sum()) / (2 * metal)
            modulus = np.diff((edges - middle) ** 3).sum() / 3 / abs(edges - middle).max()
            beyond = reach > abs(station - hub) + 1e-6
            force = (beyond * forces).sum(axis=0)
            moment = (beyond * moments).sum(axis=0) - cross(
                station + 1j * way * middle - hub, force
            )
            normal = abs(dot(way, force)) / metal + abs(moment) / modulus
            stresses.append(
                (float(np.hypot(normal, 3**0.5 * cross(way, force) / metal).max()), metal)
            )
    return stresses
