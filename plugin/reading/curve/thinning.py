"""Thins a long record to the points that carry its shape."""

from itertools import pairwise

import numpy as np
from numpy.typing import NDArray

from .cleaning import Record

MOST_POINTS = 500  # a longer record is thinned to this, unless its area needs more
AREA_ERROR = 0.001  # the share by which the area under the curve must not change
_FINEST = 1e-4  # of the travel and of the peak force: no smaller detail is worth a point
_STEP = 1.25  # from one tolerance that is tried to the next


def thinned(record: Record) -> Record:
    """Keeps the ends, the contact, the peak and the area. The readings are in working order."""
    count = len(record.force)
    if count <= MOST_POINTS:
        return record
    tolerance = _FINEST
    while len(kept := _simplified(record, tolerance)) > MOST_POINTS:
        tolerance *= _STEP * (2 if len(kept) > 20 * MOST_POINTS else 1)
    while abs(record[kept].area - record.area) >= AREA_ERROR * record.area:
        tolerance /= _STEP
        kept = _simplified(record, tolerance)
    return record[kept].noted(
        f"{count} readings are thinned to {len(kept)}, with the same peak and area."
    )


def _simplified(record: Record, tolerance: float) -> NDArray[np.intp]:
    """The readings that Douglas and Peucker's method keeps. Each carries its index as z."""
    import shapely

    index = np.arange(len(record.force))
    scaled = (record.travel / np.ptp(record.travel), record.force / record.peak, index)
    points = np.column_stack(scaled)
    contact = max(int((record.force > 0).argmax()) - 1, 0)
    fixed = sorted({0, contact, int(record.force.argmax()), len(index) - 1})
    pieces = [shapely.LineString(points[start : end + 1]) for start, end in pairwise(fixed)]
    lines = shapely.simplify(pieces, tolerance, preserve_topology=False)
    return np.union1d(shapely.get_coordinates(lines, include_z=True)[:, 2], fixed).astype(np.intp)
