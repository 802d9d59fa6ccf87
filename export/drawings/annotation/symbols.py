"""The symbols of kinematic schemes, of tolerancing and of surface finish, at paper size."""

from cmath import phase, rect
from collections.abc import Sequence
from math import degrees, radians

import numpy as np

from ..paper.marks import LETTERS, SMALL, Arc, Fill, Layer, Line, Mark, Text, arrowhead, box, line
from .dimensions import readable

PIN = 1.6  # the radius of a joint's circle
BLOCK = 6 + 3.5j  # half of a slider's length and width
BALLOON = 4.5  # its radius
_CELL = 7.0  # the height of a tolerance frame


def bar(start: complex, end: complex, layer: Layer, trim: tuple[float, float]) -> list[Mark]:
    """A link's line, stopped short of each end by that end's `trim`."""
    if abs(end - start) <= sum(trim) + 1e-6:
        return []
    way = (end - start) / abs(end - start)
    return [line(start + way * trim[0], end - way * trim[1], layer)]


def ground(start: complex, end: complex) -> list[Mark]:
    """A fixed face, shaded on the right of the way from `start` to `end`."""
    way = (end - start) / abs(end - start)
    feet = start + way * np.arange(1.8, abs(end - start) + 0.1, 1.8)
    shading = [line(foot, foot - way * (1.8 + 1.8j), Layer.THIN) for foot in feet]
    return [line(start, end, Layer.OUTLINE), *shading]


def pivot(centre: complex, down: complex) -> list[Mark]:
    """The pedestal of a fixed joint, standing towards the unit vector `down`."""
    left, right = (centre + down * complex(6.5, side) for side in (-3.5, 3.5))
    return [
        *bar(centre, left, Layer.OUTLINE, (PIN, 0)),
        *bar(centre, right, Layer.OUTLINE, (PIN, 0)),
        *ground(left - 2j * down, right + 2j * down),
    ]


def slider(centre: complex, way: complex, layer: Layer) -> Line:
    return Line(tuple(centre + way * z for z in box(-BLOCK, BLOCK, layer).points), layer)


def turning_arrow(centre: complex, radius: float, middle_deg: float, sense: int) -> list[Mark]:
    sweep = min(100.0, degrees(22 / radius))
    end = rect(1, radians(middle_deg + sense * sweep / 2))
    return [
        Arc(centre, radius, Layer.SYMBOL, middle_deg - sweep / 2, sweep),
        arrowhead(
            centre + radius * end, 1j * sense * end * rect(1, -sense * 1.5 / radius), Layer.SYMBOL
        ),
    ]


def centre_cross(centre: complex, radius: float) -> list[Mark]:
    reach = radius + min(3.0, max(radius, 1.5))
    return [line(centre - reach * way, centre + reach * way, Layer.CENTRE) for way in (1, 1j)]


def finish(tip: complex, text: str, along: complex = 1 + 0j) -> list[Mark]:
    """ISO 1302's sign for a machined surface, standing on a line that runs `along`."""
    label = Text(text, tip + along * (5.6 + 5.6j), SMALL, "left", degrees(phase(along)))
    sign = (2.1 + 3.6j, -2.1 + 3.6j, 0j, 4.62 + 8j, complex(6.2 + label.width, 8))
    return [Line(tuple(tip + along * z for z in sign), Layer.SYMBOL), label]


def finish_on_leader(tip: complex, way: complex, reach: float, text: str) -> list[Mark]:
    """The sign on a shelf, with an arrow to the surface at `tip`."""
    knee = tip + way * reach
    side = 1 if way.real >= 0 else -1
    foot = knee + (4 if side > 0 else -8 - Text(text, 0j, SMALL).width)
    return [
        Line((tip, knee, foot + 4 * side), Layer.SYMBOL),
        arrowhead(tip, -way, Layer.SYMBOL),
        *finish(foot, text),
    ]


def datum(foot: complex, way: complex, reach: float, letter: str) -> list[Mark]:
    """ISO 5459's datum indicator, standing out from `foot`."""
    end = foot + way * reach
    middle = end + _CELL / 2 * way / max(abs(way.real), abs(way.imag))
    half = _CELL / 2 * (1 + 1j)
    return [
        Fill((foot + 1.7j * way, foot - 1.7j * way, foot + 3 * way), Layer.SYMBOL),
        line(foot, end, Layer.SYMBOL),
        box(middle - half, middle + half, Layer.SYMBOL),
        Text(letter, middle),
    ]


def parallelism(
    tip: complex, way: complex, reach: float, cells: Sequence[str], side: int
) -> list[Mark]:
    """ISO 1101's tolerance frame, with an arrow to `tip`; right (1) or left (-1) of its leader."""
    widths = [max(_CELL, Text(text, 0j, LETTERS).width + 2) for text in cells]
    knee = tip + way * reach
    end = knee + 3 * side
    left = end if side > 0 else end - _CELL - sum(widths)
    up = 0.5j * _CELL
    marks: list[Mark] = [
        Line((tip, knee, end), Layer.SYMBOL),
        arrowhead(tip, -way, Layer.SYMBOL),
        box(left - up, left + _CELL + sum(widths) + up, Layer.SYMBOL),
        *(line(left + x - 2.2j, left + x + 2.2 + 2.2j, Layer.SYMBOL) for x in (1.5, 3.3)),
    ]
    left += _CELL
    for text, room in zip(cells, widths, strict=True):
        marks += [line(left - up, left + up, Layer.SYMBOL), Text(text, left + room / 2)]
        left += room
    return marks


def cutting_plane(start: complex, end: complex, sight: complex, letter: str) -> list[Mark]:
    """The thick ends of a section's trace, with arrows in the direction of `sight`."""
    way = readable(end - start)
    marks: list[Mark] = [line(start, end, Layer.CENTRE)]
    for point, other in ((start, end), (end, start)):
        out = way if ((point - other) / way).real > 0 else -way
        tip = point + 4 * out
        marks += [
            line(point, point + 6 * out, Layer.OUTLINE),
            line(tip - 8 * sight, tip, Layer.SYMBOL),
            arrowhead(tip, sight, Layer.SYMBOL, 4),
            Text(letter, tip - 6 * sight + 4.5 * out, 5),
        ]
    return marks


def balloon(centre: complex, item: int, spot: complex | None) -> list[Mark]:
    """An item number, with a leader that ends in a dot on the part."""
    marks: list[Mark] = [Arc(centre, BALLOON, Layer.SYMBOL), Text(str(item), centre)]
    if spot is not None:
        marks += [*bar(spot, centre, Layer.SYMBOL, (0, BALLOON)), Arc(spot, 0.25, Layer.OUTLINE)]
    return marks
