"""Picks a sheet size and a standard scale, and arranges a drawing with its panels."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from functools import cache
from math import inf
from operator import itemgetter

from ....kinematics import DesignError
from ..options import DrawingOptions, SheetSize
from .frame import PAPERS, TITLE_HEIGHT, Heading, drawing_space, frame, title_block
from .gaps import with_gaps
from .marks import Box, Mark, bounds, moved
from .panels import PANEL_WIDTH, Panel

# ISO 5455, falling.
SCALES = tuple(step * 10.0**power for power in range(1, -5, -1) for step in (5, 2, 1))
_CLEAR = 4.0  # round the drawing, and between panels
_LEAST = 25.0  # a drawing smaller than this on the paper shows nothing
_SPARSE, _FULL = 0.55, 0.7  # the shares of its room that leave a sheet bare, and that fill it


@dataclass(frozen=True)
class Sheet:
    """Marks in mm from the paper's lower left corner. `origin` is the drawing's own."""

    heading: Heading
    size: SheetSize
    scale: float
    origin: complex
    marks: Sequence[Mark]


@dataclass(frozen=True)
class _Fit:
    size: SheetSize
    scale: float
    origin: complex
    places: Sequence[complex]  # of the panels
    filled: float


def compose(
    heading: Heading,
    options: DrawingOptions,
    draw: Callable[[float], Sequence[Mark]],
    extent: complex,
    legible: float,
    panels: Sequence[Panel] = (),
) -> Sheet:
    """The sheet for `draw(scale)`, at the largest standard scale that it has room for.

    `extent` is the width and height of the geometry alone, at full size. Unless the options fix the
    sheet, it is the smallest on which the longer of the two takes `legible` mm, or the next if the
    drawing fills that one far better. A fixed size gives way only if it has no room for a third of
    that. Panels rise from the title block.
    """
    drawn = cache(draw)
    box_of = cache(lambda scale: bounds(drawn(scale)))

    def fits(sizes: Sequence[SheetSize], least: float) -> Iterator[_Fit]:
        return filter(None, (_fit(size, panels, box_of, extent, least) for size in sizes))

    sizes = list(PAPERS)
    if options.sheet == "auto":
        choices = fits(sizes, legible)
        best = next(choices, None)
        if best and best.filled < _SPARSE and (larger := next(choices, None)):
            best = larger if larger.filled > _FULL else best
    else:
        best = next(fits(sizes[sizes.index(options.sheet) :], legible / 3), None)
    best = best or next(fits(["A0"], _LEAST), None)
    if best is None:
        raise DesignError(f"the drawing of {heading.title} does not fit on A0", "drawing.sheet")
    marks = [*moved(with_gaps(drawn(best.scale)), best.origin), *frame(best.size)]
    marks += title_block(heading, options, best.size, best.scale)
    for panel, place in zip(panels, best.places, strict=True):
        marks += moved(panel.marks, place)
    return Sheet(heading, best.size, best.scale, best.origin, marks)


def _fit(
    size: SheetSize,
    panels: Sequence[Panel],
    box_of: Callable[[float], Box],
    extent: complex,
    least: float,
) -> _Fit | None:
    """At the largest scale that this sheet takes, unless the geometry would be under `least` mm."""
    places, rooms = _arrange(size, panels)
    for scale in SCALES:
        if scale * max(extent.real, extent.imag) < least and scale != SCALES[0]:
            break
        if any(_share(room, extent * scale + _CLEAR * (3 + 3j)) <= 1 for room in rooms):
            low, high = box_of(scale)
            filled, room = min(
                ((_share(room, high - low), room) for room in rooms), key=itemgetter(0)
            )
            if filled <= 1:
                return _Fit(size, scale, (room[0] + room[1] - low - high) / 2, places, filled)
    return None


def _arrange(size: SheetSize, panels: Sequence[Panel]) -> tuple[list[complex], list[Box]]:
    """Each panel's corner, and the free rectangles that remain: none if the panels overflow."""
    low, high = drawing_space(size)
    tops = [low.imag + TITLE_HEIGHT]  # of the columns of panels, from the right
    places = []
    for panel in panels:
        if tops[-1] + panel.height + 2 * _CLEAR > high.imag:
            tops.append(low.imag)
        left = high.real - len(tops) * (PANEL_WIDTH + _CLEAR) + _CLEAR
        places.append(complex(left, tops[-1] + _CLEAR))
        tops[-1] += _CLEAR + panel.height
        if left < low.real or tops[-1] > high.imag:
            return [], []
    margin = _CLEAR * (1 + 1j)
    return places, [
        (
            complex(low.real, max(tops[passed:], default=low.imag)) + margin,
            high - passed * (PANEL_WIDTH + _CLEAR) - margin,
        )
        for passed in range(len(tops) + 1)
    ]


def _share(room: Box, size: complex) -> float:
    """How much of the room's width or height this takes, whichever is more."""
    width, height = (room[1] - room[0]).real, (room[1] - room[0]).imag
    return max(size.real / width, size.imag / height) if min(width, height) > 0 else inf
