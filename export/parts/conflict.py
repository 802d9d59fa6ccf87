"""Why a layout fails."""

from collections.abc import Sequence
from dataclasses import dataclass

import shapely

from .geometry.outline import Outline
from .geometry.sweep import Region, as_polygon


@dataclass(frozen=True)
class Conflict:
    """Two things that want the same space, named as the designer knows them."""

    first: str
    second: str
    regions: tuple[Region, Region]


class Unbuildable(Exception):
    """This layout cannot be made; another one may."""

    def __init__(self, reason: Conflict | str) -> None:
        super().__init__(reason)
        self.reason = reason


class Runaway(Unbuildable):
    """Sizes that grow without end, which another stack will hardly mend."""


def check_holes(
    name: str, outline: Outline, holes: Sequence[Outline], labels: Sequence[str] = ()
) -> None:
    """Refuses a plate whose holes leave under half a millimetre between them, or to its edge."""
    labels = labels or ["a hole"] * len(holes)
    plate, shapes = as_polygon(outline, (), 0.1), [as_polygon(hole, (), 0.1) for hole in holes]
    for label, shape in zip(labels, shapes, strict=True):
        if not plate.contains(shape) or shapely.dwithin(plate.exterior, shape, 0.5):
            raise Unbuildable(f"{label} breaks through the edge of {name}")
    for first, second in shapely.STRtree(shapes).query(shapes, "dwithin", 0.5).T if shapes else ():
        if first < second:
            raise Unbuildable(f"in {name}, {labels[first]} runs into {labels[second]}")
