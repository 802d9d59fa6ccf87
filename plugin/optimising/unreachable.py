"""The error for limits that cannot be met, which tells how near the search came."""

from collections.abc import Sequence

from ...export import labels
from ...kinematics import DesignError
from ...kinematics.families.reach import at_least, at_most
from ...kinematics.optimising.polish import ROUGH
from ...kinematics.optimising.problem import Limit
from .start import Measured

ADVICE = "Ease a limit, or widen vary or ranges"
NO_LINKAGE = "no linkage within these ranges was found to turn; bring them nearer to the start"


def one_limit(limit: Limit, nearest: Measured) -> DesignError:
    """`nearest` keeps the stroke and all the other limits."""
    cause = (
        "cannot be met within the ranges and the other limits. The nearest design has "
        f"{_miss(limit, nearest)}. {ADVICE}"
    )
    return DesignError(cause, limit.key)


def several_limits(missed: Sequence[Limit], nearest: Measured) -> DesignError:
    clear = [one for one in missed if one.excess(nearest.figures[one.figure]) > ROUGH.breach]
    misses = "; ".join(_miss(limit, nearest) for limit in clear or missed)
    cause = f"cannot be met within the ranges. The nearest design has {misses}. {ADVICE}"
    return DesignError(cause, missed[0].key)


def too_coarse(step: float, missed: Sequence[Limit], nearest: Measured) -> DesignError:
    misses = "; ".join(_miss(limit, nearest) for limit in missed)
    cause = (
        f"no design in steps of {step:g} mm was found that keeps the stroke and every limit. The "
        f"nearest has {misses}. Take a finer step, or ease a limit"
    )
    return DesignError(cause, "optimise.round_to")


def _miss(limit: Limit, measured: Measured) -> str:
    """The value is rounded away from the limit, so that a limit at that value can be met."""
    value, unit = measured.figures[limit.figure], labels.unit(limit.figure)
    reached = labels.with_unit((at_least if limit.sign > 0 else at_most)(value, 5), unit)
    side = "at most" if limit.sign > 0 else "at least"
    return f"{limit.figure} = {reached}, where {side} {limit.value:.6g} is asked"
