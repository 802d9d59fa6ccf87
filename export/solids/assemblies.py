"""The posed assembly: a sub-assembly for each link, which holds that link's parts."""

from cmath import phase
from collections import Counter
from math import degrees, isfinite

import cadquery as cq

from ...kinematics import Cycle, DesignError
from ..parts.model import Placed
from ..parts.model.colours import link_colours, part_colour
from ..parts.model.placing import link_pose
from ..result import Result
from .bodies import solid

_TILTS = {"+z": ((1, 0, 0), 0), "-z": ((1, 0, 0), 180), "+x": ((0, 1, 0), 90)}


def location(placed: Placed) -> cq.Location:
    """From a part's own coordinates to the assembly's, at crank angle 0."""
    return _planar(placed.origin, placed.turn, placed.z) * cq.Location(
        cq.Vector(), cq.Vector(*_TILTS[placed.axis][0]), _TILTS[placed.axis][1]
    )


def link_location(cycle: Cycle, link: str, crank_deg: float) -> cq.Location:
    """How a link has moved since crank angle 0."""
    if not isfinite(crank_deg):
        raise DesignError(f"is {crank_deg}, not an angle", "crank_deg")
    if crank_deg % 360 == 0:
        return cq.Location()
    origin, turn = link_pose(cycle.state(crank_deg), link)
    return _planar(complex(origin), complex(turn), 0.0)


def assembly(result: Result, crank_deg: float = 0.0) -> cq.Assembly:
    """Further copies of a part in one link are named PART.2, PART.3 and so on."""
    machine, linkage = result.require_machine(), result.linkage
    colours = link_colours(linkage)
    # CadQuery finds members by path, so the root needs a name without a slash, unlike any link's.
    name = " ".join(result.name.replace("/", "-").split()) or "assembly"
    root = cq.Assembly(name=f"{name} assembly" if name in linkage.links else name)
    # Equal shapes would share one name in a STEP file, so each part gets its own copy.
    shapes = {part: solid(part).copy() for part in machine.parts}
    for link in linkage.links:
        group = cq.Assembly(name=link, loc=link_location(result.cycle, link, crank_deg))
        seen: Counter[str] = Counter()
        for placed in (placed for placed in machine.placed if placed.link == link):
            part = placed.part
            seen[part.name] += 1
            group.add(
                shapes[part],
                name=part.name if seen[part.name] == 1 else f"{part.name}.{seen[part.name]}",
                loc=location(placed),
                color=_colour(part_colour(part, colours[link])),
            )
        root.add(group)
    return root


def _planar(origin: complex, turn: complex, z: float) -> cq.Location:
    return cq.Location(
        cq.Vector(origin.real, origin.imag, z), cq.Vector(0, 0, 1), degrees(phase(turn))
    )


def _colour(code: str) -> cq.Color:
    red, green, blue = (channel / 255 for channel in bytes.fromhex(code[1:]))
    return cq.Color(red, green, blue, 1.0)
