"""Newton's method on many poses at once. A pose that it cannot vouch for comes back as NaN."""

from collections.abc import Sequence

import numpy as np

from ..plane import Floats, Jet, Value
from .equations import Chain, Equations, Setting

# Steps that start short and shrink this fast lead to the solution next to the guess, and to no
# other (Deuflhard's contraction test).
LONGEST_STEP, CONTRACTION = 0.3, 0.25
LAST_STEP = 1e-9  # the error after it is about its square
SHORTEST_STRIDE = 1 / 256  # of the way between two settings
BLOCK = 8192  # poses at a time, so that the arrays stay in the cache


def corrected(equations: Equations, setting: Setting, guess: Floats, assembly: int) -> Floats:
    """The unknowns next to `guess` that close the loops.

    `assembly` is the sign that the Jacobian's determinant must have: it can only change in a dead
    position.
    """
    unknowns, limit = guess, np.array(LONGEST_STEP)
    while True:
        chain = Chain(equations, setting, Jet.constant(unknowns))
        matrix = chain.jacobian()
        step = solved(matrix, -chain.misses(0))
        length = abs(step).max(axis=-1, keepdims=True, initial=0.0)
        unknowns = np.where(length <= limit, unknowns + step, np.nan)
        if not ((length > LAST_STEP) & (length <= limit)).any():
            kept = np.linalg.det(matrix) * assembly > 0
            return np.where(kept[..., None], unknowns, np.nan)
        limit = np.maximum(CONTRACTION * length, LAST_STEP)


def carried(
    equations: Equations, start: Setting, end: Setting, known: Floats, assembly: int
) -> Floats:
    """The unknowns in the setting `end`, from those that are `known` in the setting `start`.

    Each pose goes there in as many strides as it needs, so it keeps its assembly.
    """
    first, last = start.numbers(), end.numbers()
    shape = np.broadcast_shapes(known.shape[:-1], *map(np.shape, last))
    count = int(np.prod(shape))

    def flat(values: Sequence[Value]) -> list[Value]:
        return [np.broadcast_to(v, shape).ravel() if np.ndim(v) else v for v in values]

    changes = flat([b - a if np.any(b != a) else 0.0 for a, b in zip(first, last, strict=True)])
    first = flat(first)
    unknowns = np.broadcast_to(known, (*shape, known.shape[-1])).reshape(count, -1).copy()
    done, stride = np.zeros(count), np.ones(count)
    while (busy := np.flatnonzero((done < 1) & (stride >= SHORTEST_STRIDE))[:BLOCK]).size:
        share = np.minimum(done[busy] + stride[busy], 1.0)
        numbers = [_between(*ends, busy, share) for ends in zip(first, changes, strict=True)]
        found = corrected(equations, start.with_numbers(numbers), unknowns[busy], assembly)
        good = np.isfinite(found).all(axis=-1)
        stride[busy] = (share - done[busy]) * np.where(good, 1.5, 1 / 3)
        unknowns[busy[good]], done[busy[good]] = found[good], share[good]
        stride[busy[good]] = np.maximum(stride[busy[good]], SHORTEST_STRIDE)
    unknowns[done < 1] = np.nan
    return unknowns.reshape(*shape, -1)


def solved(matrix: Floats, right: Floats) -> Floats:
    """The solution of each linear system, or NaN where its matrix is singular."""
    try:
        return np.asarray(np.linalg.solve(matrix, right[..., None])[..., 0], dtype=float)
    except np.linalg.LinAlgError:
        regular = (abs(np.linalg.det(matrix)) > 0)[..., None]
        safe = np.where(regular[..., None], matrix, np.eye(matrix.shape[-1]))
        return np.where(regular, np.linalg.solve(safe, right[..., None])[..., 0], np.nan)


def least_singular_value(matrix: Floats) -> Floats:
    """Of each matrix: 0 in a dead position, and NaN where the matrix is not finite."""
    finite = np.isfinite(matrix)
    values = np.linalg.svdvals(np.where(finite, matrix, 0.0))
    return np.where(finite.all(axis=(-2, -1)), values.min(axis=-1, initial=1.0), np.nan)


def _between(first: Value, change: Value, chosen: Value, share: Floats) -> Value:
    """The chosen entries of a number, at this share of its change."""
    first, change = (value[chosen] if np.ndim(value) else value for value in (first, change))
    return first + share * change if np.ndim(change) or change else first
