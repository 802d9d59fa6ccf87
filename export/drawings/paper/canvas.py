"""A drawing in the making, which finds free room for each annotation."""

from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from itertools import count
from typing import Any, cast

import numpy as np
import shapely

from ....kinematics.plane import dot
from ..annotation.dimensions import Length, linear, ways
from .marks import (
    LETTERS,
    Arc,
    Box,
    Dimension,
    Hatch,
    Layer,
    Line,
    Mark,
    Plain,
    Text,
    bounds,
    plain,
)

TIER = 8.0  # between parallel dimension lines
_FAINT = (Layer.CENTRE, Layer.PATH, Layer.HIDDEN, Layer.PHANTOM)
# How much a stroke spoils a text that it crosses, if not 1. An outline cannot be broken for it.
_SPOILS = {Layer.OUTLINE: 2.5, **dict.fromkeys(_FAINT, 0.4)}


class Canvas:
    """Marks on the paper at one scale. Placed text never overlaps other text."""

    def __init__(self, scale: float) -> None:
        self.scale = scale
        self.marks: list[Mark] = []
        self._texts: list[Any] = []
        self._strokes: list[Any] = []
        self._weights: list[float] = []  # of each stroke

    @property
    def bounds(self) -> Box:
        return bounds(self.marks)

    def add(self, marks: Iterable[Mark]) -> None:
        """Draws marks that have only one place."""
        marks = list(marks)
        self.marks += marks
        self.reserve(marks)

    def reserve(self, marks: Iterable[Mark]) -> None:
        """Keeps later text off these marks, without drawing them."""
        for mark in plain(marks):
            if isinstance(mark, Text):
                self._texts.append(shape(mark))
            else:
                self._strokes.append(shape(mark))
                self._weights.append(_SPOILS.get(mark.layer, 1.0))

    def place(
        self, choices: Iterable[Sequence[Mark]], patience: int = 40, tidy: bool = False
    ) -> Sequence[Mark]:
        """Draws the first choice that is clear of everything, or else the clearest.

        It looks past `patience` choices only while every one puts text on text, so the choices must
        lead out into the open in the end. With `tidy`, symbols that touch other strokes count too.
        """
        texts, strokes = shapely.STRtree(self._texts), shapely.STRtree(self._strokes)
        weights = np.array(self._weights)
        best: Sequence[Mark] = ()
        least = np.inf
        for tried, choice in enumerate(choices):
            marks = list(plain(choice))
            labels = [shape(mark) for mark in marks if isinstance(mark, Text)]
            if not texts.query(labels, "intersects").size:
                lines = [shape(mark) for mark in marks if isinstance(mark, Line | Arc)]
                cost = weights[strokes.query(labels, "intersects")[1]].sum()
                cost += texts.query(lines, "intersects").size if lines else 0
                if tidy:
                    signs = [shape(m) for m in marks if is_sign(m)]
                    near = strokes.query(signs, "dwithin", 0.5)[1] if signs else []
                    cost += 0.2 * weights[near].sum()
                if cost < least:
                    best, least = choice, cost
            if least == 0 or (best and tried >= patience):
                break
        if not best:
            raise RuntimeError("found no room for an annotation")
        self.add(best)
        return best

    def dimension(self, choices: Iterable[Dimension], patience: int = 40) -> Dimension:
        return cast(Dimension, self.place(([choice] for choice in choices), patience)[0])

    def is_clear(self, start: complex, end: complex, distance: float) -> bool:
        """Whether nothing comes this near to a line."""
        path = shape(Line((start, end), Layer.THIN))
        return not shapely.dwithin(path, self._texts + self._strokes, distance).any()

    def crosses_text(self, start: complex, end: complex) -> bool:
        return bool(shapely.intersects(shape(Line((start, end), Layer.THIN)), self._texts).any())

    def label(self, text: str, point: complex, height: float = LETTERS, clear: float = 2.5) -> None:
        """Writes a name next to a point, at least `clear` away."""
        half = complex(Text(text, 0j, height).width / 2, 0.7 * height)
        around = ways(45, 135, -45, -135, 0, 180, 90, -90)
        self.place(
            (
                [Text(text, point + way * (clear + 2 * step) + _towards(half, way), height)]
                for step in count()
                for way in around
            ),
            patience=31,
        )

    def stack(
        self, lengths: Iterable[Length], edge: complex, outward: complex
    ) -> dict[Length, Dimension]:
        """Dimensions in tiers beyond the point `edge`, the shortest innermost."""
        lengths = sorted(lengths, key=lambda length: round(length.span, 6))
        placed = {}
        taken: list[tuple[float, float, float]] = []  # each dimension line's level and two ends
        with self.kept_clear([(length, outward) for length in lengths]):
            for length in lengths:
                placed[length] = self.dimension(self._tiers(length, edge, outward, taken), 7)
                taken.append(_extent(placed[length], edge, outward))
        return placed

    @contextmanager
    def kept_clear(self, sides: Sequence[tuple[Length, complex]]) -> Iterator[None]:
        """Keeps text off the extension lines that these lengths will have towards their sides."""
        start = len(self._strokes)
        ends = {(z, way): None for length, way in sides for z in (length.first, length.second)}
        self.reserve(Line((z, z + 2000 * way), Layer.THIN) for z, way in ends)
        reserved = slice(start, len(self._strokes))
        yield
        del self._strokes[reserved], self._weights[reserved]

    def _tiers(
        self,
        length: Length,
        edge: complex,
        outward: complex,
        taken: Sequence[tuple[float, float, float]],
    ) -> Iterator[Dimension]:
        # A text that cannot stand between its arrows may have to pass other extension lines.
        far = Text(length.template, 0j).width > length.span > 2 * TIER
        for tier in count():
            for choice in linear(length, edge + outward * (10 + TIER * tier), self.scale, far):
                level, low, high = _extent(choice, edge, outward)
                if not any(
                    abs(level - other) < 1 and low < end - 1e-6 and start + 1e-6 < high
                    for other, start, end in taken
                ):
                    yield choice


def _extent(dimension: Dimension, edge: complex, outward: complex) -> tuple[float, float, float]:
    start, end = dimension.strokes[-3].points  # the dimension line comes before its two arrowheads
    return dot(start - edge, outward), dot(start, dimension.along), dot(end, dimension.along)


def is_sign(mark: Plain) -> bool:
    """An arc, a frame or a symbol, and not a mere leader."""
    return isinstance(mark, Arc) or (isinstance(mark, Line) and len(mark.points) > 4)


def _towards(half: complex, way: complex) -> complex:
    """From a box's middle to its corner or side in this direction."""
    return complex(half.real * round(way.real * 1.3), half.imag * round(way.imag * 1.3))


def shape(mark: Any) -> Any:
    points = np.array(mark.points, dtype=complex).view(float).reshape(-1, 2)
    if isinstance(mark, Text | Hatch):
        return shapely.polygons(points)
    return shapely.linestrings(points)
