"""What a frame wall must carry: its bearings, and the ends of brackets."""

from dataclasses import dataclass, field

import numpy as np

from ...kinematics.linkage import FRAME
from .brackets import Bracket
from .bush_parts import seat_pressure
from .catalogue import Catalogue
from .geometry.outline import Outline, circle, rectangle
from .geometry.shapes import Disc
from .job import needed_length
from .model import Bore, Check, Flats, Part, Slab
from .seats import RingLoad
from .sizing import Sizes
from .slots import flats
from .standards import Thread, rounded_up, screw_length


@dataclass
class Wall:
    """In the assembly's coordinates."""

    thickness: float
    bores: list[Bore] = field(default_factory=list)
    windows: list[Outline] = field(default_factory=list)
    discs: list[Disc] = field(default_factory=list)  # metal that the outline must cover
    struts: list[tuple[Disc, Disc]] = field(default_factory=list)  # and metal that must stay whole
    flats: list[Flats] = field(default_factory=list)
    checks: list[Check] = field(default_factory=list)

    def tapped(self, place: complex, thread: Thread) -> None:
        self.bores.append(Bore(place, thread.core, thread=thread.name))

    def screw_length(self, grip: float, thread: Thread) -> float:
        """Of a screw that goes through `grip` of metal and into this wall."""
        return screw_length(grip + min(1.25 * thread.diameter, 0.8 * self.thickness))


@dataclass(frozen=True)
class Dowel:
    """A dowel from a wall's face into the part that is fixed there, `beyond` mm at the most."""

    diameter: float
    beyond: float
    checks: tuple[Check, ...] = ()

    @property
    def reach(self) -> float:
        return min(rounded_up(1.5 * self.diameter), self.beyond)

    def add(
        self, sizes: Sizes, parts: Catalogue, wall: Wall, place: complex, face: float, side: int
    ) -> None:
        """`side` is the way along z from the wall to the part."""
        depth = min(rounded_up(1.5 * self.diameter), wall.thickness)
        slab = Slab(0, depth + self.reach, circle(self.diameter), fit="m6")
        name, material = f"dowel-{self.diameter:g}x{slab.z1:g}", sizes.job.options.pin_material
        pin = Part(name, "dowel", material, (slab,), checks=self.checks)
        parts.add(pin, FRAME, place, face - side * depth, axis="+z" if side > 0 else "-z")
        wall.bores.append(Bore(place, self.diameter, "H7"))


def add_bearing(sizes: Sizes, wall: Wall, joint: str, index: int) -> None:
    job = sizes.job
    bore, allowed = job.bore(FRAME, joint, sizes.trial.pins[joint]), job.options.frame_stress
    force = float(np.abs(sizes.spindles[joint].reactions[index]).max())
    ring = RingLoad(force / wall.thickness, bore, allowed)
    radius = rounded_up(bore / 2 + max(0.45 * bore, ring.wall))
    held = job.stack.holds(FRAME, joint)
    wall.bores.append(Bore(job.at(joint), bore, "N7" if held else "H7", joint))
    wall.discs.append((job.at(joint), radius))
    wall.checks += ring.checks(radius - bore / 2, f"round {joint}")
    if held:
        seat = next(seat for seat in sizes.layers.seats[joint] if seat.wall == index)
        wall.checks.append(seat_pressure(sizes, joint, seat))


def add_mortise(sizes: Sizes, wall: Wall, bracket: Bracket) -> None:
    """The opening that a bracket's end lies in. Its rim is a beam on the rims beside it."""
    options, (low, high) = sizes.job.options, bracket.tenon.bounds
    size, load = high - low, bracket.force / 2 / wall.thickness
    # M = F (opening + 2 rims) / 8
    terms = 1.5 * load, 0.75 * load * max(size.real, size.imag)
    rim = rounded_up(max(0.3 * size.imag, needed_length(*terms, options.frame_stress)))
    wall.windows.append(bracket.placed(bracket.tenon))
    wall.flats += [
        flats(bracket.origin + bracket.turn * (low + high) / 2, bracket.turn * way, across, "H7")
        for way, across in ((1, size.imag), (1j, size.real))
    ]
    wall.discs += [(edge.start, rim) for edge in bracket.placed(rectangle(low, high)).edges]
    pressure = load / (min(size.real, size.imag) - 2 * bracket.shoulder)
    wall.checks += [
        Check("bending round a bracket", terms[0] / rim + terms[1] / rim**2, options.frame_stress),
        Check("pressure under a bracket", pressure, options.seat_pressure),
    ]
