"""Cut files: each plate part's closed outlines, at 1:1 in mm, and nothing else."""

from cmath import phase
from math import sqrt, tan
from pathlib import Path
from typing import Any

from ...kinematics import DesignError
from ...kinematics.plane import cross, dot
from ..parts.geometry.outline import Edge, Outline, circle
from ..parts.model import Bore, Part
from ..result import Result
from .views.front import tangent
from .views.round_faces import drilled, lies_on
from .writers.dxf import metric_document, show_all


def write_cut(result: Result, folder: Path) -> None:
    """Writes `cut/PART.dxf` for each part that is cut from plate."""
    options = result.drawing_options
    plates = [part for part in result.require_machine().parts if part.is_plate]
    target = folder / "cut"
    target.mkdir(parents=True, exist_ok=True)
    for part in plates:
        document = metric_document(options.cut_format)
        document.layers.add("CUT")
        space: Any = document.modelspace()
        add = space.add_polyline2d if options.cut_format == "R12" else space.add_lwpolyline
        for loop in cut_loops(part, options.cut_allowance):
            vertices = [(z.real, z.imag, bulge) for z, bulge in loop.vertices]
            add(vertices, format="xyb", close=True, dxfattribs={"layer": "CUT"})
        show_all(document, *part.bounds)
        document.saveas(target / f"{part.name}.dxf")


def cut_loops(part: Part, allowance: float) -> list[Outline]:
    """The outline, then the holes. `allowance` is left on the wall of each fitted bore."""
    (slab,) = part.slabs
    loops = [slab.outline, *slab.cutouts]
    for bore in (bore for bore in part.half_bores if bore.fit and allowance):
        loops = [_with_stock(loop, bore, allowance, part) for loop in loops]
    for bore in map(drilled, slab.bores):
        diameter = bore.diameter - (2 * allowance if bore.fit else 0)
        if diameter <= 0:
            raise _too_much(allowance, bore, part)
        loops.append(circle(diameter, bore.centre))
    return loops


def _with_stock(loop: Outline, bore: Bore, allowance: float, part: Part) -> Outline:
    """A split or keyed bore's arcs made smaller, and the straight edges run on to meet them."""
    edges, vertices = loop.edges, list(loop.vertices)
    radius = bore.diameter / 2 - allowance

    def meeting(point: complex, neighbour: Edge) -> complex:
        offset = point - bore.centre
        way = offset / abs(offset) if neighbour.bulge else tangent(neighbour, 1)
        aside, ahead = cross(way, offset), dot(way, offset)
        if radius <= abs(aside):
            raise _too_much(allowance, bore, part)
        return bore.centre + way * complex(sqrt(radius**2 - aside**2) * ahead / abs(ahead), aside)

    for index, arc in enumerate(edges):
        if lies_on(arc, bore.centre, bore.diameter):
            following = (index + 1) % len(edges)
            start, end = meeting(arc.start, edges[index - 1]), meeting(arc.end, edges[following])
            lost = phase((start - bore.centre) / (arc.start - bore.centre))
            gained = phase((end - bore.centre) / (arc.end - bore.centre))
            vertices[index] = (start, tan((arc.sweep - lost + gained) / 4))
            vertices[following] = (end, vertices[following][1])
    return Outline(tuple(vertices))


def _too_much(allowance: float, bore: Bore, part: Part) -> DesignError:
    return DesignError(
        f"{allowance:g} mm on the wall closes the Ø{bore.diameter:g} bore of {part.name}; "
        "leave less stock",
        "drawing.cut_allowance",
    )
