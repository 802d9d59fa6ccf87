"""The torque that the motor must give for any speed and acceleration of the crank."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import lru_cache

import numpy as np

from ..cycle import Cycle, analyse
from ..forces import Load, Mass, Reactions
from ..forces.equilibrium import equilibrium
from ..forces.friction import Friction
from ..forces.process import Process, Samples, process_of
from ..plane import Floats

AT_REST = 1e-9  # rad/s; a slower crank is standing, and needs no torque against friction


@dataclass(frozen=True)
class Dynamics:
    """A press under its load. Speeds are in rad/s, accelerations in rad/s² and torques in kN*m."""

    friction: Friction
    load: Load
    masses: Mapping[str, Mass]
    inertia: float  # kg*m² of the motor and the gears, at the crank

    @property
    def cycle(self) -> Cycle:
        return self.friction.cycle

    @property
    def process(self) -> Process:
        return process_of(self.cycle, self.load)

    def reversed(self) -> "Dynamics":
        """Returns the same press with its crank running the other way.

        Crank angle a there is 360 - a here, and the work is done on the other side of the bottom.
        """
        return replace(self, friction=replace(self.friction, cycle=_reversed(self.cycle)))

    def reactions(self, at: Samples, speed: Floats, acceleration: Floats) -> Reactions:
        return equilibrium(
            self.cycle,
            speed * 30 / np.pi,
            self.masses,
            at.crank_deg,
            at.process,
            self.load.counterbalance,
            np.degrees(acceleration),
        )

    def torque(self, at: Samples, speed: Floats, acceleration: Floats) -> Floats:
        """Returns the motor's torque at the crank, for a crank that moves or is about to."""
        ideal, friction = self.torques(at, speed, acceleration)
        return ideal + friction

    def torques(self, at: Samples, speed: Floats, acceleration: Floats) -> tuple[Floats, Floats]:
        """Returns the motor's torque without friction, and what friction adds to it."""
        found = self.reactions(at, speed, acceleration)
        return found.torque + self.inertia * acceleration / 1000, self.friction.torque(found)


@lru_cache(maxsize=16)  # sizing asks again for each round of masses
def _reversed(cycle: Cycle) -> Cycle:
    linkage = cycle.linkage
    return analyse(replace(linkage, rotation="cw" if linkage.rotation == "ccw" else "ccw"))
