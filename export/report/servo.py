"""The report's chapter on a servo drive: its motion in time, beside that of a steady crank."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from math import ceil

import numpy as np

from ...kinematics.plane import Floats
from ...kinematics.servo.motion import ServoMotion
from .. import labels
from ..groups import SERVO, figure_groups
from ..result import Result
from .drives import own_drive
from .grids import Grid, figure_grids, units, words
from .plots import FRAMES, Axis, Line, Plot

OWN, STEADY = "Servo drive", "Steady crank that keeps the same zones"
_SLICES = 240  # of one period; each is drawn with its highest and its lowest torque
_MOST_PERIODS = 4  # of the servo in the plots beside a much slower steady crank

_Columns = Mapping[str, Floats]


@dataclass(frozen=True)
class ServoChapter:
    motion: ServoMotion
    figures: Mapping[str, float]
    cycle_plots: list[Plot]
    compared_plots: list[Plot]
    grids: list[Grid]


def servo_chapter(result: Result) -> ServoChapter | None:
    motion = result.servo
    if motion is None:
        return None
    own, steady = motion.columns(_plotted_times(motion)), _steady_columns(result, motion)
    end = float(np.clip(steady["time_s"][-1], motion.period, _MOST_PERIODS * motion.period))
    compared = {OWN: _repeated(own, end), STEADY: _repeated(steady, end)}
    figures = figure_groups(result)[SERVO]
    note = "All but the motor's power are at the crank. The energy is net of what braking returns."
    return ServoChapter(
        motion,
        figures,
        _plots(result, motion, {OWN: own}, motion.period),
        _plots(result, motion, compared, end),
        [*figure_grids("Figures", figures, note, result.remarks), _limits(result, motion)],
    )


def _plotted_times(motion: ServoMotion) -> Floats:
    """Returns few times, but all those at which the torque peaks."""
    time, torque, _ = motion.probed
    even = np.linspace(0, motion.period, _SLICES + 1)
    slices = np.split(np.arange(len(time)), np.searchsorted(time, even[1:-1]))
    peaks = [s[[torque[s].argmin(), torque[s].argmax()]] for s in slices if s.size]
    return np.union1d(even, time[np.concatenate(peaks)])


def _steady_columns(result: Result, motion: ServoMotion) -> _Columns:
    """Returns one turn of the steady crank under the same load."""
    drive = own_drive(result)
    drive = replace(drive, speed=motion.steady_speed, load=drive.load.working)
    turn, unit = drive.process.turn(1.0), result.cycle.unit
    steady = drive.motion(turn.crank_deg)
    return {
        "time_s": steady.time,
        f"position_{unit}": steady.position,
        f"velocity_{unit}_s": steady.velocity,
        "crank_speed_rpm": np.full_like(steady.time, drive.speed),
        "torque_kNm": drive.torques(turn)[1],
    }


def _repeated(columns: _Columns, end: float) -> _Columns:
    """Returns one period's columns, repeated until the time `end`."""
    period = columns["time_s"][-1]
    count = ceil(end / period)
    time = (columns["time_s"] + period * np.arange(count)[:, None]).ravel()
    kept = slice(int(np.searchsorted(time, end)) + 1)
    repeats = {name: np.tile(values, count)[kept] for name, values in columns.items()}
    return repeats | {"time_s": time[kept]}


def _plots(
    result: Result, motion: ServoMotion, drives: Mapping[str, _Columns], end: float
) -> list[Plot]:
    """Returns a stack of plots against time. The cursor follows the first stroke."""
    unit, stroke = result.cycle.unit, motion.strokes[0]
    first, last = stroke.route.crank_deg[[0, -1]]
    passed = stroke.times_at(FRAMES.clip(first, last))
    cursor = motion.columns(passed)
    passed = np.where((first <= FRAMES) & (last >= FRAMES), passed, np.nan)
    x = replace(Axis.around("time_s", np.array([0, end])), end=end)
    bands = _bands(motion) if len(drives) == 1 else []
    plots = []
    for name in (f"position_{unit}", f"velocity_{unit}_s", "crank_speed_rpm", "torque_kNm"):
        lines = [
            Line(label, columns["time_s"], columns[name], "own" if label == OWN else "plain")
            for label, columns in drives.items()
        ]
        y = Axis.around(name, np.concatenate([[0], *(line.y for line in lines)]))
        title = labels.with_remark(labels.label(name), result.table_remark("servo"))
        plots.append(Plot(title, x, y, lines, (passed, cursor[name]), bands))
    return plots


def _bands(motion: ServoMotion) -> list[tuple[str, float, float]]:
    """Returns each span of time in which the output is in a slow zone or dwells."""
    time = motion.probed[0]
    crank = motion.crank(time)
    output = motion.cycle.output(crank.crank_deg)
    standing = crank.speed == 0
    covered = [zone.covers(output[0], output[1] * crank.speed) for zone in motion.servo.slow]
    spans = {"Slow": np.any([np.zeros_like(standing), *covered], axis=0) & ~standing}
    spans["Dwell"] = standing
    bands = []
    for label, inside in spans.items():
        edges = np.flatnonzero(np.diff(inside, prepend=False, append=False)).reshape(-1, 2)
        bands += [(label, float(time[start]), float(time[end - 1])) for start, end in edges]
    return bands


def _limits(result: Result, motion: ServoMotion) -> Grid:
    servo, unit = motion.servo, motion.cycle.unit
    time, torque, _ = motion.probed
    crank = motion.crank(time)
    output = motion.cycle.output(crank.crank_deg)
    velocity = output[1] * crank.speed
    rows = [
        ("Crank speed", "speed_rpm", servo.speed, crank.speed * 30 / np.pi),
        ("Crank acceleration", "limit_deg_s2", servo.acceleration, np.degrees(crank.acceleration)),
        ("Torque", "torque_kNm", servo.torque, torque),
    ]
    for zone in servo.slow:
        end = labels.quantity(f"position_{unit}", zone.end)
        inside = velocity[zone.covers(output[0], velocity)]
        rows.append((f"Speed from {zone.start:g} to {end}", f"speed_{unit}_s", zone.speed, inside))
    reached = [labels.text(name, float(abs(v).max(initial=0))) for _, name, _, v in rows]
    columns = [
        words("Limit on", [title for title, *_ in rows]),
        words("Allowed", [labels.text(name, limit) for _, name, limit, _ in rows], numeric=True),
        words(labels.with_remark("Highest", result.table_remark("servo")), reached, numeric=True),
        units(labels.unit(name) for _, name, *_ in rows),
    ]
    return Grid("Limits", columns)
