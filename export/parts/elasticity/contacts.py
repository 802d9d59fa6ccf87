"""The ways in which a force enters a plate. Forces are x + iy in N, and act on the plate."""

from dataclasses import dataclass
from math import pi
from typing import TypeAlias

import numpy as np

from ....kinematics.plane import Points

# A contact is applied as this many small forces: several to an element, even on a fine mesh.
SAMPLES = 240
_SHARES = (np.arange(SAMPLES) + 0.5) / SAMPLES


@dataclass(frozen=True)
class PinBearing:
    """A pin or bush that presses on half of its bore, with a pressure that follows a cosine.

    A real pin also keeps a thin eye round. So where such an eye is pulled, this load overstates
    the eye's stress, by up to about 1.5 times.
    """

    centre: complex
    diameter: float
    force: complex
    torque: float = 0.0  # N·mm, counter-clockwise, from a shaft that is fixed in the bore

    @property
    def size(self) -> float:
        return self.diameter

    def samples(self) -> tuple[Points, Points]:
        """Return points on the bore, and the force at each."""
        radius, toward = self.diameter / 2, np.exp(1j * np.angle(self.force))
        turns = np.exp(2j * pi * _SHARES)
        pressures = turns.real.clip(min=0)
        radial = abs(self.force) * pressures / (pressures @ turns.real)
        forces = (radial + 1j * self.torque / radius / SAMPLES) * toward * turns
        loaded = forces != 0
        return (self.centre + radius * toward * turns)[loaded], forces[loaded]


@dataclass(frozen=True)
class EdgePressure:
    """A force that is spread evenly along a straight stretch of an edge or a window."""

    start: complex
    end: complex
    force: complex

    @property
    def size(self) -> float:
        return abs(self.end - self.start)

    def samples(self) -> tuple[Points, Points]:
        """Return points on the stretch, and the force at each."""
        points = self.start + (self.end - self.start) * _SHARES
        return np.asarray(points, dtype=complex), np.full(SAMPLES, self.force / SAMPLES, complex)


Contact: TypeAlias = PinBearing | EdgePressure
