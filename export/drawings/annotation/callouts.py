"""Puts sizes and symbols on a view. Arguments are at full size; the canvas knows the scale."""

from cmath import rect
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import count

import numpy as np
import shapely

from ....kinematics.plane import Points, cross, dot
from ...parts.geometry.outline import Edge
from ...parts.standards.fits import fit_text
from ..dimensioning.freedoms import Feature
from ..dimensioning.sizes import Distance, Radius, Slope, times
from ..paper.canvas import Canvas, shape
from ..paper.marks import SMALL, Dimension, Layer, Mark, Plain, Text, line, plain
from ..views.round_faces import PitchCircle, Round, thread_diameters
from .dimensions import ARROW, Length, angles, diameter, linear, radial, readable, ways
from .symbols import datum, finish, finish_on_leader, parallelism

# Shallow leaders read best, and keep a view low.
_LEADERS = ways(25, 155, -25, -155, 40, 140, -40, -140, 55, 125, -55, -125, 12, 168, 70, 110)
_TAG_ROOM, _BESIDE = 40.0, 7.0  # mm on the paper


def diameter_template(face: Round, number: int) -> str:
    if face.thread:
        pitch = "".join(face.thread.partition("x")[1:])
        return f"{times(number)}M<>{pitch}"
    # In the end view, a hub's seat may lie on a journal's circle.
    where = f", hub seat{'s' * (len(face.spans) > 1)}" * face.hub_seat
    return f"{times(number)}Ø<>{fit_text(face.diameter, face.fit)}{where}"


def call_diameter(
    canvas: Canvas, faces: Sequence[Round], middle: complex, joints: Sequence[Round], tagged: bool
) -> Dimension:
    """One callout for equal faces, on whichever has room; towards the view's `middle` if it can.

    Its text keeps away from the other `joints`, as it would read as their size. If it is to be
    `tagged` by `mark_axis`, it leaves room for that at its other end.
    """
    scale, template = canvas.scale, diameter_template(faces[0], len(faces))

    def has_room(size: Dimension, face: Round, way: complex) -> bool:
        tag = line(size.anchors[0], size.anchors[0] - _TAG_ROOM * way, Layer.SYMBOL)
        if tagged and (_is_beside(tag, face, joints, scale) or canvas.crosses_text(*tag.points)):
            return False
        return not _is_beside(size.label, face, joints, scale)

    def choices() -> Iterator[Dimension]:
        for step in count():
            for face in faces[:4]:
                size = thread_diameters(face.thread)[0] if face.thread else face.diameter
                leaders = sorted(
                    _LEADERS, key=lambda way: way.real * (face.centre - middle).real > 0
                )
                for way in (w for w in leaders if face.reaches(-w if face.internal else w)):
                    if step < 8 and _is_taken(canvas, face.centre, way):
                        continue
                    reach = 5 * step * (1 + step / 6)
                    choice = diameter(
                        face.centre * scale, size * scale / 2, way, template, scale, reach
                    )
                    if step >= 8 or has_room(choice, face, way):
                        yield _arrows_on_face(choice, face, scale)

    return canvas.dimension(choices(), patience=130)


def call_pitch_circle(canvas: Canvas, size: PitchCircle) -> None:
    scale, template = canvas.scale, f"Ø<>, {len(size.holes)} holes equally spaced"
    centre, radius = size.centre * scale, size.diameter * scale / 2
    canvas.dimension(
        (
            diameter(centre, radius, way, template, scale, 5 * n)
            for n in count()
            for way in _LEADERS
            if n > 7 or not _is_taken(canvas, size.centre, way)
        ),
        patience=130,
    )


def call_radius(canvas: Canvas, size: Radius) -> None:
    scale, template = canvas.scale, f"{times(len(size.arcs))}R<>"
    template = template if size.needed else f"({template})"
    shares = (0, 0.2, -0.2, 0.35, -0.35, 0.1, -0.1, 0.45, -0.45)

    def choices() -> Iterator[Dimension]:
        for step in count():
            for arc, way in ((arc, _way(arc, share)) for share in shares for arc in size.arcs[:4]):
                if min(abs(way.real), abs(way.imag)) < 0.1 and abs(arc.sweep) > 0.6:
                    continue  # it would lie along a centre line
                if step < 3 and _is_taken(canvas, arc.centre, way):
                    continue
                for inside in (arc.bulge < 0, arc.bulge > 0):  # in the air before on the metal
                    choice = radial(
                        arc.centre * scale,
                        arc.radius * scale,
                        way,
                        template,
                        scale,
                        inside,
                        6 * step,
                    )
                    room = arc.radius * scale - 2 * ARROW - 6 * step
                    if not inside or arc.bulge < 0 or choice.label.width < room:
                        yield choice

    canvas.dimension(choices(), patience=60)


def call_slope(canvas: Canvas, size: Slope) -> None:
    a, b = size.edge.start * canvas.scale, size.edge.end * canvas.scale

    def choices() -> Iterator[Dimension]:
        for step in count():
            for vertex, end in ((a, b), (b, a)):
                level = vertex + np.sign((end - vertex).real)
                first, second = (level, end)[
                    :: 1 if cross(level - vertex, end - vertex) > 0 else -1
                ]
                yield from angles(vertex, first, second, 20 + 5 * step, size.template)

    canvas.dimension(choices(), patience=80)


def mark_hole(canvas: Canvas, face: Round, letter: str) -> None:
    """A datum letter on a hole that shares its size with others."""
    centre, radius = face.centre * canvas.scale, face.diameter * canvas.scale / 2
    canvas.place(
        (
            datum(centre + way * radius, way, 7 + 4 * step, letter)
            for step in count()
            for way in ways(45, 135, -45, -135)
        ),
        patience=16,
        tidy=True,
    )


def between_faces(canvas: Canvas, size: Distance) -> Dimension | None:
    """Across two straight edges that face each other, with no extension lines, if they are long."""
    scale, across = canvas.scale, 1j * size.along
    overlaps = [
        (max(min(levels[:2]), min(levels[2:])), min(max(levels[:2]), max(levels[2:])), a[0], b[0])
        for a in size.starts
        for b in size.ends
        if len(levels := [dot(z, across) for z in a + b]) == 4
    ]
    low, high, a, b = max(overlaps, key=lambda o: o[1] - o[0], default=(0, 0, 0j, 0j))
    if (high - low) * scale < 14 or len(overlaps) > 1:
        return None

    def choices() -> Iterator[Dimension]:
        for step in count():
            level = low + (high - low) * ((0.65 + 0.382 * step) % 1 * 0.9 + 0.05)
            first, second = ((z + across * (level - dot(z, across))) * scale for z in (a, b))
            length = Length(first, second, size.along, size.template, size.decimals)
            yield from linear(length, first + across * max(step - 12, 0) * 4, scale, far=True)

    return canvas.dimension(choices())


def beyond_faces(canvas: Canvas, size: Distance, middle: complex) -> Dimension:
    """A keyway's width: just past its flanks, on the side away from `middle`."""
    across = 1j * size.along
    outward = across if dot(size.ends[0][0] - middle, across) > 0 else -across
    length = as_length(size, outward, canvas.scale)
    return canvas.dimension(
        choice
        for step in count()
        for choice in linear(
            length, length.first + outward * (8 + 4 * step), canvas.scale, far=True
        )
    )


def as_length(size: Distance, outward: complex, scale: float) -> Length:
    """With each extension line starting at its farthest feature, so that it passes all of them."""

    def start(features: Sequence[Feature]) -> complex:
        nearest = [max(feature, key=lambda z: dot(z, outward)) for feature in features]
        return min(nearest, key=lambda z: dot(z, outward)) * scale

    return Length(start(size.starts), start(size.ends), size.along, size.template, size.decimals)


def stack_outside(
    canvas: Canvas, sides: Sequence[tuple[Length, complex]]
) -> dict[Length, Dimension]:
    """Lengths in tiers, each beyond all that is drawn, on the side that its unit vector names."""
    points = np.concatenate([_dotted(mark) for mark in plain(canvas.marks)])
    placed: dict[Length, Dimension] = {}
    for outward in dict.fromkeys(outward for _, outward in sides):
        lengths = [length for length, way in sides if way == outward]
        ends = [dot(z, 1j * outward) for length in lengths for z in (length.first, length.second)]
        across = dot(points, 1j * outward)
        near = points[(across > min(ends) - 12) & (across < max(ends) + 12)]
        near = np.append(near, [z for length in lengths for z in (length.first, length.second)])
        with canvas.kept_clear([side for side in sides if side[1] != outward]):
            placed |= canvas.stack(lengths, near[dot(near, outward).argmax()], outward)
    return placed


def mark_axis(canvas: Canvas, size: Dimension, face: Round, cells: Sequence[str]) -> None:
    """A datum letter, or a parallelism frame: in line with the diameter, so it means the axis."""
    if size.kind == "diameter":
        ends = [z for z in size.anchors if face.reaches(z - face.centre * canvas.scale)]
        middle = face.centre * canvas.scale
    else:
        ends = [size.anchors[2], size.anchors[2] + size.along * face.diameter * canvas.scale]
        middle = sum(ends) / 2
    ends.sort(key=lambda z: -abs(z - size.label.at))
    if abs(size.label.at - middle) > abs(ends[0] - middle):  # the text lies beyond the other end
        ends = ends[:1]

    def choices() -> Iterator[list[Mark]]:
        for step in count():
            for end in ends:
                way, reach = (end - middle) / abs(end - middle), 7 + 4 * step
                if len(cells) == 1:
                    yield datum(end, way, reach, cells[0])
                    continue
                for side in (side for side in (1, -1) if side * way.real > -1e-6):
                    yield parallelism(end, way, reach, cells, side)

    canvas.place(choices(), patience=24, tidy=True)


def finish_size(canvas: Canvas, size: Dimension, text: str) -> None:
    """On a diameter's dimension line, or on that line run on past its text."""
    along, label = size.label.along, size.label
    start, end = size.strokes[0].points
    room = 12 + Text(text, 0j, SMALL).width

    def choices() -> Iterator[list[Mark]]:
        for step in range(int((abs(end - start) - room) / 5)):
            yield finish(start + along * (7 + 5 * step), text, along)
        for step in count():
            ways_on = [(end, 4 + 4 * step), (start, 4 - room - 4 * step)]
            for foot, reach in sorted(ways_on, key=lambda way: abs(way[0] - label.at)):
                tip = foot + along * reach
                run = line(foot, tip + along * (3 if reach > 0 else -3), Layer.SYMBOL)
                yield [run, *finish(tip, text, along)]

    canvas.place(choices(), patience=int(abs(end - start) / 5) + 8, tidy=True)


def finish_face(
    canvas: Canvas, faces: Sequence[tuple[complex, complex, complex]], text: str
) -> None:
    """On one of these lines of the paper, each with its two ends and the way to the air."""

    def choices() -> Iterator[list[Mark]]:
        for step in count():
            for share in (0.5, 0.25, 0.75, 0.1, 0.9):
                for start, end, air in faces:
                    tip, along = start + share * (end - start), readable(end - start)
                    if step:
                        for lean in ways(30, -30):
                            yield finish_on_leader(tip, air * lean, 2 + 5 * step, text)
                    elif dot(air, 1j * along) > 0:
                        yield finish(tip, text, along)

    canvas.place(choices(), patience=100)


def _is_taken(canvas: Canvas, centre: complex, way: complex) -> bool:
    """Whether a diameter already runs this way through the centre: two would read as one."""
    ends = (m.anchors for m in canvas.marks if isinstance(m, Dimension) and m.kind == "diameter")
    return any(
        abs((a + b) / 2 - centre * canvas.scale) < 1e-6
        and abs(cross(b - a, way)) < 0.2 * abs(b - a)
        for a, b in ends
    )


def _is_beside(mark: Plain, own: Round, faces: Sequence[Round], scale: float) -> bool:
    """Whether a mark comes close to a face on another axis."""
    return any(
        shape(mark).distance(shapely.Point(face.centre.real * scale, face.centre.imag * scale))
        < face.diameter * scale / 2 + _BESIDE
        for face in faces
        if abs(face.centre - own.centre) > max(face.diameter, own.diameter) / 2
    )


def _dotted(mark: Plain) -> Points:
    """Points on a mark, with no long gap between them."""
    points = np.array(mark.points, dtype=complex)
    if len(points) > 2:
        return points
    return np.linspace(points[0], points[1], 2 + int(abs(points[1] - points[0]) / 10))


def _way(arc: Edge, share: float) -> complex:
    return (arc.middle - arc.centre) / arc.radius * rect(1, share * arc.sweep)


def _arrows_on_face(size: Dimension, face: Round, scale: float) -> Dimension:
    """With no arrowhead at the missing half of a split bore, and no more line than is needed."""
    centre, along = face.centre * scale, size.label.along
    shaft, *heads = size.strokes
    kept = [head for head in heads if face.reaches(head.points[0] - centre)]
    if len(kept) == len(heads):
        return size
    points = (
        *(head.points[0] for head in kept),
        *size.label.points,
        centre - 4 * along,
        centre + 4 * along,
    )
    levels = [dot(z - centre, along) for z in points]
    shaft = line(centre + along * min(levels), centre + along * max(levels), shaft.layer)
    return replace(size, strokes=(shaft, *kept))
