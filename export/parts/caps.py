"""Sizes the bolted cap of an eye that is trapped between a crankshaft's webs."""

from dataclasses import dataclass
from math import ceil, sqrt

from .geometry.outline import Outline
from .geometry.shapes import bearing_cap
from .model import Check
from .options import PartOptions
from .seats import Eye
from .standards import Thread, rounded_up, screw_length


@dataclass(frozen=True)
class Cap:
    """In the link's coordinates: the eye is at the origin, split along y, with the cap on -x."""

    bore: float
    radius: float
    thread: Thread
    layers: tuple[float, ...]  # the screws' z, from the middle of the plate
    screw_offset: float  # from the eye's centre, along y
    half_width: float
    lug: float  # the cap's height under a screw's head
    screw_length: float
    bending: Check
    tension: Check

    @property
    def tapped(self) -> float:
        return rounded_up(self.screw_length - self.lug + 2 * self.thread.pitch)

    @property
    def head(self) -> complex:
        """The corner of the link's square end."""
        length = rounded_up(max(self.tapped + self.thread.pitch, 0.9 * self.radius))
        return complex(length, self.half_width + self.horn)

    @property
    def horn(self) -> float:
        """The link reaches this far past the split on both sides of the cap, to locate it."""
        return rounded_up(0.5 * self.thread.diameter)

    @property
    def outline(self) -> Outline:
        return bearing_cap(self.bore, self.radius, complex(-self.lug, self.half_width))

    @property
    def back(self) -> float:
        """How far the cap and its screws reach along -x."""
        return max(self.radius, self.lug + self.thread.diameter)


def size_cap(options: PartOptions, eye: Eye, thickness: float, pull: float, fixed: bool) -> Cap:
    """`fixed` keeps the eye's radius, strong enough or not."""
    bore, radius = eye.bore, eye.radius

    def area(thread: Thread, rows: int) -> float:
        return 2 * rows * thread.stress_area

    thread, rows = Thread.at_least(min(0.12 * bore, 0.4 * thickness)), 1
    while pull > area(thread, rows) * options.screw_stress:
        thicker = Thread.at_least(thread.diameter + 0.1)
        if (rows + 1) * 1.2 * thread.head <= thickness:
            rows += 1
        elif thicker != thread and thicker.head * 1.1 <= thickness:
            thread, rows = thicker, 1
        else:
            break
    offset = rounded_up(bore / 2 + 0.9 * thread.diameter)
    # A beam on its screws, with each half of the load a quarter of the bore from the middle.
    moment = pull / 2 * (offset - bore / 4)
    if not fixed:
        depth = sqrt(6 * moment / (thickness * options.eye_stress))
        radius = rounded_up(max(radius, bore / 2 + depth))
    beside_head = offset - 0.55 * thread.head
    lug = float(ceil(sqrt(max(radius**2 - beside_head**2, (0.5 * radius) ** 2))))
    lug = min(lug, radius - 0.1)
    return Cap(
        bore,
        radius,
        thread,
        tuple(round(thickness * ((row + 0.5) / rows - 0.5), 1) for row in range(rows)),
        offset,
        rounded_up(max(radius, offset + 0.65 * thread.head)),
        lug,
        screw_length(lug + 1.25 * thread.diameter),
        Check(
            "cap bending", 6 * moment / (thickness * (radius - bore / 2) ** 2), options.eye_stress
        ),
        Check("screw tension", pull / area(thread, rows), options.screw_stress),
    )
