"""Adds up the stretch of a press from the strain energy of its components.

The slide stands at the bottom under a force F. A part that stores the energy U then adds 2 U / F
to the opening of the die space (Castigliano). A clearance c in a joint that carries the force f
adds c f / F to the play.
"""

from collections.abc import Hashable, Sequence
from enum import Enum

import numpy as np

from ...kinematics import Cycle
from ...kinematics.forces import LoadCase
from ...kinematics.forces.equilibrium import equilibrium
from ...kinematics.plane import Value
from .elasticity.beams import BeamLoad, load_beam
from .elasticity.plates import ElasticPlate
from .elasticity.sections import Section, sections_of
from .model import Part, Slab
from .model.spring import Spring
from .options import PartOptions
from .standards.fits import deviations
from .strength.load_cases import N_PER_KN, PartLoads

FORCE = N_PER_KN  # on the slide; the parts are linear, so its size does not matter
NEGLIGIBLE = 1e-4 * FORCE
DIE_SHARE = 2 / 3  # of the bed and of the slide's face that the die covers, as makers rate them
# A plate lies between two seats, so half of its compliance is the bedding of each.
BEDDING_SHARE = 0.5


class Group(Enum):
    """The groups of parts that the stretch is reported by."""

    LINKS = "links"
    PINS = "pins"
    BUSHES = "bushes"
    SHAFTS = "shafts"
    BRACKETS = "brackets"
    SLIDE = "slide"
    FRAME = "frame"
    BED = "bed"


class Stretch:
    """The static loads at the bottom, and the sums that the components add to."""

    def __init__(self, cycle: Cycle, options: PartOptions) -> None:
        self._options = options
        at_bottom = np.array(cycle.bottom_deg[:1])
        reactions = equilibrium(cycle, 0.0, {}, at_bottom, np.array([FORCE / N_PER_KN]))
        self.loads = PartLoads(cycle, [LoadCase("stretch", reactions)], 0.0, stated=True)
        self._energies = dict.fromkeys(Group, 0.0)
        self._play = 0.0
        self._beddings: dict[Hashable, float] = {}

    @property
    def spring(self) -> Spring:
        per_energy = 2 / FORCE * N_PER_KN / FORCE  # the mm for each kN, from N·mm under FORCE
        shares = {group.value: energy * per_energy for group, energy in self._energies.items()}
        whole = sum(shares.values())
        return Spring({name: s for name, s in shares.items() if s > 1e-6 * whole}, self._play)

    def modulus(self, group: Group) -> float:
        """Young's modulus in MPa of the parts in a group."""
        options = self._options
        materials = {
            Group.PINS: options.pin_material,
            Group.SHAFTS: options.pin_material,
            Group.BUSHES: options.bush_material,
            Group.FRAME: options.frame_material,
            Group.BED: options.frame_material,
        }
        return materials.get(group, options.link_material).modulus

    def plate(self, group: Group, slab: Slab) -> ElasticPlate:
        """A slab of a part in this group, ready for finite elements."""
        return ElasticPlate(slab.outline, slab.holes, slab.thickness, self.modulus(group))

    def add(self, group: Group, energy: float) -> None:
        """Adds a strain energy in N·mm."""
        self._energies[group] += energy

    def add_beam(
        self, group: Group, sections: Sequence[Section], seats: Sequence[BeamLoad]
    ) -> None:
        """Adds the energy of a beam along z, under forces that balance."""
        if len(seats) > 1 and max(abs(seat.force) for seat in seats) > NEGLIGIBLE:
            loaded = [seat for seat in seats if abs(seat.force) > NEGLIGIBLE / 1000]
            self.add(group, load_beam(sections, loaded, self.modulus(group)).total)

    def add_play(self, size: float, fits: tuple[str, str], force: complex) -> None:
        """Adds the mean clearance of a hole and a shaft of these fits, which carry this force."""
        hole, shaft = (sum(deviations(size, fit)) / 2000 for fit in fits)
        self._play += (hole - shaft) * abs(force) / FORCE

    def set_bedding(self, owner: Hashable, energy: float, force: float) -> None:
        """Keeps how softly a plate or wall beds its seats, from its energy under this force."""
        if force > NEGLIGIBLE:
            self._beddings[owner] = 2 * energy / force**2

    def bedding(self, owner: Hashable) -> float:
        """The mm by which a plate or wall gives under each N on a seat."""
        return self._beddings.get(owner, 0.0)


def only(values: Value) -> complex:
    """The one entry of an array of `Stretch.loads`."""
    return complex(np.ravel(values)[0])


def beam_of(part: Part, z: float) -> list[Section]:
    """A part as a beam, with its own z = 0 at this z of the assembly."""
    return sections_of([slab.moved(0j, rise=z) for slab in part.slabs])


def under_die(z0: float, z1: float, force: complex) -> BeamLoad:
    """The die's seat on a face that runs from z0 to z1."""
    middle, half = (z0 + z1) / 2, DIE_SHARE * (z1 - z0) / 2
    return BeamLoad(middle - half, middle + half, force)
