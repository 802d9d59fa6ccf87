"""The side frames, and the ties that make them one."""

from cmath import rect
from itertools import combinations_with_replacement, count, pairwise
from math import ceil, floor, pi, radians

import numpy as np
import shapely

from ...kinematics.linkage import FRAME
from .catalogue import Catalogue, nut, tube
from .conflict import check_holes
from .geometry.outline import Outline, circle, corners, hull
from .geometry.shapes import Disc
from .geometry.sweep import Region, as_polygon
from .guide_parts import add_guides, add_opening
from .housing_parts import add_housing
from .model import Bore, Check, Flats, Part, Slab
from .sizing import Sizes
from .standards import Thread, rounded_up
from .stay_parts import add_stays, crossing_loads, worst_share
from .walls import Wall, add_bearing, add_mortise


def add_frame(sizes: Sizes, parts: Catalogue) -> None:
    job, walls = sizes.job, _fitted_walls(sizes, parts)
    origin = job.at(job.rig.arms(job.rig.linkage.crank)[0].pins[0])
    thread, ties = _ties(sizes, walls, origin)
    weak = [
        bay for bay in range(job.rig.bays) if _tube_check(sizes, bay, thread, ties).utilisation > 1
    ]
    for bay in weak:
        add_stays(sizes, parts, walls[bay : bay + 2], bay)
    if weak:
        thread, ties = _ties(sizes, walls, origin)
    _add_ties(sizes, parts, ties, thread, weak)
    boss = _boss(thread)
    for index, wall in enumerate(walls):
        outline = hull([*wall.discs, *((place, boss) for place in ties)])
        wall.bores += [Bore(place, thread.clearance_hole, "H7") for place in ties]
        wall.bores += _lightening(wall, outline, 2 * boss, origin)
        slab = Slab(0, wall.thickness, outline, tuple(wall.bores), tuple(wall.windows))
        check_holes("the frame", outline, slab.holes)
        part = Part(
            "frame-side",
            "frame",
            job.options.frame_material,
            (slab.moved(-origin),),
            flats=tuple(Flats(f.first - origin, f.second - origin, f.fit) for f in wall.flats),
            checks=tuple(wall.checks),
            notes=("Machine all side frames clamped together on their four tie-rod holes.",),
        )
        parts.add(part, FRAME, origin, sizes.layers.walls[index][0])


def _fitted_walls(sizes: Sizes, parts: Catalogue) -> list[Wall]:
    job = sizes.job
    walls = [Wall(sizes.trial.walls[index]) for index in range(job.rig.bays + 1)]
    for joint in job.rig.linkage.pins:
        for index in job.stack.walls(joint):
            if 0 <= index < len(walls):
                add_bearing(sizes, walls[index], joint, index)
            else:
                add_housing(sizes, parts, walls[0 if index < 0 else -1], joint, index)
    for member, bracket in sizes.bodies.brackets.items():
        for wall in walls[member.bay : member.bay + 2]:
            add_mortise(sizes, wall, bracket)
    bearings = [list(wall.discs) for wall in walls]
    for wall in walls:
        wall.struts += combinations_with_replacement(wall.discs, 2)
    for member in sizes.bodies.carriages:
        own, bay = walls[member.bay : member.bay + 2], member.bay
        add_guides(sizes, parts, own, member)
        add_opening(
            sizes, parts, own, member, list(dict.fromkeys(bearings[bay] + bearings[bay + 1]))
        )
    return walls


def _ties(sizes: Sizes, walls: list[Wall], origin: complex) -> tuple[Thread, list[complex]]:
    discs = [disc for wall in walls for disc in wall.discs]
    low, high = corners(c + r * way for c, r in discs for way in (1 + 1j, -1 - 1j))
    thread = Thread.at_least(max(abs(high - low) / 70, 0.35 * sizes.job.least_pin, 5))
    return thread, _tie_places(sizes, discs, (low, high), _boss(thread), origin)


def _boss(thread: Thread) -> float:
    """The radius of a wall's corner round a tie."""
    return rounded_up(2.2 * thread.diameter)


def _tube_check(sizes: Sizes, bay: int, thread: Thread, places: list[complex]) -> Check:
    """A tube is only pressed against the walls, so bending must not undo its rod's preload."""
    (back, front), outside = sizes.layers.inside(bay), rounded_up(2 * thread.diameter)
    moment = worst_share(crossing_loads(sizes, bay), places) * (front - back) / 2
    stress = 32 * moment * outside / (pi * (outside**4 - thread.clearance_hole**4))
    preload = sizes.job.options.screw_stress * thread.stress_area
    return Check("bending", stress, preload / (pi / 4 * (outside**2 - thread.clearance_hole**2)))


def _tie_places(
    sizes: Sizes, discs: list[Disc], box: tuple[complex, complex], boss: float, origin: complex
) -> list[complex]:
    """Two feet, below all that moves, and two more ties as near the top as the links allow."""
    moving, sweep = sizes.bodies.footprints.of(sizes.job.rig.members), sizes.job.sweep
    paths = (sweep.path(r.outline.points(1.0), r.link, FRAME) for r in moving)
    lowest = min(float(path.imag.min()) for path in paths)
    places: list[complex] = []
    size = box[1] - box[0]
    for side in (-1, 1):
        # Beside what lies highest on this side, so that the frame's head is tied too.
        centre, radius = max(
            discs, key=lambda d: (d[0].imag + d[1]) / size.imag + side * 0.3 * d[0].real / size.real
        )
        ways = [rect(1, radians(90 - side * angle)) for angle in (60, 75, 45, 90, 30, 15)]
        for step in count():
            reach = radius + boss * (0.6 + step * (1 + step / 8))
            spots = [origin + complex(np.round(centre + way * reach - origin)) for way in ways]
            taken = [*discs, *((place, 1.5 * boss) for place in places)]
            apart = (s for s in spots if all(abs(s - c) > r + 0.5 * boss for c, r in taken))
            tubes = ((spot, Region(FRAME, circle(boss, spot))) for spot in apart)
            clear = (s for s, tie in tubes if not any(sweep.clash(tie, r) for r in moving))
            if (found := next(clear, None)) is not None:
                places.append(found)
                break
    low, high = corners(corner - origin for corner in box)
    left, right = corners(place - origin for place in places)
    foot = floor(min(low.imag + boss, lowest - origin.imag - boss - 1, left.imag - 2 * boss))
    ends = min(floor(low.real - boss), left.real), max(ceil(high.real + boss), right.real)
    return places + [origin + complex(x, foot) for x in ends]


def _add_ties(
    sizes: Sizes, parts: Catalogue, places: list[complex], thread: Thread, stayed: list[int]
) -> None:
    """A fitted rod through all the walls, with a tube between each two."""
    options, bays = sizes.job.options, sizes.job.rig.bays
    back, front = sizes.layers.walls[0][0], sizes.layers.walls[bays][1]
    # The shank stops short of the outer faces, so that the nuts bear on the walls.
    end, short = rounded_up(thread.nut_height + 2 * thread.pitch), ceil(thread.pitch)
    edges = (0, end + short, end + front - back - short, 2 * end + front - back)
    rounds = ((thread.diameter, ""), (thread.clearance_hole, "h6"), (thread.diameter, ""))
    slabs = (
        Slab(*z, circle(d), fit=fit) for z, (d, fit) in zip(pairwise(edges), rounds, strict=True)
    )
    note = f"Thread both ends {thread.name}, up to the shoulders."
    rod = Part("tie-rod", "tie", options.pin_material, tuple(slabs), notes=(note,))
    for place in places:
        parts.add(rod, FRAME, place, back - end)
        parts.add(nut(thread), FRAME, place, back, axis="-z")
        parts.add(nut(thread), FRAME, place, front)
    for bay in range(bays):
        start, stop = sizes.layers.inside(bay)
        slab = tube(
            0, stop - start, rounded_up(2 * thread.diameter), thread.clearance_hole, bore_fit="D10"
        )
        sleeve = Part(
            f"tie-tube-{slab.z1:g}",
            "tie",
            options.frame_material,
            (slab,),
            checks=() if bay in stayed else (_tube_check(sizes, bay, thread, places),),
            notes=("Face the set to one length, ±0.05 mm.",),
        )
        for place in places:
            parts.add(sleeve, FRAME, place, start)


def _lightening(wall: Wall, outline: Outline, web: float, origin: complex) -> list[Bore]:
    """Round openings, where no force runs, that save weight and give access to the links."""
    sag = web / 20
    kept = [hull(strut) for strut in wall.struts] + wall.windows
    solid = shapely.union_all([as_polygon(shape, (), sag) for shape in kept])
    free = shapely.difference(as_polygon(outline, (), sag).buffer(-web), solid.buffer(web / 4, 2))
    openings: list[Bore] = []
    while len(openings) < 3 and not free.is_empty:
        spoke = shapely.maximum_inscribed_circle([free], 2 * sag)
        centre, edge = shapely.get_coordinates(spoke)
        radius = 5 * floor(float(np.hypot(*(edge - centre))) / 5)
        if radius < 1.2 * web:
            break
        x, y = np.round(centre - (origin.real, origin.imag))
        openings.append(Bore(origin + complex(x, y), 2.0 * radius))
        free = shapely.difference(free, shapely.Point(centre).buffer(radius + web, 6))
    return openings
