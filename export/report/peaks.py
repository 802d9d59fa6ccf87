"""The peak forces in pins and guides: in the stated load case, and at the press's rating."""

from collections.abc import Iterable, Iterator, Mapping, Sequence

import numpy as np

from ...kinematics.forces import sizing_loads
from ...kinematics.plane import Value
from .. import labels
from ..result import Result
from .grids import Grid, columns_of, grid

PEAKS = {"pin_peaks": "Pin peaks", "guide_peaks": "Guide peaks"}
_SAME = 0.005  # of the largest value: a smaller difference earns no column


def load_case(result: Result) -> str:
    """What loads the press in the figures."""
    load = result.loads.load
    if load.process:
        return (
            f"the process curve, with {'stretch, ' if load.spring_rate else ''}weight and inertia"
        )
    if load.nominal_force:
        return "the nominal force, with weight and inertia"
    return "the stated load, with weight and inertia" if load.stated else "weight and inertia alone"


def peak_grids(result: Result) -> Iterator[Grid]:
    load, rated = result.loads.load, _rated(result)
    for name, title in PEAKS.items():
        if not (peaks := result.loads.figures[name]):
            continue
        table, note = dict(columns_of(peaks)), f"Under {load_case(result)}."
        others = {
            f"rated_{column}": values
            for column, values in rated.get(name, {}).items()
            if _differ(values, [peak[column] for peak in peaks])
        }
        if others:
            force = labels.quantity("force_kN", float(load.nominal_force or 0))
            note += (
                f" Rated: under the nominal force of {force}, running or at rest."
                " Parts are sized for the greater."
            )
        if load.points > 1:
            note += f" Each of the {load.points} mechanisms takes an equal share of these."
        yield grid(labels.with_remark(title, result.remarks.get(name, "")), table | others, note)


def _rated(result: Result) -> dict[str, Mapping[str, Sequence[float]]]:
    """For the whole press, as the figures are."""
    load, linkage = result.loads.load, result.linkage
    if not load.nominal_force:
        return {}
    cases = sizing_loads(result.cycle, result.speed, load.rated, result.loads.masses)
    found = [case.reactions for case in cases]

    def peak(arrays: Iterable[Value]) -> float:
        return round(load.points * max(float(abs(values).max()) for values in arrays), 6)

    def pin(joint: str) -> float:
        return peak(each.pins[joint, link] for each in found for link in linkage.links_at(joint))

    return {
        "pin_peaks": {"force_kN": [pin(joint) for joint in linkage.pins]},
        "guide_peaks": {
            "force_kN": [peak(each.guide_forces[s] for each in found) for s in linkage.slides],
            "moment_kNm": [peak(each.guide_moments[s] for each in found) for s in linkage.slides],
        },
    }


def _differ(rated: Sequence[float], stated: Sequence[float]) -> bool:
    return bool(np.abs(np.subtract(rated, stated)).max() > _SAME * max(*rated, *stated) + 1e-6)
