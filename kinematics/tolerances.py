"""What length tolerances and joint clearances do to a linkage's motion."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from functools import partial
from itertools import combinations
from typing import Any

import numpy as np

from .bodies import Shapes
from .cycle import SAME, Cycle, output_rise
from .errors import DesignError
from .linkage import FRAME, Linkage
from .plane import Floats, Value
from .synthesis import Synthesis, Table
from .tolerance_sources import Source, Tolerances, displaced, sources
from .topology import AnyGroup

SAMPLES = 2000
LEADERS = 3  # contributors named among the figures; the table has them all
COARSEST = 0.1  # of the shortest length: beyond this, first-order sums mean nothing
Measure = Callable[[Shapes], Floats]


@dataclass(frozen=True)
class ToleranceStudy:
    linkage: Linkage
    given: Tolerances
    figures: Mapping[str, Any]
    tables: Mapping[str, Table]
    warnings: tuple[str, ...]

    def length(self, first: str, second: str) -> float:
        """The ± mm to put on the distance between two joints of one link."""
        given = self.given
        if {first, second} <= set(self.linkage.links[FRAME]):
            return max(given.positions.get(joint, given.position) for joint in (first, second))
        return given.lengths.get(frozenset((first, second)), given.length)


def study_tolerances(synthesis: Synthesis, given: Tolerances) -> ToleranceStudy:
    cycle = synthesis.cycle
    errors = _without_seats(cycle, sources(cycle.linkage, given))
    _check_sizes(cycle.linkage, errors)
    figures, table = _stack(cycle, errors)
    tables = {"tolerances": table}
    measures = dict(synthesis.measures)
    if len(cycle.bottom_deg) > 1:
        measures.setdefault(f"rebound_{cycle.unit}", partial(rebound, cycle))
    warnings = _locks(cycle, errors)
    if measures:
        shapes = _sampled(cycle, errors)
        rows = [_spread(name, measure, cycle, shapes) for name, measure in measures.items()]
        tables["tolerance_spread"] = {column: [row[column] for row in rows] for column in rows[0]}
        for row in rows:
            stem, _, unit = row["figure"].rpartition("_")
            figures[f"{stem}_spread_{unit}"] = [row["percentile_1"], row["percentile_99"]]
            warnings += _over_limit(synthesis, stem, row["percentile_99"])
    return ToleranceStudy(cycle.linkage, given, figures, tables, warnings)


def rebound(cycle: Cycle, shapes: Shapes) -> Floats:
    """For a batch of shapes: the lift between bottoms, or 0 where only one bottom is left."""
    turns = np.append(cycle.extremes_deg[0], 360)
    first, last = cycle.bottom_deg[0], cycle.bottom_deg[-1]
    start, end = (turns[turns < first].max() + first) / 2, (turns[turns > last].min() + last) / 2
    gap = last - first
    near = np.linspace(max(start, first - gap / 2), min(end, last + gap / 2), 161)
    angles = np.union1d(np.append(near, np.linspace(start, end, 41)), turns[1:-1].clip(start, end))
    heights = _rise(cycle, angles, shapes)
    before = np.minimum.accumulate(heights, axis=-1)
    after = np.minimum.accumulate(heights[..., ::-1], axis=-1)[..., ::-1]
    between = heights > np.maximum(before, after)
    return np.asarray(((heights - before[..., -1:]) * between).max(axis=-1))


def _rise(cycle: Cycle, crank_deg: Value, shapes: Shapes) -> Floats:
    return np.asarray(output_rise(cycle.solver.state(crank_deg, shapes), -cycle.stroke / 2)[0])


def _slopes(cycle: Cycle, errors: list[Source], quantity: Measure) -> list[Floats]:
    """For each source, the derivative of a quantity by each of its moves: (moves, angles)."""
    moves = [move for source in errors for move in source.moves]
    spans = (cycle.linkage.distance(*pair) for pair in combinations(cycle.linkage.pins, 2))
    size = max(spans, default=0.0) or cycle.stroke
    steps = np.diag([1e-4 if s.kind == "angle" else 1e-6 * size for s in errors for _ in s.moves])
    up, down = (quantity(displaced(cycle.solver.shapes, moves, way * steps)) for way in (1, -1))
    slopes = (up - down) / (2 * steps.diagonal()[:, None])
    return np.split(slopes, np.cumsum([len(source.moves) for source in errors])[:-1])


def _without_seats(cycle: Cycle, errors: list[Source]) -> list[Source]:
    """A pin is fixed in one of its links, so that link's play on it is left out.

    Which one is not known here, so it is the one whose play would matter least at the bottom.
    """
    slopes = _slopes(cycle, errors, partial(_rise, cycle, cycle.bottom_deg))
    seats: dict[tuple[str, ...], int] = {}
    for index in np.argsort([np.linalg.norm(s).round(6) for s in slopes], kind="stable"):
        if errors[index].kind == "play" and errors[index].joints:
            seats.setdefault(errors[index].joints, int(index))
    return [source for index, source in enumerate(errors) if index not in seats.values()]


def _check_sizes(linkage: Linkage, errors: list[Source]) -> None:
    lengths = {s.name: linkage.distance(*s.joints) for s in errors if s.kind == "length"}
    shortest, name = min(((v, name) for name, v in lengths.items() if v), default=(np.inf, ""))
    for source in errors:
        if source.unit == "mm" and source.tolerance > COARSEST * shortest:
            raise DesignError(
                f"±{source.tolerance:g} mm on {source.name} is more than a tenth of the length "
                f"{name}, {shortest:.6g} mm; tolerances must be small beside it",
                "tolerances",
            )


def _stack(cycle: Cycle, errors: list[Source]) -> tuple[dict[str, Any], Table]:
    """First-order effects. The output is at rest at its ends, so their crank angles may be held."""
    turns = np.array(cycle.extremes_deg[0])
    tops = turns[cycle.output(turns)[0] >= (1 - SAME) * cycle.stroke]
    slopes = _slopes(cycle, errors, partial(_rise, cycle, np.append(tops, cycle.bottom_deg)))
    play = np.array([[source.kind == "play"] for source in errors])
    ends = np.where(play, [np.linalg.norm(s, axis=0) for s in slopes], [s[0] for s in slopes])
    top, bottom = ends[:, : len(tops)], ends[:, len(tops) :]
    # Play can be taken up one way at the top and the other way at the bottom.
    stroke = top[:, :, None] + np.where(play, bottom, -bottom)[:, None, :]
    limits = np.array([source.tolerance for source in errors])
    figures: dict[str, Any] = {}
    table: dict[str, Any] = {
        "source": [source.name for source in errors],
        "link": [source.link for source in errors],
        "tolerance": limits,
        "unit": [source.unit for source in errors],
    }
    for name, choices in (("bottom", bottom), ("swing" if cycle.rocking else "stroke", stroke)):
        choices = choices.reshape(len(errors), -1).round(8) + 0.0  # differencing leaves noise
        rates = choices[:, (limits @ abs(choices)).argmax()]  # of equal ends, the touchier one
        effects = abs(rates) * limits
        rss = float(np.linalg.norm(effects))
        leaders = [i for i in np.argsort(-effects, kind="stable")[:LEADERS] if effects[i]]
        figures[f"{name}_worst_case_{cycle.unit}"] = float(effects.sum())
        figures[f"{name}_rss_{cycle.unit}"] = rss
        figures[f"{name}_contributors"] = [errors[i].name for i in leaders]
        table[f"{name}_sensitivity"] = rates
        table[f"{name}_effect_{cycle.unit}"] = effects
        table[f"{name}_share_percent"] = 100 * (effects / (rss or 1)) ** 2
    order = np.argsort(-table[f"bottom_effect_{cycle.unit}"], kind="stable")
    return figures, {name: np.array(column)[order].tolist() for name, column in table.items()}


def _locks(cycle: Cycle, errors: list[Source]) -> tuple[str, ...]:
    """Each group's margin, with every error at the limit that lowers it most."""
    angles, warnings = np.arange(360.0), []

    def margin_of(group: AnyGroup, shapes: Shapes) -> Floats:
        return np.asarray(cycle.solver.state(angles, shapes).solved[group].margin + 0 * angles)

    for group in cycle.solver.groups:
        margin = partial(margin_of, group)
        slopes = zip(errors, _slopes(cycle, errors, margin), strict=True)
        loss = sum(source.tolerance * np.linalg.norm(slope, axis=0) for source, slope in slopes)
        left = np.nan_to_num(margin(cycle.solver.shapes) - loss, nan=-1.0)
        if left.min() <= 0:
            warnings.append(
                f"at the worst of the tolerances, {group} can go flat and lock near crank angle "
                f"{angles[left.argmin()]:g}; the scatter given does not hold for such a linkage"
            )
    return tuple(warnings)


def _over_limit(synthesis: Synthesis, stem: str, high: float) -> tuple[str, ...]:
    """A figure such as the ripple may have a limit in the spec, named as in `max_ripple`."""
    return tuple(
        f"with these tolerances the {stem} of one linkage in a hundred is over {high:.3g}"
        f"{limit.unit}, but {limit.key} is {limit.asked:g}{limit.unit}"
        for limit in synthesis.requirements
        if limit.key == f"max_{stem}" and high > limit.asked
    )


def _sampled(cycle: Cycle, errors: list[Source]) -> Shapes:
    """Errors are normal, with the tolerance at three standard deviations, and never outside it.
    Play is taken up fully, in a random direction."""
    random, amounts = np.random.default_rng(0), []
    for source in errors:
        draws = random.standard_normal((SAMPLES, len(source.moves)))
        if source.kind == "play":
            draws /= np.linalg.norm(draws, axis=1, keepdims=True)
        else:
            draws = np.clip(draws / 3, -1, 1)
        amounts.append(source.tolerance * draws)
    moves = [move for source in errors for move in source.moves]
    return displaced(cycle.solver.shapes, moves, np.hstack(amounts))


def _spread(name: str, measure: Measure, cycle: Cycle, shapes: Shapes) -> dict[str, Any]:
    values = measure(shapes)
    values = values[np.isfinite(values)]  # `_locks` warns of those that do not run
    if not values.size:
        raise DesignError("no linkage made to these tolerances would run", "tolerances")
    low, median, high = np.percentile(values, (1, 50, 99)).tolist()
    return {
        "figure": name,
        "nominal": float(np.ravel(measure(cycle.solver.shapes))[0]),
        "percentile_1": low,
        "median": median,
        "percentile_99": high,
        "greatest": float(values.max()),
        "samples": values.size,
    }
