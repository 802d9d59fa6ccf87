"""From a linkage and its loads to a machine: tries layouts, best first, until one works."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, replace

from ...kinematics import Cycle, DesignError
from ...kinematics.forces import Mass, Reactions
from .bridge_parts import add_bridges
from .bush_parts import add_bushes
from .catalogue import Catalogue
from .conflict import Conflict, Runaway, Unbuildable
from .demand import Demand
from .frame_parts import add_frame
from .geometry.collisions import collisions
from .geometry.sweep import Sweep
from .job import GRADES, Job
from .link_parts import add_links
from .model import Machine
from .model.masses import link_masses
from .options import PartOptions
from .overrides import check_overrides
from .rig import rigs
from .search import Search
from .sizing import Sizes, size
from .spindle_parts import add_spindle
from .spindles import journals
from .stack import Stack
from .stacking import Stacker

RUNAWAY_EFFORT = 30
NO_BED = (
    "the links lie where the die would be, so the model has no bed; the way from the slide to the "
    "die, and from there back to the frame, is not designed"
)
BY_PROPORTION = (
    "no [load] is given, so the parts are sized by proportion, and checked for their own weight "
    "and inertia alone"
)


class NoLayout(DesignError):
    """The linkage moves, but no parts fit it."""


@dataclass(frozen=True)
class Loading:
    """`reactions` gives the loads on one mechanism whose links have these masses."""

    reactions: Callable[[Mapping[str, Mass]], Reactions]
    friction: float
    rated: bool  # whether the spec states any load

    def demand(self, cycle: Cycle, cases: Sequence[Reactions]) -> Demand:
        return Demand(cycle, cases, self.friction, self.rated)


def lay_out_parts(
    cycle: Cycle, loading: Loading, options: PartOptions, roomier: str = "move the joints apart"
) -> Machine:
    """Raises `NoLayout`, with the links in conflict, if no layout is found. `roomier` says how
    this mechanism's spec gives it more room."""
    weightless = loading.demand(cycle, [loading.reactions({})])
    sweep = Sweep(cycle, 120, options.clearance)
    search = Search(Job(Stack.unknown(next(rigs(cycle))), weightless, options, GRADES[0], sweep))
    for job in search.candidates():
        try:
            return _finished(*_settled(job, loading, search))
        except Unbuildable as failure:
            search.note(failure.reason, sized=True)
            search.effort += RUNAWAY_EFFORT * isinstance(failure, Runaway)
    cause = _described(search.reason, sweep)
    if keys := options.overrides:
        free = replace(options, pin_diameter={}, eye_diameter={}, width={}, shank_width={})
        lay_out_parts(cycle, loading, free, roomier)  # if this works, the overrides are to blame
        raise DesignError(f"cannot be built: {cause}. Change {' or '.join(keys)}", keys[0])
    ways = [roomier, "lower the speed"]
    if loading.rated and cycle.linkage.output_slide:
        ways.append("share the force between more load.points")
    advice = f"{'; '.join(ways)}; or allow higher stresses in [parts]"
    raise NoLayout(f"no layout of the parts was found: {cause}. To make room: {advice}", "parts")


def _settled(job: Job, loading: Loading, search: Search) -> tuple[Sizes, Catalogue]:
    """Sizes the moving parts, loads them with their own masses, and goes round until they stay."""
    search.effort += 1
    sizes, masses = size(job), None
    cases: list[Reactions] = []
    for lap in range(20):
        search.effort += 1
        search.grown = sizes.bodies.footprints
        stack = _restacked(sizes)
        if stack == sizes.job.stack:
            parts = _moving_parts(sizes)
            if (weighed := link_masses(parts.placed)) == masses:
                return sizes, parts
            # Sizes that swap back and forth settle once every earlier lap's loads stay in.
            masses, cases = weighed, [*(cases if lap > 4 else ()), loading.reactions(weighed)]
            job = replace(job, demand=loading.demand(job.rig.cycle, cases))
        search.too_heavy = not loading.rated  # if it fails now, then by its own inertia
        sizes = size(replace(job, stack=stack), sizes.trial)
        search.too_heavy = False
    raise Runaway("the links' own inertia outgrows them at this speed")


def _restacked(sizes: Sizes) -> Stack:
    """The same levels, judged again with the parts at their full size."""
    job, bays = sizes.job, []
    for index, bay in enumerate(job.stack.bays):
        stacker = Stacker(job.rig, index, bay.symmetric, sizes.bodies.footprints, job.sweep)
        again = stacker.complete(bay.levels, bay.reach)
        cheeks = {member: max(level, bay.cheeks[member]) for member, level in again.cheeks.items()}
        rails = {member: max(level, bay.rails[member]) for member, level in again.rails.items()}
        bays.append(replace(again, cheeks=cheeks, rails=rails))
    return Stack(job.rig, tuple(bays))


def _moving_parts(sizes: Sizes) -> Catalogue:
    parts = Catalogue()
    add_links(sizes, parts)
    add_bridges(sizes, parts)
    for joint in sizes.job.rig.linkage.pins:
        add_spindle(sizes, parts, joint)
        add_bushes(sizes, parts, joint)
    return parts


def _finished(sizes: Sizes, parts: Catalogue) -> Machine:
    job = sizes.job
    check_overrides(sizes)
    add_frame(sizes, parts)
    placed = parts.placed
    if conflict := next(collisions(job.rig.cycle, placed), None):
        raise Unbuildable(conflict)
    machine = Machine(placed, journals(job, sizes.trial))
    warnings = [
        f"{part.name} is overloaded: {check.name} is {check.value:.4g} {check.unit}, and "
        f"{check.allowed:.4g} {check.unit} is allowed"
        for part in machine.parts
        if (check := part.governing) and check.utilisation > 1 + 1e-9
    ]
    if warnings and not job.options.overrides:
        raise Unbuildable(warnings[0])
    presses = job.demand.rated and job.rig.linkage.output_slide
    if presses and not any(part.name == "bed" for part in machine.parts):
        warnings.append(NO_BED)
    if job.rig.plies > 1:
        warnings.append(
            f"the links are too short for pins in plain double shear, so they are stacked "
            f"{job.rig.plies} times side by side; longer links would give a narrower, lighter press"
        )
    return replace(machine, warnings=(*warnings, *(() if job.demand.rated else [BY_PROPORTION])))


def _described(reason: Conflict | str, sweep: Sweep) -> str:
    if isinstance(reason, str):
        return reason
    angle, place = sweep.meeting(*reason.regions)
    return (
        f"{reason.first} runs into {reason.second} near ({round(place.real)}, {round(place.imag)}) "
        f"at crank angle {round(angle) % 360}"
    )
