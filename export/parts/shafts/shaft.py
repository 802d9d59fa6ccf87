"""A shaft: the joint at which a link turns in the side frames and passes torque along z."""

from __future__ import annotations

from math import inf
from typing import TYPE_CHECKING, cast

import numpy as np

from ....kinematics.linkage import FRAME
from ....kinematics.plane import Floats, Points, cross
from ..arrangement.axial import Seat
from ..arrangement.levels import Arrangement
from ..joints.bars import TurnedBar
from ..joints.eyes import Eye, EyeNeeds
from ..joints.joint import Joint
from ..joints.pin import shear_check
from ..joints.walls import beam_in_walls, check_walls
from ..model import Check, Slab
from ..model.parts_list import PartsList
from ..standards import rounded_up
from ..strength.beams import Beam, Range, SeatLoad
from ..strength.load_cases import PartLoads, Peak
from ..strength.open_check import OpenCheck
from ..strength.sections import shaft_stress
from ..stretch import Stretch
from .hubs import HubConnection
from .stretch import strain_shaft

if TYPE_CHECKING:
    from ..layout import Layout
    from ..links.link import Link
    from .arms import Arm

_OVER_LEAST_PIN = 1.3  # a shaft is at least this many times as thick as the least pin
# The first guess of a shaft is d³ = 12 T / allowed stress. Torsion alone would need 8.8 T, and the
# rest is room for a keyway and for bending.
_FIRST_GUESS = 12


class Shaft(Joint):
    """A shaft that turns in the side frames, with its keys and rings.

    The whole shaft is one beam between its bearings, through its arms and crank pins.
    """

    def __init__(self, layout: Layout, name: str) -> None:
        super().__init__(layout, name)
        self.link = self.construction.shafts[name]
        self.arms = [cast("Arm", layout.links[arm]) for arm in self.construction.of_link(self.link)]
        self.torque: Floats = np.zeros(1)  # N·mm in each load case, with friction
        self.peak_torque = Peak(0.0, None)
        self._beam: Beam | None = None

    @classmethod
    def suits(cls, arrangement: Arrangement, name: str) -> bool:
        return name in arrangement.construction.shafts

    # Sizing and checking.

    def slimmest(self) -> float:
        return _OVER_LEAST_PIN * self.layout.least_pin

    def slimmest_for_torque(self) -> float:
        """The diameter that the torque alone asks for, before the bending is known."""
        return float((_FIRST_GUESS * self.peak_torque.value / self.options.shaft_stress) ** (1 / 3))

    def size(self) -> None:
        """Works out the torque, whose friction depends on the diameters of all the joints."""
        super().size()
        torques = []
        if self.link == self.linkage.crank:
            torques.append(self.loads.drive_torque(self.layout.journals))
        if self.link == self.linkage.output:
            torques.append(self.loads.output_torque)
        if len(self.arms) > 1:  # what one arm takes goes on to the other
            torques += [self._torque_from(arm) for arm in self.arms]
        self.torque = np.max(np.broadcast_arrays(*torques), axis=0)
        self.peak_torque, self._beam = self.loads.peak(self.torque), None

    @property
    def beam(self) -> Beam:
        """The shaft as a beam, with this round's positions along z."""
        if self._beam is None:
            self._beam = beam_in_walls(self, self._walls, self._beam_loads(self.loads))
        return self._beam

    @property
    def _walls(self) -> list[Seat]:
        return [seat for seat in self.seats if seat.link == FRAME]

    def check(self) -> None:
        check_walls(self, self._walls, self.beam)
        z = self.beam.stations(*self.beam.extent)
        for arm in self.arms:
            arm.check_on_shaft()
            for start, end in arm.interrupts_shaft():
                z = z[(z <= start) | (z >= end)]
        self.record(self.strength_check(z, self.diameter, self.name, self.place), 3)
        self.record(shear_check(self, self.beam, self.options.shaft_stress), 2)
        if self.driven_side:
            self.require(self.diameter * self._driven_end_check().utilisation ** (1 / 3))

    def strength_check(self, z: Floats, diameter: float, where: str, place: str) -> Check:
        """Checks a length of this diameter, at these z, for the shaft's bending and torque."""
        stress = self.loads.peak(shaft_stress(self.beam.moments(z), self.torque, diameter))
        name = f"bending and torsion at {where}"
        return Check(name, stress.value, self.options.shaft_stress, place, stress.case)

    @property
    def driven_side(self) -> int:
        """-1 or +1 if the shaft stands out at the back or the front for a coupling, else 0."""
        if self.link == self.linkage.crank:
            return -1
        reaches_front = self.construction.bays in self.arrangement.walls(self.name)
        return int(self.link == self.linkage.output and reaches_front)

    def hub_connection(self, at_end: bool) -> HubConnection:
        """The keys or flats that pass this shaft's torque to a hub."""
        allowed = self.options.seat_pressure
        return HubConnection.choose(self.diameter, self.peak_torque, allowed, at_end)

    def _torque_from(self, arm: Arm) -> Floats:
        """The torque that the loads on one arm put into the shaft, with their friction."""
        turning: Floats = np.zeros(1)
        friction: Floats = np.zeros(1)
        for joint in arm.joints[1:]:
            force = self.loads.on_link(joint.name, self.link)
            turning = turning + cross(joint.centre - self.centre, force)
            friction = friction + abs(force) * (joint.diameter + self.diameter) / 2
        for pair in arm.member.slots + arm.member.slides_in:
            turning = turning + self.loads.guide_load(pair.slide, self.link).about(self.centre)
        return abs(turning) + self.loads.friction * friction

    def _beam_loads(self, loads: PartLoads) -> list[SeatLoad]:
        """The loads of the links on the shaft and on its crank pins, and those of its own arms."""
        pins = [joint for arm in self.arms for joint in arm.joints[1:]]
        on_pins = [load for pin in pins for load in pin.loads_but(loads, self.link)]
        return self.loads_but(loads, self.link, FRAME) + on_pins + self.arm_loads(loads)

    def arm_loads(self, loads: PartLoads) -> list[SeatLoad]:
        """What the pins leave over, which comes from slots, weight and inertia, on the arms."""
        rest = -loads.pin_forces[self.name, self.link]
        for joint in (joint for arm in self.arms for joint in arm.joints[1:]):
            rest = rest - loads.pin_forces[joint.name, self.link]
        ranges = max(self.arms, key=lambda a: len(a.member.slots + a.member.slides_in)).ranges
        return [(plate, rest / len(ranges)) for plate in ranges]

    def wall_forces(self, loads: PartLoads) -> dict[Seat, Points]:
        beam = beam_in_walls(self, self._walls, self._beam_loads(loads))
        return dict(zip(self._walls, beam.reactions, strict=True))

    def strain(self, stretch: Stretch) -> None:
        super().strain(stretch)
        strain_shaft(self, stretch)

    def _driven_end_check(self) -> Check:
        stress = float(shaft_stress(0.0, self.peak_torque.value, self.hub_connection(True).core))
        name, allowed = "torsion at the driven end", self.options.shaft_stress
        return Check(name, stress, allowed, "the driven end", self.peak_torque.case)

    # What it asks of the links on it. Its own arms answer for themselves.

    def _as_arm(self, link: Link) -> Arm | None:
        return next((arm for arm in self.arms if arm is link), None)

    def pressure_in(self, link: Link) -> OpenCheck:
        """The pressure between the shaft and one plate of a link on it.

        A hub passes on the load of its own arm, and not that of the shaft's other arm.
        """
        if not self._as_arm(link) or len(self.arms) == 1:
            return super().pressure_in(link)
        forces = [joint.force_on(self.link) for joint in link.joints[1:]]
        pairs = link.member.slots + link.member.slides_in
        forces += [self.loads.peak(self.loads.guide_load(p.slide, self.link).force) for p in pairs]
        return self._pressure(link, Peak.together(forces))

    def seat_checks(self, link: Link) -> list[OpenCheck]:
        arm = self._as_arm(link)
        return arm.hub_checks() if arm else super().seat_checks(link)

    def eye(self, link: Link, thickness: float, outward: complex) -> Eye:
        arm, eye = self._as_arm(link), super().eye(link, thickness, outward)
        return arm.hub_eye(eye) if arm else eye

    def eye_needs(self, link: Link) -> EyeNeeds:
        arm = self._as_arm(link)
        return arm.hub_needs() if arm else EyeNeeds()

    # Its parts.

    def add_pin(self, parts: PartsList) -> None:
        main = next((arm for arm in self.arms if arm.is_forged), self.arms[0])
        bar = TurnedBar(parts, self.link, self.centre, main.direction)
        bar.add_journal(self, self.seats[0].z0, self.seats[-1].z1)
        bar.checks += self.checks
        for arm in self.arms:
            arm.add_to_shaft(bar)
        self._finish_end(bar, -1)
        self._finish_end(bar, 1)
        bar.finish(f"{self.link}-shaft", "shaft", f"shaft/{self.link}", self.options.pin_material)

    def _finish_end(self, bar: TurnedBar, side: int) -> None:
        """Adds the ring at one end of the shaft, and the seat for a coupling if it is driven."""
        seat = self.seats[0 if side < 0 else -1]
        face = seat.z0 if side < 0 else seat.z1
        arm = next((arm for arm in self.arms if arm.member is seat.member), None)
        if arm and arm.is_forged:
            return
        end = bar.add_ring(self, face, side, arm.largest_shaft_end() if arm else inf)
        if self.driven_side == side:
            hub = self.hub_connection(at_end=True)
            length = rounded_up(max(hub.pressure.needed, self.diameter))
            bar.hub_checks.append(self._driven_end_check())
            self.add_hub_seat(bar, hub, (end, end + side * length), bar.turn, "end")

    def add_hub_seat(
        self, bar: TurnedBar, hub: HubConnection, ends: Range, turn: complex, where: str
    ) -> None:
        """Cuts flats or keyways into a length of the shaft, and adds the keys.

        The first keyway points toward `turn`. `where` tells this seat's keys from others by role.
        """
        z0, z1 = sorted(ends)
        way, length = turn / bar.turn, round(z1 - z0, 6)
        bar.put_hub_seat(Slab(z0, z1, hub.outline(False).moved(0j, way), fit="h6", joint=self.name))
        bar.hub_faces += hub.faces(False, way)
        bar.hub_checks.append(pressure := hub.pressure.at(length))
        if hub.keys:
            bar.notes.append("Keyways have round ends, within the length shown.")
        key = hub.key_part(length, self.options.link_material, pressure)
        for side in (turn, -turn)[: hub.keys]:
            floor = self.centre + side * (hub.shaft / 2 - hub.key.shaft_depth)
            bar.parts.add(key, f"key/{self.link}/{where}", self.link, floor, z0, side)
