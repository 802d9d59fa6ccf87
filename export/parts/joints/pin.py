"""The plain joint: a pin that is fixed in one link and held by rings, with bushes in the others."""

from collections.abc import Iterator, Sequence

from ....kinematics.linkage import FRAME
from ....kinematics.plane import Points
from ..arrangement.axial import Seat
from ..arrangement.levels import Arrangement
from ..elasticity.sections import round_section
from ..model import Check
from ..model.parts_list import PartsList
from ..strength.beams import Beam
from ..strength.load_cases import PartLoads
from ..strength.sections import allowed_shear, round_bending, round_shear
from ..stretch import Group, Stretch, only
from .bars import TurnedBar
from .joint import Joint
from .walls import beam_in_walls, check_walls


class Pin(Joint):
    """A pin that lies as a beam in the plates of its holder, and is loaded by the other links."""

    has_rings = True

    def check(self) -> None:
        beam, allowed = self._beam(), self.options.pin_stress
        moment = self.loads.peak(beam.moments(beam.stations(*beam.extent)))
        stress = round_bending(moment.value, self.diameter)
        self.record(Check(f"bending at {self.name}", stress, allowed, self.place, moment.case), 3)
        self.record(shear_check(self, beam, allowed), 2)

    def strain(self, stretch: Stretch) -> None:
        super().strain(stretch)
        if any(self.layout.links[member].carries_shaft for member in self.members):
            return  # the shaft's beam runs through this pin
        forces = self.bearing_forces(stretch.loads)
        for piece in self._pieces():
            seats = [self.beam_load(stretch, seat, only(forces[seat])) for seat in piece]
            section = round_section(piece[0].z0, piece[-1].z1, self.diameter)
            stretch.add_beam(Group.PINS, [section], seats)

    def _beam(self) -> Beam:
        held = [seat for seat in self.seats if seat.link == self.holder]
        beam = Beam.on(
            [(seat.z0, seat.z1) for seat in held], self.loads_but(self.loads, self.holder)
        )
        if len(held) == 1 and held[0].member:  # the pin is overhung, and tilts that one plate
            tilt = self.loads.peak(beam.couple).value
            self.layout.links[held[0].member].note_tilt(self.name, tilt)
        return beam

    def _pieces(self) -> Sequence[Sequence[Seat]]:
        """The seats of each piece of the pin."""
        return [self.seats]

    def add_pin(self, parts: PartsList) -> None:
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
        for walls, beam in self._beams(self.loads):
            check_walls(self, walls, beam)
        return beam

    def wall_forces(self, loads: PartLoads) -> dict[Seat, Points]:
        beams = self._beams(loads)
        return {w: r for walls, beam in beams for w, r in zip(walls, beam.reactions, strict=True)}

    def _beams(self, loads: PartLoads) -> Iterator[tuple[list[Seat], Beam]]:
        """Yields the walls and the beam of each piece."""
        forces = self.seat_forces(loads, FRAME)
        for piece in self._pieces():
            walls = [seat for seat in piece if seat.link == FRAME]
            on_piece = [((seat.z0, seat.z1), forces[seat]) for seat in piece if seat in forces]
            yield walls, beam_in_walls(self, walls, on_piece)

    def _pieces(self) -> Sequence[Sequence[Seat]]:
        half = len(self.seats) // 2
        stubs = [self.seats[:half], self.seats[half:]]
        return stubs if self.arrangement.is_on_stubs(self.name) else [self.seats]


def shear_check(joint: Joint, beam: Beam, allowed_bending: float) -> Check:
    """Checks a pin or shaft in shear, against half the stress that is allowed in bending."""
    force = joint.loads.peak(beam.shear_forces())
    stress = round_shear(force.value, joint.diameter)
    return Check(
        f"shear at {joint.name}", stress, allowed_shear(allowed_bending), joint.place, force.case
    )
