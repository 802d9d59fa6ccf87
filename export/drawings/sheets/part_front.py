"""A part's front view, with the sizes of its outlines and holes."""

from collections.abc import Iterator, Sequence
from itertools import count

from ....kinematics.plane import dot
from ...parts.model import CrossHole
from ...parts.standards.fits import is_fine
from ..annotation.callouts import (
    as_length,
    between_faces,
    beyond_faces,
    call_diameter,
    call_pitch_circle,
    call_radius,
    call_slope,
    finish_face,
    finish_size,
    mark_axis,
    mark_hole,
    stack_outside,
)
from ..annotation.dimensions import Length, linear, readable
from ..annotation.symbols import centre_cross, cutting_plane
from ..dimensioning.sizes import Distance, Radius, Slope, joints_of, times
from ..dimensioning.tolerancing import DATUM_LETTERS
from ..paper.canvas import Canvas
from ..paper.marks import Arc, Dimension, Layer, Line, Mark, line
from ..views.front import edge_marks
from ..views.round_faces import SAME, PitchCircle, point_key, thread_diameters
from .part_plan import Subject


def front_marks(subject: Subject, scale: float) -> Canvas:
    canvas = Canvas(scale)
    canvas.add(edge_marks(subject.front.visible, scale, Layer.OUTLINE))
    canvas.add(edge_marks(subject.hidden_edges, scale, Layer.HIDDEN))
    canvas.add(_centre_lines(subject, scale))
    for hole in subject.part.cross_holes:
        canvas.add(hole_lengthwise(hole, hole.start * scale, hole.end * scale, scale))
    if subject.plane is not None and subject.names_section:
        canvas.add(_section_trace(subject, subject.plane, scale))
    distances = [
        size for size in subject.sizes if isinstance(size, Distance) and size not in subject.throws
    ]
    outer = _inner_distances(canvas, subject, distances)
    sides = [(as_length(size, way, scale), way) for size, way in _sides(subject, outer)]
    with canvas.kept_clear(sides):
        _datum_holes(canvas, subject)
        _callouts(canvas, subject)
    stack_outside(canvas, sides)
    for size in (size for size in distances if size.fit and not subject.has_seat):
        _finish_flats(canvas, subject, size)
    for start, end, air in subject.die_faces:
        finish_face(canvas, [(start * scale, end * scale, air)], "Ra 1.6")
    return canvas


def hole_lengthwise(hole: CrossHole, start: complex, end: complex, scale: float) -> list[Mark]:
    """A hole that lies in the paper's plane, in hidden lines."""
    way = (end - start) / abs(end - start)
    marks: list[Mark] = [line(start - 2 * way, end + 2 * way, Layer.CENTRE)]
    for size in thread_diameters(hole.thread) if hole.thread else (hole.diameter,):
        half = 0.5j * way * size * scale
        marks.append(Line((start + half, end + half, end - half, start - half), Layer.HIDDEN))
    return marks


def _centre_lines(subject: Subject, scale: float) -> Iterator[Mark]:
    low, high = (corner * scale for corner in subject.part.bounds)
    middle = (low + high) / 2
    for axis in subject.mirrored:
        half = 1j * axis * (abs(dot(high - low, 1j * axis)) / 2 + 3)
        yield line(middle - half, middle + half, Layer.CENTRE)
    reach: dict[tuple[float, float], tuple[complex, float]] = {}
    for face in sorted(subject.rounds, key=lambda face: face.diameter):
        reach[point_key(face.centre)] = face.centre, face.diameter
        if face.thread:
            radius = thread_diameters(face.thread)[0] * scale / 2
            yield Arc(face.centre * scale, radius, Layer.THIN, 100, 270)
    yield from _midlines(subject, scale)
    for ring in (size for size in subject.sizes if isinstance(size, PitchCircle)):
        yield Arc(ring.centre * scale, ring.diameter * scale / 2, Layer.CENTRE)
    located = {f[0] for s in subject.sizes if isinstance(s, Distance) for f in s.starts + s.ends}
    arcs = (arc for size in subject.sizes if isinstance(size, Radius) for arc in size.arcs)
    loose = [(a.centre, 3 / scale) for a in arcs if any(abs(a.centre - z) < SAME for z in located)]
    known = [centre for centre, _ in reach.values()]
    for centre, size in (
        *reach.values(),
        *(e for e in loose if all(abs(e[0] - z) > SAME for z in known)),
    ):
        for stroke, axis in zip(
            centre_cross(centre * scale, size * scale / 2), (1j, 1), strict=True
        ):
            if axis not in subject.mirrored or abs(dot(centre * scale - middle, axis)) > SAME:
                yield stroke
    if subject.part.kind == "link":
        first, *others = [*joints_of(subject.rounds).values()] or [0j]
        for other in others:
            if abs(other - first) > SAME and (1j not in subject.mirrored or abs(other.imag) > SAME):
                yield line(first * scale, other * scale, Layer.CENTRE)


def _midlines(subject: Subject, scale: float) -> Iterator[Mark]:
    """Along each slot, and on to the joint that it points at."""
    for size in (s for s in subject.sizes if isinstance(s, Distance) and s.fit):
        first, second = size.starts[0], size.ends[0]
        level, way = dot(first[0] + second[0], size.along) / 2, 1j * size.along
        if any(
            abs(level - at) < SAME
            for axis, at in subject.mirrored.items()
            if abs(axis - size.along) < SAME
        ):
            continue
        joints = [
            z for z in joints_of(subject.rounds).values() if abs(dot(z, size.along) - level) < SAME
        ]
        reach = [dot(z, way) * scale for z in (*first, *second, *joints)]
        start = size.along * level * scale
        yield line(start + way * (min(reach) - 3), start + way * (max(reach) + 3), Layer.CENTRE)


def _section_trace(subject: Subject, plane: float, scale: float) -> list[Mark]:
    sight = subject.sight
    low, high = sorted((corner / sight).imag * scale for corner in subject.part.bounds)
    start, end = (sight * complex(plane * scale, place) for place in (low - 4, high + 4))
    return cutting_plane(start, end, sight, "B")


def _inner_distances(canvas: Canvas, subject: Subject, sizes: Sequence[Distance]) -> list[Distance]:
    """Draws the widths that lie far inside the view, and returns the rest."""
    rest = []
    for size in sizes:
        across = 1j * size.along
        low, high = subject.extent(across)
        depth = min(
            max(
                min(abs(dot(z, across) - edge) for z in feature)
                for feature in size.starts + size.ends
            )
            for edge in (low, high)
        )
        narrow = abs(dot(size.ends[0][0] - size.starts[0][0], size.along)) < 0.95 * (
            subject.extent(size.along)[1] - subject.extent(size.along)[0]
        )
        if size.fit and not is_fine(size.fit):
            axes = (face.centre for face in subject.rounds if face.fit)
            beyond_faces(
                canvas, size, min(axes, key=lambda z: abs(z - size.ends[0][0]), default=0j)
            )
        elif not (narrow and depth * canvas.scale > 12 and between_faces(canvas, size)):
            rest.append(size)
    return rest


def _sides(subject: Subject, sizes: Sequence[Distance]) -> Iterator[tuple[Distance, complex]]:
    """Each size goes to the side of the view that is nearest to it, or else to the emptier."""
    used: dict[complex, int] = {}
    for size in sizes:
        way = 1j * readable(size.along)
        way = complex(round(way.real, 12), round(way.imag, 12))
        low, high = subject.extent(way)
        levels = [dot(z, way) for feature in size.ends for z in feature]
        lean = (min(levels) + max(levels) - low - high) / (high - low)
        if abs(lean) < 0.05:
            lean = used.get(-way, 0) - used.get(way, 0) + 0.5
        way = way if lean > 0 else -way
        used[way] = used.get(way, 0) + 1
        yield size, way


def _datum_holes(canvas: Canvas, subject: Subject) -> None:
    """A side frame's datum, the lines to the holes that lie on it, and its bearings' names."""
    holes, scale = subject.tolerance.datum, canvas.scale
    for face in subject.rounds if holes else ():
        arm = face.centre - holes[0]
        if min(abs(arm.real), abs(arm.imag)) < SAME < abs(arm):
            canvas.add([line(holes[0] * scale, face.centre * scale, Layer.CENTRE)])
    for hole, letter in zip(holes, DATUM_LETTERS, strict=False):
        mark_hole(canvas, min(subject.rounds, key=lambda face: abs(face.centre - hole)), letter)
    for face in (face for face in subject.rounds if face.joint and holes):
        canvas.label(face.joint, face.centre * scale, clear=face.diameter * scale / 2 + 1)


def _callouts(canvas: Canvas, subject: Subject) -> None:
    joints = [face for face in subject.rounds if face.joint]
    for faces in subject.front_diameters:
        tagged = any(face in subject.axis_tags for face in faces)
        size = call_diameter(canvas, faces, sum(subject.part.bounds) / 2, joints, tagged)
        if subject.needs_finish(faces[0].fit) and not any(
            subject.shows_bore(face, canvas.scale) for face in faces
        ):
            finish_size(canvas, size, subject.roughness(faces[0].fit, faces[0].hub_seat))
        face = min(faces, key=lambda f: abs(f.centre * canvas.scale - sum(size.anchors) / 2))
        if cells := subject.axis_tags.get(face):
            mark_axis(canvas, size, face, cells)
    for size_ in subject.sizes:
        if isinstance(size_, Radius):
            call_radius(canvas, size_)
        elif isinstance(size_, Slope):
            call_slope(canvas, size_)
        elif isinstance(size_, PitchCircle):
            call_pitch_circle(canvas, size_)
    alike: dict[tuple[float, str], list[CrossHole]] = {}
    for hole in subject.part.cross_holes:
        alike.setdefault((hole.diameter, hole.thread), []).append(hole)
    for holes in alike.values():
        canvas.dimension(_hole_sizes(holes, canvas.scale))


def _hole_sizes(holes: Sequence[CrossHole], scale: float) -> Iterator[Dimension]:
    for step in count():
        for hole in holes:
            way = (hole.end - hole.start) / abs(hole.end - hole.start)
            size = thread_diameters(hole.thread)[0] if hole.thread else hole.diameter
            template = times(len(holes)) + ("M<>" if hole.thread else "Ø<>")
            ends = [(hole.start + side * way * size / 2) * scale for side in (1j, -1j)]
            length = Length(ends[0], ends[1], 1j * way, template)
            yield from linear(length, ends[0] - way * (7 + 4 * step), scale)


def _finish_flats(canvas: Canvas, subject: Subject, size: Distance) -> None:
    scale = canvas.scale
    first, second = size.starts[0], size.ends[0]
    inward = size.along if dot(second[0] - first[0], size.along) > 0 else -size.along
    air = inward if size.fit.isupper() else -inward
    faces = [
        (f[0] * scale, f[-1] * scale, way)
        for f, way in ((first, air), (second, -air))
        if len(f) == 2
    ]
    for face in faces if subject.needs_finish(size.fit) else ():
        finish_face(canvas, [face], subject.roughness(size.fit))
