"""Shapes and checks a plate that carries bending: a ternary link, a slotted lever, a crank web."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

import numpy as np

from .conflict import check_holes
from .demand import Thrust
from .geometry.outline import Outline, circle, hull
from .geometry.shapes import Disc, bell_crank
from .geometry.sweep import as_polygon
from .job import GRADES, Job
from .plate import Plate
from .rig import Member
from .seats import Stress
from .sections import cut_stresses
from .standards import rounded_up

DEPTHS = (1.0, 1.4, 2.0, 2.8, 4.0)  # of the hub, in eyes: a deep plate is lighter than a thick one


@dataclass(frozen=True)
class Feature:
    """An eye, a slot, a tongue's seat or a traced point, in the assembly's coordinates."""

    discs: tuple[Disc, ...]
    loads: tuple[Thrust, ...] = ()
    joint: str = ""  # of an eye


def with_body(
    job: Job, member: Member, plate: Plate, features: Sequence[Feature], tilt: float
) -> tuple[Plate, float]:
    """The outline that makes the lightest plate, and the thickness that it needs."""
    holes = tuple(circle(eye.bore, job.at(joint)) for joint, eye in plate.eyes.items() if eye.bore)
    holes += tuple(slot.outline for slot in plate.slots)
    labels = [f"the {e.bore:g} mm bore at {joint}" for joint, e in plate.eyes.items() if e.bore]
    labels += [f"the slot for {slot.runner.rider}" for slot in plate.slots]
    check_holes(member.link, hull(plate.discs), holes, labels)
    leaves, forged = job.stack.leaves(member), job.stack.forged(member)
    allowed = job.options.shaft_stress if forged else job.options.link_stress
    options: list[tuple[float, Outline, Disc, list[Stress], float]] = []
    for outline, hub, pieces in _shapes(job, member, features):
        if options and outline.area * plate.thickness >= options[0][0]:
            continue  # heavier than the best, however strong
        stresses = [Stress("body stress", allowed, 0.0)]
        for piece, arms in pieces:
            tips = [centre for arm in arms for centre, _ in arm.discs]
            loads = [load for arm in arms for load in arm.loads]
            cuts = cut_stresses(piece, holes, hub[0], tips, loads)
            stresses += [Stress("body stress", allowed, s / leaves, 6 * tilt / b) for s, b in cuts]
        needed = max(stress.thickness for stress in stresses)
        options.append(
            (outline.area * max(needed, plate.thickness), outline, hub, stresses, needed)
        )
        options.sort(key=lambda option: option[0])
    _, outline, hub, stresses, needed = options[0]
    worst = max((stress.check(plate.thickness) for stress in stresses), key=lambda c: c.value)
    checks = (*plate.checks, worst)
    discs = (*plate.discs, hub)
    return replace(plate, outline=plate.own_outline(outline), checks=checks, discs=discs), needed


Shape = tuple[Outline, Disc, list[tuple[Outline, list[Feature]]]]


def _shapes(job: Job, member: Member, features: Sequence[Feature]) -> Iterator[Shape]:
    """Outlines by rising strength, each with its hub, and the pieces that carry the arms' loads."""
    eyes = [feature for feature in features if feature.joint]
    if member.form == "web":
        root = eyes[0]
    elif len(features) == 3 and eyes:  # the corner with the shortest arms
        root = min(eyes, key=lambda e: sum(_length(e.discs[0][0], other) for other in features))
    else:
        root = max(eyes, key=lambda e: job.demand.peaks[e.joint, member.link], default=features[0])
    centre, radius = root.discs[0]
    arms = [feature for feature in features if feature is not root or not root.joint]
    if member.form != "web":  # whose hub takes a torque that is not known here
        arms = _with_inertia(centre, arms, [load for f in features for load in f.loads])
    fixed = job.stack.forged(member) or job.eye_override(member.link, root.joint) or not root.joint
    depths = DEPTHS[:1] if fixed or (job.demand.rated and job.grade is GRADES[-1]) else DEPTHS
    hubs = [(centre, radius if depth == 1 else rounded_up(depth * radius)) for depth in depths]
    for hub in hubs if len(arms) == 2 and member.form != "yoke" else ():
        pieces = [(hull([hub, *arm.discs]), [arm]) for arm in arms]
        elbow = bell_crank(hub, arms[0].discs, arms[1].discs)
        if elbow and _covers(elbow, [piece for piece, _ in pieces]):
            yield elbow, hub, pieces
    for hub in hubs:
        outline = hull([hub, *(disc for arm in arms for disc in arm.discs)])
        yield outline, hub, [(outline, arms)]


def _covers(outline: Outline, pieces: list[Outline]) -> bool:
    whole = as_polygon(outline, (), 0.1)
    return whole.is_valid and all(whole.buffer(0.3).covers(as_polygon(p, (), 0.1)) for p in pieces)


def _length(hub: complex, arm: Feature) -> float:
    return max(abs(centre - hub) for centre, _ in arm.discs)


def _with_inertia(hub: complex, arms: list[Feature], loads: list[Thrust]) -> list[Feature]:
    """What the loads leave unbalanced is the link's weight and inertia: spread along its arms."""
    lengths = np.array([_length(hub, arm) for arm in arms])
    if not loads or not lengths.any():
        return arms
    tips = np.array([max((c for c, _ in arm.discs), key=lambda c: abs(c - hub)) for arm in arms])
    points = hub + np.outer(tips - hub, (1 / 6, 1 / 2, 5 / 6))
    shares = np.outer(lengths / lengths.sum(), np.ones(3) / 3)
    middle = (shares * points).sum()
    force = -sum(load.force for load in loads)
    turning = (
        -sum(load.about(middle) for load in loads) / (shares * abs(points - middle) ** 2).sum()
    )

    def lumps(row: int) -> Iterator[Thrust]:
        for point, share in zip(points[row], shares[row], strict=True):
            yield Thrust(share * (force + 1j * (point - middle) * turning), point, np.zeros(1))

    return [replace(arm, loads=(*arm.loads, *lumps(row))) for row, arm in enumerate(arms)]
