"""Stays: bars fitted through two walls, where a force has to cross the bay between them.

The walls of a symmetric bay each balance their own loads. But an overhung crank pushes on one wall,
and its load on another.
"""

from cmath import rect
from collections.abc import Iterator, Sequence
from itertools import count
from math import pi, radians

import numpy as np

from ...kinematics.linkage import FRAME
from .catalogue import TO_TIE_TUBES, Catalogue
from .demand import Thrust
from .geometry.outline import circle, hull
from .geometry.sweep import Region
from .model import Bore, Check, Part, Slab
from .sizing import Sizes
from .standards import preferred_diameter, rounded_up
from .walls import Wall


def crossing_loads(sizes: Sizes, bay: int) -> list[Thrust]:
    """What the walls behind a bay pass on through it. Their feet take a share of the weight and
    inertia, which is all that the mechanism's forces on the frame leave unbalanced."""
    loads = list(_wall_loads(sizes))
    share = (bay + 1) / (sizes.job.rig.bays + 1)
    return [
        Thrust(
            load.force * ((wall <= bay) - share), load.point, load.couple * ((wall <= bay) - share)
        )
        for wall, load in loads
    ]


def _wall_loads(sizes: Sizes) -> Iterator[tuple[int, Thrust]]:
    job, none = sizes.job, np.zeros(1)
    for joint, spindle in sizes.spindles.items():
        for wall, force in spindle.reactions.items():
            yield min(max(wall, 0), job.rig.bays), Thrust(force, job.at(joint), none)
    shared = [
        (member.bay, Thrust(job.demand.pins[member.pins[0], FRAME], bracket.origin, none))
        for member, bracket in sizes.bodies.brackets.items()
    ]
    for member, carriage in sizes.bodies.carriages.items():
        shared.append((member.bay, job.demand.thrust(carriage.runner, FRAME)))
        if (slide := carriage.runner.slide) == job.rig.linkage.output_slide:
            work = job.demand.process_force * slide.direction + 0j
            shared.append((member.bay, Thrust(work, job.at(slide.joint), none)))
    for bay, load in shared:
        for wall in (bay, bay + 1):
            yield wall, Thrust(load.force / 2, load.point, load.couple / 2)


def worst_share(loads: Sequence[Thrust], places: Sequence[complex]) -> float:
    """The peak force in one of equal bars at these places."""
    middle = sum(places) / len(places)
    arms = np.array(places)[:, None] - middle
    force, moment = sum(load.force for load in loads), sum(load.about(middle) for load in loads)
    return float(np.abs(force / len(places) + 1j * arms * moment / (np.abs(arms) ** 2).sum()).max())


def add_stays(sizes: Sizes, parts: Catalogue, walls: Sequence[Wall], bay: int) -> None:
    """Four round the bay's main bearing, each a beam that both walls clamp."""
    options, (back, front) = sizes.job.options, sizes.layers.inside(bay)
    loads, thinnest = crossing_loads(sizes, bay), min(wall.thickness for wall in walls)
    size, span = preferred_diameter(sizes.job.least_pin), front - back + thinnest
    while True:
        places = _places(sizes, walls, bay, size)
        force = worst_share(loads, places)
        pressure = force / (size * thinnest) * (1 + 3 * span / thinnest)
        checks = (
            Check("bending", 32 * force * span / 2 / (pi * size**3), options.frame_stress),
            Check("seat pressure", pressure, options.seat_pressure),
        )
        over = max(checks[0].utilisation ** (1 / 3), checks[1].utilisation)
        if over <= 1:
            break
        size = preferred_diameter(size * min(over, 3))
    inner = walls[0].thickness + front - back
    slabs = (
        Slab(0, walls[0].thickness, circle(size), fit="h6"),
        Slab(walls[0].thickness, inner, circle(_body(size))),
        Slab(inner, inner + walls[1].thickness, circle(size), fit="h6"),
    )
    stay = Part(
        f"stay-{size:g}", "tie", options.frame_material, slabs, checks=checks, notes=(TO_TIE_TUBES,)
    )
    for place in places:
        parts.add(stay, FRAME, place, back - walls[0].thickness)
        for wall in walls:
            pad = (place, rounded_up(size))
            wall.struts += [(pad, (centre, min(radius, size))) for centre, radius in wall.discs[:1]]
            wall.bores.append(Bore(place, size, "H7"))
            wall.discs.append(pad)
            wall.struts.append((pad, pad))


def _body(size: float) -> float:
    return rounded_up(1.1 * size + 2)


def _places(sizes: Sizes, walls: Sequence[Wall], bay: int, size: float) -> list[complex]:
    """In each quarter, the nearest spot that is clear of the bay's links and the walls' holes."""
    job, members = sizes.job, sizes.job.rig.in_bay(bay)
    joints = [joint for member in members for joint in member.pins if job.rig.in_walls(joint)]
    centre = job.at(max(joints, key=lambda joint: job.demand.peaks[joint, FRAME]))
    solid = [Region(FRAME, circle(2 * r, c)) for wall in walls for c, r in wall.discs]
    solid += [Region(FRAME, window) for wall in walls for window in wall.windows]
    solid += [Region(FRAME, hull(strut)) for wall in walls for strut in wall.struts]
    blocked = sizes.bodies.footprints.of(members)
    places = []
    for quarter in (45, 135, 225, 315):
        spots = (
            centre + complex(np.round(rect(size * 1.12**step, radians(quarter + turn))))
            for step in count()
            for turn in (0, -25, 25)
        )
        for spot in spots:
            bar, pad = (Region(FRAME, circle(d, spot)) for d in (_body(size), size))
            near = any(job.sweep.clash(pad, region) for region in solid)
            if not near and not any(job.sweep.clash(bar, region) for region in blocked):
                places.append(spot)
                solid.append(Region(FRAME, circle(2 * size, spot)))
                break
    return places
