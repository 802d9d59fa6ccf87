"""Item balloons round the views of an assembly."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from itertools import islice

from scipy.optimize import linear_sum_assignment

from ....kinematics.plane import dot
from ..paper.canvas import Canvas
from ..paper.marks import Box
from .symbols import BALLOON, balloon

_PITCH = 2 * BALLOON + 2
_STAND_OFF = 14.0


@dataclass(frozen=True)
class Spot:
    """Where a leader ends. The items after the first are hidden behind it, and share its leader."""

    at: complex
    items: tuple[int, ...]


def add_balloons(canvas: Canvas, spots: Sequence[Spot], view: Box) -> None:
    """Rows above and beside the view. Leaders are as short as can be, which keeps them from
    crossing each other, and they go round text."""
    if not spots:
        return
    chain = 2 * BALLOON * max(len(spot.items) for spot in spots)
    places = _places(canvas, view, len(spots), chain)
    ends = [spot.at * canvas.scale for spot in spots]
    costs = [
        [abs(centre - end) + 1000 * canvas.crosses_text(end, centre) for centre in places]
        for end in ends
    ]
    _, columns = linear_sum_assignment(costs)
    for spot, end, column in zip(spots, ends, columns, strict=True):
        centre = list(places)[column]
        for index, item in enumerate(spot.items):
            at = centre + places[centre] * 2 * BALLOON * index
            canvas.add(balloon(at, item, None if index else end))


def _places(canvas: Canvas, view: Box, least: int, chain: float) -> Mapping[complex, complex]:
    """At least this many free places for a balloon, each with the way out from the view."""
    middle, half = (view[0] + view[1]) / 2, (view[1] - view[0]) / 2
    length = 2 * half.real + 4 * half.imag
    pitch = min(max(length / least / 2.5, _PITCH), 2 * _PITCH)  # spread out, leaders fan apart
    while True:
        places: dict[complex, complex] = {}
        for way in (1j, 1 + 0j, -1 + 0j):
            steps = int(abs(dot(half, 1j * way)) / pitch)
            row = middle + way * (abs(dot(half, way)) + _STAND_OFF)
            for start in (row + 1j * way * pitch * n for n in range(-steps, steps + 1)):
                tries = (start + way * out for out in range(0, 49, 8))
                free = (z for z in tries if canvas.is_clear(z, z + way * chain, BALLOON + 1))
                places |= dict.fromkeys(islice(free, 1), way)
        if len(places) >= least:
            return places
        half += _PITCH / 2 * (1 + 1j)
