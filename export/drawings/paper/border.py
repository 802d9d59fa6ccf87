"""The paper sizes, and the border of ISO 5457 with its centring marks and grid references."""

from math import ceil

from ..options import SheetSize
from .marks import DOWN, LEFT, RIGHT, UP, Box, Mark, Text, box, line
from .style import Layer

# Each size's width + i height, in mm. Only A4 stands upright.
PAPERS: dict[SheetSize, complex] = {
    "A4": 210 + 297j,
    "A3": 420 + 297j,
    "A2": 594 + 420j,
    "A1": 841 + 594j,
    "A0": 1189 + 841j,
}
_MARGIN, _FILING_MARGIN = 10.0, 20.0  # the filing margin is on the left
_STRIP = 5.0  # the width of the strip that holds the grid references
_FIELD = 50.0  # the length of one field of the grid
_FIELD_LETTERS = "ABCDEFGHJKLMNPQRS"  # without I and O


def drawing_space(size: SheetSize) -> Box:
    """Returns the rectangle inside the border."""
    return complex(_FILING_MARGIN, _MARGIN), PAPERS[size] - complex(_MARGIN, _MARGIN)


def border(size: SheetSize) -> list[Mark]:
    """Draws the paper's edge, the border, the centring marks and the grid references."""
    paper, (low, high) = PAPERS[size], drawing_space(size)
    strip = complex(_STRIP, _STRIP)
    marks: list[Mark] = [
        box(0j, paper, Layer.TITLE_THIN),
        box(low, high, Layer.FRAME),
        box(low - strip, high + strip, Layer.TITLE),
    ]
    columns = _field_ends(low.real, paper.real / 2, high.real)
    numbers = [str(n) for n in range(1, len(columns))]
    for y, outward in ((low.imag, DOWN), (high.imag, UP)):
        marks += _grid_references([complex(x, y) for x in columns], numbers, outward)
    rows = _field_ends(low.imag, paper.imag / 2, high.imag)[::-1]
    for x, outward in ((low.real, LEFT), (high.real, RIGHT)):
        marks += _grid_references([complex(x, y) for y in rows], list(_FIELD_LETTERS), outward)
    return marks


def _field_ends(start: float, middle: float, end: float) -> list[float]:
    """Divides one side of the border into fields, counted both ways from the paper's middle."""
    each_side = ceil((middle - _FIELD / 2) / _FIELD)
    return [start, *(middle + _FIELD * n for n in range(1 - each_side, each_side)), end]


def _grid_references(ends: list[complex], labels: list[str], outward: complex) -> list[Mark]:
    """Draws the centring mark, the dividers and the labels of one side of the border."""
    centring, across = ends[len(ends) // 2], _STRIP * outward
    return [
        line(centring, centring + 2 * across, Layer.FRAME),
        *(line(end, end + across, Layer.TITLE) for end in ends[1:-1] if end != centring),
        *(
            Text(label, (start + end + across) / 2, layer=Layer.TITLE_THIN)
            for start, end, label in zip(ends, ends[1:], labels, strict=False)
        ),
    ]
