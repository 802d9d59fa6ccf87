"""Constrained minimisation of a function that takes a whole batch of designs at once."""

import warnings
from collections.abc import Callable
from functools import lru_cache
from typing import Any

import numpy as np

from .plane import Floats

STEP = 1e-6  # of the finite differences; the variables are of order 1


def minimise(
    rows: Callable[[Floats], Floats],
    start: Floats,
    bounds: Floats,
    tolerance: float,
    *,
    equalities: int = 0,
    steps: int = 120,
    central: bool = True,
) -> Floats:
    """Where SLSQP ends from `start`. That may break a constraint, so the caller checks it.

    `rows` maps (designs, variables) to a row for each design: the cost, then `equalities` values
    that must be 0, then values that must not be negative. `bounds` is a lower and an upper row.
    One batch gives all of these and their gradients, by `central` differences or, at half the cost
    and with fewer digits, by forward ones.
    """
    from scipy.optimize import minimize

    count = len(start)
    ways = [np.eye(count), -np.eye(count)] if central else [np.eye(count)]
    stencil = STEP * np.vstack([np.zeros(count), *ways])

    @lru_cache(maxsize=1)
    def evaluate(point: bytes) -> tuple[Floats, Floats]:
        values = rows(np.frombuffer(point) + stencil)
        behind = values[count + 1 :] if central else values[0]
        slopes = (values[1 : count + 1] - behind).T / (len(ways) * STEP)
        if not np.isfinite(values).all():  # no such mechanism: make the line search back off
            return np.append(1e3, np.full(len(slopes) - 1, -1e3)), np.zeros_like(slopes)
        return values[0], np.ascontiguousarray(slopes)

    def part(columns: int | slice) -> dict[str, Any]:
        return {
            "fun": lambda x: evaluate(x.tobytes())[0][columns],
            "jac": lambda x: evaluate(x.tobytes())[1][columns].copy(),
        }

    constraints: Any = [{"type": "ineq", **part(slice(1 + equalities, None))}]
    if equalities:
        constraints.append({"type": "eq", **part(slice(1, 1 + equalities))})
    with warnings.catch_warnings(), np.errstate(all="ignore"):
        warnings.filterwarnings("ignore", "Values in x were outside bounds")
        result = minimize(
            x0=np.clip(start, *bounds),
            method="SLSQP",
            bounds=list(zip(*bounds, strict=True)),
            constraints=constraints,
            options={"ftol": tolerance, "maxiter": steps},
            **part(0),
        )
    return np.asarray(np.clip(result.x, *bounds))
