"""The position, velocity and acceleration diagrams of the scheme sheet."""

import numpy as np
from matplotlib.ticker import MaxNLocator

from ....kinematics.plane import Floats
from ...result import Result
from ..paper.lettering import number
from ..paper.marks import SMALL, Layer, Line, Mark, Text, box, line, moved
from ..paper.panels import PANEL_WIDTH, Panel

_LEFT, _RIGHT = 20.0, PANEL_WIDTH - 6
_PLOT = 30.0  # the height of one diagram
_PITCH = _PLOT + 9
_FOOT = 10.0


def diagrams(result: Result) -> Panel:
    cycle, unit = result.cycle, result.cycle.unit
    angles = np.union1d(np.arange(361.0), np.concatenate(cycle.extremes_deg))
    motion = result.motion(angles)
    curves = {
        f"Acceleration, {unit}/s²": motion.acceleration,
        f"Velocity, {unit}/s": motion.velocity,
        f"Position above the bottom, {unit}": motion.position,
    }
    marks: list[Mark] = [Text(f"{a}", complex(_x(a), _FOOT - 3), SMALL) for a in range(0, 361, 30)]
    marks.append(Text("Crank angle from the top, deg", complex(_x(180), 2), SMALL))
    for row, (title, values) in enumerate(curves.items()):
        bottoms = [line(_x(a) + 0j, complex(_x(a), _PLOT), Layer.PHANTOM) for a in cycle.bottom_deg]
        marks += moved([*_plot(title, angles, values), *bottoms], 1j * (_FOOT + row * _PITCH))
    return Panel(marks, _FOOT + 3 * _PITCH - 2)


def _plot(title: str, angles: Floats, values: Floats) -> list[Mark]:
    least, most = (float(f"{value:.9g}") for value in (values.min(), values.max()))
    least = 0.0 if abs(least) < 1e-9 * most else least
    ticks = np.asarray(MaxNLocator(6, steps=[1, 2, 5, 10]).tick_values(least, most))

    def y(value: float) -> float:
        return float(_PLOT * (value - ticks[0]) / (ticks[-1] - ticks[0]))

    marks: list[Mark] = [
        box(_LEFT + 0j, complex(_RIGHT, _PLOT), Layer.TABLE),
        Text(title, complex(_LEFT, _PLOT + 3), SMALL, "left"),
        Text(f"{_figure(least)} to {_figure(most)}", complex(_RIGHT, _PLOT + 3), SMALL, "right"),
        *(line(_x(a) + 0j, complex(_x(a), _PLOT), Layer.GRID) for a in range(30, 360, 30)),
        *(line(complex(_LEFT, y(t)), complex(_RIGHT, y(t)), Layer.GRID) for t in ticks[1:-1]),
        *(Text(_figure(t), complex(_LEFT - 1.5, y(t)), SMALL, "right") for t in ticks),
    ]
    curve = tuple(complex(_x(a), y(v)) for a, v in zip(angles, values, strict=True))
    return [*marks, Line(curve, Layer.DIAGRAM)]


def _x(crank_deg: float) -> float:
    return float(_LEFT + (_RIGHT - _LEFT) * crank_deg / 360)


def _figure(value: float) -> str:
    return number(value, 0) if 1e3 <= abs(value) < 1e6 else f"{value + 0.0:.4g}"
