"""The quick check that no two parts overlap anywhere in the turn. It reads the finished parts
alone, and knows nothing of how they were laid out."""

from collections.abc import Iterator, Sequence

import numpy as np

from ....kinematics import Cycle
from ....kinematics.linkage import FRAME
from ..conflict import Conflict
from ..model import Placed
from ..model.placing import assembled_slabs
from .outline import circle
from .sweep import Region, Sweep

TOUCH = 0.15  # mm of overlap that still counts as touching, since arcs are followed by chords


def collisions(cycle: Cycle, placed: Sequence[Placed]) -> Iterator[Conflict]:
    sweep = Sweep(cycle, 360, -TOUCH)
    pieces = [
        (
            index,
            slab,
            Region(
                place.link,
                slab.outline,
                (*slab.cutouts, *(circle(b.diameter, b.centre) for b in slab.bores)),
            ),
        )
        for index, place in enumerate(placed)
        for slab, own in zip(assembled_slabs(place), place.part.slabs, strict=True)
        # A screw that lies in the plane has its shank in holes that slabs do not show.
        if place.axis != "+x" or own.z1 <= 0
    ]
    boxes = []
    for _, slab, region in pieces:
        centre, radius = region.disc
        path = sweep.path(centre, region.link, FRAME)
        radius += float(abs(np.diff(path)).max())
        low = (path.real.min() - radius, path.imag.min() - radius, slab.z0 + 1e-5)
        boxes.append((low, (path.real.max() + radius, path.imag.max() + radius, slab.z1)))
    lows, highs = np.array(boxes).transpose(1, 0, 2)
    below = (lows[:, None] < highs).all(axis=2)
    for one, other in zip(*np.nonzero(np.triu(below & below.T, 1)), strict=True):
        (first, _, a), (second, _, b) = pieces[one], pieces[other]
        if first != second and sweep.clash(a, b):
            names = (f"{placed[n].link} ({placed[n].part.name})" for n in (first, second))
            yield Conflict(next(names), next(names), (a, b))
