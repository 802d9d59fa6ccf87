"""The scheme sheet: the dimensioned linkage, its main data and its motion diagrams."""

from collections.abc import Iterator
from itertools import count
from typing import TypeAlias, cast

import numpy as np

from ....kinematics import Cycle, Linkage
from ....kinematics.linkage import FRAME
from ....kinematics.plane import cross, dot
from ...parts.geometry.outline import corners
from ...result import Result
from ..annotation.dimensions import Length, angular, linear, ways
from ..annotation.symbols import turning_arrow
from ..paper.canvas import Canvas
from ..paper.frame import Heading
from ..paper.lettering import number, printable
from ..paper.marks import SMALL, Dimension, Layer, Line, Mark, Text, line
from ..paper.panels import Panel, notes, table
from ..paper.sheet import Sheet, compose
from ..views.skeleton import Skeleton
from .diagrams import diagrams
from .main_data import main_data, side_by_side

_NOTHING = 0.005  # mm: what a dimension would show as 0
Sides: TypeAlias = tuple[complex, ...]  # where a dimension may stand: 1j is on the left
_EITHER: Sides = (1j, -1j)
_OUTSIDE: Sides = (-1j,)  # of a counter-clockwise ring


def scheme_sheet(result: Result) -> Sheet:
    skeleton = Skeleton(result.cycle)
    low, high = corners(np.concatenate(list(skeleton.paths.values())))
    legend = [
        "Full lines: the top, at crank angle 0°. Chain lines: the bottom, at "
        f"{number(result.cycle.bottom_deg[0])}°.",
        "Dashed lines: joint paths. Sizes in mm.",
    ]
    return compose(
        Heading("scheme", "Kinematic scheme", result.name, "Diagram", "S"),
        result.drawing_options,
        lambda scale: _scheme(skeleton, result.speed, scale),
        high - low,
        legible=120 + 18 * min(len(_link_lengths(skeleton, 1)), 10),
        panels=[notes(legend), _joints(result.linkage), main_data(result), diagrams(result)],
    )


def _scheme(skeleton: Skeleton, speed: float, scale: float) -> list[Mark]:
    linkage = skeleton.linkage
    canvas = Canvas(scale)
    canvas.add(skeleton.marks(scale))
    centre = _crank_centre(linkage) * scale
    for fixed in (linkage.at(joint) * scale for joint in linkage.links[FRAME]):
        for corner in (complex(fixed.real, centre.imag), complex(centre.real, fixed.imag)):
            canvas.reserve([Line((fixed, corner, centre), Layer.CENTRE)])  # for extension lines
    for joint in linkage.joints:
        canvas.label(printable(joint), linkage.at(joint) * scale, 5)
    stroke_dimension(canvas, skeleton.cycle)
    for length, sides in _link_lengths(skeleton, scale):
        canvas.dimension(_beside(length, scale, 9, sides), patience=30 * len(sides))
    _guides(canvas, linkage)
    _frame_sizes(canvas, linkage)
    canvas.place(_rotation(linkage, speed, scale), tidy=True)
    for link, joints in linkage.links.items():
        if link != FRAME:
            ends = max(skeleton.sides(link), key=lambda s: linkage.distance(*s), default=joints)
            middle = sum(map(linkage.at, ends)) / len(ends) * scale
            canvas.place(_names(printable(link), middle, len(joints) == 1), patience=100)
    return canvas.marks


def _link_lengths(skeleton: Skeleton, scale: float) -> list[tuple[Length, Sides]]:
    """The sides of each moving link, and the diagonals that brace one with four joints or more."""
    linkage, lengths = skeleton.linkage, []
    for link in (link for link in linkage.links if link != FRAME):
        sides = skeleton.sides(link)
        ring = bool(sides) and sides[0][0] == sides[-1][1]
        for pair in [*sides, *((sides[0][0], end) for _, end in sides[1:-2] if ring)]:
            a, b = (linkage.at(joint) * scale for joint in pair)
            if abs(b - a) > _NOTHING * scale:
                lengths.append((Length(a, b, (b - a) / abs(b - a)), _OUTSIDE if ring else _EITHER))
    return sorted(lengths, key=lambda entry: entry[0].span)


def _beside(
    length: Length, scale: float, nearest: float, sides: Sides = _EITHER
) -> Iterator[Dimension]:
    for step in count():
        for side in sides:
            through = length.first + side * length.along * (nearest + 5 * step)
            choices = list(linear(length, through, scale))
            # Links often lie in line, and text that stood outside would sit on the next one's size.
            yield from choices[:-2] or choices


def stroke_dimension(canvas: Canvas, cycle: Cycle) -> None:
    """The output's stroke or swing, from the top to the bottom."""
    top, scale = cycle.linkage, canvas.scale
    if slide := top.output_slide:
        ends = (
            top.at(slide.joint) * scale,
            (top.at(slide.joint) + cycle.stroke * slide.direction) * scale,
        )
        canvas.dimension(_beside(Length(*ends, slide.direction, "Stroke <>"), scale, 16))
        return
    fixed = cast(str, top.pivot(top.output))
    vertex = top.at(fixed) * scale
    arms = [(top.at(j) - top.at(fixed)) * scale for j in top.links[top.output]]
    arms += [
        (top.at(s.joint) - top.at(fixed)) * scale
        for s in top.slides
        if top.output in (s.link, s.on)
    ]
    arm = max(arms, key=abs)
    way = arm / abs(arm) if abs(arm) > 1e-6 else 1 + 0j
    (back,) = ways(-cycle.stroke)
    legs = vertex + 2 * way * back, vertex + 2 * way
    radius = max(abs(arm) / 2, 25)
    canvas.dimension(angular(vertex, *legs, radius + 6 * n, "Swing <>") for n in count())


def _guides(canvas: Canvas, linkage: Linkage) -> None:
    """Each guide's offset from a joint of the link that carries it, and its angle on that link."""
    scale = canvas.scale
    for slide in linkage.slides:
        way, at = slide.direction, linkage.at(slide.joint) * scale
        joints = [linkage.at(joint) * scale for joint in linkage.links[slide.on]]
        if slide.on == FRAME:
            held = _crank_centre(linkage) * scale
            reference = 1j if abs(way.real) < 1e-9 else 1 + 0j
        else:
            held = min(joints, key=lambda z: abs(cross(way, z - at)))
            reference = max((z - held for z in joints), key=abs)
        aimed_at = [z for z in joints if abs(cross(way, z - at)) <= _NOTHING * scale]
        if slide.on == FRAME and aimed_at:  # that joint's coordinates place the guide too
            canvas.add([line(at, aimed_at[0], Layer.CENTRE)])
        elif not aimed_at:
            canvas.dimension(_beside(Length(held, at, 1j * way), scale, 14))
        _angle(canvas, at if slide.on == FRAME else held, reference, way)
        own = [linkage.at(joint) * scale - at for joint in linkage.links[slide.link]]
        _angle(canvas, at, max(own, key=abs), way)


def _angle(canvas: Canvas, vertex: complex, reference: complex, way: complex) -> None:
    """The angle from a direction to a line, unless there is none."""
    if abs(cross(reference, way)) <= 1e-5 * abs(reference):
        return
    legs = [reference / abs(reference), way if dot(way, reference) > 0 else -way]
    first, second = legs if cross(*legs) > 0 else legs[::-1]
    canvas.place([angular(vertex, vertex + first, vertex + second, 22 + 5 * n)] for n in count())


def _frame_sizes(canvas: Canvas, linkage: Linkage) -> None:
    """The fixed joints' coordinates, from the crank's centre."""
    centre = _crank_centre(linkage) * canvas.scale
    others = [linkage.at(joint) * canvas.scale for joint in linkage.links[FRAME]]
    low, high = canvas.bounds
    for along in (1 + 0j, 1j):
        lengths = [Length(centre, z, along) for z in others]
        lengths = [length for length in lengths if length.span > _NOTHING * canvas.scale]
        across = 1j * along
        middle = sum(others) / len(others)
        outward = across if dot(middle - (low + high) / 2, across) >= 0 else -across
        edge = max((low, high), key=lambda z: dot(z, outward))
        canvas.stack(lengths, edge - 4 * outward, outward)


def _rotation(linkage: Linkage, speed: float, scale: float) -> Iterator[list[Mark]]:
    centre = _crank_centre(linkage) * scale
    throw = max(abs(linkage.at(joint) * scale - centre) for joint in linkage.links[linkage.crank])
    text = f"{number(speed)} 1/min"
    half = Text(text, 0j, SMALL).width / 2
    for step in count():
        radius = max(throw + 4, 12) + 4 * step
        for angle in (90, 45, 135, 0, 180, -45, -135, -90):
            (way,) = ways(angle)
            at = centre + way * (radius + 3.5) + half * way.real
            yield [*turning_arrow(centre, radius, angle, linkage.sense), Text(text, at, SMALL)]


def _names(name: str, spot: complex, block: bool) -> Iterator[list[Mark]]:
    """A link's name on a leader's shelf."""
    room = Text(name, 0j, SMALL).width + 2
    for step in count():
        for way in ways(30, 150, -30, -150, 60, 120, -60, -120):
            knee = spot + way * (12 + 4 * step)
            shelf = room if way.real > 0 else -room
            yield [
                line(spot + way * 3 * block, knee, Layer.SYMBOL),
                line(knee, knee + shelf, Layer.SYMBOL),
                Text(name, knee + shelf / 2 + 2.3j, SMALL),
            ]


def _joints(linkage: Linkage) -> Panel:
    rows = [
        [f"{joint} (fixed)" if joint in linkage.links[FRAME] else joint, number(x, 3), number(y, 3)]
        for joint, (x, y) in linkage.joints.items()
    ]
    return table(
        [["Joint", "x, mm", "y, mm"] * 2, *side_by_side(rows)], "lrrlrr", "Joints at the top"
    )


def _crank_centre(linkage: Linkage) -> complex:
    return linkage.at(cast(str, linkage.pivot(linkage.crank)))
