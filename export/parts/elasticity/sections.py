"""The lengths of one cross-section that a beam along z is made of."""

from collections.abc import Sequence
from dataclasses import dataclass
from math import pi

from ..model.part import Slab
from .moduli import MODULUS_OVER_SHEAR_MODULUS, POISSON_RATIO

# Behind a shoulder, the stress spreads into the larger section at this slope. Such a cone bends
# as much as an elastic half-space tilts under a rigid punch: 0.62 if round, and 0.59 if flat.
SPREAD = 0.6


@dataclass(frozen=True)
class Shape:
    """The constants of a cross-section that is `depth` along the force and `width` across it.

    With a shear force V and a load q on each mm of length, each mm stores the energy
    shear × V² / (2 E area) + squeeze × q² depth / (2 E width), besides that of bending.

    `shear` has two terms. The first is that of Saint-Venant's shear stresses. The second is
    Poisson's effect: a face that is squeezed lengthens, just where bending shortens it.
    """

    area: float  # over width × depth
    inertia: float  # over width × depth³
    torsion: float  # the torsion constant of a section as wide as it is deep, over depth⁴
    shear: float
    squeeze: float
    spread: float  # of the depth: how much longer the squeezed metal is than a short seat


_ROUND_SHEAR = (7 + 14 * POISSON_RATIO + 8 * POISSON_RATIO**2) / (6 * (1 + POISSON_RATIO) ** 2)
ROUND = Shape(
    area=pi / 4,
    inertia=pi / 64,
    torsion=pi / 32,
    shear=_ROUND_SHEAR * MODULUS_OVER_SHEAR_MODULUS - 4 * POISSON_RATIO,
    # From a fine plane-stress mesh of a disc under a cosine pressure on half of its rim.
    squeeze=0.357,
    # A bore is seldom much shorter than the depth that it squeezes, so this is left out.
    spread=0.0,
)
RECTANGLE = Shape(
    area=1.0,
    inertia=1 / 12,
    torsion=0.141,
    shear=6 / 5 * (MODULUS_OVER_SHEAR_MODULUS - 2 * POISSON_RATIO),
    # The stress falls as a cubic from the loaded face to the free one. This is its mean square.
    squeeze=13 / 35,
    # The load fans out over about as much length as the depth that it squeezes.
    spread=13 / 35,
)


@dataclass(frozen=True)
class Section:
    """A length of a beam. `size` is its extent along x, plus i times its extent along y."""

    z0: float
    z1: float
    shape: Shape
    size: complex
    centre: complex = 0j


def round_section(z0: float, z1: float, diameter: float, centre: complex = 0j) -> Section:
    """Return a length of a pin or shaft. An eccentric or a crank pin has its own centre."""
    return Section(z0, z1, ROUND, complex(diameter, diameter), centre)


def sections_of(slabs: Sequence[Slab]) -> list[Section]:
    """Describe a part's slabs as a beam. A slab that is not round counts as the box round it."""
    sections = []
    for slab in slabs:
        low, high = slab.outline.bounds
        shape = ROUND if slab.outline.circle else RECTANGLE
        sections.append(Section(slab.z0, slab.z1, shape, high - low, (low + high) / 2))
    return sections
