"""Draws dimensions to ISO 129. Points and lengths are in mm on the paper.

Where a dimension's text has several possible places, a function yields one dimension for each, the
best first. The canvas then picks one.
"""

from cmath import phase, rect
from collections.abc import Iterator
from dataclasses import dataclass, replace
from math import atan, degrees, radians, tau

from ....kinematics.plane import dot
from ..paper.lettering import number, reading_direction, text_width
from ..paper.marks import Arc, Dimension, Stroke, Text, arrowhead, direction, line
from ..paper.style import ARROW_LENGTH, EXTENSION_OVERSHOOT, NORMAL_TEXT, TEXT_GAP, Layer

_LAYER = Layer.DIMENSION
_TEXT_RISE = TEXT_GAP + NORMAL_TEXT / 2  # from a dimension line to the middle of its text
_ROOM_FOR_ARROWS = 2 * ARROW_LENGTH + 1  # on a shorter line the arrowheads stand outside
_ARC_FOR_ARROWS = 2.5 * ARROW_LENGTH  # the same for an arc
# A text may leave the middle of its line by these shares of the spare room, if there is this much.
_TEXT_SHIFTS, _ROOM_TO_SHIFT = (0.25, -0.25, 0.48, -0.48), 4.0
_FAR_OUTSIDE = (0, 8, 18, 30)  # how much farther a text may stand beyond the end of its line


@dataclass(frozen=True)
class Length:
    """The distance between two points on the paper, measured in the direction `along`."""

    first: complex
    second: complex
    along: complex
    template: str = "<>"
    decimals: int = 2

    @property
    def span(self) -> float:
        return float(abs(dot(self.second - self.first, self.along)))


def linear(
    length: Length, through: complex, scale: float, far_text: bool = False
) -> Iterator[Dimension]:
    """Yields the ways to dimension a length, with the dimension line passing `through` a point.

    With `far_text`, the text may also stand well beyond either end of the line.
    """
    along = reading_direction(length.along)
    first, second = sorted((length.first, length.second), key=lambda point: dot(point, along))
    start, end = (through + along * dot(point - through, along) for point in (first, second))
    text = length.template.replace("<>", number(length.span / scale, length.decimals))
    extension_lines = [
        line(point, foot + EXTENSION_OVERSHOOT * (foot - point) / abs(foot - point), _LAYER)
        for point, foot in ((first, start), (second, end))
        if abs(foot - point) > 1e-6
    ]
    for place in _text_places(length.span, text_width(text, NORMAL_TEXT), far_text):
        label, strokes = _line_with_text(start, along, length.span, text, place)
        anchors, strokes = (first, second, start), (*extension_lines, *strokes)
        yield Dimension("linear", anchors, length.template, label, strokes, along, length.decimals)


def diameter(
    centre: complex, radius: float, way: complex, template: str, scale: float, beyond: float = 0.0
) -> Dimension:
    """Dimensions a circle through its centre, with the text towards the direction `way`.

    The text stands `beyond` mm outside the circle. If that is 0, it stands inside where it fits.
    """
    along = reading_direction(way)
    text = template.replace("<>", number(2 * radius / scale))
    width = text_width(text, NORMAL_TEXT)
    if not beyond and width < radius - ARROW_LENGTH - 2 * TEXT_GAP:
        from_centre = (radius - ARROW_LENGTH) / 2 + TEXT_GAP
    else:
        from_centre = radius + beyond + _clear_of_end(2 * radius, width)
    place = radius + from_centre * dot(way, along)
    label, strokes = _line_with_text(centre - along * radius, along, 2 * radius, text, place)
    anchors = (centre - way * radius, centre + way * radius)
    return Dimension("diameter", anchors, template, label, strokes)


def radial(
    centre: complex, tip: complex, template: str, scale: float, *, inside: bool, beyond: float
) -> Dimension:
    """Dimensions an arc's radius, with an arrow that touches it at `tip`.

    The arrow comes from the side of the centre if `inside`, and is made longer by `beyond` mm.
    """
    radius = abs(tip - centre)
    way = (tip - centre) / radius
    to_text, along = -way if inside else way, reading_direction(way)
    text = template.replace("<>", number(radius / scale))
    width = text_width(text, NORMAL_TEXT)
    middle = tip + to_text * (ARROW_LENGTH + 2 * TEXT_GAP + beyond + width / 2)
    strokes = line(tip, middle + to_text * width / 2, _LAYER), arrowhead(tip, -to_text, _LAYER)
    label = _label(text, middle + 1j * along * _TEXT_RISE, along)
    return Dimension("radius", (centre, tip), template, label, strokes)


def angular(
    vertex: complex, first: complex, second: complex, radius: float, template: str = "<>"
) -> Dimension:
    """Dimensions the counter-clockwise angle between the legs through `first` and `second`."""
    start, sweep = phase(first - vertex), phase((second - vertex) / (first - vertex)) % tau
    strokes: list[Stroke] = [Arc(vertex, radius, _LAYER, degrees(start), degrees(sweep))]
    from_inside = 1 if radius * sweep > _ARC_FOR_ARROWS else -1
    for point, angle, quarter_turn in ((first, start, -1j), (second, start + sweep, 1j)):
        leg = rect(1, angle)
        strokes.append(arrowhead(vertex + radius * leg, leg * quarter_turn * from_inside, _LAYER))
        if abs(point - vertex) < radius:
            strokes.append(line(point, vertex + (radius + EXTENSION_OVERSHOOT) * leg, _LAYER))
    bisector = rect(1, start + sweep / 2)
    decimals = 3 if "±" in template else 2  # rounding must not use up the tolerance
    text = template.replace("<>", f"{number(degrees(sweep), decimals)}°")
    label = _label_on_arc(text, vertex, radius, bisector)
    anchors = (vertex, first, second, vertex + bisector * radius)
    return Dimension("angle", anchors, template, label, tuple(strokes), decimals=decimals)


def with_room_for_text(angle: Dimension) -> Iterator[Dimension]:
    """Yields an angle unchanged if its text fits the arc, or else with the text beyond a leg."""
    arc, *other_strokes = angle.strokes
    assert isinstance(arc, Arc)
    half_width = angle.label.width / 2
    if arc.radius * radians(arc.sweep_deg) > 2 * (half_width + TEXT_GAP):
        yield angle
        return
    arrow_deg = degrees(atan((ARROW_LENGTH + TEXT_GAP) / arc.radius))
    half_text_deg = degrees(atan(half_width / arc.radius))
    added_deg = arrow_deg + 2 * half_text_deg
    for start_deg, text_deg in (
        (arc.start_deg, arc.start_deg + arc.sweep_deg + arrow_deg + half_text_deg),
        (arc.start_deg - added_deg, arc.start_deg - arrow_deg - half_text_deg),
    ):
        label = _label_on_arc(angle.label.text, arc.centre, arc.radius, direction(text_deg))
        longer = replace(arc, start_deg=start_deg, sweep_deg=arc.sweep_deg + added_deg)
        yield replace(angle, label=label, strokes=(longer, *other_strokes))


def _text_places(span: float, width: float, far_text: bool) -> list[float]:
    """Lists where the middle of a text may stand, measured from the start of its dimension line."""
    spare = span - width - 2 * TEXT_GAP
    places = [span / 2] if spare > 0 else []
    if spare > _ROOM_TO_SHIFT:
        places += [span / 2 + share * spare for share in _TEXT_SHIFTS]
    clear = _clear_of_end(span, width)
    for farther in _FAR_OUTSIDE if far_text else (0,):
        places += [span + clear + farther, -clear - farther]
    return places


def _clear_of_end(span: float, width: float) -> float:
    """Returns the distance from a line's end to the middle of a text that stands just beyond it."""
    return width / 2 + TEXT_GAP + (TEXT_GAP if span > _ROOM_FOR_ARROWS else ARROW_LENGTH + TEXT_GAP)


def _line_with_text(
    start: complex, along: complex, span: float, text: str, place: float
) -> tuple[Text, tuple[Stroke, ...]]:
    """Draws a dimension line and its arrowheads. The line runs on under a text that is outside."""
    half_width = text_width(text, NORMAL_TEXT) / 2
    from_inside = 1 if span > _ROOM_FOR_ARROWS else -1
    tail = 0 if from_inside > 0 else ARROW_LENGTH + TEXT_GAP
    low, high = min(-tail, place - half_width), max(span + tail, place + half_width)
    return _label(text, start + along * complex(place, _TEXT_RISE), along), (
        line(start + along * low, start + along * high, _LAYER),
        arrowhead(start, -along * from_inside, _LAYER),
        arrowhead(start + along * span, along * from_inside, _LAYER),
    )


def _label_on_arc(text: str, centre: complex, radius: float, way: complex) -> Text:
    return _label(text, centre + way * (radius + _TEXT_RISE), reading_direction(1j * way))


def _label(text: str, middle: complex, along: complex) -> Text:
    return Text(text, middle, angle_deg=degrees(phase(along)), layer=_LAYER)
