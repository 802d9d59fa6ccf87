"""Sizes a block or tongue, and the slot that it runs in."""

from dataclasses import dataclass
from math import sqrt

import numpy as np

from ...kinematics.plane import dot
from .geometry.outline import Outline, rectangle
from .geometry.shapes import Disc
from .job import Job, Trial, needed_length
from .model import Check, Flats
from .rig import Member, Runner
from .standards import bush_diameter, flange_diameter, rounded_up


@dataclass(frozen=True)
class Slot:
    """In the assembly's coordinates. `centre` is the block's, at crank angle 0."""

    runner: Runner
    centre: complex
    width: float
    block_length: float
    rail: float  # the metal on each side
    pressure: Check
    bending: Check

    @property
    def way(self) -> complex:
        return self.runner.slide.direction

    @property
    def length(self) -> float:
        return slot_length(self.runner, self.width, self.block_length)

    @property
    def middle(self) -> complex:
        return self.centre + self.way * (self.runner.low + self.runner.high) / 2

    @property
    def outline(self) -> Outline:
        corner = complex(self.length, self.width) / 2
        return rectangle(-corner, corner, _corner(self.width)).moved(self.middle, self.way)

    @property
    def block(self) -> Outline:
        """About its own centre, along x."""
        corner = complex(self.block_length, self.width) / 2
        # A tongue's seat is milled, so its corners are round.
        return rectangle(-corner, corner, 0 if self.runner.plain else _corner(self.width))

    def sides(self, centre: complex, way: complex, fit: str) -> tuple[Flats, ...]:
        """Of a tongue or its seat: across, and lengthwise."""
        return flats(centre, way, self.width, fit), flats(centre, 1j * way, self.block_length, fit)

    @property
    def ends(self) -> tuple[Disc, ...]:
        """Circles whose hull is the metal round the slot."""
        reach = self.way * (self.length / 2 - 0.3 * self.width)
        return tuple((self.middle + side * reach, self.width / 2 + self.rail) for side in (-1, 1))

    @property
    def seat(self) -> tuple[Disc, ...]:
        """And those round a tongue, in the link that carries it."""
        reach = self.way * (self.block_length - self.width) / 2
        return tuple((self.centre + side * reach, 1.2 * self.width) for side in (-1, 1))


def flats(centre: complex, way: complex, width: float, fit: str) -> Flats:
    return Flats(centre - 0.5j * way * width, centre + 0.5j * way * width, fit)


def slot_length(runner: Runner, width: float, block_length: float) -> float:
    return rounded_up(runner.high - runner.low + block_length + 2 * (_corner(width) + 1))


def _corner(width: float) -> float:
    return rounded_up(0.12 * width)


def size_slot(job: Job, trial: Trial, runner: Runner, thickness: float) -> Slot:
    """`thickness` is that of all the host's plates together."""
    rider, options = job.rig.rider(runner), job.options
    thrust = job.demand.thrust(runner, runner.rider)
    force = float(abs(thrust.force).max())
    if runner.plain:
        pin = trial.pins[rider.pins[0]]
        width = rounded_up(max(job.grade.eye * pin, bush_diameter(pin) + 2))
        centre = job.at(rider.pins[0])
    else:
        # A cantilever twice as long as wide, which stands out by up to three widths.
        width = rounded_up(max(1.2 * job.least_pin, sqrt(9 * force / options.bush_pressure)))
        width = max(width, trial.tongues.get(runner, 0.0))
        centre = _tongue_place(job, trial, runner, rider, width)
    couple = float(abs(thrust.about(centre)).max())
    terms = force / thickness, 6 * couple / thickness
    least = (1.25 if runner.plain else 2) * width
    length = rounded_up(max(least, needed_length(*terms, options.guide_pressure)))
    pressure = terms[0] / length + terms[1] / length**2
    # One rail takes the block, as a beam held at both ends.
    moment = (force + 1.5 * couple / length) * slot_length(runner, width, length) / 8
    rail = rounded_up(max(0.5 * width, sqrt(6 * moment / (thickness * options.link_stress))))
    return Slot(
        runner,
        centre,
        width,
        length,
        rail,
        Check("sliding pressure", pressure, options.guide_pressure),
        Check("slot rail bending", 6 * moment / (thickness * rail**2), options.link_stress),
    )


def _tongue_place(job: Job, trial: Trial, runner: Runner, rider: Member, width: float) -> complex:
    """As near the rider's joint as it can be, with tongue and slot beside every bore and slot."""
    host, way = job.rig.host(runner), runner.slide.direction
    start = job.at(rider.pins[0] if rider.pins else runner.slide.joint)
    pins = (*rider.pins, *host.pins)
    lanes = [(dot(1j * way, job.at(j) - start), 0.6 * flange_diameter(trial.pins[j])) for j in pins]
    earlier = host.slots[: host.slots.index(runner)] + rider.slots
    lanes += [(dot(1j * way, job.at(r.slide.joint) - start), 2 * width) for r in earlier]
    offsets = [
        at + side * (half + width + job.options.clearance) for at, half in lanes for side in (1, -1)
    ]
    free = [o for o in offsets if all(abs(o - at) >= half + width for at, half in lanes)]
    return complex(start + 1j * way * np.round(min(free, key=abs, default=0.0)))
