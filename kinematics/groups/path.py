"""Follows a group once round the cycle from its drawn pose. Every later pose starts from there."""

from collections.abc import Callable
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from ..linkage import Slide
from ..plane import Floats, Jet
from .equations import Chain, Equations, Setting
from .newton import corrected, least_singular_value

LONGEST_DEG, SHORTEST_DEG = 6.0, 1e-5  # of a step along the path
# Another assembly is about as far away as the least singular value. A step is kept only if it ends
# much closer than that to where it was expected.
SAFE_SHARE = 0.1
FILL = 16  # points of the finished path to each step
APPROACH_DEG = 0.01  # before a dead position: links that lock speed up over this much
CLOSED = 1e-7  # radians between the first pose and the last

SettingAt = Callable[[Floats], Setting]  # by crank angle


@dataclass(frozen=True)
class Path:
    """The unknowns at rising crank angles: from 0 to 360, or as far as the group goes each way."""

    crank_deg: Floats
    unknowns: Floats  # by angle and hinge
    closes: bool  # whether the pose at 360 is the drawn one again

    @property
    def ends_deg(self) -> Floats:
        """The dead positions that stop the group, going forwards and backwards; or none."""
        ends = self.crank_deg[[-1, 0]]
        return np.asarray(ends % 360) if ends[0] < 360 else np.zeros(0)

    @property
    def locks(self) -> bool:
        """Whether the dead position ahead is a lock, and not a change point."""
        spans = np.array([SHORTEST_DEG, APPROACH_DEG])
        moved = abs(self.guess(self.crank_deg[-1] - spans) - self.unknowns[-1]).max(axis=-1)
        last, mean = moved / spans
        return not last < 2 * mean

    def guess(self, crank_deg: Floats) -> Floats:
        """Unknowns close to the true ones, on the last axis; NaN beyond a dead position."""
        end = self.crank_deg[-1]
        within = crank_deg % 360
        within = np.where(within > end, within - 360, within)
        guess = np.empty((*within.shape, self.unknowns.shape[-1]))
        for index, column in enumerate(self.unknowns.T):
            guess[..., index] = np.interp(within, self.crank_deg, column, left=np.nan)
        return guess


def follow(equations: Equations, setting_at: SettingAt, assembly: int) -> Path:
    """The path of a group whose unknowns are all 0 at crank angle 0."""
    angles, unknowns = _steps(equations, setting_at, assembly, 1)
    if angles[-1] < 360:
        back_angles, back = _steps(equations, setting_at, assembly, -1)
        angles, unknowns = back_angles[:0:-1] + angles, back[:0:-1] + unknowns
    turns = np.array([not isinstance(hinge.pair, Slide) for hinge in equations.free])
    gap = unknowns[-1] - turns * 2 * np.pi * np.round(unknowns[-1] / (2 * np.pi))
    closes = bool(angles[-1] == 360 and abs(gap).max(initial=0.0) < CLOSED)
    fine, rough = _filled(np.array(angles)), _filled(np.array(unknowns))
    exact = corrected(equations, setting_at(fine), rough, assembly)
    return Path(fine, np.where(np.isnan(exact), rough, exact), closes)


def _steps(
    equations: Equations, setting_at: SettingAt, assembly: int, way: int
) -> tuple[list[float], list[Floats]]:
    """Crank angles and unknowns, forwards (1) or backwards (-1), to a full turn or a dead end."""
    angles, unknowns = [0.0], [np.zeros(len(equations.free))]
    step, slope = LONGEST_DEG / 8, unknowns[0]
    while abs(angles[-1]) < 360 and step > SHORTEST_DEG:
        angle = way * min(abs(angles[-1]) + step, 360.0)
        setting, expected = setting_at(np.array(angle)), unknowns[-1] + slope * (angle - angles[-1])
        found = corrected(equations, setting, expected, assembly)
        room = least_singular_value(Chain(equations, setting, Jet.constant(found)).jacobian())
        used = abs(found - expected).max(initial=0.0) / (SAFE_SHARE * room)
        if used <= 1:
            slope = (found - unknowns[-1]) / (angle - angles[-1])
            angles.append(angle)
            unknowns.append(found)
            step = min(2 * step if used < 0.25 else step, LONGEST_DEG)
        else:
            step /= 2
    return angles, unknowns


def _filled(values: Floats) -> Floats:
    """The values, with more on the straight line between each and the next."""
    between = (np.linspace(*ends, FILL, endpoint=False) for ends in pairwise(values))
    return np.concatenate([*between, values[-1:]])
