"""The designs' curves, laid over one another with their first bottoms together."""

from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace

import numpy as np

from ...kinematics import Motion
from ...kinematics.plane import Floats
from ...kinematics.synthesis import Table
from .. import labels
from ..report.plots import FRAMES, Axis, Line, Plot
from .entry import TOP_SPEED, Entry
from .figures import differing_job

COLOURS, DASHES = 6, 4  # as many as compare.css has
FROM_BOTTOM = "crank_angle_from_the_bottom_deg"
TIME_FROM_BOTTOM = "time_from_the_bottom_s"
TURN = np.linspace(0, 360, 721)


@dataclass(frozen=True)
class _Curve:
    title: str
    x_name: str
    y_name: str
    x: Floats
    y: Floats
    as_run: bool = False  # it holds for a servo drive as it runs, not only at its top speed


def style(index: int) -> str:
    """The CSS classes that tell the design with this index from the others."""
    return f"colour-{index % COLOURS} dash-{index // COLOURS % DASHES}"


def plots(entries: Sequence[Entry]) -> list[Plot]:
    """A plot for each quantity that any of the designs has."""
    depth = _work_depth(entries)
    sources: list[Callable[[Entry], Iterator[_Curve]]] = [
        _motion,
        lambda entry: _in_the_work(entry, depth),
        _loads,
    ]
    if "speed_per_min" in differing_job(entries) or any(entry.has_servo for entry in entries):
        sources.append(_in_time)
    lines: dict[tuple[str, str, str], list[Line]] = defaultdict(list)
    for source in sources:
        for index, entry in enumerate(entries):
            for curve in source(entry):
                steady = TOP_SPEED if entry.has_servo and not curve.as_run else ""
                line = Line(labels.with_remark(entry.name, steady), curve.x, curve.y, style(index))
                lines[curve.title, curve.x_name, curve.y_name].append(line)
    return [_plot(*names, some, entries, depth) for names, some in lines.items()]


def _plot(
    title: str, x_name: str, y_name: str, lines: list[Line], entries: Sequence[Entry], depth: float
) -> Plot:
    if len(lines) == 1:  # it gets no legend
        title = f"{title}: {lines[0].label}"
    xs, no_cursor = np.concatenate([line.x for line in lines]), np.full_like(FRAMES, np.nan)
    y = Axis.around(y_name, np.concatenate([[0.0], *(line.y for line in lines)]))
    if x_name != "position_mm":
        x = Axis.around(x_name, xs)
        x = replace(x, start=xs.min(), end=xs.max(), step=60 if x_name == FROM_BOTTOM else x.step)
        return Plot(title, x, y, lines, (no_cursor, no_cursor), marks=[0.0])
    x = replace(Axis.around(x_name, np.array([0, depth])), end=depth)
    starts = {entry.load.work_start for entry in entries}
    work = [("Work", 0.0, start) for start in starts if start and len(starts) == 1]
    return Plot(title, x, y, lines, (no_cursor, no_cursor), work)


def _work_depth(entries: Sequence[Entry]) -> float:
    """The position up to which the plots of the work go: a little above where it begins."""
    slides = [entry for entry in entries if not entry.cycle.rocking]
    depths = (
        min(max(1.25 * (entry.load.work_start or 0), entry.cycle.stroke / 10), entry.cycle.stroke)
        for entry in slides
    )
    return max(depths, default=0.0)


def _motion(entry: Entry) -> Iterator[_Curve]:
    cycle = entry.cycle
    motion, since = Motion(cycle, entry.speed, TURN), TURN - cycle.bottom_deg[0]
    for quantity, per in (("position", ""), ("velocity", "_s"), ("acceleration", "_s2")):
        name = f"{quantity}_{cycle.unit}{per}"
        yield _Curve(labels.label(name), FROM_BOTTOM, name, since, getattr(motion, quantity))


def _in_the_work(entry: Entry, depth: float) -> Iterator[_Curve]:
    cycle = entry.cycle
    title = "Speed on the way down"
    if cycle.rocking:
        return
    if table := _servo_table(entry):
        down = slice(_servo_bottom(entry, table) + 1)
        position, velocity = (np.asarray(table[n])[down] for n in ("position_mm", "velocity_mm_s"))
        yield _Curve(
            title,
            "position_mm",
            "speed_mm_s",
            position[position <= depth],
            -velocity[position <= depth],
            as_run=True,
        )
    else:
        start = cycle.crank_angles_at(depth)[0] if depth < cycle.stroke * (1 - 1e-6) else 0.0
        motion = Motion(cycle, entry.speed, np.linspace(start, cycle.bottom_deg[0], 241))
        yield _Curve(title, "position_mm", "speed_mm_s", motion.position, -motion.velocity)


def _loads(entry: Entry) -> Iterator[_Curve]:
    if entry.result is None or not entry.load.stated:
        return
    tables, bottom = entry.result.tables, entry.cycle.bottom_deg[0]
    for name in ("torque_kNm", "drive_force_kN"):
        if name in tables["loads"]:
            angles, values = (np.asarray(tables["loads"][n]) for n in ("crank_deg", name))
            yield _Curve(
                f"{labels.label(name)} with friction", FROM_BOTTOM, name, angles - bottom, values
            )
    if "capacity" in tables:
        position, force = (np.asarray(tables["capacity"][n]) for n in ("position_mm", "force_kN"))
        yield _Curve(
            "Force that the rated torque allows", "position_mm", "force_kN", position, force
        )


def _servo_table(entry: Entry) -> Table | None:
    return entry.result.tables.get("servo") if entry.result else None


def _servo_bottom(entry: Entry, table: Table) -> int:
    """The row at which the output first comes to the bottom."""
    position = np.asarray(table[f"position_{entry.cycle.unit}"])
    return int((position <= position.min() + 1e-5 * entry.cycle.stroke).argmax())


def _in_time(entry: Entry) -> Iterator[_Curve]:
    """A servo drive's own timing, and the steady crank's for any other."""
    name = f"position_{entry.cycle.unit}"
    if table := _servo_table(entry):
        time, position = (np.asarray(table[column]) for column in ("time_s", name))
        bottom = time[_servo_bottom(entry, table)]
    else:
        motion = Motion(entry.cycle, entry.speed, TURN)
        time, position = motion.time, motion.position
        bottom = entry.cycle.bottom_deg[0] / (6 * entry.speed)
    yield _Curve("Position in time", TIME_FROM_BOTTOM, name, time - bottom, position, as_run=True)
