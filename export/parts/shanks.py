"""Sizes the shank of a two-eye link."""

from collections.abc import Sequence
from dataclasses import replace
from math import pi, sqrt

import numpy as np

from ...kinematics.plane import cross, dot
from .caps import size_cap
from .conflict import Unbuildable
from .geometry.shapes import split_end, two_eye
from .job import Job
from .model import Check
from .plate import Plate
from .rig import Member
from .seats import Stress
from .standards import rounded_up

YOUNG = 210_000.0  # MPa, steel


def with_shank(
    job: Job, member: Member, plate: Plate, pins: Sequence[str], tilt: float
) -> tuple[Plate, float]:
    """The shaped plate, and the thickness that it asks for. `tilt` bends it out of its plane."""
    link, options, leaves = member.link, job.options, job.stack.leaves(member)
    first, second = (plate.eyes[joint] for joint in pins)
    length, thickness = abs(job.at(pins[1]) - job.at(pins[0])), plate.thickness
    ends = (job.demand.own(pins[0], link), -job.demand.own(pins[1], link))
    forces = np.concatenate(ends) / leaves
    axial = dot(plate.turn, forces)  # positive in compression
    peak = float(abs(axial).max())
    thrust = max(float(axial.max()), options.reverse_load * peak)
    # Its own weight and inertia bend it by about a quarter of the length times an end's force.
    whip = float(abs(cross(plate.turn, forces)).max()) * length / 4
    by_width = Stress(
        "", options.link_stress, (peak + 6 * tilt / thickness) / thickness, 6 * whip / thickness
    )
    stiffness = thrust * options.buckling_safety * length**2 / (pi**2 * YOUNG)  # Euler's least I
    slim = min(first.radius, second.radius)
    width = rounded_up(max(1.1 * slim, by_width.thickness, (12 * stiffness / thickness) ** (1 / 3)))
    width = options.shank_width.get(link) or min(width, 2 * slim)
    if width > 2 * slim:
        raise Unbuildable(
            f"the shank of {link} can be {2 * slim:g} mm wide at most, as its smaller eye is, but "
            f"shank_width makes it {width:g} mm"
        )
    stress = Stress(
        "shank stress", options.link_stress, peak / width + 6 * whip / width**2, 6 * tilt / width
    )
    # About the weaker axis, pinned at both ends.
    critical = pi**2 * YOUNG * width * thickness * min(width, thickness) ** 2 / 12 / length**2
    buckling = Check("buckling", thrust / 1e3, critical / options.buckling_safety / 1e3, "kN")
    needed, cap = max(stress.thickness, thickness * buckling.utilisation ** (1 / 3)), None
    if job.stack.capped(pins[0]) is member:
        pull = job.demand.pull(pins[0], link, -plate.turn, options.reverse_load)
        cap = size_cap(options, first, thickness, pull, bool(job.eye_override(link, pins[0])))
        outline = split_end(length, cap.head, second.radius, width / 2, first.bore, cap.horn)
        needed = max(needed, thickness * sqrt(cap.tension.utilisation))  # room for more screws
    else:
        outline = two_eye(length, first.radius, second.radius, width / 2)
    checks = (*plate.checks, stress.check(thickness), buckling)
    shank = any(-1 < edge.bulge < 0 for edge in outline.edges)  # it has fillets
    return replace(plate, outline=outline, checks=checks, cap=cap, shank=shank), needed
