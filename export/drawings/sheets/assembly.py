"""The assembly sheet: two views, mounting sizes, the stroke, balloons and the parts list."""

from collections.abc import Iterator
from typing import cast

from ....kinematics.linkage import FRAME
from ....kinematics.plane import dot
from ...parts.model.bom import bill_of_materials
from ...parts.model.placing import link_pose
from ...result import Result
from ..annotation.balloons import add_balloons
from ..annotation.callouts import diameter_template, stack_outside
from ..annotation.dimensions import Length
from ..annotation.symbols import centre_cross
from ..paper.canvas import Canvas
from ..paper.frame import Heading, mass_text
from ..paper.marks import Layer, Mark, line
from ..paper.panels import Panel, notes, table
from ..paper.sheet import Sheet, compose
from ..views.assembled import GeneralView
from ..views.front import edge_marks
from ..views.round_faces import SAME, rounds
from .main_data import main_data
from .part import beside
from .scheme import stroke_dimension

_LIST_ROWS = 36  # a longer parts list goes on in a further panel
_DOWN, _LEFT = -1j, -1 + 0j


def assembly_sheet(result: Result) -> Sheet:
    machine, options = result.require_machine(), result.drawing_options
    view = GeneralView(machine)
    mass = sum(placed.part.mass_kg for placed in machine.placed)
    legend = ["Drawn at the top, at crank angle 0°; the chain line is the output at the bottom."]
    if view.lifted:
        legend.append("The front view leaves out the nearer side frames and their fastenings.")
    legend.append("Sizes in mm, for reference. Quantities and masses are for one mechanism.")
    return compose(
        Heading("assembly", "Assembly", result.name, "Assembly drawing", "00", mass_kg=mass),
        options,
        lambda scale: beside(_front(result, view, scale), _side(view, scale), 1, options),
        view.size + view.fore - view.back,
        legible=300,
        panels=[*_parts_list(result), main_data(result), notes(legend)],
    )


def _front(result: Result, view: GeneralView, scale: float) -> list[Mark]:
    canvas, linkage = Canvas(scale), result.linkage
    canvas.add(edge_marks(view.front.visible, scale, Layer.OUTLINE))
    canvas.add(_output_at_bottom(result, view, scale))
    for joint in linkage.pins:
        radius = max((r for (j, _), r in view.machine.journals.items() if j == joint), default=0)
        canvas.add(centre_cross(linkage.at(joint) * scale, radius * scale))
    low, high = (corner * scale for corner in view.bounds)
    sides = [
        (Length(*_extremes(view, way, out, scale), way), out)
        for way, out in ((1, _DOWN), (1j, _LEFT))
    ]
    sides += [*_mounting(result, view, scale), *_die_space(result, view, scale)]
    stack_outside(canvas, sides)
    if result.cycle.rocking:
        stroke_dimension(canvas, result.cycle)
    add_balloons(canvas, view.spots[0], (low, high))
    return canvas.marks


def _extremes(
    view: GeneralView, way: complex, out: complex, scale: float
) -> tuple[complex, complex]:
    """The first and last points of the whole in one direction, each towards the side `out`."""
    first, last = (view.farthest(list(view.slabs), sign * way, out) for sign in (-1, 1))
    return first * scale, last * scale


def _mounting(result: Result, view: GeneralView, scale: float) -> Iterator[tuple[Length, complex]]:
    """The feet; the crank's centre from the left and from below; the output's line or shaft."""
    linkage = result.linkage
    centre = linkage.at(cast(str, linkage.pivot(linkage.crank))) * scale
    slide = linkage.output_slide
    output = linkage.at(slide.joint if slide else cast(str, linkage.pivot(linkage.output))) * scale
    if feet := _feet(view):
        yield Length(feet[0] * scale, feet[-1] * scale, 1 + 0j), _DOWN
    for way, out in ((1 + 0j, _DOWN), (1j, _LEFT)):
        yield Length(_extremes(view, way, out, scale)[0], centre, way), out
        if abs(dot(output - centre, way)) > 0.005 * scale and not (
            slide and abs(dot(slide.direction, way)) > SAME
        ):
            yield Length(centre, output, way), out


def _feet(view: GeneralView) -> list[complex]:
    """The axes of the lowest ties from left to right, if there are two or more."""
    ties = {placed.origin for placed in view.slabs if placed.part.kind == "tie"}
    feet = [tie for tie in ties if all(tie.imag < other.imag + SAME for other in ties)]
    return sorted(feet, key=lambda foot: foot.real) if len(feet) > 1 else []


def _die_space(result: Result, view: GeneralView, scale: float) -> Iterator[tuple[Length, complex]]:
    """The stroke at the slide's leading face; and from there to the bed, at the bottom."""
    slide = result.linkage.output_slide
    if slide is None:
        return
    way = slide.direction
    out = min((1j * way, -1j * way), key=lambda side: side.real + side.imag)
    out = complex(round(out.real, 12), round(out.imag, 12))
    face = view.farthest([p for p in view.slabs if p.link == slide.link], way, out) * scale
    shut = face + way * result.cycle.stroke * scale
    yield Length(face, shut, way, "Stroke <>"), out
    # A bracket is a beam between the walls too, but it carries a joint.
    beams = (placed for placed in view.slabs if placed.part.kind == "bed")
    beds = (beam for beam in beams if not any(bore.joint for bore in rounds(beam.part)))
    for top in (view.farthest([bed], -way, out) * scale for bed in beds):
        if dot(top - shut, way) > 0:
            yield Length(shut, top, way, "Shut height <>"), out


def _output_at_bottom(result: Result, view: GeneralView, scale: float) -> list[Mark]:
    cycle, output = result.cycle, result.linkage.output
    origin, turn = link_pose(cycle.state(cycle.bottom_deg[0]), output)
    slabs = [slab for placed, s in view.slabs.items() if placed.link == output for slab in s]
    outline = max((slab.outline for slab in slabs), key=lambda outline: outline.area)
    return edge_marks(outline.moved(complex(origin), complex(turn)).edges, scale, Layer.PHANTOM)


def _side(view: GeneralView, scale: float) -> list[Mark]:
    canvas = Canvas(scale)
    canvas.add(line(a * scale, b * scale, Layer.OUTLINE) for a, b in view.side.visible)
    low, high = complex(view.back, view.bounds[0].imag), complex(view.fore, view.bounds[1].imag)
    lengths = [Length(_lowest(view, view.back) * scale, _lowest(view, view.fore) * scale, 1 + 0j)]
    if view.walls:
        back, fore = view.depths_of(view.walls[0])[0], view.depths_of(view.walls[-1])[1]
        for first, second in ((back, fore), (view.back, back)):
            if SAME < second - first < view.fore - view.back - SAME:
                ends = (_lowest(view, z) * scale for z in (first, second))
                lengths.append(Length(next(ends), next(ends), 1 + 0j))
    sides = [(length, _DOWN) for length in lengths]
    sides += _shaft_ends(view, canvas)
    stack_outside(canvas, sides)
    add_balloons(canvas, view.spots[1], (low * scale, high * scale))
    return canvas.marks


def _lowest(view: GeneralView, z: float) -> complex:
    """The lowest point of the faces at this level."""
    slabs = [slab for slabs in view.slabs.values() for slab in slabs]
    faces = (slab for slab in slabs if min(abs(slab.z0 - z), abs(slab.z1 - z)) < SAME)
    return complex(z, min(slab.outline.bounds[0].imag for slab in faces))


def _shaft_ends(view: GeneralView, canvas: Canvas) -> Iterator[tuple[Length, complex]]:
    """Draws each shaft's axis, and gives the diameter of an end that stands out of the frame."""
    scale = canvas.scale
    for placed in (p for p in view.slabs if p.part.kind == "shaft" and p.link != FRAME):
        back, fore = view.depths_of(placed)
        y = placed.origin.imag
        canvas.add([line(complex(back, y) * scale - 3, complex(fore, y) * scale + 3, Layer.CENTRE)])
        for z, way in ((back, _LEFT), (fore, 1 + 0j)):
            if abs(z - (view.fore if way == 1 else view.back)) > SAME:
                continue
            own = (z - placed.z) * (-1 if placed.axis == "-z" else 1)
            for face in rounds(placed.part):
                keyed = any(abs(arc.bulge) != 1 for arc in face.arcs)
                if keyed and any(abs(end - own) < SAME for span in face.spans for end in span):
                    a, b = (complex(z, y + side * face.diameter / 2) * scale for side in (-1, 1))
                    yield Length(a, b, 1j, diameter_template(face, 1)), way


def _parts_list(result: Result) -> list[Panel]:
    """As ISO 7573 has it over a title block: the heading below, and the items rising."""
    bom = bill_of_materials(result.require_machine())
    columns = ("item", "name", "quantity", "material", "blank_mm", "mass_kg")
    rows = [
        [*map(str, row[:-1]), mass_text(row[-1])]
        for row in zip(*(bom[column] for column in columns), strict=True)
    ]
    heading = ["Item", "Name", "Qty", "Material", "Blank or standard", "kg each"]
    return [
        table([*reversed(rows[start : start + _LIST_ROWS]), heading], "rlrllr")
        for start in range(0, len(rows), _LIST_ROWS)
    ]
