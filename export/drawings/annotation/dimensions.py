"""Dimensions to ISO 129. Each function yields the ways to letter one, the best first."""

from cmath import phase, rect
from collections.abc import Iterator
from dataclasses import dataclass, replace
from math import atan, degrees, radians, tau

from ....kinematics.plane import dot
from ..paper.lettering import number, width
from ..paper.marks import LETTERS, Arc, Dimension, Fill, Layer, Line, Text, arrowhead, line

ARROW = 3.0
OVERSHOOT = 2.0  # of an extension line past the dimension line
GAP = 1.0  # between a dimension line and its text
_LIFT = GAP + LETTERS / 2
_LAYER = Layer.DIMENSION


@dataclass(frozen=True)
class Length:
    """The distance between two points on the paper, measured along the unit vector `along`."""

    first: complex
    second: complex
    along: complex
    template: str = "<>"
    decimals: int = 2

    @property
    def span(self) -> float:
        return float(abs(dot(self.second - self.first, self.along)))


def readable(way: complex) -> complex:
    """This direction or its opposite: the one in which text reads from below or from the right."""
    way /= abs(way)
    return way if way.real > 1e-9 or (way.real > -1e-9 and way.imag > 0) else -way


def toleranced(tolerance: float) -> tuple[str, int]:
    """The template for a size ± this, and enough decimals for rounding to take a tenth of it."""
    return f"<> ±{number(tolerance, 4)}", 2 if tolerance >= 0.05 else 3


def linear(
    length: Length, through: complex, scale: float, far: bool = False
) -> Iterator[Dimension]:
    """With the dimension line through a point. With `far`, the text may stand well outside."""
    along = readable(length.along)
    points = sorted((length.first, length.second), key=lambda z: dot(z, along))
    start, end = (through + along * dot(z - through, along) for z in points)
    span = length.span
    text = length.template.replace("<>", number(span / scale, length.decimals))
    extensions = [
        line(z, foot + OVERSHOOT * (foot - z) / abs(foot - z), _LAYER)
        for z, foot in zip(points, (start, end), strict=True)
        if abs(foot - z) > 1e-6
    ]
    for place in _places(span, width(text, LETTERS), (0, 8, 18, 30) if far else (0,)):
        label, strokes = _lettered(start, along, span, text, place)
        anchors = (points[0], points[1], start)
        picture = (*extensions, *strokes)
        yield Dimension("linear", anchors, length.template, label, picture, along, length.decimals)


def diameter(
    centre: complex, radius: float, way: complex, template: str, scale: float, reach: float = 0.0
) -> Dimension:
    """Through the centre, with its text `reach` beyond the circle towards `way`.

    With no reach, the text stands inside if there is room.
    """
    along = readable(way)
    text = template.replace("<>", number(2 * radius / scale))
    half = width(text, LETTERS) / 2
    outside = radius + reach + half + (GAP if radius > ARROW + 0.5 else ARROW + GAP) + GAP
    if not reach and 2 * half < radius - ARROW - 2 * GAP:
        outside = (radius - ARROW) / 2 + GAP
    place = radius + outside * dot(way, along)
    label, strokes = _lettered(centre - along * radius, along, 2 * radius, text, place)
    anchors = (centre - way * radius, centre + way * radius)
    return Dimension("diameter", anchors, template, label, strokes)


def radial(
    centre: complex,
    radius: float,
    way: complex,
    template: str,
    scale: float,
    inside: bool,
    reach: float,
) -> Dimension:
    """To the point of the arc that lies towards `way`, from inside or from outside."""
    along, tip = readable(way), centre + way * radius
    text = template.replace("<>", number(radius / scale))
    outward = -way if inside else way
    room = width(text, LETTERS)
    middle = tip + outward * (ARROW + 2 * GAP + reach + room / 2)
    strokes = (
        line(tip, middle + outward * room / 2, _LAYER),
        arrowhead(tip, -outward, _LAYER),
    )
    label = _label(text, middle + 1j * along * _LIFT, along)
    return Dimension("radius", (centre, tip), template, label, strokes)


def angular(
    vertex: complex, first: complex, second: complex, radius: float, template: str = "<>"
) -> Dimension:
    """Counter-clockwise from the leg through `first` to the leg through `second`."""
    start, sweep = phase(first - vertex), phase((second - vertex) / (first - vertex)) % tau
    strokes: list[Line | Arc | Fill] = [Arc(vertex, radius, _LAYER, degrees(start), degrees(sweep))]
    inward = 1 if radius * sweep > 2.5 * ARROW else -1
    for point, angle, turn in ((first, start, -1j), (second, start + sweep, 1j)):
        way = rect(1, angle)
        strokes.append(arrowhead(vertex + radius * way, way * turn * inward, _LAYER))
        if abs(point - vertex) < radius:
            strokes.append(line(point, vertex + (radius + OVERSHOOT) * way, _LAYER))
    way = rect(1, start + sweep / 2)
    decimals = 3 if "±" in template else 2  # rounding must not use up the tolerance
    text = template.replace("<>", f"{number(degrees(sweep), decimals)}°")
    label = _label(text, vertex + way * (radius + _LIFT), readable(1j * way))
    anchors = (vertex, first, second, vertex + way * radius)
    return Dimension("angle", anchors, template, label, tuple(strokes), decimals=decimals)


def angles(
    vertex: complex, first: complex, second: complex, radius: float, template: str
) -> Iterator[Dimension]:
    """As `angular`, but a text that is longer than its arc stands beyond either leg."""
    size = angular(vertex, first, second, radius, template)
    arc, *others = size.strokes
    half = size.label.width / 2
    if not isinstance(arc, Arc) or radius * radians(arc.sweep_deg) > 2 * (half + GAP):
        yield size
        return
    clear, beyond = (degrees(atan(d / radius)) for d in (ARROW + GAP, half))
    more = clear + 2 * beyond
    for start, middle in (
        (arc.start_deg, arc.start_deg + arc.sweep_deg + clear + beyond),
        (arc.start_deg - more, arc.start_deg - clear - beyond),
    ):
        way = rect(1, radians(middle))
        label = _label(size.label.text, vertex + way * (radius + _LIFT), readable(1j * way))
        longer = replace(arc, start_deg=start, sweep_deg=arc.sweep_deg + more)
        yield replace(size, label=label, strokes=(longer, *others))


def ways(*angles_deg: float) -> list[complex]:
    return [rect(1, radians(angle)) for angle in angles_deg]


def _places(span: float, room: float, reaches: tuple[float, ...]) -> list[float]:
    """Where the middle of the text may stand, from the start of the dimension line."""
    spare = span - room - 2 * GAP
    inside = [span / 2 + share * spare for share in (0, 0.25, -0.25, 0.48, -0.48)]
    clear = room / 2 + GAP + (GAP if span > 2 * ARROW + 1 else ARROW + GAP)
    outside = [place for reach in reaches for place in (span + clear + reach, -clear - reach)]
    return [*(inside if spare > 4 else inside[: spare > 0]), *outside]


def _lettered(
    start: complex, along: complex, span: float, text: str, place: float
) -> tuple[Text, tuple[Line | Fill, ...]]:
    """The dimension line with its arrowheads, drawn out under the text."""
    half = width(text, LETTERS) / 2
    inward = 1 if span > 2 * ARROW + 1 else -1
    tail = 0 if inward > 0 else ARROW + GAP
    low, high = min(-tail, place - half), max(span + tail, place + half)
    return _label(text, start + along * complex(place, _LIFT), along), (
        line(start + along * low, start + along * high, _LAYER),
        arrowhead(start, -along * inward, _LAYER),
        arrowhead(start + along * span, along * inward, _LAYER),
    )


def _label(text: str, middle: complex, along: complex) -> Text:
    return Text(text, middle, angle_deg=degrees(phase(along)), layer=_LAYER)
