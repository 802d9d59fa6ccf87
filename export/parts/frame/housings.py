"""A flanged barrel outside a side frame, which holds an overhung shaft's second bearing."""

from cmath import rect
from dataclasses import dataclass
from math import pi

from ....kinematics.linkage import FRAME
from ..failures import require_sound_holes
from ..geometry.outline import circle
from ..joints.joint import Joint
from ..model import Bore, Check, Part, Slab
from ..model.common_parts import screw
from ..model.machine import along_z
from ..model.parts_list import PartsList
from ..standards import Thread, bush_diameter, preferred_diameter, rounded_up
from ..strength.fasteners import flange_strip_moment, screw_circle_pull
from ..strength.sections import (
    depth_for_bending,
    dowel_for_shear,
    dowel_shear,
    rectangle_bending,
    round_bending,
)
from .bars import cantilever_energy
from .side_frame import Dowel, SideFrame

_BARREL_OF_BORE, _BARREL_MM = 1.35, 4  # the barrel's least outside diameter
_RELIEF = 2  # mm by which the barrel's bore is larger than the bearing's
_DOWEL_OF_BORE, _SCREW_OF_BARREL = 0.08, 0.07
_THINNEST_FLANGE = 1.3  # in diameters of the screws
# These are in diameters of a screw's head: how much larger the screws' circle is than the barrel,
# and the flange than that circle, and the least distance between two screws.
_CIRCLE_OVER_BARREL, _RIM_OVER_CIRCLE, _SCREW_SPACING = 1.3, 1.4, 1.4
_HEAD_OF_DOWEL = 1.3  # a dowel needs the room of a head this many times its diameter
_FEWEST_SCREWS, _USUAL_MOST_SCREWS = 6, 12
_STEP = 1.05  # the factor by which a diameter grows in one try
_NOTE = "Line up with the bearing in the wall, then ream the dowel holes together with it."


@dataclass(frozen=True)
class _ScrewCircle:
    """The screws of the flange. Two dowels lie between them, on the same circle."""

    thread: Thread
    count: int
    diameter: float

    def places(self) -> tuple[list[complex], list[complex]]:
        """Where the screws lie, and where the dowels do, about the axis."""
        holes = self.count + 2
        places = [rect(self.diameter / 2, 2 * pi * number / holes) for number in range(holes)]
        dowels = places[:: holes // 2]
        return [place for place in places if place not in dowels], dowels


def add_housing(joint: Joint, parts: PartsList, frame: SideFrame, wall: int) -> float:
    """Bolts a housing onto an outer side frame, and returns its energy under 1 N in its bearing.

    `wall` is the number of that bearing.
    """
    options, walls, side = joint.options, joint.layout.axial.walls, -1 if wall < 0 else 1
    allowed, allowed_shear = options.frame_stress, options.pin_shear
    bore, force = bush_diameter(joint.diameter), joint.loads.peak(joint.bearings[wall].force)
    face = walls[wall - side][side > 0]
    near, far = sorted(abs(z - face) for z in walls[wall])
    moment = force.value * (near + far) / 2

    barrel = rounded_up(_BARREL_OF_BORE * bore + _BARREL_MM)
    while (in_barrel := round_bending(moment, barrel, bore + _RELIEF)) > allowed:
        barrel = rounded_up(_STEP * barrel)
    dowel = dowel_for_shear(force.value / 2, allowed_shear)
    dowel = preferred_diameter(max(_DOWEL_OF_BORE * bore, dowel))
    bolts = _screw_circle(barrel, dowel, moment, options.screw_stress)
    thread, pull = bolts.thread, screw_circle_pull(moment, bolts.count, bolts.diameter)
    strip = flange_strip_moment(pull, bolts.diameter, barrel, bolts.count)
    flange = max(_THINNEST_FLANGE * thread.diameter, depth_for_bending(strip, 1, allowed))
    flange = min(rounded_up(flange), near - 1)
    rim = rounded_up(bolts.diameter + _RIM_OVER_CIRCLE * max(thread.head, _HEAD_OF_DOWEL * dowel))

    (screws, dowels), relief = bolts.places(), Bore(0j, bore + _RELIEF)
    holes = [Bore(place, thread.clearance_hole) for place in screws]
    holes += [Bore(place, dowel, "H7") for place in dowels]
    slabs = (
        Slab(0, flange, circle(rim), (relief, *holes)),
        Slab(flange, near, circle(barrel), (relief,)),
        Slab(near, far, circle(barrel), (Bore(0j, bore, "H7", joint.name),)),
    )
    require_sound_holes(f"the housing at {joint.name}", slabs[0].outline, slabs[0].holes)

    def check(name: str, stress: float, most: float, place: str) -> tuple[Check]:
        return (Check(name, stress, most, place, force.case),)

    checks = (
        *check("barrel bending", in_barrel, allowed, "the barrel's root"),
        *check("flange bending", rectangle_bending(strip, 1, flange), allowed, "the flange"),
    )
    name, material = f"housing-{joint.name}", options.frame_material
    housing = Part(name, "frame", material, slabs, checks=checks, notes=(_NOTE,))
    parts.add(housing, f"housing/{joint.name}", FRAME, joint.centre, face, axis=along_z(side))
    tension = check("screw tension", pull / thread.stress_area, options.screw_stress, "the thread")
    bolt, head = screw(thread, frame.screw_length(flange, thread), tension), face + side * flange
    for place in (joint.centre + offset for offset in screws):
        parts.add(bolt, f"housing-screw/{joint.name}", FRAME, place, head, axis=along_z(-side))
        frame.add_tapped_hole(place, thread)
    shear = check(
        "dowel shear", dowel_shear(force.value / 2, dowel), allowed_shear, "the joint face"
    )
    pin = Dowel(dowel, flange, options.pin_material, shear)
    for offset in dowels:
        pin.add(parts, f"housing-dowel/{joint.name}", frame, joint.centre + offset, face, side)
    frame.discs.append((joint.centre, rim / 2))
    return cantilever_energy(1.0, barrel, (near + far) / 2, bore + _RELIEF, material.modulus)


def _screw_circle(barrel: float, dowel: float, moment: float, allowed: float) -> _ScrewCircle:
    """Takes more screws, then larger ones, and then a larger circle, until they hold the moment."""
    thread, count, diameter = Thread.at_least(_SCREW_OF_BARREL * barrel), _FEWEST_SCREWS, 0.0
    while True:
        hole = max(thread.head, dowel)
        diameter = max(diameter, rounded_up(barrel + _CIRCLE_OVER_BARREL * hole))
        if screw_circle_pull(moment, count, diameter) <= allowed * thread.stress_area:
            return _ScrewCircle(thread, count, diameter)
        # Two more screws and the two dowels make four more holes than there are screws now.
        has_room = pi * diameter / (count + 4) > _SCREW_SPACING * (thread.head + hole) / 2
        if has_room and (count < _USUAL_MOST_SCREWS or thread.larger == thread):
            count += 2
        elif thread.larger != thread:
            thread = thread.larger
        else:
            diameter = rounded_up(_STEP * diameter)
