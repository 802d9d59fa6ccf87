"""Zhukovsky's lever: the drive torque, or any one reaction, without solving for the others.

This is the check on `equilibrium`, so it shares no force code with it. It even finds its own
velocities, from the constraints of the whole linkage at once.
"""

from collections.abc import Mapping
from functools import cached_property
from typing import TypeAlias

import numpy as np
from numpy.typing import ArrayLike

from ..cycle import Cycle
from ..errors import DesignError
from ..linkage import FRAME, Slide
from ..plane import Floats, Points, Value, cross
from .applied import applied_forces
from .load import Load
from .masses import Mass, check_moving_link
from .process import process_of

# A constraint: (joint, link, "x" or "y"), (slide, "across" or "turn"), or the drive.
_Constraint: TypeAlias = tuple[str | Slide, ...]
_DRIVE: _Constraint = ()


class Lever:
    """The lever at these crank angles, at `speed` strokes a minute, without friction.

    `load` and `masses` are the whole press's. Results have the shape of `crank_deg`. Where the
    process force steps, the larger value counts.
    """

    def __init__(
        self,
        cycle: Cycle,
        speed: float,
        crank_deg: ArrayLike,
        load: Load | None = None,
        masses: Mapping[str, Mass] | None = None,
    ) -> None:
        load, masses = load or Load(), masses or {}
        for link in masses:
            check_moving_link(cycle.linkage, link)
        at = process_of(cycle, load).at(crank_deg)
        self._linkage, self._state = cycle.linkage, cycle.state(at.crank_deg)
        self._shape, self._count = np.shape(crank_deg), len(at.crank_deg)
        self._forces = applied_forces(self._state, speed, masses, at.process, load.counterbalance)
        self._moving = [link for link in self._linkage.links if link != FRAME]

    def torque(self) -> Floats:
        """kN*m on the crank, positive when it drives. On a drive that slides, this is kN.

        Where the drive has a travel, it is positive the way of the working stroke.
        """
        return self._released({_DRIVE: 1}) / (1 if self._linkage.drive_slide else 1000)

    def pin_force(self, joint: str, link: str) -> Points:
        """kN as x + iy, of the pin at this joint on this link, which may be the frame."""
        links = self._linkage.links_at(joint)
        if len(links) < 2 or link not in links:
            pins = (f"{j} ({', '.join(self._linkage.links_at(j))})" for j in self._linkage.pins)
            raise DesignError(f"{link} has no pin {joint}; the pins are {', '.join(pins)}")
        # The pin goes with the joint's first link, so that one is freed by moving all the others.
        moved = dict.fromkeys(links[1:], -1) if link == links[0] else {link: 1}
        x, y = (
            self._released({(joint, other, axis): way for other, way in moved.items()})
            for axis in "xy"
        )
        return np.asarray(x + 1j * y, dtype=complex)

    def guide_force(self, link: str, on: str = FRAME) -> Floats:
        """kN on a link that slides on `on`, positive to the left of the slide's direction."""
        return self._released({(self._slide(link, on), "across"): 1})

    def guide_moment(self, link: str, on: str = FRAME) -> Floats:
        """kN*m on a link that slides on `on`, counter-clockwise about the slide's joint."""
        return self._released({(self._slide(link, on), "turn"): 1}) / 1000

    def _slide(self, link: str, on: str) -> Slide:
        for slide in self._linkage.slides:
            if (slide.link, slide.on) == (link, on):
                return slide
        slides = ", ".join(f"{s.link} on {s.on}" for s in self._linkage.slides) or "none"
        raise DesignError(f"{link} does not slide on {on}; the slides are {slides}")

    def _released(self, ways: Mapping[_Constraint, int]) -> Floats:
        """The reaction that balances the lever when these constraints give way at a unit rate."""
        order = list(self._constraints)
        moment = sum(way * self._moments[:, order.index(held)] for held, way in ways.items())
        return np.reshape(0.0 - moment, self._shape)

    @cached_property
    def _moments(self) -> Floats:
        """By angle and released constraint: the moment of the applied forces about the pole."""
        total = np.zeros((self._count, len(self._constraints)))
        for applied in self._forces:
            total += cross(self._tips(applied.link, applied.own), applied.force[:, None])
        return total

    def _tips(self, link: str, own: complex) -> Points:
        """By angle and released constraint: a point's velocity, turned a quarter clockwise."""
        start = 3 * self._moving.index(link)
        x, y, spin = self._motions[start : start + 3]
        arm = self._state.bodies[link].point(own)[0] - self._base(link)
        return np.asarray(y - 1j * x + spin * np.reshape(arm, (-1, 1)))

    @cached_property
    def _motions(self) -> Floats:
        """By unknown, angle and released constraint: each link's velocity (x, y) and spin."""
        matrix = np.stack(list(self._constraints.values()), axis=1)
        return np.ascontiguousarray(np.linalg.inv(matrix).transpose(1, 0, 2))

    @cached_property
    def _constraints(self) -> dict[_Constraint, Floats]:
        """The relative velocity that each constraint forbids, as a row over the unknowns."""
        linkage, row = self._linkage, self._row
        rows = {_DRIVE: linkage.sense * row(linkage.crank, spin=1)}
        for joint in linkage.pins:
            first, *others = linkage.links_at(joint)
            place = self._state.joint(joint)[0]
            for link in others:
                for axis, way in (("x", 1 + 0j), ("y", 1j)):
                    rows[joint, link, axis] = row(link, place, way) - row(first, place, way)
        for slide in linkage.slides:
            place = self._state.joint(slide.joint)[0]
            left = 1j * slide.direction * self._state.bodies[slide.link].turn[0]
            rows[slide, "across"] = row(slide.link, place, left) - row(slide.on, place, left)
            rows[slide, "turn"] = row(slide.link, spin=1) - row(slide.on, spin=1)
            if slide == linkage.drive_slide:
                ahead = -1j * left * linkage.sense
                rows[_DRIVE] = row(slide.link, place, ahead) - row(slide.on, place, ahead)
        return rows

    def _row(self, link: str, point: Value = 0j, way: Value = 0j, spin: int = 0) -> Floats:
        """The speed of a link's point along `way`, plus `spin` times the link's angular speed."""
        row = np.zeros((self._count, 3 * len(self._moving)))
        if link != FRAME:
            start = 3 * self._moving.index(link)
            row[:, start], row[:, start + 1] = way.real, way.imag
            row[:, start + 2] = spin + cross(point - self._base(link), way)
        return row

    def _base(self, link: str) -> Value:
        """The point whose velocity is the link's unknown."""
        return self._state.bodies[link].path[0]
