"""The statics of a pin or shaft, as a beam along z with each load spread over its seat."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from ....kinematics.plane import Floats, Points

# A range of z, from back to front.
Range = tuple[float, float]
# A seat, and the force on it as x + iy in each load case.
SeatLoad = tuple[Range, Points]
_STATIONS_IN_A_SEAT = 9


@dataclass(frozen=True)
class Beam:
    """A beam in equilibrium. Its supports are its last seats."""

    seats: Floats  # a row of z0 and z1 for each seat
    forces: Points  # a row for each seat, and a column for each load case
    couple: Points  # the moment that a lone support takes, in each load case
    supports: int

    @staticmethod
    def on(supports: Sequence[Range], loads: Sequence[SeatLoad]) -> "Beam":
        """Finds the reactions. More than two supports act as equal springs under a stiff beam."""
        seats = np.array([*(seat for seat, _ in loads), *supports])
        forces = np.array([force for _, force in loads])
        middles = seats.mean(axis=1)
        arms = middles - middles[len(loads) :].mean()
        moment = arms[: len(loads)] @ forces
        reactions = np.tile(-forces.sum(axis=0) / len(supports), (len(supports), 1))
        if len(supports) > 1:
            own = arms[len(loads) :]
            reactions, moment = reactions - np.outer(own / (own @ own), moment), 0 * moment
        return Beam(seats, np.concatenate([forces, reactions]), moment, len(supports))

    @property
    def reactions(self) -> Points:
        """Each support's force on the beam, in each load case."""
        return self.forces[-self.supports :]

    @property
    def extent(self) -> Range:
        """The range from the start of the first seat to the end of the last."""
        return self.seats.min(), self.seats.max()

    def moments(self, z: ArrayLike) -> Floats:
        """The size of the bending moment: a row for each z, and a column for each load case."""
        past = np.atleast_1d(z)[:, None] - self.seats[:, 0]
        lengths = np.diff(self.seats).ravel()
        covered = np.clip(past, 0, lengths)
        moments = (covered / lengths * (past - covered / 2)) @ self.forces
        # A lone support's couple comes from a pressure that is linear along it.
        share = (covered / lengths)[:, -1:]
        return np.asarray(abs(moments + share**2 * (3 - 2 * share) * self.couple))

    def shear_forces(self) -> Floats:
        """The size of the shear force at each station, in each load case.

        It peaks at the edge of a seat, or inside a lone support, whose two ends push opposite ways.
        """
        lengths = np.diff(self.seats).ravel()
        shares = np.clip((self.stations(*self.extent)[:, None] - self.seats[:, 0]) / lengths, 0, 1)
        last = shares[:, -1:]
        return np.asarray(
            abs(shares @ self.forces + 6 * last * (1 - last) / lengths[-1] * self.couple)
        )

    def stations(self, start: float, end: float) -> Floats:
        """The z at which the moment may peak in a range: its ends, and all through each seat."""
        z = self.seats[:, :1] + np.diff(self.seats) * np.linspace(0, 1, _STATIONS_IN_A_SEAT)
        return np.unique(np.clip(np.append(z, (start, end)), start, end))
