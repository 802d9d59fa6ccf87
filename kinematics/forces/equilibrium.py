"""Every reaction, from the equilibrium of each group in turn, from the output back to the drive."""

from collections import defaultdict
from collections.abc import Mapping
from dataclasses import dataclass
from typing import cast

import numpy as np

from ..cycle import Cycle
from ..groups.newton import solved
from ..groups.structure import Group
from ..linkage import FRAME, Pair, Slide
from ..plane import Floats, Points, Value, components, cross, dot
from ..solver import State
from ..topology import Dyad
from .masses import GRAVITY, Mass


@dataclass(frozen=True)
class Reactions:
    """Frictionless; one entry for each crank angle."""

    crank_deg: Floats
    pins: Mapping[tuple[str, str], Points]  # by (joint, link): kN, of the pin on that link
    guide_forces: Mapping[Slide, Floats]  # kN, on slide.link, along i * its present direction
    guide_moments: Mapping[Slide, Floats]  # kN*m, on slide.link, about slide.joint, ccw
    # kN*m on a crank or lever, kN on a sliding drive; positive the way of the working stroke
    torque: Floats
    process: Floats  # kN that resist a sliding output; kN*m on a rocking one
    shaking: Points  # kN, of the links' inertia on the frame


@dataclass(frozen=True)
class _Wrench:
    """A force in kN, and its moment about the origin in kN*mm."""

    force: Value = 0j
    moment: Value = 0.0

    @staticmethod
    def of(force: Value, point: Value, couple: Value = 0.0) -> "_Wrench":
        return _Wrench(force, cross(point, force) + couple)

    def about(self, point: Value) -> Value:
        return self.moment - cross(point, self.force)

    def parts(self, point: Value) -> Floats:
        """The force in x and y and the moment about a point, on the last axis."""
        parts = np.broadcast_arrays(self.force.real, self.force.imag, self.about(point))
        return np.stack(parts, axis=-1)

    def __add__(self, other: "_Wrench") -> "_Wrench":
        return _Wrench(self.force + other.force, self.moment + other.moment)

    def __mul__(self, factor: Value) -> "_Wrench":
        return _Wrench(self.force * factor, self.moment * factor)


class _FreeBodies:
    """The sum of what is known to act on each link, and the reactions found so far."""

    def __init__(self, state: State) -> None:
        self.state = state
        self.loads: dict[str, _Wrench] = defaultdict(_Wrench)
        self.pins: dict[tuple[str, str], Value] = defaultdict(complex)
        self.guides: dict[Slide, _Wrench] = defaultdict(_Wrench)

    def place(self, pair: Pair) -> Value:
        return self.state.joint(pair.joint if isinstance(pair, Slide) else pair)[0]

    def along(self, slide: Slide) -> Value:
        return slide.direction * self.state.bodies[slide.on].turn[0]

    def unheld(self, pair: Pair, wrench: _Wrench) -> Value:
        """What a pair cannot carry: the moment about a pin, or the force along a guide."""
        if isinstance(pair, Slide):
            return dot(self.along(pair), wrench.force)
        return wrench.about(self.place(pair))

    def unit_reactions(self, pair: Pair) -> tuple[_Wrench, _Wrench]:
        place = self.place(pair)
        if isinstance(pair, Slide):
            return _Wrench.of(1j * self.along(pair), place), _Wrench(0j, 1.0)
        return _Wrench.of(1 + 0j, place), _Wrench.of(1j, place)

    def react(self, pair: Pair, link: str, other: str, wrench: _Wrench) -> None:
        """`wrench` acts on `link` through the pair, and its opposite on `other`."""
        for side, share in ((link, wrench), (other, wrench * -1)):
            self.loads[side] += share
            if not isinstance(pair, Slide):
                self.pins[pair, side] = self.pins[pair, side] + share.force
            elif side == pair.link:
                self.guides[pair] += share

    def balance_group(self, group: Group) -> None:
        """Three equations for each link give every reaction of the group at once."""
        units = [
            (held, unit) for held in group.connections for unit in self.unit_reactions(held.pair)
        ]
        if slide := group.driven:  # it also carries the force of the drive
            held = next(held for held in group.hinges if held.pair == slide)
            units.append((held, _Wrench.of(self.along(slide), self.place(slide))))
        shape = np.shape(self.state.crank_deg)
        matrix, loads = np.zeros((*shape, len(units), len(units))), np.zeros((*shape, len(units)))
        for index, link in enumerate(group.links):
            rows, centre = slice(3 * index, 3 * index + 3), self.state.bodies[link].path[0]
            loads[..., rows] = self.loads[link].parts(centre)
            for column, (held, unit) in enumerate(units):
                if side := (held.link == link) - (held.other == link):
                    matrix[..., rows, column] = side * unit.parts(centre)
        amounts = np.moveaxis(solved(matrix, -loads), -1, 0)
        for (held, unit), amount in zip(units, amounts, strict=True):
            self.react(held.pair, held.link, held.other, unit * amount)

    def balance_drive(self) -> Value:
        """The drive's torque in kN*m, counter-clockwise, or its force in kN along its slide."""
        linkage = self.state.linkage
        slide, needed = linkage.drive_slide, self.loads[linkage.crank] * -1
        if slide is None:
            centre = cast(str, linkage.pivot(linkage.crank))
            self.react(centre, linkage.crank, FRAME, needed)
            return needed.about(linkage.at(centre)) / 1000
        if slide.on == FRAME:
            self.react(slide, linkage.crank, FRAME, needed)
        return dot(self.along(slide), self.guides[slide].force)

    def balance_dyad(self, dyad: Dyad) -> None:
        """The inner reaction leaves each link with nothing that its outer pair cannot carry."""
        first, second = dyad.links

        def both(on_first: _Wrench, on_second: _Wrench) -> Value:
            return self.unheld(dyad.outer[0], on_first) + 1j * self.unheld(dyad.outer[1], on_second)

        one, other = self.unit_reactions(dyad.inner)
        wanted = both(self.loads[first] * -1, self.loads[second])
        p, q = components(wanted, both(one, one), both(other, other))
        self.react(dyad.inner, first, second, one * p + other * q)
        for link, pair, base in zip(dyad.links, dyad.outer, dyad.bases, strict=True):
            self.react(pair, link, base, self.loads[link] * -1)


def equilibrium(
    cycle: Cycle,
    speed: float | Floats,
    masses: Mapping[str, Mass],
    crank_deg: Floats,
    process: Floats,
    counterbalance: float | None = None,
    acceleration: float | Floats = 0.0,
) -> Reactions:
    """At `speed` strokes a minute. `process` is the process load at each of the angles.

    `acceleration` is the crank's, in deg/s². Like the speed, it may differ from angle to angle.
    """
    linkage, state = cycle.linkage, cycle.state(crank_deg)
    bodies, zero = _FreeBodies(state), np.zeros_like(crank_deg)
    bodies.loads[linkage.output] += _work_load(state, process, counterbalance or 0.0)
    shaking = zero.astype(np.complex128)
    omega, alpha = speed * np.pi / 30, np.radians(acceleration)
    for link, mass in masses.items():
        weight, inertia = _mass_loads(state, link, mass, omega, alpha)
        bodies.loads[link] += weight + inertia
        shaking = shaking + inertia.force
    for group in reversed(cycle.solver.groups):
        if isinstance(group, Dyad):
            bodies.balance_dyad(group)
        else:
            bodies.balance_group(group)
    drive = bodies.balance_drive()
    guides = [(slide, bodies.guides[slide]) for slide in linkage.slides]
    return Reactions(
        crank_deg,
        {
            (j, link): zero + bodies.pins[j, link]
            for j in linkage.pins
            for link in linkage.links_at(j)
        },
        {slide: zero + cross(bodies.along(slide), held.force) for slide, held in guides},
        {slide: zero + held.about(bodies.place(slide)) / 1000 for slide, held in guides},
        zero + linkage.sense * drive,
        process,
        shaking,
    )


def _work_load(state: State, process: Floats, counterbalance: float) -> _Wrench:
    slide = state.linkage.output_slide
    if slide is None:
        return _Wrench(0j, 1000 * process)  # the working swing is clockwise
    lift = counterbalance * np.sign(slide.direction.imag)
    return _Wrench.of((lift - process) * slide.direction, state.joint(slide.joint)[0])


def _mass_loads(
    state: State, link: str, mass: Mass, omega: Value, alpha: Value
) -> tuple[_Wrench, _Wrench]:
    """A link's weight and its inertia. kg*mm/s² is 1e-6 kN, and kg*m²/s² is kN*mm."""
    body = state.bodies[link]
    centre = body.point(mass.centre)
    force = (centre[2] * omega**2 + centre[1] * alpha) * (-1e-6 * mass.mass_kg)
    couple = (body.spin[2] * omega**2 + body.spin[1] * alpha) * -mass.inertia_kg_m2
    weight = -1e-3j * GRAVITY * mass.mass_kg
    return _Wrench.of(weight, centre[0]), _Wrench.of(force, centre[0], couple)
