"""Bushes, and the flanges and spacers that keep each link at its place along a pin."""

from dataclasses import replace
from itertools import pairwise
from math import floor, pi

from .catalogue import Catalogue, tube
from .geometry.shapes import ring_sector
from .layers import Seat
from .model import Bore, Check, Part, Slab
from .seats import seat_stress
from .sizing import Sizes
from .standards import bush_diameter, flange_diameter

THINNEST_SPACER = 2.0  # mm; a smaller rest goes into a flange


def add_bushes(sizes: Sizes, parts: Catalogue, joint: str) -> None:
    job, pin = sizes.job, sizes.trial.pins[joint]
    stack, play = job.stack, job.options.axial_play
    seats = [
        seat
        for seat in sizes.layers.seats[joint]
        if not (seat.member and seat.member.form == "eccentric" and joint != seat.member.pins[0])
    ]
    gap = min(sizes.layers.gaps[member.bay] for member in job.rig.at(joint))
    end_play = _end_play(sizes)
    flanges: dict[tuple[Seat, int], float] = {}  # by seat and side
    for back, front in pairwise(seats):
        free = front.z0 - back.z1 - play
        alike = back.link == front.link
        if free <= 0 or (alike and not _loose_pair(sizes, joint, back)):
            continue
        faces = [face for face in ((back, 1), (front, -1)) if stack.bushed(face[0].link, joint)]
        faces = [] if alike else faces
        flange = floor(2 * min(free / (len(faces) or 1), gap - play)) / 2
        rest = free - flange * len(faces)
        if faces and (rest < THINNEST_SPACER or stack.capped(joint)):
            flange, rest = round(free / len(faces), 3), 0.0
        flanges |= dict.fromkeys(faces, flange)
        if rest:
            slab = tube(0, rest, bush_diameter(pin), pin, bore_fit="F8")
            spacer = Part(
                f"spacer-{pin:g}x{slab.z1:g}", "spacer", job.options.link_material, (slab,)
            )
            spacer = replace(spacer, notes=(end_play,))
            start = back.z1 + flanges.get((back, 1), 0) + play / 2
            parts.add(spacer, stack.holder(joint) or back.link, job.at(joint), start)
    for seat in (seat for seat in seats if stack.bushed(seat.link, joint)):
        _add_bush(sizes, parts, joint, seat, flanges.get((seat, -1), 0), flanges.get((seat, 1), 0))


def _loose_pair(sizes: Sizes, joint: str, seat: Seat) -> bool:
    """Whether two plates of a link need a spacer between them, and have a pin to carry it."""
    stack, arms = sizes.job.stack, sizes.job.rig.at(joint)
    broken = any(bay.reach.get(joint) == "stubs" for bay in stack.bays)
    eccentric = any(arm.form == "eccentric" and joint != arm.pins[0] for arm in arms)
    flat = seat.member is not None and seat.member.form in ("plate", "block", "web")
    return flat and not broken and not eccentric


def _end_play(sizes: Sizes) -> str:
    play = sizes.job.options.axial_play
    return f"Face at assembly, for {play:g} mm of end play between neighbouring links."


def seat_pressure(sizes: Sizes, joint: str, seat: Seat) -> Check:
    if seat.member:
        return seat_stress(sizes.job, sizes.trial, seat.member, joint).check(seat.length)
    assert seat.wall is not None
    stress = sizes.spindles[joint].walls[seat.wall]
    # A bent pin bears on one diameter's length of a wall, unless that wall holds it alone.
    return stress.check(seat.length if stress.square else min(seat.length, sizes.trial.pins[joint]))


def _add_bush(
    sizes: Sizes, parts: Catalogue, joint: str, seat: Seat, back: float, front: float
) -> None:
    """One bush; or two, pressed in from both sides, where both sides need a flange."""
    job, pin = sizes.job, sizes.trial.pins[joint]
    outside, flange, centre = bush_diameter(pin), flange_diameter(pin), job.at(joint)
    pressure = seat_pressure(sizes, joint, seat)
    checks = (Check("bearing pressure", pressure.value, pressure.allowed),)
    material = job.options.bush_material
    if seat.member and job.stack.capped(joint) is seat.member:
        ends = (0, back, back + seat.length, back + seat.length + front)
        slabs = tuple(
            Slab(z0, z1, ring_sector(pin, diameter, pi))
            for (z0, z1), diameter in zip(pairwise(ends), (flange, outside, flange), strict=True)
        )
        sizes_cut = (Bore(0j, pin, "E7"), Bore(0j, outside, "r6"), Bore(0j, flange))
        name, note = (
            f"half-bush-{pin:g}x{seat.length:g}",
            "Finish the halves as a pair, and fit the flanges to their link.",
        )
        half = Part(
            name,
            "bush",
            material,
            slabs,
            half_bores=sizes_cut,
            checks=checks,
            notes=(note, _end_play(sizes)),
        )
        turn = sizes.bodies.plates[seat.member].turn
        for side in (1, -1):
            parts.add(half, seat.link, centre, seat.z0 - back, side * turn)
        return
    length = round(seat.length / (2 if back and front else 1), 6)
    for thickness, z, axis in ((back, seat.z0 - back, "+z"), (front, seat.z1 + front, "-z")):
        if thickness or (axis == "+z" and not front):
            rim = (tube(0, thickness, flange, pin, bore_fit="E7"),) if thickness else ()
            slabs = (*rim, tube(thickness, thickness + length, outside, pin, "r6", "E7"))
            notes = ("The bore's fit holds after pressing in.", *[_end_play(sizes)] * len(rim))
            bush = Part(
                f"bush-{pin:g}x{length:g}", "bush", material, slabs, checks=checks, notes=notes
            )
            parts.add(bush, seat.link, centre, z, axis="+z" if axis == "+z" else "-z")
