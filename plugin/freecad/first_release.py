"""Finds the roles of the parts in a FreeCAD document that the first release saved.

That release knew a part by its name, which may hold a size: `bush-230x55`, and `bush-230x55.2` for
a second copy. Today's sizes may differ, so a part is matched with the nearest one of its sort.
"""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from math import dist

from ...export.parts.model import Machine, Placed

# The parts that were named by their size. The others' names say what they are.
_NAMED_BY_SIZE = re.compile(r"(bush|spacer|tie-tube|tie-rod|dowel|ring|key|screw|nut)-M?\d.*")


@dataclass(frozen=True)
class OldPart:
    name: str
    link: str  # empty for a part that lies in no link's container
    position: Sequence[float]  # x, y and z of its origin at crank angle 0


def roles_of(machine: Machine, found: Sequence[OldPart]) -> list[str]:
    """Gives each old part a role. One that matches nothing gets a role that no design has."""
    pairs = sorted(
        (dist(old.position, (placed.origin.real, placed.origin.imag, placed.z)), index, placed.role)
        for index, old in enumerate(found)
        for placed in machine.placed
        if _may_be(old, placed)
    )
    roles: dict[int, str] = {}
    for _, index, role in pairs:
        if index not in roles and role not in roles.values():
            roles[index] = role
    return [roles.get(index, f"unknown/{old.name}") for index, old in enumerate(found)]


def _may_be(old: OldPart, placed: Placed) -> bool:
    return old.link in ("", placed.link) and _sort(old.name) == _sort(placed.part.name)


def _sort(name: str) -> str:
    """Takes the size, and the number of the copy or variant, off a part's name."""
    by_size = _NAMED_BY_SIZE.fullmatch(name)
    return by_size[1] if by_size else re.sub(r"(-\d+)?(\.\d+)?$", "", name)
