"""Finds the lines along x and y about which a part is symmetric."""

from collections.abc import Callable

from ...parts.model import Part
from ..paper.marks import RIGHT, UP
from .geometry import point_key


def mirror_lines(part: Part) -> dict[complex, float]:
    """Returns the x and the y about which the part is symmetric, if it is.

    The keys are the directions of the axes: {1j: 0.0} means symmetry about the line y = 0.
    """
    middle = sum(part.bounds) / 2
    mirrors: dict[complex, Callable[[complex], complex]] = {
        RIGHT: lambda point: 2 * middle.real - point.conjugate(),
        UP: lambda point: 2j * middle.imag + point.conjugate(),
    }
    original = _description(part, lambda point: point)
    return {
        axis: (middle / axis).real
        for axis, mirror in mirrors.items()
        if _description(part, mirror) == original
    }


def _description(part: Part, mirror: Callable[[complex], complex]) -> set[object]:
    """Lists the edges and holes of a part's mirror image, in a form that can be compared."""

    def image(point: complex) -> tuple[float, float]:
        return point_key(mirror(point))

    found: set[object] = {(h.z, image(h.start), image(h.end)) for h in part.cross_holes}
    for slab in part.slabs:
        found |= {(slab.z0, image(bore.centre), bore.diameter, bore.fit) for bore in slab.bores}
        for loop in (slab.outline, *slab.cutouts):
            if loop.circle:
                centre, diameter = loop.circle
                found.add((slab.z0, image(centre), round(diameter, 5)))
            else:
                triples = ((edge.start, edge.middle, edge.end) for edge in loop.edges)
                found |= {(slab.z0, frozenset(map(image, triple))) for triple in triples}
    return found
