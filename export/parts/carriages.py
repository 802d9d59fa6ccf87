"""Sizes a slide, or the body of a yoke, and its guides."""

from collections.abc import Sequence
from dataclasses import dataclass
from math import pi, sqrt

import numpy as np
import shapely

from ...kinematics.linkage import FRAME
from ...kinematics.plane import cross, dot
from .geometry.outline import Outline, rectangle
from .geometry.shapes import eared_box
from .geometry.sweep import Region, as_polygon
from .job import SHORTEST_BUSH, Job, Trial, needed_length
from .model import Check
from .plate import Plate
from .rig import Member, Runner
from .seats import own_pin, seat_stress, size_eye
from .standards import Thread, flange_diameter, preferred_diameter, rounded_up


@dataclass(frozen=True)
class Carriage:
    """In its own coordinates x runs along the guides, from the pin toward the solid bridge.

    The bridge lies from `bridge` to `end`, right across the bay, where no link ever comes. The
    guide faces run from `start` to `end`, beside each wall.
    """

    runner: Runner
    origin: complex
    turn: complex
    width: float
    start: float
    bridge: float
    end: float
    ear: float  # radius round the pin; 0 on a yoke
    seat: float  # the pin's length in each cheek
    rail: float  # each guide's height from its wall
    dowel: float
    thread: Thread
    checks: tuple[Check, ...]
    guide_check: Check
    dowel_check: Check

    @property
    def travel(self) -> tuple[float, float]:
        """The least and greatest shift along its own x."""
        sign = round(dot(self.turn, self.runner.slide.direction))
        low, high = sorted((sign * self.runner.low, sign * self.runner.high))
        return low, high

    @property
    def box(self) -> Outline:
        return rectangle(complex(self.bridge, -self.width / 2), complex(self.end, self.width / 2))

    @property
    def cheek(self) -> Outline:
        return eared_box(self.end, self.width, self.ear) if self.ear else self.box

    @property
    def guide_size(self) -> complex:
        """Length and width."""
        length = self.end - self.start + self.travel[1] - self.travel[0]
        return complex(rounded_up(length), rounded_up(max(2 * self.dowel, 1.6 * self.thread.head)))

    def guide_corner(self, side: int) -> complex:
        """The lower left corner of the guide on the +y or -y side."""
        y = self.width / 2 if side > 0 else -self.width / 2 - self.guide_size.imag
        return complex(self.start + self.travel[0], y)

    def placed(self, outline: Outline) -> Outline:
        return outline.moved(self.origin, self.turn)

    @property
    def guides(self) -> tuple[Region, ...]:
        corners = (self.guide_corner(side) for side in (1, -1))
        return tuple(Region(FRAME, self.placed(rectangle(c, c + self.guide_size))) for c in corners)


def size_carriage(
    job: Job, trial: Trial, member: Member, plate: Plate | None, others: Sequence[Region]
) -> Carriage:
    """`plate` is a yoke's; `others` is all that the bridge must keep clear of."""
    link, options, demand = member.link, job.options, job.demand
    runner = next(runner for runner in member.rides if runner.host == FRAME)
    way = runner.slide.direction
    if plate:
        origin = sum(centre for centre, _ in plate.discs) / len(plate.discs)
        width = rounded_up(max(3.2 * max(radius for _, radius in plate.discs), 4 * job.least_pin))
        others = [*others, Region(link, plate.envelope)]
    else:
        joint = member.pins[0]
        origin, pin = job.at(joint), trial.pins[joint]
        bearing = seat_stress(job, trial, member, joint)
        least = SHORTEST_BUSH / 2 * max(min(pin, own_pin(job, link, joint)), 0.5 * pin)
        seat = options.width.get(link) or rounded_up(max(bearing.thickness, least))
        width = rounded_up(max(2.2 * job.grade.eye * pin, 1.5 * flange_diameter(pin) + 8))
    room = reaches(job, link, origin, way, width, others)
    # The bridge lies on the side of the work, unless the links come in from there.
    side = 1 if room[0] <= 1.5 * room[1] else -1
    turn, bridge = side * way, rounded_up(room[0 if side > 0 else 1])
    checks, ear, start = [], 0.0, bridge
    if plate:
        seat = 0.0
    else:
        eye = size_eye(job, trial, member, joint, 2 * seat, -turn)
        ear = job.eye_override(link, joint) or max(
            eye.radius, rounded_up(flange_diameter(pin) / 2 + 3)
        )
        if 2 * ear >= width:
            width = rounded_up(2.3 * ear)
            bridge = rounded_up(reaches(job, link, origin, turn, width, others)[0])
        checks, start = [bearing.check(seat), *eye.checks], 0.0
        bridge = max(bridge, rounded_up(flange_diameter(pin) / 2 + 3))
    push = sum(float(abs(dot(way, demand.own(j, link))).max()) for j in member.pins)
    push += sum(float(abs(demand.thrust(r, link).force).max()) for r in member.slots)
    # The work is taken at the middle of the bridge, and the pin at its two ends.
    moment = push * trial.spans.get(member, 0.0) / 4
    height = max(0.45 * width, sqrt(6 * moment / (width * options.link_stress)))
    thrust = demand.thrust(runner, link)
    force = abs(cross(way, thrust.force))
    end = rounded_up(max(bridge + height, start + 1.1 * width))
    for _ in range(40):  # longer faces, until guides of a sensible height are enough
        length = end - start
        couple = abs(thrust.about(origin + turn * (start + end) / 2))
        line_load = float((force / length + 6 * couple / length**2).max()) / 2
        if line_load <= options.guide_pressure * 0.35 * width:
            break
        end = rounded_up(end + 0.1 * length)
    shear = float((force + 3 * couple / length).max()) * 3 / 8  # the nearer dowel of one guide
    allowed = options.pin_stress / 2
    dowel = preferred_diameter(max(sqrt(shear / (pi / 4 * allowed)), 0.05 * width))
    thread = Thread.at_least(0.04 * width)
    least = max(needed_length(line_load, 0, options.guide_pressure), 0.12 * width)
    rail = rounded_up(max(least, 2 * thread.diameter + 1, dowel))
    stress = 6 * moment / (width * (end - bridge) ** 2)
    return Carriage(
        *(runner, origin, turn, width, start, bridge, end, ear, seat, rail, dowel, thread),
        (*checks, Check("bridge bending", stress, options.link_stress)),
        Check("guide pressure", line_load / rail, options.guide_pressure),
        Check("dowel shear", shear / (pi / 4 * dowel**2), allowed),
    )


def reaches(
    job: Job, link: str, origin: complex, way: complex, width: float, others: Sequence[Region]
) -> tuple[float, float]:
    """How far along `way`, and against it, anything comes within a width."""
    pitch, room = width / 12, job.options.clearance + width / 100
    reached = [np.zeros(1)]
    for region in others:
        edge = shapely.segmentize(as_polygon(region.outline, (), width / 300), pitch)
        points = shapely.get_coordinates(edge) @ np.array([1, 1j])
        own = (job.sweep.path(points, region.link, link) - origin) * way.conjugate()
        reached.append(own.real[abs(own.imag) < width / 2 + pitch + room])
    along = np.concatenate(reached)
    return float(along.max() + room), float(room - along.min())
