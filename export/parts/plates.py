"""Sizes a flat member: its thickness, its eyes and the body between them."""

from collections.abc import Mapping
from dataclasses import replace

import numpy as np

from .demand import Thrust
from .geometry.outline import circle
from .geometry.shapes import Disc
from .job import SHORTEST_BUSH, Job, Trial
from .levers import Feature, with_body
from .plate import Plate
from .rig import Member, Runner
from .seats import Eye, Stress, grip_of, grip_stress, own_pin, seat_stress, size_eye, slip_stress
from .shanks import with_shank
from .slots import Slot, size_slot
from .standards import flange_diameter, preferred_diameter, rounded_up


def size_block(job: Job, trial: Trial, member: Member, host: Plate) -> Plate:
    slot = next(slot for slot in host.slots if slot.runner is member.rides[0])
    bearing = seat_stress(job, trial, member, member.pins[0]).check(host.thickness)
    return Plate(slot.centre, slot.way, slot.block, host.thickness, (slot.pressure, bearing))


def size_plate(job: Job, trial: Trial, member: Member, tongues: Mapping[Runner, Slot]) -> Plate:
    """As thin as its bearings allow, or thicker where its body needs that."""
    seats = _seat_stresses(job, trial, member)
    override = job.options.width.get(member.link)
    least = max([_least_thickness(job, trial, member), *(seat.thickness for seat in seats)])
    thickness = override or rounded_up(least)
    for _ in range(8):
        plate, needed = _shaped(job, trial, member, thickness, tongues)
        if override or needed <= thickness:
            break
        thickness = rounded_up(min(needed, 1.5 * thickness))
    return replace(plate, checks=(*plate.checks, *(seat.check(plate.thickness) for seat in seats)))


def _seat_stresses(job: Job, trial: Trial, member: Member) -> list[Stress]:
    stack, forged = job.stack, job.stack.forged(member)
    seated = [j for j in member.pins[forged:] if stack.integral(j) is not member]
    stresses = [seat_stress(job, trial, member, joint) for joint in seated]
    stresses += [slip_stress(trial, member.link, j) for j in seated if stack.shrunk(j) is member]
    if stack.keyed(member):
        # Of a pair of arms, the one nearer the drive may get all the torque.
        stresses.append(grip_stress(job, grip_of(job, trial, member.pins[0], member)))
    return stresses


def _least_thickness(job: Job, trial: Trial, member: Member) -> float:
    leaves, link = job.stack.leaves(member), member.link
    pins = [trial.pins[joint] for joint in member.pins] or [job.least_pin]
    own = max((own_pin(job, link, joint) for joint in member.pins), default=job.least_pin)
    least = [
        SHORTEST_BUSH * min(own, *pins) * job.rig.plies / leaves,
        0.12 * max(pins),
        0.4 * job.least_pin,
        3,
    ]
    if member.form == "web":
        least.append(0.5 * pins[0])
    if any(job.stack.capped(joint) is member for joint in member.pins):
        least += [0.5 * max(pins), 7]  # room for the screws' heads
    blocks = [job.rig.rider(runner) for runner in member.slots if runner.plain]
    least += [seat_stress(job, trial, block, block.pins[0]).thickness for block in blocks]
    least += [SHORTEST_BUSH * trial.pins[block.pins[0]] / leaves for block in blocks]
    return max(least)


def _shaped(
    job: Job, trial: Trial, member: Member, thickness: float, tongues: Mapping[Runner, Slot]
) -> tuple[Plate, float]:
    """The plate at this thickness, and the thickness that its body asks for."""
    link, demand, total = member.link, job.demand, thickness * job.stack.leaves(member)
    pins = sorted(member.pins, key=lambda joint: job.stack.capped(joint) is not member)
    slots = tuple(size_slot(job, trial, runner, total) for runner in member.slots)
    features = [Feature(slot.ends, (demand.thrust(slot.runner, link),)) for slot in slots]
    for slot in (tongues[runner] for runner in member.tongues if runner in tongues):
        features.append(Feature(slot.seat, (demand.thrust(slot.runner, link),)))
    places = [job.at(joint) for joint in pins] + [c for f in features for c, _ in f.discs]
    places = places or [job.at(job.rig.linkage.links[link][0])]
    eyes = _eyes(job, trial, member, pins, total, sum(places) / len(places))
    for joint in reversed(pins):
        force = Thrust(demand.own(joint, link), job.at(joint), np.zeros(1))
        features.insert(0, Feature(((job.at(joint), eyes[joint].radius),), (force,), joint))
    marks = _marks(job, member, [disc for feature in features for disc in feature.discs], slots)
    features += [Feature(((job.at(joint), hole),)) for joint, hole in marks.items()]
    features = features or [Feature(((places[0], job.least_pin),))]
    discs = tuple(disc for feature in features for disc in feature.discs)
    turn = next(filter(None, (_unit(centre - places[0]) for centre, _ in discs)), 1 + 0j)
    checks = [check for eye in eyes.values() for check in eye.checks]
    # An eye that the designer has fixed is theirs to answer for.
    free = (eye for joint, eye in eyes.items() if not job.eye_override(link, joint))
    for_eyes = thickness * max((c.utilisation for eye in free for c in eye.checks), default=0)
    checks += [slot.bending for slot in slots]
    plate = Plate(places[0], turn, circle(1), thickness, tuple(checks), eyes, slots, marks, discs)
    # The moment out of the plane that an overhung pin puts into one plate.
    tilt = max((trial.couples.get((member, joint), 0.0) for joint in pins), default=0.0)
    if member.form == "plate" and len(pins) == len(discs) == 2:
        plate, needed = with_shank(job, member, plate, pins, tilt)
    else:
        plate, needed = with_body(job, member, plate, features, tilt)
    for slot in slots:  # a long block makes a long, weak slot, so a thicker plate is better
        longer = slot.block_length / (2.5 * slot.width)
        needed = max(needed, min(thickness * longer, 2 * slot.width * thickness / total))
    return plate, max(needed, for_eyes)


def _eyes(
    job: Job, trial: Trial, member: Member, pins: list[str], thickness: float, middle: complex
) -> dict[str, Eye]:
    eyes = {}
    for joint in pins:
        outward = _unit(job.at(joint) - middle)
        if not outward and member.form in ("yoke", "bracket"):  # an ear, with its body behind it
            outward = _unit(job.toward_links(joint, member.link))
        eyes[joint] = size_eye(job, trial, member, joint, thickness, outward)
        if job.stack.forged(member) and (joint == pins[0] or job.stack.integral(joint)):
            # No bore here, only a face for the bush's flange.
            radius = rounded_up(flange_diameter(trial.pins[joint]) + 2) / 2
            radius = job.eye_override(member.link, joint) or radius
            eyes[joint] = Eye(0.0, radius, ())
        elif job.stack.capped(joint) is member:  # the cap is checked instead
            eyes[joint] = replace(eyes[joint], checks=())
    return eyes


def _unit(vector: complex) -> complex:
    return vector / abs(vector) if abs(vector) > 1e-6 else 0j


def _marks(
    job: Job, member: Member, discs: list[Disc], slots: tuple[Slot, ...]
) -> dict[str, float]:
    """A traced point gets a hole, unless an eye or a slot is in the way."""
    linkage, hole = job.rig.linkage, preferred_diameter(0.6 * job.least_pin)
    if member.form != "plate" and not job.stack.keyed(member):
        return {}
    if member is not job.rig.arms(member.link)[-1]:
        return {}
    if any(job.stack.capped(joint) is member for joint in member.pins):
        return {}
    marks, taken = {}, list(discs)
    for joint in (joint for joint in linkage.links[member.link] if joint not in linkage.pins):
        point = job.at(joint)
        offsets = [((point - slot.middle) / slot.way, slot) for slot in slots]
        in_slot = any(
            abs(z.real) < slot.length / 2 + hole and abs(z.imag) < slot.width / 2 + slot.rail + hole
            for z, slot in offsets
        )
        if not in_slot and all(abs(point - centre) > radius + hole for centre, radius in taken):
            marks[joint] = hole
            taken.append((point, hole))
    return marks
