"""The strain energy of a shaft, as one stepped beam through its arms and crank pins."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from typing import TYPE_CHECKING

from ....kinematics.plane import Points
from ..elasticity.beams import BeamLoad
from ..elasticity.sections import Section, round_section
from ..stretch import Group, Stretch, only

if TYPE_CHECKING:
    from .shaft import Shaft


def strain_shaft(shaft: Shaft, stretch: Stretch) -> None:
    """Adds a shaft's strain energy to the stretch of the press.

    Works in the shaft's own coordinates, with x along its first arm.
    """
    loads, turn = stretch.loads, shaft.arms[0].direction

    def own(force: Points) -> complex:
        return only(loads.in_link(shaft.link, force)) / turn

    forces = shaft.bearing_forces(loads)
    seats = [shaft.beam_load(stretch, s, own(f)) for s, f in forces.items() if s.link != shaft.link]
    seats += [BeamLoad(*ends, own(force)) for ends, force in shaft.arm_loads(loads)]
    sections = [round_section(shaft.seats[0].z0, shaft.seats[-1].z1, shaft.diameter)]
    for arm in shaft.arms:
        for section in arm.sections(turn):
            sections = _with(sections, section)
        for pin in arm.joints[1:]:
            centre = (pin.centre - shaft.centre) / turn
            if arm.carries_shaft:
                on_pin = pin.seat_forces(loads, shaft.link).items()
                on_arm = [pin.beam_load(stretch, seat, own(force)) for seat, force in on_pin]
            else:  # the pin's force comes to the shaft through the arm's hubs
                force = own(loads.pin_forces[pin.name, shaft.link]) / len(arm.ranges)
                on_arm = [BeamLoad(*ends, force) for ends in arm.ranges]
            seats += [replace(seat, centre=centre) for seat in on_arm]
    stretch.add_beam(Group.SHAFTS, sections, seats)


def _with(sections: Sequence[Section], new: Section) -> list[Section]:
    """The sections in order, with a new one in place of whatever lay along its length."""
    before = [replace(section, z1=min(section.z1, new.z0)) for section in sections]
    after = [replace(section, z0=max(section.z0, new.z1)) for section in sections]
    return [section for section in (*before, new, *after) if section.z1 - section.z0 > 1e-9]
