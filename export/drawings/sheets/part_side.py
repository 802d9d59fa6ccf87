"""A part's second view or section, with its sizes along z and a turned part's diameters."""

from collections.abc import Iterator, Sequence
from itertools import count

import numpy as np
import shapely

from ....kinematics.plane import dot
from ...parts.model import CrossHole
from ...parts.standards.fits import fit_text
from ..annotation.callouts import diameter_template, finish_face, mark_axis, stack_outside
from ..annotation.dimensions import Length, linear
from ..annotation.symbols import centre_cross
from ..paper.canvas import Canvas
from ..paper.marks import Arc, Dimension, Hatch, Layer, Mark, Text, line
from ..views.round_faces import SAME, Round, is_groove, thread_diameters
from .part_front import hole_lengthwise
from .part_plan import Subject


def side_marks(subject: Subject, scale: float) -> Canvas:
    """A point of the view is z + i place; `unit` takes it to the paper."""
    canvas, unit = Canvas(scale), subject.sight * scale
    canvas.add(line(a * unit, b * unit, Layer.OUTLINE) for a, b in subject.side.visible)
    canvas.add(line(a * unit, b * unit, Layer.HIDDEN) for a, b in subject.side_hidden)
    canvas.add(_hatching(subject, unit))
    canvas.add(_axes(subject, unit))
    for hole in _distinct_holes(subject):
        canvas.add(_cross_hole(subject, hole, unit))
    sides = [*_thicknesses(subject, unit), *_throws(subject, unit)]
    outer = {face: _outer_diameter(subject, face, n, unit) for face, n in subject.side_diameters}
    sides += [entry for entry in outer.values() if entry]
    placed: dict[Round, Dimension] = {}
    with canvas.kept_clear(sides):
        for face, number in subject.side_diameters:
            if outer[face] is None:
                placed[face] = canvas.dimension(_across(subject, face, number, unit))
                _tags(canvas, subject, face, placed[face])
    stacked = stack_outside(canvas, sides)
    for face, entry in outer.items():
        if entry:
            _tags(canvas, subject, face, stacked[entry[0]])
    shown = [
        [f for f in faces if subject.shows_bore(f, scale)][:1] for faces in subject.front_diameters
    ]
    for face in (*dict(subject.side_diameters), *(face for faces in shown for face in faces)):
        if subject.needs_finish(face.fit):
            journal = subject.part.kind == "shaft" and not face.internal
            lands = [land for land in subject.lands(face) if not subject.is_rim(face, land)]
            for land in lands if journal else subject.lands(face)[:1]:
                text = subject.roughness(face.fit, face.hub_seat)
                finish_face(canvas, _silhouettes(subject, face, land, unit), text)
    if subject.plane is not None and subject.names_section:
        _, high = canvas.bounds
        middle = (
            subject.side.levels[[0, -1]].mean() + 1j * subject.side.places[[0, -1]].mean()
        ) * unit
        canvas.add([Text("B-B", complex(middle.real, high.imag + 6), 5)])
    return canvas


def _place(subject: Subject, point: complex) -> float:
    return (point / subject.sight).imag


def _hatching(subject: Subject, unit: complex) -> Iterator[Mark]:
    faces = subject.side.faces(subject.side.cut)
    # One pitch for the whole part, fine enough to show in its typical wall.
    wall = 2 * sum(f.area for f in faces) / sum(f.length for f in faces) * abs(unit) if faces else 0
    for face in faces:
        rings = (shapely.get_coordinates(ring)[:-1] for ring in shapely.get_rings(face))
        loops = tuple(tuple(complex(z, place) * unit for z, place in ring) for ring in rings)
        yield Hatch(loops, 1.0 if wall < 3 else 2.0 if wall < 12 else 3.0)


def _axes(subject: Subject, unit: complex) -> Iterator[Mark]:
    spans: dict[float, list[float]] = {}
    for face in subject.rounds:
        depth = (face.centre / subject.sight).real
        if subject.plane is None or abs(depth - subject.plane) < face.diameter / 2:
            ends = spans.setdefault(round(_place(subject, face.centre), 6), [])
            ends += [z for span in face.spans for z in span]
    over = 3 / abs(unit)
    for place, ends in spans.items():
        start, end = complex(min(ends) - over, place), complex(max(ends) + over, place)
        yield line(start * unit, end * unit, Layer.CENTRE)


def _distinct_holes(subject: Subject) -> list[CrossHole]:
    """Of holes that line up in this view, the nearest."""
    by_depth = sorted(subject.part.cross_holes, key=lambda hole: -(hole.start / subject.sight).real)
    return list(
        {(h.z, round(_place(subject, h.start), 5), h.diameter): h for h in by_depth}.values()
    )


def _cross_hole(subject: Subject, hole: CrossHole, unit: complex) -> list[Mark]:
    start, end = (complex(hole.z, _place(subject, z)) * unit for z in (hole.start, hole.end))
    if abs(end - start) > SAME:
        return hole_lengthwise(hole, start, end, abs(unit))
    sizes = thread_diameters(hole.thread) if hole.thread else (hole.diameter,)
    radii = [size * abs(unit) / 2 for size in sizes]
    shows = subject.opens_to_viewer(hole)
    marks: list[Mark] = [Arc(start, radii[-1], Layer.OUTLINE if shows else Layer.HIDDEN)]
    if hole.thread:
        marks.append(Arc(start, radii[0], Layer.THIN if shows else Layer.HIDDEN, 100, 270))
    return [*marks, *centre_cross(start, radii[0])]


def _thicknesses(subject: Subject, unit: complex) -> Iterator[tuple[Length, complex]]:
    """The overall size, every slab's but the thicker end's, and the levels of cross holes."""
    part, sight = subject.part, subject.sight
    slabs = part.slabs
    below = 1 + 0j if sight.imag else -1j  # under a side view, right of a plan

    def rim(z: float, way: complex) -> complex:
        """Where the line at this level ends, towards that side."""
        side = subject.side
        cells = np.flatnonzero(side.across[abs(side.levels - z).argmin()])
        places = side.places[[cells[0], cells[-1] + 1] if cells.size else [0, -1]]
        return max((complex(z, place) * unit for place in places), key=lambda p: dot(p, way))

    yield Length(rim(slabs[0].z0, below), rim(slabs[-1].z1, below), sight), below
    open_end = max((slabs[-1], slabs[0]), key=lambda slab: round(slab.z1 - slab.z0, 6))
    for slab in (slab for slab in slabs if slab is not open_end):
        fit = fit_text(slab.z1 - slab.z0, "H13") if is_groove(slab) else ""
        yield Length(rim(slab.z0, below), rim(slab.z1, below), sight, f"<>{fit}"), below
    middle = _place(subject, sum(part.bounds) / 2)
    for hole in {hole.z: hole for hole in part.cross_holes}.values():
        place = _place(subject, hole.start)
        way = 1j * sight * (1 if place > middle else -1)
        yield Length(rim(slabs[0].z0, way), complex(hole.z, place) * unit, sight), way


def _throws(subject: Subject, unit: complex) -> Iterator[tuple[Length, complex]]:
    """Distances between a shaft's axes."""
    for size in subject.throws:
        ends = []
        for (centre,) in size.starts + size.ends:
            spans = [s for f in subject.rounds if abs(f.centre - centre) < SAME for s in f.spans]
            ends.append(complex(min(spans)[0], _place(subject, centre)) * unit)
        yield (
            Length(ends[0], ends[1], 1j * subject.sight, size.template, size.decimals),
            -subject.sight,
        )


def _ends(subject: Subject, face: Round, z: float, unit: complex) -> tuple[complex, complex]:
    place, half = _place(subject, face.centre), face.diameter / 2
    return complex(z, place - half) * unit, complex(z, place + half) * unit


def _outer_diameter(
    subject: Subject, face: Round, number: int, unit: complex
) -> tuple[Length, complex] | None:
    """Beyond the nearer end of the part, if the face is hollow or short and near that end."""
    first, last = subject.part.slabs[0].z0, subject.part.slabs[-1].z1
    lands = sorted(subject.lands(face))
    before, after = lands[0][0] - first, last - lands[-1][1]
    longest = max(high - low for low, high in lands) * abs(unit)
    if subject.plane is None and (longest > 12 or min(before, after) * abs(unit) > 25):
        return None
    # Extension lines along a hub's seat would seem to be that seat's.
    journal = subject.part.kind == "shaft" and face.joint and not face.internal
    if subject.plane is None and journal and longest > 6:
        return None
    z, way = (lands[0][0], -1) if before < after - SAME else (lands[-1][1], 1)
    if abs(before - after) < SAME and not face.internal:
        z, way = lands[0][0], -1
    length = Length(
        *_ends(subject, face, z, unit), 1j * subject.sight, diameter_template(face, number)
    )
    return length, way * subject.sight


def _across(subject: Subject, face: Round, number: int, unit: complex) -> Iterator[Dimension]:
    template = diameter_template(face, number)
    lands = subject.lands(face)
    for step in count():
        for low, high in lands:
            z = low + (high - low) * (0.15 + 0.8 * ((0.5 + 0.382 * step) % 1))
            first, second = _ends(subject, face, z, unit)
            through = first + subject.sight * max(step - 6, 0) * 4
            yield from linear(
                Length(first, second, 1j * subject.sight, template), through, abs(unit)
            )


def _tags(canvas: Canvas, subject: Subject, face: Round, size: Dimension) -> None:
    if cells := subject.axis_tags.get(face):
        mark_axis(canvas, size, face, cells)


def _silhouettes(
    subject: Subject, face: Round, land: tuple[float, float], unit: complex
) -> Sequence[tuple[complex, complex, complex]]:
    low, high = land
    (a, b), (c, d) = _ends(subject, face, low, unit), _ends(subject, face, high, unit)
    up = 1j * subject.sight * (-1 if face.internal else 1)
    return [(b, d, up), (a, c, -up)]
