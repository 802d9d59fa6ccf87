"""A cycle run at a steady crank speed."""

from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from .cycle import Cycle
from .output import output_motion
from .plane import Floats, Jet, Points
from .solver import State


class Motion:
    """The motion at the given crank angles, at `speed` strokes a minute.

    Arrays have the shape of `crank_deg`. Units are mm and s, or degrees and s for a rocking output.
    """

    def __init__(self, cycle: Cycle, speed: float, crank_deg: ArrayLike) -> None:
        self._cycle = cycle
        self._omega = speed * np.pi / 30
        self.crank_deg: Floats = np.array(crank_deg, dtype=float)

    @property
    def time(self) -> Floats:
        return np.radians(self.crank_deg) / self._omega

    @cached_property
    def position(self) -> Floats:
        """The distance from the bottom."""
        return np.asarray(np.maximum(self._output[0], 0.0))

    @cached_property
    def velocity(self) -> Floats:
        """Negative on the working stroke."""
        return self._output[1, ...]

    @cached_property
    def acceleration(self) -> Floats:
        return self._output[2, ...]

    @cached_property
    def jerk(self) -> Floats:
        return self._orders(3)[0, ...]

    def joint(self, name: str, order: int = 0) -> Points:
        """A joint's place as x + iy, or that place's time derivative of this order."""
        return self._in_time(self._state.joint(name), order).astype(complex)

    def link(self, name: str, order: int = 0) -> Floats:
        """How far a link has turned counter-clockwise since crank angle 0, in degrees, or that
        angle's time derivative of this order."""
        if order == 0:
            return self._cycle.link_turn_deg(name, self.crank_deg)
        return np.degrees(self._in_time(self._state.bodies[name].spin, order))

    @cached_property
    def _state(self) -> State:
        return self._cycle.state(self.crank_deg)

    @cached_property
    def _output(self) -> Floats:
        return self._orders(0, 1, 2)

    def _orders(self, *orders: int) -> Floats:
        cycle = self._cycle
        return output_motion(cycle, self._omega, self.crank_deg, orders, cycle.solver.shapes)[:, 0]

    def _in_time(self, jet: Jet, order: int) -> Floats:
        return np.asarray(jet[order] * self._omega**order + np.zeros_like(self.crank_deg))


def motion_figures(cycle: Cycle, speed: float) -> dict[str, Any]:
    """The figures that every mechanism has, under their names in `design.json`."""
    unit = cycle.unit
    figures: dict[str, Any] = {
        "swing_deg" if cycle.rocking else "stroke_mm": cycle.stroke,
        "bottom_deg": list(cycle.bottom_deg),
        "time_ratio": cycle.time_ratio,
    }
    if len(cycle.bottom_deg) > 1:
        figures[f"rebound_{unit}"] = cycle.rebound
    if cycle.min_transmission_deg is not None:
        figures["min_transmission_deg"] = cycle.min_transmission_deg
    if cycle.max_pressure_deg is not None:
        figures["max_pressure_deg"] = cycle.max_pressure_deg
    for order, name, per in ((1, "velocity", "s"), (2, "acceleration", "s2")):
        angles = cycle.extremes_deg[order]
        values = getattr(Motion(cycle, speed, angles), name)
        for end, index in (("min", _first_greatest(-values)), ("max", _first_greatest(values))):
            figures[f"{end}_{name}_{unit}_{per}"] = float(values[index])
            figures[f"{end}_{name}_at_deg"] = angles[index]
    return figures


def _first_greatest(values: Floats) -> int:
    """The index of the first of the greatest values, so that rounding does not break a tie."""
    return int(np.argmax(values >= values.max() - 1e-9 * abs(values).max()))
