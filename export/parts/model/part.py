"""A part is data: outlines over ranges of z, with bores and fits.

Solids, drawings, cut files, masses and the collision check all read this, so they cannot disagree.
Lengths are in mm and points are complex numbers, in the part's own coordinates: its first bore or
its axis at the origin, and its second bore on +x. Side frames stay upright.
"""

from dataclasses import dataclass, replace
from functools import cached_property
from math import pi
from typing import Literal

from ..geometry.outline import Outline, circle, corners
from ..standards.materials import Material
from .check import Check
from .features import Feature

Kind = Literal[
    "link", "cap", "shaft", "block", "slide", "guide", "frame", "bed", "tie",
    "pin", "bush", "spacer", "dowel", "ring", "key", "screw", "nut",
]  # fmt: skip
# guide: faces that place a joint or a die, as those of a slot, a block, a slide or a tenon do.
# keyway: the flanks of a keyway or of a key.
# hub: the flats of a squared shaft end, or of the hub that sits on it.
# register: the faces that centre a bearing cap on its link.
FlatsPurpose = Literal["guide", "keyway", "hub", "register"]


@dataclass(frozen=True)
class Bore:
    """A round hole along z, through its slab."""

    centre: complex
    diameter: float
    fit: str = ""  # an ISO 286 class such as H7; none for a plain hole
    joint: str = ""  # the linkage's joint on this axis
    thread: str = ""  # such as M16: tapped; `diameter` is then the tapping drill


@dataclass(frozen=True)
class Slab:
    """An outline from `z0` up to `z1`. Bores and cutouts lie wholly inside it, apart."""

    z0: float
    z1: float
    outline: Outline
    bores: tuple[Bore, ...] = ()
    cutouts: tuple[Outline, ...] = ()  # slots and windows
    fit: str = ""  # of a round outline: a journal, a pin, a bush's seat
    joint: str = ""  # the linkage's joint on the axis of a round outline

    @property
    def area(self) -> float:
        holes = sum(pi / 4 * bore.diameter**2 for bore in self.bores)
        return self.outline.area - holes - sum(cutout.area for cutout in self.cutouts)

    @property
    def holes(self) -> tuple[Outline, ...]:
        return (*self.cutouts, *(circle(bore.diameter, bore.centre) for bore in self.bores))

    def moved(self, origin: complex, turn: complex = 1 + 0j, rise: float = 0.0) -> "Slab":
        """Each point z at origin + turn * z."""
        return replace(
            self,
            z0=self.z0 + rise,
            z1=self.z1 + rise,
            outline=self.outline.moved(origin, turn),
            bores=tuple(replace(bore, centre=origin + turn * bore.centre) for bore in self.bores),
            cutouts=tuple(cutout.moved(origin, turn) for cutout in self.cutouts),
        )


@dataclass(frozen=True)
class CrossHole:
    """A flat-ended hole in the plane at `z`, along x or y, wholly in metal from `start`, which
    lies on a face, to `end`."""

    start: complex
    end: complex
    z: float
    diameter: float
    thread: str = ""


@dataclass(frozen=True)
class Flats:
    """Two parallel sliding faces, through two opposite points: a slot, or a block's width."""

    first: complex
    second: complex
    fit: str
    purpose: FlatsPurpose = "guide"


@dataclass(frozen=True, eq=False)
class Part:
    """One piece of one material. Its name is unique, and safe as a file name."""

    name: str
    kind: Kind
    material: Material
    slabs: tuple[Slab, ...]  # by rising z, each starting where the last ends
    cross_holes: tuple[CrossHole, ...] = ()
    # Bores that are arcs of an outline or cutout: a capped eye, a half bush, a keyed hub.
    half_bores: tuple[Bore, ...] = ()
    flats: tuple[Flats, ...] = ()
    checks: tuple[Check, ...] = ()
    standard: str = ""  # the designation of a bought part, which gets no drawing
    notes: tuple[str, ...] = ()  # for the workshop
    features: tuple[Feature, ...] = ()
    role: str = ""  # that of its first place in the machine; see `Placed.role`

    @cached_property
    def volume(self) -> float:
        holes = sum(pi / 4 * h.diameter**2 * abs(h.end - h.start) for h in self.cross_holes)
        return sum(slab.area * (slab.z1 - slab.z0) for slab in self.slabs) - holes

    @property
    def mass_kg(self) -> float:
        return self.volume * self.material.density * 1e-9

    @property
    def governing(self) -> Check | None:
        return max(self.checks, key=lambda check: check.utilisation, default=None)

    @property
    def bounds(self) -> tuple[complex, complex]:
        return corners(corner for slab in self.slabs for corner in slab.outline.bounds)

    @property
    def is_plate(self) -> bool:
        """Cut from plate: one outline throughout, and not turned from bar."""
        return len(self.slabs) == 1 and not self.is_turned and not self.standard

    @property
    def is_turned(self) -> bool:
        """Round about the z axis throughout."""
        circles = [slab.outline.circle for slab in self.slabs]
        on_axis = all(abs(bore.centre) < 1e-9 for slab in self.slabs for bore in slab.bores)
        return on_axis and all(c is not None and abs(c[0]) < 1e-9 for c in circles)
