"""The proof that the drive completes its cycle, and how well the links transmit on the way."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import partial, reduce

import numpy as np

from .bodies import Shapes
from .drives.law import drive_travel
from .errors import DesignError
from .groups.structure import Group
from .linkage import Linkage
from .plane import Floats, Value
from .roots import crossings, least
from .solver import FLAT, Solver, State
from .topology import AnyGroup

SAMPLES_DEG = np.arange(720) / 2


@dataclass(frozen=True)
class _Stop:
    """Where a group reaches a dead position."""

    group: AnyGroup
    crank_deg: Floats  # rising; none if the group cannot be assembled at all
    locks: bool  # otherwise it is a change point


def least_margins(solver: Solver, shapes: Shapes | None = None) -> dict[AnyGroup, float]:
    """Each group's least margin over a cycle. A lock or a change point is an error."""
    found = {}
    for group in solver.groups:
        found[group] = _margin_or_stop(solver, group, shapes)
        stop = found[group]
        if isinstance(stop, _Stop) and (solver.linkage.travel is None or not stop.crank_deg.size):
            raise DesignError(_no_full_turn(stop), "mechanism")
    if stops := [stop for stop in found.values() if isinstance(stop, _Stop)]:
        # A group stops where an earlier one does, so a later one counts only if it is sooner.
        soonest = min(stop.crank_deg[0] for stop in stops)
        first = next(stop for stop in stops if stop.crank_deg[0] < soonest + 1e-3)
        raise DesignError(_no_full_travel(solver.linkage, first), "drive.travel")
    return {group: margin for group, margin in found.items() if isinstance(margin, float)}


def transmission_deg(solver: Solver, margins: dict[AnyGroup, float]) -> float | None:
    """The least acute angle between a bar and the force that turns it, as in an RRR dyad."""
    sine = _least_share(solver, margins, "RRR", lambda state: state.transmissions)
    return None if sine is None else float(np.degrees(np.arcsin(sine)))


def pressure_deg(solver: Solver, margins: dict[AnyGroup, float]) -> float | None:
    """The greatest angle between a guide and the force that moves its slide, as in an RRP dyad."""
    cosine = _least_share(solver, margins, "RRP", lambda state: state.pressures)
    return None if cosine is None else float(np.degrees(np.arccos(cosine)))


def _least_share(
    solver: Solver,
    margins: dict[AnyGroup, float],
    kind: str,
    squares: Callable[[State], list[Value]],
) -> float | None:
    """The root of the least of the `squares`. For dyads of this `kind`, they are the margins."""

    def smallest(angles: Floats) -> Floats:
        return np.asarray(reduce(np.minimum, squares(solver.state(angles))) + 0 * angles)

    values = [margin for group, margin in margins.items() if group.kind == kind]
    if solver.paths and squares(solver.state(0.0)):
        values.append(least(smallest)[1])
    return float(np.sqrt(min(values))) if values else None


def _margin_or_stop(solver: Solver, group: AnyGroup, shapes: Shapes | None) -> float | _Stop:
    if isinstance(group, Group) and shapes is None:
        path = solver.paths[group]
        if path.ends_deg.size:
            return _Stop(group, path.ends_deg, path.locks)
        if not path.closes:
            raise DesignError(
                f"after one turn of the crank, {group} are in another assembly than the given "
                "pose, so the strokes would differ from turn to turn; change a length",
                "mechanism",
            )
    margin = partial(_margin, solver, group, shapes)
    angle, value = least(margin)
    if value < -(FLAT**2):
        return _Stop(group, crossings(margin, np.append(SAMPLES_DEG, angle)), locks=True)
    return _Stop(group, np.array([angle]), locks=False) if value < FLAT**2 else value


def _margin(solver: Solver, group: AnyGroup, shapes: Shapes | None, angles: Floats) -> Floats:
    values = solver.state(angles, shapes).solved[group].margin + np.zeros_like(angles)
    return np.asarray(np.nan_to_num(values, nan=-1.0))


def _no_full_turn(stop: _Stop) -> str:
    group, ends = stop.group, stop.crank_deg
    if not ends.size:
        return f"{group} cannot be assembled at any crank angle; change their lengths"
    if not stop.locks:
        return (
            f"{group} go flat when the crank has turned {ends[0]:.2f} degrees from the given "
            "pose. At this change point the linkage can run on in two ways; change a length"
        )
    return (
        f"the crank cannot turn fully: {group} lock at {ends[0]:.2f} and {ends[-1]:.2f} degrees of "
        "crank rotation from the given pose; change their lengths or shorten the crank. If it is "
        "a lever that goes and returns, give drive.travel"
    )


def _no_full_travel(linkage: Linkage, stop: _Stop) -> str:
    unit = "mm" if linkage.drive_slide else "degrees"
    reached = float(drive_travel(linkage, stop.crank_deg[:1])[0][0])
    event = "lock" if stop.locks else "go flat, and could run on in two ways,"
    return (
        f"is {linkage.travel:g} {unit}, but {stop.group} {event} when {linkage.crank} has gone "
        f"{reached:.2f} {unit} from the given pose; give a shorter travel, or change their lengths"
    )
