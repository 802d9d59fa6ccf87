"""A slide's guides, the window between them, and a press's bed."""

from collections.abc import Sequence
from math import ceil, floor, sqrt

import numpy as np

from ...kinematics.linkage import FRAME
from ...kinematics.plane import dot
from .catalogue import TO_TIE_TUBES, Catalogue, screw
from .conflict import check_holes
from .geometry.outline import rectangle
from .geometry.shapes import Disc
from .model import Bore, Check, Part, Slab
from .rig import Member
from .sizing import Sizes
from .slots import flats
from .standards import preferred_below, rounded_up
from .walls import Dowel, Wall


def add_guides(sizes: Sizes, parts: Catalogue, walls: Sequence[Wall], member: Member) -> None:
    """Four bars, one in each corner. Dowels take the side thrust, and screws hold them on."""
    carriage = sizes.bodies.carriages[member]
    size, thread, rail = carriage.guide_size, carriage.thread, carriage.rail
    count = max(2, min(ceil(size.real / (4 * size.imag)), 6))
    inset = rounded_up(min(0.6 * size.imag, size.real / 8))
    dowels = [complex(x, size.imag / 2) for x in (inset, size.real - inset)]
    along = np.linspace(inset, size.real - inset, 2 * count + 1)[1::2]
    screws = [complex(round(x), size.imag / 2) for x in along]
    grip, dowel = (
        rail - rounded_up(thread.diameter + 0.5),
        Dowel(carriage.dowel, rail, (carriage.dowel_check,)),
    )

    def slab(z0: float, z1: float, hole: float) -> Slab:
        bores = (*(Bore(z, dowel.diameter, "H7") for z in dowels), *(Bore(z, hole) for z in screws))
        return Slab(z0, z1, rectangle(0j, size), bores)

    slabs = (slab(0, grip, thread.clearance_hole), slab(grip, rail, rounded_up(thread.head + 1)))
    check_holes(f"the guides of {member.link}", slabs[1].outline, slabs[1].holes)
    guide = Part(
        f"{member.link}-guide",
        "guide",
        sizes.job.options.guide_material,
        slabs,
        checks=(carriage.guide_check,),
        notes=("Set to the slide, then ream the dowel holes together with the wall.",),
    )
    for wall, face, inward in zip(walls, sizes.layers.inside(member.bay), (1, -1), strict=True):
        bolt = screw(thread, wall.screw_length(grip, thread))
        for side in (1, -1):
            corner = carriage.origin + carriage.turn * carriage.guide_corner(side)
            # Turned over for the front wall, the bar starts from its other long side.
            start = corner if inward > 0 else corner + 1j * carriage.turn * size.imag
            parts.add(guide, FRAME, start, face, carriage.turn, "+z" if inward > 0 else "-z")
            for place in (corner + carriage.turn * z for z in screws):
                head = face + inward * grip
                parts.add(bolt, FRAME, place, head, axis="-z" if inward > 0 else "+z")
                wall.tapped(place, thread)
            pads = [(corner + carriage.turn * z, rounded_up(0.9 * size.imag)) for z in dowels]
            for place, _ in pads:
                dowel.add(sizes, parts, wall, place, face, inward)
            wall.discs += pads
            wall.struts.append((pads[0], pads[1]))


def add_opening(
    sizes: Sizes, parts: Catalogue, walls: Sequence[Wall], member: Member, bearings: Sequence[Disc]
) -> None:
    """A window between the guides of both walls. A press's runs on past the die space, and the
    bed lies through it, on the sills."""
    job, carriage = sizes.job, sizes.bodies.carriages[member]
    half, (low, high) = rounded_up(0.8 * carriage.width) / 2, carriage.travel
    start, end = carriage.start + low, carriage.end + high
    near = [((centre - carriage.origin) / carriage.turn, radius) for centre, radius in bearings]
    in_line = [(z.real, radius) for z, radius in near if abs(z.imag) < half + radius]
    works = member.link == job.rig.linkage.output and job.demand.rated
    force = float(job.demand.process_force.max()) if works else 0.0
    has_bed = works and dot(carriage.turn, carriage.runner.slide.direction) > 0
    has_bed = has_bed and all(x + radius < end for x, radius in in_line)
    middle = (start + end) / 2
    start = max([start, *(x + radius for x, radius in in_line if x < middle)])
    end = min([end, *(x - radius for x, radius in in_line if x >= middle)])
    if has_bed:
        top = end + rounded_up(max(0.5 * carriage.width, 0.6 * (high - low)))
        end = top + _add_bed(sizes, parts, walls, member, complex(top, half), force)
    elif end - start < half:
        return
    start = end - floor(end - start)
    window = rectangle(complex(start, -half), complex(end, half), _corner(half))
    # Each wall takes half the force: through two uprights, and across a sill that lies on them.
    thinnest, allowed = min(wall.thickness for wall in walls), job.options.frame_stress
    beside = carriage.width / 2 - half + 1.5 * carriage.guide_size.imag
    upright = rounded_up(max(beside, force / (4 * thinnest * allowed)))
    moment = has_bed * force / 2 * (half + upright) / 4
    sill = rounded_up(max(upright, sqrt(6 * moment / (thinnest * allowed))))
    # Each upright is a strip from the window's top to below the sill.
    left, right = (
        [
            (carriage.origin + carriage.turn * complex(x, side * (half + upright / 2)), upright / 2)
            for x in (start, end + upright / 2, end + sill - upright / 2)
        ]
        for side in (1, -1)
    )
    for wall in walls:
        wall.windows.append(carriage.placed(window))
        wall.discs += left + right
        wall.struts += [(left[0], left[2]), (right[0], right[2]), *zip(left, right, strict=True)]
        wall.struts += [(post[0], bearing) for post in (left, right) for bearing in bearings]
        if force:
            tension = force / (4 * wall.thickness * upright)
            wall.checks.append(Check("upright tension", tension, allowed))
        if has_bed:
            wall.checks.append(
                Check("sill bending", 6 * moment / (wall.thickness * sill**2), allowed)
            )


def _corner(half: float) -> float:
    return rounded_up(0.1 * half)


def _add_bed(
    sizes: Sizes,
    parts: Catalogue,
    walls: Sequence[Wall],
    member: Member,
    corner: complex,
    force: float,
) -> float:
    """`corner` is that of its ends' top, in the slide's coordinates. Returns the bed's height."""
    carriage, options, half = sizes.bodies.carriages[member], sizes.job.options, corner.imag
    faces, width = sizes.layers.inside(member.bay), carriage.width
    first, second = (wall.thickness for wall in walls)
    inner = first + faces[1] - faces[0]
    moment = force * (inner + second - (first + second) / 2) / 4
    height = rounded_up(max(0.7 * half, sqrt(6 * moment / (width * options.frame_stress))))
    origin, shoulder = carriage.origin + carriage.turn * corner.real, width / 2 - half
    # Dowels in its shoulders keep it on the sills, whichever way the press works.
    dowel = Dowel(preferred_below(0.5 * shoulder), (inner - first) / 3 // 1)
    places = [complex(height // 2, side * (half + shoulder / 2)) for side in (1, -1)]
    tenon = rectangle(-1j * half, height + 1j * half, _corner(half))
    body = rectangle(-0.5j * width, height + 0.5j * width)
    holes = tuple(Bore(place, dowel.diameter, "H7") for place in places)
    slabs = (
        Slab(0, first, tenon),
        Slab(first, first + dowel.reach, body, holes),
        Slab(first + dowel.reach, inner - dowel.reach, body),
        Slab(inner - dowel.reach, inner, body, holes),
        Slab(inner, inner + second, tenon),
    )
    pressure = force / (4 * (half - _corner(half)) * min(first, second))
    bed = Part(
        "bed",
        "bed",
        options.frame_material,
        slabs,
        flats=(flats(complex(height / 2), 1, 2 * half, "f7"),),
        checks=(
            Check("bed bending", 6 * moment / (width * height**2), options.frame_stress),
            Check("pressure on the sills", pressure, options.seat_pressure),
        ),
        notes=(
            "Die face parallel to the faces that lie on the sills, to 0.02 mm in 300.",
            TO_TIE_TUBES,
            "Ream the dowel holes together with the walls, with the bed on its sills.",
        ),
    )
    parts.add(bed, FRAME, origin, faces[0] - first, carriage.turn)
    for wall, face, inward in zip(walls, faces, (1, -1), strict=True):
        wall.flats.append(flats(origin + carriage.turn * height / 2, carriage.turn, 2 * half, "H8"))
        for place in places:
            dowel.add(sizes, parts, wall, origin + carriage.turn * place, face, inward)
    return height
