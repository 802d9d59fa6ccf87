"""The machine's whole cycle under a servo drive, with its table and its figures."""

from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from ..cycle import Cycle
from ..plane import Floats
from ..synthesis import Table
from .limits import Servo
from .stroke import Stroke

LEAST_ROWS = 2000  # of the table for each stroke, so that a short peak of the load is not missed


class CrankMotion(NamedTuple):
    """Speed and acceleration are positive in the crank's running direction."""

    crank_deg: Floats
    speed: Floats  # rad/s
    acceleration: Floats  # rad/s²


@dataclass(frozen=True)
class ServoMotion:
    """One turn, or a pendulum's swing forward and its swing back. Time 0 is at the top."""

    strokes: tuple[Stroke, ...]
    work_start: float | None = None  # the position at which the work begins, if that is known

    @property
    def servo(self) -> Servo:
        return self.strokes[0].route.servo

    @property
    def cycle(self) -> Cycle:
        return self.strokes[0].dynamics.cycle

    @property
    def period(self) -> float:
        """The seconds after which the motion repeats."""
        return sum(stroke.duration for stroke in self.strokes)

    def crank(self, time: Floats) -> CrankMotion:
        """Returns the crank's motion at any times. The angle of a turning crank keeps rising."""
        forward = self.strokes[0]
        if len(self.strokes) == 1:
            out = forward.crank(time)
            return CrankMotion(np.degrees(out.angle), out.speed, out.acceleration)
        time = time % self.period
        out, back = forward.crank(time), self.strokes[1].crank(time - forward.duration)
        returning = time >= forward.duration
        return CrankMotion(
            np.where(returning, 360 - np.degrees(back.angle), np.degrees(out.angle)),
            np.where(returning, -back.speed, out.speed),
            np.where(returning, -back.acceleration, out.acceleration),
        )

    def torque(self, time: Floats) -> Floats:
        """Returns the motor's torque at the crank in kN*m, positive in the running direction."""
        time, torque, start = time % self.period, np.zeros_like(time), 0.0
        for sign, stroke in zip((1, -1), self.strokes, strict=False):
            begun = time >= start
            torque[begun] = sign * stroke.torque(stroke.at(time[begun] - start))
            start += stroke.duration
        return torque

    def table(self, rows: int = LEAST_ROWS) -> Table:
        """Returns at least `rows` even steps of time for each stroke; the last ends the period."""
        time = np.linspace(0, self.period, max(rows, LEAST_ROWS) * len(self.strokes) + 1)
        return self.columns(time)

    def columns(self, time: Floats) -> dict[str, Floats]:
        """Returns the table's columns at these times."""
        crank, unit = self.crank(time), self.cycle.unit
        output = self.cycle.output(crank.crank_deg)
        columns = {
            "time_s": time,
            "crank_deg": crank.crank_deg,
            "crank_speed_rpm": crank.speed * 30 / np.pi,
            f"position_{unit}": output[0],
            f"velocity_{unit}_s": output[1] * crank.speed,
            f"acceleration_{unit}_s2": output[2] * crank.speed**2 + output[1] * crank.acceleration,
            "torque_kNm": self.torque(time),
        }
        return {name: _without_noise(values) for name, values in columns.items()}

    @cached_property
    def steady_speed(self) -> float:
        """The strokes a minute of the fastest steady crank within the top speed and zones."""
        return 30 / np.pi * self.strokes[0].route.steady_speed

    @cached_property
    def figures(self) -> dict[str, float]:
        """A pendulum's times and energies are the mean of its swings, and its peaks the greater."""
        count = len(self.strokes)
        time, torque, speed = self.probed
        power, efficiency = torque * speed, self.strokes[0].dynamics.load.efficiency
        strokes_per_min = 60 * count / self.period
        return {
            "servo_cycle_s": self.period / count,
            "servo_strokes_per_min": strokes_per_min,
            "servo_steady_strokes_per_min": self.steady_speed,
            "servo_gain_per_min": round(strokes_per_min - self.steady_speed, 9) + 0.0,
            "servo_peak_torque_kNm": float(abs(torque).max()),
            "servo_rms_torque_kNm": float(np.sqrt(np.trapezoid(torque**2, time) / self.period)),
            "servo_peak_power_kW": float(abs(power).max()),
            "servo_peak_motor_power_kW": float(
                max(power.max() / efficiency, -power.min() * efficiency)
            ),
            "servo_energy_kJ": round(float(np.trapezoid(power, time)) / count, 6) + 0.0,
            **self._work_speeds(),
        }

    def _work_speeds(self) -> dict[str, float]:
        if self.work_start is None:
            return {}
        speeds = [stroke.speeds_below(self.work_start) for stroke in self.strokes]
        return {
            "servo_contact_speed_mm_s": float(max(some[0] for some in speeds)),
            "servo_max_work_speed_mm_s": float(max(some.max() for some in speeds)),
        }

    @property
    def warnings(self) -> tuple[str, ...]:
        if self.servo.inertia:
            return ()
        return (
            "servo.inertia: the motor and its gears are taken to have no inertia, so the servo's "
            "torque and power are too low. Give the motor's inertia times the square of the gear "
            "ratio, plus that of the gears",
        )

    @cached_property
    def probed(self) -> tuple[Floats, Floats, Floats]:
        """Time, torque and crank speed at every probe. Each stroke counts its own way forward."""
        starts = np.cumsum([0.0, *(stroke.duration for stroke in self.strokes)])
        return (
            np.concatenate([s.probes.time + t for s, t in zip(self.strokes, starts, strict=False)]),
            np.concatenate([stroke.probed_torque for stroke in self.strokes]),
            np.concatenate([stroke.probes.speed for stroke in self.strokes]),
        )


def _without_noise(values: Floats) -> Floats:
    """Returns the values, with 0 for what is zero but for rounding."""
    return np.where(abs(values) < 1e-11 * abs(values).max(), 0.0, values)
