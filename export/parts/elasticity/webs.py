"""The extra compliance of a crank web, through which the bending moment steps sideways."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from math import pi

import numpy as np

from ....kinematics.plane import Floats
from .moduli import MODULUS_OVER_SHEAR_MODULUS
from .sections import ROUND, SPREAD, Section

STATIONS = 100  # along the throw


@dataclass(frozen=True)
class Web:
    """How much a web gives, for a modulus of 1. It stores (bending M² + stretch V²) / 2."""

    z: float
    bending: float
    stretch: float


def webs_of(sections: Sequence[Section]) -> Iterator[Web]:
    """Find the webs: each joins two round lengths that have different axes, and is the longest."""
    for before, web, after in zip(sections, sections[1:], sections[2:], strict=False):
        width, length = sorted((web.size.real, web.size.imag))
        throw = abs(after.centre - before.centre)
        is_larger = length > max(before.size.real, after.size.real)
        if before.shape == after.shape == ROUND and throw > 1e-6 and is_larger:
            thickness = web.z1 - web.z0
            bending = _bending(throw, before.size.real / 2, after.size.real / 2, thickness) / width
            yield Web((web.z0 + web.z1) / 2, bending, throw / (width * thickness))


def _bending(throw: float, first_radius: float, second_radius: float, thickness: float) -> float:
    """Return the compliance of a web of unit width, as a beam that runs along the throw.

    The bending stresses of the journal and of the crank pin load it, each over its own circle.
    Where the two circles overlap, part of the moment passes straight through. Both also
    stiffen the web where they stand on it, as the metal behind any shoulder does.
    """
    start, end = min(-first_radius, throw - second_radius), max(first_radius, throw + second_radius)
    x, step = np.linspace(start, end, STATIONS, retstep=True)
    shear = _shear_force(x, first_radius) - _shear_force(x - throw, second_radius)
    moment = np.cumsum(shear) * step
    covered = (first_radius - abs(x)).clip(min=0) + (second_radius - abs(x - throw)).clip(min=0)
    depth = thickness + SPREAD * covered
    shearing = 6 / 5 * MODULUS_OVER_SHEAR_MODULUS * shear**2 / depth
    return float((12 * moment**2 / depth**3 + shearing).sum() * step)


def _shear_force(x: Floats, radius: float) -> Floats:
    """Return the sum, up to x, of the stresses in a round bar under a bending moment of 1."""
    return np.asarray(8 / (3 * pi * radius) * (1 - (x / radius) ** 2).clip(min=0) ** 1.5)
