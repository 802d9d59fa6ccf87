"""The highest speeds along a closed route, by a backward and a forward pass.

The unknown at each node is the square of the crank's speed. With a constant acceleration on each
step, every limit is linear in the squares at the step's two ends. The backward pass finds the
speeds from which the crank can still brake for what lies ahead. The forward pass then accelerates
as hard as the limits allow, and stays below those speeds.
"""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from ..plane import Floats

_MOST_LAPS = 50
_ROUNDING = 1e-9  # a share of the values compared


class Stall(Exception):
    """No motion keeps the limits. `node` is where the first of them fails."""

    def __init__(self, node: int) -> None:
        super().__init__(node)
        self.node = node


@dataclass(frozen=True)
class Limit:
    """On each step: start * (square at its start) + end * (square at its end) <= most."""

    start: Floats
    end: Floats
    most: Floats


@dataclass(frozen=True)
class _Reach:
    """On each step and for each limit: next square <= gain * (this square) + offset."""

    gain: Floats  # by limit and step
    offset: Floats  # infinite where a limit does not bound the next square

    @staticmethod
    def of(this: Floats, following: Floats, most: Floats) -> "_Reach":
        bounds = (following > 0) & (this <= 0)
        divisor = np.where(bounds, following, 1.0)
        gain, offset = (
            np.where(bounds, -this / divisor, 0),
            np.where(bounds, most / divisor, np.inf),
        )
        order = np.argsort(~bounds, axis=0, kind="stable")[: bounds.sum(axis=0).max()]
        return _Reach(np.take_along_axis(gain, order, 0), np.take_along_axis(offset, order, 0))


def highest_squares(caps: Floats, limits: Sequence[Limit]) -> Floats:
    """Returns the highest square of the speed at each node. The last node repeats the first.

    `caps` bounds the square at each node, and is zero where the crank must stop.
    """
    start, end, most = (
        np.array([getattr(limit, name) for limit in limits]) for name in ("start", "end", "most")
    )
    forward, backward = _Reach.of(start, end, most), _Reach.of(end, start, most)
    stops = caps == 0
    caps = np.minimum(caps, node_caps(_steady_caps(start, end, most), _caps_of(forward, backward)))
    mirrored = _Reach(backward.gain[:, ::-1], backward.offset[:, ::-1])
    try:
        caps = _settled_lap(caps[::-1], stops[::-1], mirrored)[::-1]
    except Stall as stall:
        raise Stall(len(caps) - 1 - stall.node) from None
    squares = _settled_lap(caps, stops, forward)
    first, second = start * squares[:-1], end * squares[1:]
    room = 100 * _ROUNDING * (abs(first) + abs(second) + abs(most))
    if (broken := (first + second > most + room).any(axis=0)).any():
        raise Stall(int(broken.argmax()))
    return squares


def node_caps(*by_step: Floats) -> Floats:
    """Returns the least bound at each node, from pairs of rows for the steps' starts and ends."""
    starts, ends = np.min(by_step, axis=0)
    caps = np.minimum(starts, np.roll(ends, 1))
    return np.append(caps, caps[0])


def _steady_caps(start: Floats, end: Floats, most: Floats) -> Floats:
    """Returns the bounds from limits that depend on the speed more than on the acceleration."""
    both = (start > 0) & (end > 0)
    caps = np.where(both, most / np.where(both, start + end, 1.0), np.inf).min(axis=0)
    return np.array([caps, caps])


def _caps_of(forward: _Reach, backward: _Reach) -> Floats:
    """Returns the square at each step's start above which no acceleration suits all limits."""
    loop = backward.gain[:, None] * forward.gain
    with np.errstate(invalid="ignore", divide="ignore"):
        caps = (backward.gain[:, None] * forward.offset + backward.offset[:, None]) / (1 - loop)
    caps = np.where((loop < 1 - _ROUNDING) & np.isfinite(caps), caps, np.inf).min(axis=(0, 1))
    return np.array([caps, np.full_like(caps, np.inf)])


def _settled_lap(caps: Floats, stops: NDArray[np.bool_], reach: _Reach) -> Floats:
    """Returns the highest lap that ends at the speed at which it starts.

    A lap's loss is convex in its start, so secants approach the answer from above.
    """
    steps = list(
        zip(caps[1:].tolist(), reach.gain.T.tolist(), reach.offset.T.tolist(), strict=True)
    )
    start, before = float(caps[0]), None
    for _ in range(_MOST_LAPS):
        squares = _lap(start, steps)
        if (stalled := (squares < 0) | ((squares == 0) & ~stops)).any():
            raise Stall(int(stalled.argmax()))
        loss = start - float(squares[-1])
        if loss <= _ROUNDING * start:
            squares[-1] = start
            return squares
        slope = 1.0 if before is None else (before[1] - loss) / (before[0] - start)
        before = start, loss
        start = start - loss / slope if slope * start > loss else _ROUNDING * start
    raise Stall(int(squares.argmin()))


def _lap(square: float, steps: list[tuple[float, list[float], list[float]]]) -> Floats:
    squares = [square]
    for highest, gains, offsets in steps:
        for gain, offset in zip(gains, offsets, strict=False):
            reached = gain * square + offset
            if reached < highest:
                highest = reached
        square = highest
        squares.append(square)
    return np.array(squares)
