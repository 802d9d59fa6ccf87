"""The process load along one turn, with the exact crank angles at which it bends or steps."""

from dataclasses import dataclass
from functools import lru_cache
from itertools import pairwise
from typing import TypeAlias

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ..cycle import SAME, Cycle
from ..plane import Floats
from ..roots import refine
from .load import Load
from .spring import StretchedCurve, held_to_the_bottom, stretched

Indices: TypeAlias = NDArray[np.intp]
ON_NODE = 1e-8  # degrees


@dataclass(frozen=True)
class Samples:
    """Crank angles, each with its process load. The two sides of a step share an angle."""

    crank_deg: Floats
    position: Floats
    process: Floats  # kN, or kN*m on a rocking output; positive against the working stroke
    node: Indices  # the last node of the process that each has passed

    def __getitem__(self, chosen: Indices | NDArray[np.bool_] | slice) -> "Samples":
        return Samples(
            self.crank_deg[chosen], self.position[chosen], self.process[chosen], self.node[chosen]
        )


@dataclass(frozen=True)
class Process:
    """Nodes from crank angle 0 to 360, between which the load is linear in the position.

    Positions are those of the rigid linkage, also where the press stretches.
    """

    cycle: Cycle
    crank_deg: Floats
    position: Floats
    load: Floats
    spring: StretchedCurve | None = None  # None unless the press stretches under a process curve

    def after(self, node: Indices, crank_deg: Floats) -> Samples:
        """At angles that each lie between a given node and the next."""
        on_node = crank_deg == self.crank_deg[node]  # there the stated numbers stand, unrounded
        position = np.where(on_node, self.position[node], self.cycle.output(crank_deg)[0])
        travel = np.diff(self.position, append=self.position[-1])[node]
        share = np.divide(
            position - self.position[node], travel, out=np.zeros_like(travel), where=travel != 0
        )
        rise = np.diff(self.load, append=self.load[-1])[node]
        return Samples(crank_deg, position, self.load[node] + rise * share.clip(0, 1), node)

    def at(self, crank_deg: ArrayLike) -> Samples:
        """At any angles. On a step, the larger load counts."""
        angles = np.array(crank_deg, dtype=float).ravel()
        within = (angles + ON_NODE) % 360 - ON_NODE
        first = np.searchsorted(self.crank_deg, within - ON_NODE)
        node = np.searchsorted(self.crank_deg, within + ON_NODE, side="right") - 1
        for index in np.flatnonzero(first < node):
            node[index] -= abs(self.load[first[index] : node[index] + 1])[::-1].argmax()
        return self.after(node, angles)

    def turn(self, step_deg: float) -> Samples:
        """Every node, and a grid between them, in order from 0 to 360."""
        grid = np.setdiff1d(np.arange(0, 360, step_deg), self.crank_deg)
        angles = np.append(self.crank_deg, grid)
        order = np.argsort(angles, kind="stable")
        return self.after(np.cumsum(order < len(self.crank_deg)) - 1, angles[order])

    def inside(self, turn: Samples, starts: Indices, shares: Floats) -> Samples:
        """At these shares of the way from each of the samples `starts` to the one after it."""
        low, high = turn.crank_deg[starts, None], turn.crank_deg[starts + 1, None]
        angles = (low + (high - low) * shares).ravel()
        return self.after(np.repeat(turn.node[starts], len(shares)), angles)

    @property
    def work(self) -> float:
        """kJ a stroke: the area under the load, which includes the loss in a snap-through."""
        area = -float(np.trapezoid(self.load, self.position))
        return float(np.radians(area)) if self.cycle.rocking else area / 1000

    @property
    def loaded_deg(self) -> tuple[float, float]:
        """The crank angles at which the load first begins and last ends."""
        loaded = np.flatnonzero(self.load)
        if not loaded.size:
            return 0.0, 0.0
        start, end = self.crank_deg.take([loaded[0] - 1, loaded[-1] + 1], mode="clip")
        return float(start), float(end)

    def stretch(self, at: Samples) -> Floats:
        """The mm by which the press has opened at these samples."""
        return at.process / self.spring.stiffness if self.spring else np.zeros_like(at.process)

    def die_gap(self, at: Samples) -> Floats:
        """The mm that the die still has to go to the end of the process, as the curve counts."""
        return at.position + self.stretch(at) - (self.spring.closing if self.spring else 0.0)


@lru_cache(maxsize=16)  # sizing asks again for each round of masses
def process_of(cycle: Cycle, load: Load) -> Process:
    """The process curve if there is one, else the nominal force or the output torque.

    Only a curve stretches the press. The rating is an envelope of curves, and stays rigid.
    """
    load.check(cycle)
    if load.process and load.spring_rate:
        curve = _closed(held_to_the_bottom(np.array(load.process)), cycle.stroke)
        return _elastic(cycle, stretched(curve, load.spring_rate))
    last, stroke = cycle.bottom_deg[-1], cycle.stroke
    idle = [(last, 0.0, 0.0), (360.0, stroke, 0.0)]
    nodes: list[ArrayLike]
    if load.process:
        curve = _closed(np.array(load.process), stroke)
        nodes = [*(_along(cycle, curve, *ends) for ends in _legs(cycle, last)), idle]
    elif load.nominal_force and load.rating_distance is not None:
        start = (rated_deg(cycle, load.rating_distance), load.rating_distance)
        force = load.nominal_force
        nodes = [(0.0, stroke, 0.0), (*start, 0.0), (*start, force), (last, 0.0, force), idle]
    else:
        torque = load.output_torque or 0.0
        nodes = [
            [(*end, torque if first[1] > second[1] else 0.0 - torque) for end in (first, second)]
            for first, second in _legs(cycle, 360.0)
        ]
    angles, positions, loads = np.vstack(nodes).T
    return Process(cycle, angles, positions, loads)


@lru_cache(maxsize=16)
def rated_deg(cycle: Cycle, rating_distance: float) -> float:
    """The crank angle at which the slide first comes down to the rating distance."""
    return float(cycle.crank_angles_at(rating_distance)[0])


_End: TypeAlias = tuple[float, float]  # crank angle and position


def _elastic(cycle: Cycle, spring: StretchedCurve) -> Process:
    """Follows the curve wherever the linkage goes deeper than before, and else the spring."""
    legs, curve, deepest = [], spring.points, np.inf
    for start, end in _legs(cycle, 360.0):
        legs.append(_along(cycle, curve, start, end))
        _, position, force = legs[-1][-1]
        if position < deepest:
            curve, deepest = spring.after(position, force), position
    angles, positions, forces = np.vstack(legs).T
    return Process(cycle, angles, positions, forces, spring)


def _legs(cycle: Cycle, until_deg: float) -> list[tuple[_End, _End]]:
    """The ends of each leg of the turn, in which the output keeps its direction."""
    angles = [0.0, *(angle for angle in cycle.extremes_deg[0] if 0 < angle < until_deg), until_deg]
    positions = np.where(np.isin(angles, cycle.bottom_deg), 0.0, cycle.output(angles)[0])
    return list(pairwise(zip(angles, positions.tolist(), strict=True)))


def _closed(curve: Floats, stroke: float) -> Floats:
    """By rising position, and dropping to no force beyond its ends."""
    curve = curve if curve[0, 0] < curve[-1, 0] else curve[::-1]
    curve = np.minimum(curve, (stroke, np.inf))
    below = [(curve[0, 0], 0.0)] if curve[0, 0] > 0 and curve[0, 1] else []
    above = [(curve[-1, 0], 0.0)] if curve[-1, 1] else []
    return np.vstack([*below, curve, *above])


def _along(cycle: Cycle, curve: Floats, start: _End, end: _End) -> Floats:
    """The nodes of one leg: its ends, and each point of the curve that it passes."""
    (low_deg, low), (high_deg, high) = sorted((start, end), key=lambda e: e[1])
    near = SAME * cycle.stroke
    positions, forces = curve[(curve[:, 0] >= low - near) & (curve[:, 0] <= high + near)].T
    angles = np.where(positions <= low + near, low_deg, high_deg)
    inner = (positions > low + near) & (positions < high - near)
    angles[inner] = _angles_at(cycle, positions[inner], low_deg, high_deg)
    nodes = np.column_stack([angles, positions, forces])
    if low_deg not in angles:
        nodes = np.vstack([(low_deg, low, np.interp(low, *curve.T)), nodes])
    if high_deg not in angles:
        nodes = np.vstack([nodes, (high_deg, high, np.interp(high, *curve.T))])
    nodes = nodes if low_deg < high_deg else nodes[::-1]
    nodes[:, 0] = np.maximum.accumulate(nodes[:, 0])  # rounding must not swap close neighbours
    return nodes


def _angles_at(cycle: Cycle, positions: Floats, low_deg: float, high_deg: float) -> Floats:
    """Where each position is passed between two angles, from the lower end to the higher."""
    grid = np.linspace(low_deg, high_deg, 181)
    past = np.searchsorted(cycle.output(grid)[0], positions).clip(1, 180)
    return refine(lambda a: cycle.output(a)[0] - positions, grid[past - 1], grid[past])
