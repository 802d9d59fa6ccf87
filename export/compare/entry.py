"""One design of a comparison."""

from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

from ...kinematics import Cycle, Load
from .. import labels
from ..result import Result


@dataclass(frozen=True, eq=False)
class Entry:
    """What a comparison shows of a design. A `design.json` holds enough for all but `result`."""

    name: str
    cycle: Cycle
    speed: float  # strokes a minute
    load: Load
    figures: Mapping[str, Any]
    remarks: Mapping[str, str]  # by figure, as in `Result.remarks`
    warnings: Sequence[str]
    result: Result | None = None  # adds the parts' outlines and the curves of force
    report: str = ""  # the relative path of the design's own report

    @staticmethod
    def of(result: Result) -> "Entry":
        return Entry(
            result.name,
            result.cycle,
            result.speed,
            result.loads.load,
            result.figures,
            result.remarks,
            result.warnings,
            result,
        )

    @cached_property
    def values(self) -> dict[str, float]:
        """The job and the figures as plain numbers. Those that are lists give their main ones."""
        found = {
            **self.figures,
            "speed_per_min": self.speed,
            "nominal_force_kN": self.load.nominal_force,
            "rating_distance_mm": self.load.rating_distance,
            "contact_mm": self.load.work_start,
            "output_torque_kNm": self.load.output_torque,
            "points": self.load.points,
        }
        for name, source in _PEAKS.items():
            found[name] = max((p["force_kN"] for p in self.figures.get(source, ())), default=None)
        found |= dict(zip(_SIZES, self.figures.get("machine_size_mm", ()), strict=False))
        return {name: value for name, value in found.items() if isinstance(value, int | float)}

    @property
    def has_servo(self) -> bool:
        return "servo_cycle_s" in self.figures

    def remark(self, name: str) -> str:
        steady = TOP_SPEED if self.has_servo and name.startswith(_OF_A_STEADY_CRANK) else ""
        return ", ".join(filter(None, (self.remarks.get(_PEAKS.get(name, name)), steady)))

    def competes(self, name: str) -> bool:
        """Whether this figure is firm, and is that of the press as it will run."""
        return not self.is_estimate(name) and TOP_SPEED not in self.remark(name)

    def is_estimate(self, name: str) -> bool:
        return labels.ESTIMATE in self.remark(name)


TOP_SPEED = "at top speed"
TOP_SPEED_MEANING = (
    "At top speed: a servo drive varies its speed, and this figure is that of its crank turning "
    "steadily at the top speed. It is never marked."
)
_OF_A_STEADY_CRANK = (
    "speed_per_min", "contact_speed", "max_work_speed", "peak_acceleration", "time_ratio",
    "max_torque_kNm",
)  # fmt: skip
_PEAKS = {"max_pin_force_kN": "pin_peaks", "max_guide_force_kN": "guide_peaks"}
_SIZES = ("machine_size_x_mm", "machine_size_y_mm", "machine_size_z_mm")


def told_apart(entries: Sequence[Entry]) -> list[Entry]:
    """With names on one line, and a number after each name that several share."""
    names = [labels.one_line(entry.name) for entry in entries]
    uses = Counter(names)
    return [
        replace(entry, name=f"{name} ({number})" if uses[name] > 1 else name)
        for number, (entry, name) in enumerate(zip(entries, names, strict=True), start=1)
    ]
