"""Dimensions a linkage: its links, its guides, its fixed joints and its stroke."""

from collections.abc import Iterator
from itertools import count
from typing import NamedTuple, TypeAlias, cast

import numpy as np

from ....kinematics import Cycle, Linkage, Slide
from ....kinematics.linkage import FRAME
from ....kinematics.plane import cross, dot
from ..paper.canvas import Canvas
from ..paper.marks import LEFT, RIGHT, UP, Dimension, Line, direction, direction_from, line
from ..paper.style import Layer
from ..views.geometry import AXES, PRINTS_AS_ZERO, SAME
from ..views.skeleton import Skeleton
from .dimensions import Length, angular, linear
from .tiers import stack_beyond

_LEFT_SIDE, _RIGHT_SIDE = 1j, -1j  # of a line, looking along it
_EITHER_SIDE = (_LEFT_SIDE, _RIGHT_SIDE)
_TRIES_PER_SIDE = 30
# These are in mm on the paper. A dimension is first tried at its distance, and then in steps.
_LINK_DISTANCE, _OFFSET_DISTANCE, _STROKE_DISTANCE, _STEP = 9, 14, 16, 5
_ANGLE_RADIUS, _SWING_RADIUS, _SWING_STEP = 22, 25, 6
_INTO_BOUNDS = 4  # the fixed joints' sizes start this far inside the bounds of the picture
# The two ends of a link's motion, from where it is drawn: in mm, or in degrees counter-clockwise.
_Limits: TypeAlias = tuple[float, float]


class LinkLength(NamedTuple):
    """The distance between two joints of a link, and the sides on which its size may stand."""

    length: Length
    sides: tuple[complex, ...]


def link_lengths(skeleton: Skeleton, scale: float) -> list[LinkLength]:
    """Lists the sides of all moving links and the diagonals that brace them, the shortest first."""
    lengths = []
    for link in skeleton.moving_links:
        pairs, is_ring = skeleton.sides(link), skeleton.is_ring(link)
        diagonals = [(pairs[0][0], end) for _, end in pairs[1:-2]] if is_ring else []
        sides = (_RIGHT_SIDE,) if is_ring else _EITHER_SIDE  # the right of a ring is its outside
        for pair in pairs + diagonals:
            a, b = (skeleton.linkage.at(joint) * scale for joint in pair)
            if abs(b - a) > PRINTS_AS_ZERO * scale:
                lengths.append(LinkLength(Length(a, b, direction_from(a, b)), sides))
    return sorted(lengths, key=lambda entry: entry.length.span)


def reserve_frame_sizes(canvas: Canvas, linkage: Linkage) -> None:
    """Keeps text off the lines on which the fixed joints' extension lines may come to lie."""
    origin = linkage.at(linkage.datum) * canvas.scale
    for fixed in (linkage.at(joint) * canvas.scale for joint in linkage.links[FRAME]):
        for corner in (complex(fixed.real, origin.imag), complex(origin.real, fixed.imag)):
            canvas.reserve([Line((fixed, corner, origin), Layer.CENTRE)])


def place_linkage_sizes(canvas: Canvas, skeleton: Skeleton) -> None:
    """Draws every size that is needed to rebuild the linkage, and its stroke."""
    place_stroke(canvas, skeleton.cycle)
    if skeleton.linkage.travel is not None:
        place_drive_travel(canvas, skeleton.cycle)
        _place_drive_position(canvas, skeleton.linkage)
    for length, sides in link_lengths(skeleton, canvas.scale):
        choices = _beside(length, canvas.scale, _LINK_DISTANCE, sides)
        canvas.dimension(choices, tries=_TRIES_PER_SIDE * len(sides))
    for slide in skeleton.linkage.slides:
        _place_guide(canvas, skeleton.linkage, slide)
    _place_fixed_joints(canvas, skeleton.linkage)


def place_stroke(canvas: Canvas, cycle: Cycle) -> None:
    """Draws the output's stroke or swing, from the top to the bottom."""
    linkage = cycle.linkage
    if slide := linkage.output_slide:
        _place_slide_travel(canvas, linkage, slide, (0.0, cycle.stroke), "Stroke <>")
    else:
        _place_swing(canvas, linkage, linkage.output, (-cycle.stroke, 0.0), "Swing <>")


def place_drive_travel(canvas: Canvas, cycle: Cycle) -> None:
    """Draws how far the drive goes before it returns. A crank that turns has no such size."""
    linkage = cycle.linkage
    if linkage.travel is None:
        return
    done = np.asarray(cycle.drive(0.0)[0]).item()  # the top need not be at an end of the travel
    low, high = sorted((-done, linkage.travel - done))
    if slide := linkage.drive_slide:
        _place_slide_travel(canvas, linkage, slide, (low, high), "Travel <>")
    else:
        _place_swing(canvas, linkage, linkage.crank, (low, high), "Travel <>")


def _place_drive_position(canvas: Canvas, linkage: Linkage) -> None:
    """Draws where a drive with a travel stands at the top: along its guide, or as an angle to x."""
    origin = linkage.at(linkage.datum) * canvas.scale
    if slide := linkage.drive_slide:
        length = Length(origin, linkage.at(slide.joint) * canvas.scale, slide.direction)
        if length.span > PRINTS_AS_ZERO * canvas.scale:
            canvas.dimension(_beside(length, canvas.scale, _OFFSET_DISTANCE))
    else:
        arm = _longest_arm(linkage, linkage.crank)
        _place_angle(canvas, origin, RIGHT if arm.real >= 0 else LEFT, arm / abs(arm))


def _longest_arm(linkage: Linkage, link: str) -> complex:
    """Returns the line from a link's pivot to its farthest joint or slider, at full size."""
    pivot = linkage.at(cast(str, linkage.pivot(link)))
    sliders = [slide.joint for slide in linkage.slides if link in (slide.link, slide.on)]
    arm = max((linkage.at(joint) - pivot for joint in (*linkage.links[link], *sliders)), key=abs)
    return arm if abs(arm) > SAME else RIGHT


def _place_slide_travel(
    canvas: Canvas, linkage: Linkage, slide: Slide, limits: _Limits, template: str
) -> None:
    """Draws the distance that a slider travels along its guide."""
    start, end = ((linkage.at(slide.joint) + mm * slide.direction) * canvas.scale for mm in limits)
    length = Length(start, end, slide.direction, template)
    canvas.dimension(_beside(length, canvas.scale, _STROKE_DISTANCE))


def _place_swing(
    canvas: Canvas, linkage: Linkage, link: str, limits: _Limits, template: str
) -> None:
    """Draws the angle through which a pivoted link swings."""
    vertex = linkage.at(cast(str, linkage.pivot(link))) * canvas.scale
    arm = _longest_arm(linkage, link) * canvas.scale
    start = 2 * arm / abs(arm)  # the legs start 2 mm out, clear of the pin
    first, second = (vertex + start * direction(angle_deg) for angle_deg in limits)
    radii = (max(abs(arm) / 2, _SWING_RADIUS) + _SWING_STEP * step for step in count())
    canvas.dimension(angular(vertex, first, second, radius, template) for radius in radii)


def _place_guide(canvas: Canvas, linkage: Linkage, slide: Slide) -> None:
    """Draws a guide's offset and angle on the link that carries it, and its angle on the slider."""
    scale, way = canvas.scale, slide.direction
    slider = linkage.at(slide.joint) * scale
    names = linkage.links[slide.on] or (linkage.datum,)  # a frame may have only guides
    joints = [linkage.at(joint) * scale for joint in names]

    def offset(point: complex) -> float:
        return float(abs(cross(way, point - slider)))

    if slide.on == FRAME:
        base, vertex = linkage.at(linkage.datum) * scale, slider
        reference = UP if abs(way.real) < 1e-9 else RIGHT
    else:
        base = vertex = min(joints, key=offset)
        reference = max((joint - base for joint in joints), key=abs)
    in_line = [joint for joint in joints if offset(joint) <= PRINTS_AS_ZERO * scale]
    if not in_line:
        canvas.dimension(_beside(Length(base, slider, 1j * way), scale, _OFFSET_DISTANCE))
    elif slide.on == FRAME:  # that joint's coordinates place the guide too
        canvas.add([line(slider, in_line[0], Layer.CENTRE)])
    _place_angle(canvas, vertex, reference, way)
    arms = (linkage.at(joint) * scale - slider for joint in linkage.links[slide.link])
    _place_angle(canvas, slider, max(arms, key=abs), way)


def _place_angle(canvas: Canvas, vertex: complex, reference: complex, way: complex) -> None:
    """Draws the acute angle between a reference direction and a line, unless they are parallel."""
    if abs(cross(reference, way)) <= 1e-5 * abs(reference):
        return
    legs = [reference / abs(reference), way if dot(way, reference) > 0 else -way]
    first, second = (vertex + leg for leg in (legs if cross(*legs) > 0 else legs[::-1]))
    canvas.dimension(angular(vertex, first, second, _ANGLE_RADIUS + _STEP * n) for n in count())


def _place_fixed_joints(canvas: Canvas, linkage: Linkage) -> None:
    """Draws the x and y of each fixed joint, on the side of the picture that is nearer to them."""
    origin = linkage.at(linkage.datum) * canvas.scale
    fixed = [linkage.at(joint) * canvas.scale for joint in linkage.links[FRAME]]
    if not fixed:
        return
    low, high = canvas.bounds
    off_centre = sum(fixed) / len(fixed) - (low + high) / 2
    for axis in AXES:
        lengths = [Length(origin, joint, axis) for joint in fixed]
        lengths = [length for length in lengths if length.span > PRINTS_AS_ZERO * canvas.scale]
        outward = 1j * axis if dot(off_centre, 1j * axis) >= 0 else -1j * axis
        corner = max((low, high), key=lambda point: dot(point, outward))
        stack_beyond(canvas, lengths, corner - _INTO_BOUNDS * outward, outward)


def _beside(
    length: Length, scale: float, distance: float, sides: tuple[complex, ...] = _EITHER_SIDE
) -> Iterator[Dimension]:
    """Yields dimensions parallel to a length, from `distance` mm away and then ever farther."""
    for step in count():
        for side in sides:
            through = length.first + side * length.along * (distance + _STEP * step)
            choices = list(linear(length, through, scale))
            # The last two have their text outside. Links often lie in line, so such a text would
            # stand on the next link's size.
            yield from choices[:-2] or choices
