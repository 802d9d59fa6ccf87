"""Pulls a rough sketch to stated lengths and angles."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from itertools import combinations, permutations

import numpy as np

from .errors import DesignError
from .linkage import FRAME, Linkage
from .mobility import least_margins
from .plane import Floats, Points, cross
from .solver import Solver


@dataclass(frozen=True)
class _Rule:
    """Between joints of one link, by index: the distance of two, or the angle at the middle of
    three, in radians counter-clockwise."""

    joints: tuple[int, ...]
    value: float

    def miss(self, points: Points) -> float:
        """Relative for a distance, in radians for an angle."""
        first, second, *third = points[list(self.joints)]
        if third:
            turn = (third[0] - second) * (first - second).conjugate()
            return float(np.angle(turn * np.exp(-1j * self.value)))
        return float(abs(second - first) / self.value - 1)

    def slope(self, points: Points) -> Floats:
        """The gradient of `miss` by x and y of every point."""
        gradient = np.zeros_like(points)
        first, second, *third = self.joints
        arm = points[first] - points[second]
        if third:
            gradient[first] = -1j / arm.conjugate()
            gradient[third[0]] = 1j / (points[third[0]] - points[second]).conjugate()
        else:
            gradient[first] = arm / abs(arm) / self.value
        gradient[second] = -gradient.sum()
        return gradient.view(float)


def fit_sketch(
    sketch: Linkage,
    lengths: Mapping[tuple[str, ...], float],
    angles: Mapping[tuple[str, ...], float],
) -> Linkage:
    """The sketch with these lengths (mm) and angles (degrees, at the middle joint).

    The frame, the drive's place and what is not stated stay as drawn. The sketch shows which
    way round an angle runs, and how each loop is assembled.
    """
    stated = {**lengths, **angles}
    for names in stated:
        _check_names(sketch, names)
    solver = Solver(sketch)
    points = dict(solver.shapes.points)
    for link, joints in sketch.links.items():
        own = {names: value for names, value in stated.items() if set(names) <= set(joints)}
        if own:
            order = sorted(joints, key=lambda joint: joint not in sketch.links[FRAME])
            shape = fit_link(sketch, link, order, own)
            points |= {(link, joint): point for joint, point in zip(order, shape, strict=True)}
    shapes = replace(solver.shapes, points=points)
    state = solver.state(0.0, shapes)
    for group, margin in state.margins.items():
        if not margin > 0 and not solver.traceable:
            raise DesignError(
                f"{group} cannot be assembled with the stated sizes near the pose of the sketch; "
                "correct a size, or sketch the linkage closer to its shape",
                "mechanism.lengths",
            )
    if solver.traceable:
        least_margins(solver, shapes)
    else:  # a group follows its own path, and the rough sketch may lock where the result does not
        least_margins(Solver(state.posed()))
    return state.posed()


def _key(names: Sequence[str]) -> str:
    return f"mechanism.{'lengths' if len(names) == 2 else 'angles'}.{'-'.join(names)}"


def _check_names(sketch: Linkage, names: tuple[str, ...]) -> None:
    for name in names:
        if name not in sketch.joints:
            raise DesignError(f"there is no joint '{name}'", _key(names))
    if not any(set(names) <= set(joints) for joints in sketch.links.values()):
        raise DesignError(f"no link holds {' and '.join(names)} together", _key(names))
    if any(sketch.distance(a, b) == 0 for a, b in combinations(names, 2)):
        raise DesignError("needs different joints, drawn apart from each other", _key(names))


def fit_link(
    sketch: Linkage, link: str, joints: list[str], stated: Mapping[tuple[str, ...], float]
) -> Points:
    """The link's joints with the stated sizes; the first stays, and the way to the second."""
    drawn = np.array([sketch.at(joint) for joint in joints])
    rules = [_stated_rule(drawn, tuple(map(joints.index, n)), v) for n, v in stated.items()]
    points = drawn if link == FRAME else _pull(drawn, _completed(drawn, rules))
    misses = [abs(rule.miss(points)) for rule in rules]
    if not max(misses) < 1e-10:
        sizes = ", ".join("-".join(names) for names in stated)
        cause = (
            "differs from the frame's joints, which stay as drawn; move them or drop this key"
            if link == FRAME
            else f"{link} cannot have the sizes {sizes} together with its other distances as "
            "drawn; correct one, state the others, or sketch the link closer to its shape"
        )
        raise DesignError(cause, _key(list(stated)[int(np.argmax(misses))]))
    turn = (drawn[1] - drawn[0]) * (points[1] - points[0]).conjugate()
    return np.asarray(drawn[0] + (points - points[0]) * (turn / abs(turn) if turn else 1))


def _stated_rule(drawn: Points, joints: tuple[int, ...], value: float) -> _Rule:
    if len(joints) == 2:
        return _Rule(joints, value)
    ways = (_Rule(joints, sign * np.radians(value)) for sign in (1, -1))
    return min(ways, key=lambda rule: round(abs(rule.miss(drawn)), 12))


def _completed(drawn: Points, stated: list[_Rule]) -> list[_Rule]:
    """The stated rules, and as many drawn sizes as it takes to make the link rigid.

    Joints drawn in line stay in line. Then come the legs of stated angles, then other distances.
    """
    indices = range(len(drawn))
    straight = [
        _Rule((a, b, c), np.pi)
        for a, b, c in permutations(indices, 3)
        if a < c and drawn[b] not in (drawn[a], drawn[c])
        if abs(_Rule((a, b, c), np.pi).miss(drawn)) < 1e-12
    ]
    legs = [{r.joints[1], end} for r in stated if len(r.joints) == 3 for end in r.joints[::2]]
    pairs = sorted(combinations(indices, 2), key=lambda pair: set(pair) not in legs)
    distances = [_Rule((a, b), abs(drawn[a] - drawn[b])) for a, b in pairs if drawn[a] != drawn[b]]
    # Independence is judged on scattered points, where no three are in line by accident.
    scattered = np.random.default_rng(0).normal(size=2 * len(drawn)).view(complex)

    def rank(rules: list[_Rule]) -> int:
        slopes = np.array([rule.slope(scattered) for rule in rules])
        return int(np.linalg.matrix_rank(slopes / abs(slopes).max(axis=1)[:, None], tol=1e-9))

    rules = list(stated)
    for rule in straight + distances:
        if rank([*rules, rule]) > rank(rules):
            rules.append(rule)
    return rules


def _pull(drawn: Points, rules: list[_Rule]) -> Points:
    """Gauss-Newton, in steps short enough that no triangle of the sketch turns over."""
    points = drawn.copy()
    for _ in range(300):
        misses = np.array([rule.miss(points) for rule in rules])
        if abs(misses).max() < 1e-15:
            break
        slopes = np.array([rule.slope(points) for rule in rules])
        step = np.linalg.lstsq(slopes, -misses, rcond=None)[0].view(complex)
        gaps = abs(points[:, None] - points)
        longest = 0.2 * gaps[gaps > 0].min()
        points = points + step * longest / max(longest, abs(step).max())
    if len(points) == 3 and all(len(rule.joints) == 2 for rule in rules):
        sides = [cross(p[1] - p[0], p[2] - p[0]) for p in (drawn, points)]
        if sides[0] * sides[1] < 0:
            return points.conjugate()
    return points
