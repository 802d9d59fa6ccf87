"""The press's main data, as the scheme and assembly sheets list them."""

from collections.abc import Sequence

from ...result import Result
from ..paper.lettering import number
from ..paper.panels import Panel, table

_FIGURES = (
    ("stroke_mm", "Stroke, mm", 2),
    ("swing_deg", "Swing, deg", 2),
    ("time_ratio", "Time ratio", 3),
    ("min_transmission_deg", "Least transmission angle, deg", 1),
    ("max_pressure_deg", "Greatest pressure angle, deg", 1),
    ("rated_torque_kNm", "Rated torque, kN·m", 2),
)
_LOADS = (
    ("nominal_force", "Nominal force, kN"),
    ("rating_distance", "Rating distance, mm"),
    ("output_torque", "Output torque, kN·m"),
)


def main_data(result: Result) -> Panel:
    figures, load = result.figures, result.spec.get("load") or {}
    rating = ((label, getattr(result.loads.load, key)) for key, label in _LOADS)
    pairs = [(label, number(value)) for label, value in rating if value]
    pairs += [(label, number(figures[key], n)) for key, label, n in _FIGURES if figures.get(key)]
    if load and "motor_power_kW" in figures:
        pairs.append(("Mean motor power, kW", number(figures["motor_power_kW"])))
    pairs += [
        ("Strokes a minute", number(result.speed)),
        ("Bottom at, deg", ", ".join(number(angle, 1) for angle in result.cycle.bottom_deg)),
    ]
    if load.get("points", 1) > 1:
        pairs.append(("Mechanisms in the press", str(load["points"])))
    return table(side_by_side(pairs), "lrlr", "Main data")


def side_by_side(rows: Sequence[Sequence[str]]) -> list[list[str]]:
    """The second half of the rows to the right of the first."""
    half = (len(rows) + 1) // 2
    right = [*rows[half:], [""] * len(rows[0])]
    return [[*first, *second] for first, second in zip(rows[:half], right, strict=False)]
