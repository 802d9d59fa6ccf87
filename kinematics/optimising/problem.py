"""What is to be optimised, and how well a batch of designs does it."""

from dataclasses import dataclass
from functools import cached_property
from typing import Literal

import numpy as np
from numpy.typing import NDArray

from ..linkage import Linkage
from ..mobility import least_margins
from ..plane import Floats
from ..solver import Solver
from .curves import SECTORS
from .figures import Batch, Duty
from .sizes import Sizes

# Whatever the limits, no group may come nearer to a dead position than a transmission angle of
# this many degrees, unless the start already does.
LEAST_TRANSMISSION_DEG = 10.0


@dataclass(frozen=True)
class Goal:
    figure: str
    sign: Literal[1, -1]  # +1 to minimise, -1 to maximise
    scale: float  # a usual size of the figure

    def cost(self, value: float) -> float:
        return self.sign * value / self.scale

    @property
    def follows_target(self) -> bool:
        return self.figure.startswith("target_error") and self.sign > 0


@dataclass(frozen=True)
class Limit:
    figure: str
    sign: Literal[1, -1]  # +1 for the most that is allowed, -1 for the least
    value: float
    key: str  # of the spec

    @property
    def scale(self) -> float:
        return abs(self.value) or 1.0

    def excess(self, value: float) -> float:
        """How far a value lies beyond the limit, as a share of it; negative within it."""
        return self.sign * (value - self.value) / self.scale


@dataclass(frozen=True)
class Scores:
    """A row for each design, all NaN for one that does not turn."""

    costs: Floats  # the greatest of a row is the goal's cost
    excesses: Floats  # over the limits, as shares; none of a row may be positive
    stroke_miss: Floats  # one column, as a share of the stroke; none where the stroke is free
    batch: Batch

    @property
    def cost(self) -> Floats:
        return np.asarray(np.nan_to_num(self.costs.max(axis=1), nan=np.inf))

    def breach(self, stroke_tolerance: float = 0.0) -> Floats:
        """The greatest share by which each design misses a limit or the stroke; 0 if by none."""
        misses = np.hstack([self.excesses, abs(self.stroke_miss) - stroke_tolerance])
        return np.asarray(np.nan_to_num(misses.max(axis=1, initial=0.0), nan=np.inf))


@dataclass(frozen=True, eq=False)
class Problem:
    """Designs are rows of values, one for each of `sizes.all`, between `low` and `high`."""

    sizes: Sizes
    low: Floats
    high: Floats
    duty: Duty
    goal: Goal
    limits: tuple[Limit, ...]
    stroke: float | None  # or the swing; None leaves it free

    @cached_property
    def free(self) -> NDArray[np.intp]:
        """The indices of the sizes that may change."""
        return np.flatnonzero(self.high > self.low)

    def designs(self, shares: Floats) -> Floats:
        """The designs whose free sizes lie at these shares of their ranges."""
        designs = self.low + np.zeros((*shares.shape[:-1], 1))
        designs[..., self.free] += shares * (self.high - self.low)[self.free]
        return designs

    def shares(self, designs: Floats) -> Floats:
        """Where the free sizes lie in their ranges, from 0 to 1."""
        shares = (designs - self.low)[..., self.free] / (self.high - self.low)[self.free]
        return np.asarray(shares.clip(0, 1))

    def linkage(self, design: Floats) -> Linkage:
        """The design, assembled as the start is."""
        return self._solver.state(0.0, self.sizes.shapes(design)).posed()

    def scores(self, designs: Floats, samples: int) -> Scores:
        """From this many crank angles."""
        goal = self.goal
        with np.errstate(all="ignore"):
            shapes = self.sizes.shapes(designs)
            batch = Batch(self._solver, shapes, (len(designs), samples), self.duty)
            excesses = [self._least_clearance - batch.clearance]
            for limit in self.limits:
                signed = batch.figure(limit.figure).times(limit.sign)
                excesses.append((signed - limit.sign * limit.value) / limit.scale)
            costs = batch.figure(goal.figure).times(goal.sign) / goal.scale
            miss = batch.stroke / self.stroke - 1 if self.stroke else costs[:, :0]
        void = np.where((batch.clearance > 0).all(axis=1, keepdims=True), 0.0, np.nan)
        return Scores(costs + void, np.hstack(excesses) + void, miss + void, batch)

    def near_dead_position(self, design: Floats, samples: int) -> bool:
        """Whether the design is as near to a dead position as the search may go."""
        clearance = self.scores(design[None], samples).batch.clearance
        return bool((clearance < 1.01 * self._least_clearance).any())

    @cached_property
    def _solver(self) -> Solver:
        return Solver(self.sizes.linkage)

    @cached_property
    def _least_clearance(self) -> Floats:
        at_start = np.array(list(least_margins(self._solver).values()))
        usual = np.sin(np.radians(LEAST_TRANSMISSION_DEG)) ** 2
        return np.repeat(np.minimum(0.9 * at_start, usual), SECTORS)
