"""How closely a linkage follows a wanted motion."""

from collections.abc import Sequence

import numpy as np

from ..cycle import Cycle

WIDEST_GAP_DEG = 60.0  # between the points of a target that describes the whole turn
# Within this crank angle of the top, no output is in the lowest share of its travel.
NEAR_TOP_DEG, LOWEST_SHARE = 30.0, 0.25


def target_figures(cycle: Cycle, target: Sequence[tuple[float, float]]) -> dict[str, float]:
    """The RMS of the position less the wanted one. `target` holds crank angles and positions."""
    crank_deg, wanted = np.array(target).T
    misses = cycle.output(crank_deg)[0] - wanted
    return {f"target_error_{cycle.unit}": float(np.sqrt(np.mean(misses**2)))}


def covers_turn(target: Sequence[tuple[float, float]]) -> bool:
    """Whether the target goes all the way round, and so states the stroke too."""
    angles = np.sort(np.array(target)[:, 0] % 360)
    return bool(np.diff(angles, append=angles[0] + 360).max() <= WIDEST_GAP_DEG)


def is_upside_down(target: Sequence[tuple[float, float]]) -> bool:
    """Whether the target is low where the output is at its top, which is at crank angle 0."""
    crank_deg, wanted = np.array(target).T
    from_top = abs((crank_deg + 180) % 360 - 180)
    at_top = wanted[from_top.argmin()]
    return bool(from_top.min() <= NEAR_TOP_DEG and at_top < LOWEST_SHARE * wanted.max())
