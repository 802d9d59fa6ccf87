"""Places the item balloons round a view of the assembly."""

from collections.abc import Sequence
from itertools import islice

from scipy.optimize import linear_sum_assignment

from ....kinematics.plane import dot
from ..paper.canvas import Canvas
from ..paper.marks import LEFT, RIGHT, UP, Arc, Box, Mark, Text, trimmed
from ..paper.style import Layer
from .item_spots import Spot

# These are in mm on the paper.
_RADIUS, _DOT_RADIUS = 4.5, 0.25  # of a balloon, and of the dot at the end of its leader
_CLOSEST_PITCH = 2 * _RADIUS + 2
_CLEARANCE = _RADIUS + 1  # from a balloon's centre to any other mark
_ROW_DISTANCE = 14.0  # from the view
_FARTHER_OUT = range(0, 49, 8)  # tried in turn where something stands in the row
_CROSSING_PENALTY = 1000.0  # a leader through a text counts as this much longer

_PLACES_PER_BALLOON = 2.5  # with places to spare, the leaders can fan apart


def place_balloons(canvas: Canvas, spots: Sequence[Spot], view: Box) -> None:
    """Draws balloons in rows above and beside a view, with a leader to each spot.

    The leaders' total length is made least, which keeps them from crossing each other.
    """
    if not spots:
        return
    longest_chain = 2 * _RADIUS * max(len(spot.items) for spot in spots)
    outward_at = _free_places(canvas, view, len(spots), longest_chain)
    places, ends = list(outward_at), [spot.at * canvas.scale for spot in spots]
    costs = [
        [abs(place - end) + _CROSSING_PENALTY * canvas.crosses_text(end, place) for place in places]
        for end in ends
    ]
    _, chosen = linear_sum_assignment(costs)
    for spot, end, index in zip(spots, ends, chosen, strict=True):
        canvas.add(_chain(spot.items, places[index], outward_at[places[index]], end))


def _chain(items: Sequence[int], place: complex, outward: complex, end: complex) -> list[Mark]:
    """Draws touching balloons from a place outwards, and one leader that ends in a dot."""
    marks: list[Mark] = []
    for index, item in enumerate(items):
        centre = place + outward * 2 * _RADIUS * index
        marks += [Arc(centre, _RADIUS, Layer.SYMBOL), Text(str(item), centre)]
    leader = trimmed(end, place, Layer.SYMBOL, 0.0, _RADIUS)
    return [*marks, *leader, Arc(end, _DOT_RADIUS, Layer.OUTLINE)]


def _free_places(canvas: Canvas, view: Box, needed: int, chain: float) -> dict[complex, complex]:
    """Finds enough free places for chains of this length, each with its direction from the view."""
    middle, half_size = (view[0] + view[1]) / 2, (view[1] - view[0]) / 2
    rows_length = 2 * half_size.real + 4 * half_size.imag
    pitch = min(max(rows_length / needed / _PLACES_PER_BALLOON, _CLOSEST_PITCH), 2 * _CLOSEST_PITCH)
    while True:
        places: dict[complex, complex] = {}
        for outward in (UP, RIGHT, LEFT):
            each_side = int(abs(dot(half_size, 1j * outward)) / pitch)
            row_middle = middle + outward * (abs(dot(half_size, outward)) + _ROW_DISTANCE)
            for step in range(-each_side, each_side + 1):
                in_row = row_middle + 1j * outward * pitch * step
                tried = (in_row + outward * farther for farther in _FARTHER_OUT)
                free = (at for at in tried if canvas.is_clear(at, at + outward * chain, _CLEARANCE))
                places |= dict.fromkeys(islice(free, 1), outward)
        if len(places) >= needed:
            return places
        half_size += _CLOSEST_PITCH / 2 * (1 + 1j)
