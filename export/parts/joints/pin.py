"""The plain joint: a pin that is fixed in one link and held by rings, with bushes in the others."""

from collections.abc import Sequence

from ....kinematics.linkage import FRAME
from ..arrangement.axial import Seat
from ..arrangement.levels import Arrangement
from ..model import Check
from ..model.parts_list import PartsList
from ..strength.beams import Beam
from ..strength.sections import round_bending, round_shear
from .bars import TurnedBar
from .joint import Joint
from .walls import beam_in_walls


class Pin(Joint):
    """A pin that lies as a beam in the plates of its holder, and is loaded by the other links."""

    has_rings = True

    def check(self) -> None:
        beam, allowed = self._beam(), self.options.pin_stress
        moment = self.loads.peak(beam.moments(beam.stations(*beam.extent)))
        stress = round_bending(moment.value, self.diameter)
        self.record(Check(f"bending at {self.name}", stress, allowed, self.place, moment.case), 3)
        self.record(shear_check(self, beam, allowed), 2)

    def _beam(self) -> Beam:
        held = [seat for seat in self.seats if seat.link == self.holder]
        beam = Beam.on([(seat.z0, seat.z1) for seat in held], self.loads_but(self.holder))
        if len(held) == 1 and held[0].member:  # the pin is overhung, and tilts that one plate
            tilt = self.loads.peak(beam.couple).value
            self.layout.links[held[0].member].note_tilt(self.name, tilt)
        return beam

    def _pieces(self) -> Sequence[Sequence[Seat]]:
        """The seats of each piece of the pin."""
        return [self.seats]

    def _add_pin(self, parts: PartsList) -> None:
        bar = TurnedBar(parts, self.holder or FRAME, self.centre)
        for seats in self._pieces():
            bar.add_journal(self, seats[0].z0, seats[-1].z1)
            if self.has_rings:
                bar.add_ring(self, seats[0].z0, -1)
                bar.add_ring(self, seats[-1].z1, 1)
        bar.checks += self.checks
        bar.finish(f"pin-{self.name}", "pin", f"pin/{self.name}", self.options.pin_material)


class FramePin(Pin):
    """A pin in the side frames. If links sweep over its middle, it is a stub in each of them."""

    @classmethod
    def suits(cls, arrangement: Arrangement, name: str) -> bool:
        return arrangement.construction.is_in_walls(name)

    def _beam(self) -> Beam:
        """The beam of the whole pin, or of the front stub, of which the back one is a mirror."""
        walls, loads = [seat for seat in self.seats if seat.link == FRAME], self.loads_but(FRAME)
        if not self.arrangement.is_on_stubs(self.name):
            return beam_in_walls(self, walls, loads)
        half = len(loads) // 2
        beam_in_walls(self, walls[:1], loads[:half])
        return beam_in_walls(self, walls[1:], loads[half:])

    def _pieces(self) -> Sequence[Sequence[Seat]]:
        half = len(self.seats) // 2
        stubs = [self.seats[:half], self.seats[half:]]
        return stubs if self.arrangement.is_on_stubs(self.name) else [self.seats]


def shear_check(joint: Joint, beam: Beam, allowed_bending: float) -> Check:
    """Checks a pin or shaft in shear, against half the stress that is allowed in bending."""
    force = joint.loads.peak(beam.shear_forces())
    stress = round_shear(force.value, joint.diameter)
    return Check(f"shear at {joint.name}", stress, allowed_bending / 2, joint.place, force.case)
