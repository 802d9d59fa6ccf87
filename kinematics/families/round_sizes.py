"""Rounds a family's lengths and pivots to a step, and measures the linkage that they then give.

Each size goes to the step below it or the one above. The nearer is taken, unless another choice
keeps the motion better or is needed to keep a limit.
"""

from collections.abc import Callable, Mapping
from contextlib import suppress
from dataclasses import replace
from itertools import product
from math import ceil, floor
from typing import TypeAlias

import numpy as np

from ..cycle import output_rise
from ..errors import DesignError
from ..linkage import Linkage
from ..plane import Floats
from ..solver import Solver
from ..synthesis import Requirement, Synthesis

Sizes: TypeAlias = Mapping[str, float]  # mm, by the family's own names
# Changes of the motion, as shares of the stroke: one too small to choose by or to warn of, and the
# greatest that still counts as the mechanism that was asked for.
SLIGHT_CHANGE, GREATEST_CHANGE = 1e-3, 0.05
SAMPLES_DEG = np.arange(0.0, 360.0, 0.5)


def with_round_sizes(
    exact: Synthesis,
    sizes: Sizes,
    step: float,
    linkage_of: Callable[[Sizes], Linkage],
    synthesis_of: Callable[[Sizes], Synthesis],
) -> Synthesis:
    """`sizes` are those of `exact`. Both functions may refuse sizes with a `DesignError`."""
    wanted = _positions(linkage_of(sizes))
    ranked = []
    for values in product(*(_neighbours(size, step) for size in sizes.values())):
        choice = dict(zip(sizes, values, strict=True))
        with suppress(DesignError, ZeroDivisionError), np.errstate(all="ignore"):
            if (change := _change(_positions(linkage_of(choice)), wanted)) <= GREATEST_CHANGE:
                distance = sum((choice[name] - sizes[name]) ** 2 for name in sizes)
                ranked.append(((max(round(change, 4), SLIGHT_CHANGE), distance), choice))
    broken: list[Requirement] = []
    for _, choice in sorted(ranked, key=lambda pair: pair[0]):
        with suppress(DesignError):
            synthesis = synthesis_of(choice)
            missed = [r for r in synthesis.requirements if r.relation != "=" and not r.is_met]
            if not missed:
                return _marked(synthesis, exact)
            broken = broken or missed
    raise DesignError(_too_coarse(step, broken), "mechanism.round_to")


def _neighbours(value: float, step: float) -> list[float]:
    """The steps on either side of a value, or the one that it lies on."""
    counts = {floor(value / step + 1e-6), ceil(value / step - 1e-6)}
    return [round(count * step, 10) + 0.0 for count in sorted(counts)]


def _positions(linkage: Linkage) -> Floats:
    """Samples of the output's distance from the bottom; NaN if the crank does not turn."""
    rise = output_rise(Solver(linkage).state(SAMPLES_DEG))[0] + 0 * SAMPLES_DEG
    rise = rise if linkage.output_slide else np.unwrap(rise, period=360)
    return np.asarray(rise - rise.min())


def _change(positions: Floats, wanted: Floats) -> float:
    """The change of the stroke or the RMS change of the position, whichever is the greater."""
    changes = abs(positions.max() - wanted.max()), np.sqrt(np.mean((positions - wanted) ** 2))
    return float(np.max(changes) / wanted.max())


def _marked(synthesis: Synthesis, exact: Synthesis) -> Synthesis:
    """With what rounding has changed marked as such, and a warning if the stroke is among that."""
    cycle, warnings = synthesis.cycle, synthesis.warnings
    if abs(cycle.stroke / exact.cycle.stroke - 1) > SLIGHT_CHANGE * (1 + 1e-9):
        travel, unit = ("swing", "degrees") if cycle.rocking else ("stroke", "mm")
        warnings += (
            f"mechanism.round_to: with round sizes the {travel} is {cycle.stroke:.6g} {unit} "
            f"instead of {exact.cycle.stroke:.6g}. A finer step comes nearer.",
        )
    requirements = tuple(replace(r, rounded=not r.is_met) for r in synthesis.requirements)
    return replace(synthesis, requirements=requirements, warnings=warnings)


def _too_coarse(step: float, broken: list[Requirement]) -> str:
    if not broken:
        return (
            f"no sizes in steps of {step:g} mm give this mechanism, with its motion kept to "
            f"{GREATEST_CHANGE:.0%} of the stroke; take a finer step"
        )
    first = broken[0]
    return (
        f"no sizes in steps of {step:g} mm keep every limit: the nearest give {first.measured:.5g} "
        f"for {first.key}, where {first.asked:g} is asked. Take a finer step, or ease that limit"
    )
