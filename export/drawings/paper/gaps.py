"""Breaks thin lines where they would strike through lettering."""

from collections.abc import Sequence
from dataclasses import replace
from typing import TypeVar

import shapely

from .canvas import is_sign, shape
from .marks import Dimension, Layer, Line, Mark, Text, plain

_BREAKABLE = (Layer.DIMENSION, Layer.SYMBOL, Layer.CENTRE)  # never an edge of the part
_MARGIN = 0.3  # a line may graze a text's box by this much, and a broken one stops as far short
_SHORTEST = 0.5
Stroke = TypeVar("Stroke", bound=Mark)


def with_gaps(marks: Sequence[Mark]) -> list[Mark]:
    """Placing keeps most text clear; on a crowded view some has no free spot."""
    texts = [shape(mark) for mark in plain(marks) if isinstance(mark, Text)]
    cores = shapely.STRtree(shapely.buffer(texts, -_MARGIN))

    def broken(mark: Stroke) -> Sequence[Stroke | Line]:
        if not isinstance(mark, Line) or mark.layer not in _BREAKABLE or is_sign(mark):
            return [mark]
        whole = shape(mark)
        struck = [texts[i].buffer(_MARGIN) for i in cores.query(whole, "intersects")]
        if not struck:
            return [mark]
        return [
            Line(tuple(complex(x, y) for x, y in piece.coords), mark.layer)
            for piece in shapely.get_parts(whole.difference(shapely.union_all(struck)))
            if piece.length > _SHORTEST
        ]

    result: list[Mark] = []
    for mark in marks:
        if isinstance(mark, Dimension):
            strokes = tuple(piece for stroke in mark.strokes for piece in broken(stroke))
            result.append(replace(mark, strokes=strokes))
        else:
            result += broken(mark)
    return result
