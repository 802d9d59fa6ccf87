"""Builds the bushes of a joint, and the flanges and spacers that keep its links apart.

Each plate holds one bush as long as it is thick, or two of half that length if both its sides need
a flange. `Joint.pressure_in` is what sets that thickness.
"""

from __future__ import annotations

from dataclasses import replace
from itertools import pairwise
from math import floor
from typing import TYPE_CHECKING

from ..arrangement.axial import Seat
from ..model import Check, Part
from ..model.common_parts import tube
from ..model.features import RunningSurface
from ..model.machine import Axis
from ..model.parts_list import PartsList
from ..standards import bush_diameter, flange_diameter
from ..standards.bushes import RUNNING_FIT

if TYPE_CHECKING:
    from .joint import Joint

THINNEST_SPACER = 2.0  # mm; a smaller rest goes into the flanges
BACK, FRONT = -1, 1


def add_bushes(joint: Joint, parts: PartsList) -> None:
    """Fills each gap between two seats with flanges and a spacer, and then adds the bushes."""
    flanges: dict[tuple[Seat, int], float] = {}  # the thickness, by seat and side
    for back, front in pairwise(joint.neighbouring_seats):
        flanges |= _fill_gap(joint, parts, back, front)
    for seat in joint.neighbouring_seats:
        if joint.is_bushed_in(seat.link):
            joint.add_bush(parts, seat, flanges.get((seat, BACK), 0), flanges.get((seat, FRONT), 0))


def add_flanged_bushes(
    joint: Joint, parts: PartsList, seat: Seat, back: float, front: float
) -> None:
    """Adds one bush to a seat, or one from each side if both sides need a flange."""
    pin = joint.diameter
    length = round(seat.length / (2 if back and front else 1), 6)

    def add(flange: float, z: float, axis: Axis) -> None:
        slabs = [tube(flange, flange + length, bush_diameter(pin), pin, "r6", RUNNING_FIT)]
        notes = ["The bore's fit holds after pressing in."]
        if flange:
            slabs.insert(0, tube(0, flange, flange_diameter(pin), pin, bore_fit=RUNNING_FIT))
            notes.append(end_play_note(joint))
        bush = Part(
            f"bush-{pin:g}x{length:g}",
            "bush",
            joint.options.bush_material,
            tuple(slabs),
            checks=(bush_check(joint, seat),),
            notes=tuple(notes),
            features=(RunningSurface(0j, pin),),
        )
        parts.add(bush, bush_role(joint, seat), seat.link, joint.centre, z, axis=axis)

    if back or not front:
        add(back, seat.z0 - back, "+z")
    if front:
        add(front, seat.z1 + front, "-z")


def bush_role(joint: Joint, seat: Seat) -> str:
    return f"bush/{seat.link}/{joint.name}"


def bush_check(joint: Joint, seat: Seat) -> Check:
    return replace(joint.pressure_at(seat), name="bearing pressure")


def end_play_note(joint: Joint) -> str:
    play = joint.options.axial_play
    return f"Face at assembly, for {play:g} mm of end play between neighbouring links."


def _fill_gap(
    joint: Joint, parts: PartsList, back: Seat, front: Seat
) -> dict[tuple[Seat, int], float]:
    """Adds the spacer between two seats if they need one, and returns their flanges' thickness."""
    play = joint.options.axial_play
    free = front.z0 - back.z1 - play
    one_link = back.link == front.link
    if free <= 0 or (one_link and not _is_loose_pair(joint, back)):
        return {}
    sides = [] if one_link else [(back, FRONT), (front, BACK)]
    flanged = [side for side in sides if joint.is_bushed_in(side[0].link)]
    level_gap = min(joint.layout.axial.gaps[member.bay] for member in joint.members)
    flange = floor(2 * min(free / (len(flanged) or 1), level_gap - play)) / 2
    rest = free - flange * len(flanged)
    if flanged and (rest < THINNEST_SPACER or not joint.takes_spacers):
        flange, rest = round(free / len(flanged), 3), 0.0
    flanges = dict.fromkeys(flanged, flange)
    if rest:
        start = back.z1 + flanges.get((back, FRONT), 0) + play / 2
        link = joint.holder or back.link
        parts.add(_spacer(joint, rest), f"spacer/{joint.name}", link, joint.centre, start)
    return flanges


def _is_loose_pair(joint: Joint, seat: Seat) -> bool:
    """Whether two plates of one link need a spacer between them, and have a pin to carry it."""
    link = joint.layout.links[seat.member] if seat.member else None
    return bool(link and link.has_loose_plates and joint.runs_between_plates)


def _spacer(joint: Joint, length: float) -> Part:
    pin = joint.diameter
    slab = tube(0, length, bush_diameter(pin), pin, bore_fit="F8")
    name, material = f"spacer-{pin:g}x{slab.z1:g}", joint.options.link_material
    return Part(name, "spacer", material, (slab,), notes=(end_play_note(joint),))
