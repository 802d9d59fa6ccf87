"""Sizes every member for one set of pin diameters."""

from collections.abc import Mapping
from dataclasses import dataclass, replace

from ...kinematics.linkage import FRAME
from .brackets import Bracket, size_bracket
from .carriages import Carriage, size_carriage
from .footprints import Footprints
from .geometry.outline import Outline, circle, hull
from .geometry.sweep import Region
from .job import Job, Trial
from .plate import Plate
from .plates import size_block, size_plate
from .rig import Member, Runner
from .slots import Slot
from .stack import Post
from .standards import bush_diameter, flange_diameter


@dataclass(frozen=True)
class Bodies:
    plates: Mapping[Member, Plate]
    carriages: Mapping[Member, Carriage]
    brackets: Mapping[Member, Bracket]
    slots: Mapping[Runner, Slot]
    footprints: Footprints


def size_bodies(job: Job, trial: Trial) -> Bodies:
    plates, slots = _plates(job, trial)
    posts = _posts(job, {joint: bush_diameter(d) for joint, d in trial.pins.items()}, slots)
    flanges = _posts(job, {joint: flange_diameter(d) for joint, d in trial.pins.items()}, slots)
    carriages, brackets, cheeks = {}, {}, {}
    across: dict[Member, tuple[Region, ...]] = {}  # bridges and guides, which later ones avoid
    for member in (m for m in job.rig.members if m.form in ("slide", "yoke", "bracket")):
        beside = [other for other in job.rig.in_bay(member.bay) if other is not member]
        others = [Region(other.link, plates[other].envelope) for other in beside if other in plates]
        crossing: list[Post] = [pin for other in beside for pin in other.pins]
        crossing += [tongue for other in beside for tongue in other.tongues]
        others += [flanges[post] for post in dict.fromkeys(crossing)]
        others += [region for other in beside for region in across.get(other, ())]
        body: Bracket | Carriage
        if member.form == "bracket":
            body = brackets[member] = size_bracket(job, trial, member, plates[member], others)
        else:
            body = carriages[member] = size_carriage(job, trial, member, plates.get(member), others)
        across[member] = (Region(member.link, body.placed(body.box)), *getattr(body, "guides", ()))
        if member in plates:
            plates[member] = _stood_on(plates[member], body.placed(body.box))
        else:
            cheeks[member] = Region(member.link, body.placed(carriages[member].cheek))
    thickness = {m: 2 * carriage.seat for m, carriage in carriages.items()}
    thickness |= {m: plate.thickness * job.stack.leaves(m) for m, plate in plates.items()}
    prints = Footprints(
        {member: Region(member.link, plate.envelope) for member, plate in plates.items()},
        posts,
        flanges,
        cheeks,
        {member: carriage.guides for member, carriage in carriages.items()},
        thickness,
        job.demand.peaks,
    )
    return Bodies(plates, carriages, brackets, slots, prints)


def _plates(job: Job, trial: Trial) -> tuple[dict[Member, Plate], dict[Runner, Slot]]:
    members = job.rig.members
    flat = [member for member in members if member.levelled]
    plates: dict[Member, Plate] = {}
    slots: dict[Runner, Slot] = {}
    # A tongue is sized with its slot, and then its rider has to be shaped round it.
    for member in flat + [member for member in flat if member.tongues]:
        plates[member] = size_plate(job, trial, member, slots)
        slots |= {slot.runner: slot for slot in plates[member].slots}
    for member in (member for member in members if member.form == "block"):
        plates[member] = size_block(job, trial, member, plates[job.rig.host(member.rides[0])])
    return plates, slots


def _posts(
    job: Job, diameters: Mapping[str, float], slots: Mapping[Runner, Slot]
) -> dict[Post, Region]:
    posts: dict[Post, Region] = {}
    for joint, diameter in diameters.items():
        link = FRAME if joint in job.rig.linkage.links[FRAME] else job.rig.at(joint)[0].link
        posts[joint] = Region(link, circle(diameter, job.at(joint)))
    for runner, slot in slots.items():
        if not runner.plain:
            posts[runner] = Region(runner.rider, slot.block.moved(slot.centre, slot.way))
    return posts


def _stood_on(plate: Plate, box: Outline) -> Plate:
    """The plate, drawn out to the box that it is one piece with."""
    outline = hull([*plate.discs, *((edge.start, 0.0) for edge in box.edges)])
    return replace(plate, outline=plate.own_outline(outline))
