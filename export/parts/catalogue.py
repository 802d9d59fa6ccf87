"""Collects parts as they are made, so that a link's equal ones are one part with a quantity."""

from collections import Counter
from dataclasses import dataclass, field, replace
from typing import Literal

from .geometry.outline import circle
from .geometry.shapes import hexagon
from .model import Bore, Check, Material, Part, Placed, Slab
from .options import STEEL
from .standards import Thread

FASTENER = Material("steel 8.8", STEEL)
_NAMED_BY_SIZE = ("bush", "spacer", "tie", "dowel", "ring", "key", "screw", "nut")
TO_TIE_TUBES = "Face the shoulders to the length of the tie tubes, +0/-0.1 mm."


@dataclass
class Catalogue:
    _parts: dict[object, Part] = field(default_factory=dict)
    _placed: list[tuple[object, Placed]] = field(default_factory=list)
    _copies: Counter[str] = field(default_factory=Counter)

    def add(
        self,
        part: Part,
        link: str,
        origin: complex,
        z: float,
        turn: complex = 1 + 0j,
        axis: Literal["+z", "-z", "+x"] = "+z",
    ) -> None:
        key = (link, part.name, part.slabs, part.cross_holes, part.material)
        if known := self._parts.get(key):
            self._parts[key] = replace(known, checks=_worst(known.checks + part.checks))
        else:
            taken = {other.name.casefold() for other in self._parts.values()}
            stem = part.name.replace(".", "_")  # a dot would pass for a file's extension
            names = (f"{stem}-{n}" if n > 1 else stem for n in range(1, len(taken) + 2))
            name = next(name for name in names if name.casefold() not in taken)
            self._parts[key] = replace(part, name=name, checks=_worst(part.checks))
        what = part.kind if part.kind in _NAMED_BY_SIZE else part.name
        role = what if part.kind == "pin" else f"{what}/{link}"
        self._copies[role] += 1
        role += f"/{self._copies[role]}" if self._copies[role] > 1 else ""
        self._parts[key] = replace(self._parts[key], role=self._parts[key].role or role)
        self._placed.append((key, Placed(part, link, origin, z, turn, axis, role)))

    @property
    def placed(self) -> tuple[Placed, ...]:
        """Made parts first and bought ones last, as a parts list has them."""
        small = ("pin", "bush", "spacer", "tie", "dowel", "ring", "key", "screw", "nut")
        rank = {kind: index for index, kind in enumerate(small, 1)}
        placed = (replace(place, part=self._parts[key]) for key, place in self._placed)
        return tuple(sorted(placed, key=lambda place: rank.get(place.part.kind, 0)))


def _worst(checks: tuple[Check, ...]) -> tuple[Check, ...]:
    rising = sorted(checks, key=lambda check: check.utilisation)
    plain = {c.name: Check(c.name, float(c.value), float(c.allowed), c.unit) for c in rising}
    return tuple(sorted(plain.values(), key=lambda check: -check.utilisation))


def tube(
    z0: float, z1: float, outside: float, inside: float, fit: str = "", bore_fit: str = ""
) -> Slab:
    return Slab(z0, round(z1, 6), circle(outside), (Bore(0j, inside, bore_fit),), fit=fit)


def screw(thread: Thread, length: float, checks: tuple[Check, ...] = ()) -> Part:
    """The head's underside is at z = 0, and the shank runs along +z."""
    size, head = thread.diameter, circle(thread.head)
    slabs = (
        Slab(-size, -size / 2, head, cutouts=(hexagon(0.55 * thread.head),)),
        Slab(-size / 2, 0, head),
        Slab(0, length, circle(thread.core)),
    )
    name, standard = f"screw-{thread.name}x{length:g}", f"ISO 4762 - {thread.name} x {length:g}"
    return Part(name, "screw", FASTENER, slabs, checks=checks, standard=standard)


def nut(thread: Thread) -> Part:
    bore = Bore(0j, thread.diameter)
    slab = Slab(0, thread.nut_height, hexagon(thread.nut_flats), (bore,))
    return Part(
        f"nut-{thread.name}", "nut", FASTENER, (slab,), standard=f"ISO 4032 - {thread.name}"
    )
