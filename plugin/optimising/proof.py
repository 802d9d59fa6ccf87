"""Proves the search's designs: each is written as a spec, read again, and measured afresh."""

from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass

from ...export import labels
from ...kinematics import DesignError
from ...kinematics.families.reach import at_least, at_most
from ...kinematics.optimising.problem import Limit, Problem
from ...kinematics.optimising.rounding import STROKE_TOLERANCE, rounded
from ...kinematics.optimising.search import Candidate, finished, optima
from ...kinematics.plane import Floats
from .start import Measured, Start

EXACT = 1e-9  # the share by which a limit or the stroke may be missed, for rounding's sake


@dataclass(frozen=True, eq=False)
class Proved:
    """A design that turns, with its true figures."""

    design: Floats
    measured: Measured
    cost: float
    missed: tuple[Limit, ...]
    breach: float  # the greatest share by which it misses a limit


def proved_designs(
    start: Start, problem: Problem, attempts: Sequence[Candidate]
) -> Iterator[Proved]:
    """Designs that keep every limit, from the best. If there is none, it raises the error that
    tells the nearest that was reached."""
    prover = _Prover(start, problem)
    # The start may be the only design that keeps its own figures, and nothing worse is offered.
    own = prover.first([start.sizes.start] if _may_stay(start, problem) else [])
    any_found = False
    for candidate in optima(attempts):
        if found := prover.first(_versions(start, problem, candidate)):
            if own and own.cost <= found.cost:
                break
            any_found = True
            yield found
    if own:
        yield own
    elif not any_found:
        if not optima(attempts):
            prover.first([min(attempts, key=lambda candidate: candidate.rank).design])
        raise _unreachable(start, prover.nearest, bool(optima(attempts)))


def _may_stay(start: Start, problem: Problem) -> bool:
    """Whether the start lies within the ranges, and is as round as was asked."""
    design = start.sizes.start
    counts = (design / start.steps)[problem.free] if start.asked.round_to else design[:0]
    inside = (problem.low <= design) & (design <= problem.high)
    return bool(inside.all() and (abs(counts - counts.round()) < 1e-6).all())


def _versions(start: Start, problem: Problem, candidate: Candidate) -> Iterable[Floats]:
    if start.asked.round_to:
        return list(rounded(problem, candidate.design, start.steps))
    return finished(problem, candidate)


class _Prover:
    """Measures designs, and remembers the one that came nearest to the limits."""

    def __init__(self, start: Start, problem: Problem) -> None:
        self._start, self._problem = start, problem
        self._limits = [*problem.limits, *_stroke_limits(start, problem)]
        self.nearest: Proved | None = None

    def first(self, designs: Iterable[Floats]) -> Proved | None:
        """The first of the designs that keeps every limit."""
        for design in designs:
            with suppress(DesignError):  # it does not turn, or its load no longer fits it
                proved = self._measured(design)
                if not proved.missed:
                    return proved
                if self.nearest is None or proved.breach < self.nearest.breach:
                    self.nearest = proved
        return None

    def _measured(self, design: Floats) -> Proved:
        goal = self._problem.goal
        measured = Measured.of(self._start.spec_of(self._problem.linkage(design), design))
        excesses = {limit: limit.excess(measured.figures[limit.figure]) for limit in self._limits}
        missed = sorted(
            (limit for limit in excesses if excesses[limit] > EXACT),
            key=lambda limit: -excesses[limit],
        )
        cost = goal.cost(measured.figures[goal.figure])
        return Proved(design, measured, cost, tuple(missed), max(excesses.values(), default=0.0))


def _stroke_limits(start: Start, problem: Problem) -> Iterator[Limit]:
    if problem.stroke is not None:
        name = "swing_deg" if start.measured.cycle.rocking else "stroke_mm"
        slack = STROKE_TOLERANCE if start.asked.round_to else 0.0
        yield Limit(name, -1, problem.stroke * (1 - slack), "optimise.stroke")
        yield Limit(name, 1, problem.stroke * (1 + slack), "optimise.stroke")


def _unreachable(start: Start, nearest: Proved | None, only_rounding: bool) -> DesignError:
    if nearest is None:
        cause = "no linkage within these ranges was found to turn; bring them nearer to the start"
        return DesignError(cause, "optimise.ranges")
    misses = "; ".join(_miss(limit, nearest.measured) for limit in nearest.missed)
    if only_rounding and start.asked.round_to:
        cause = (
            f"no design in steps of {start.asked.round_to:g} mm was found that keeps the stroke "
            f"and every limit. The nearest has {misses}. Take a finer step, or ease a limit"
        )
        return DesignError(cause, "optimise.round_to")
    cause = (
        f"cannot be met within the ranges and the other limits. The nearest design has {misses}. "
        "Ease a limit, or widen vary or ranges"
    )
    return DesignError(cause, nearest.missed[0].key)


def _miss(limit: Limit, measured: Measured) -> str:
    """The value is rounded away from the limit, so that a limit at that value can be met."""
    value, unit = measured.figures[limit.figure], labels.unit(limit.figure)
    reached = labels.with_unit((at_least if limit.sign > 0 else at_most)(value, 5), unit)
    side = "at most" if limit.sign > 0 else "at least"
    return f"{limit.figure} = {reached}, where {side} {limit.value:.6g} is asked"
