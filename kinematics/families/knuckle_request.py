"""What a designer asks of a knuckle drive."""

from dataclasses import dataclass
from typing import Literal

from ..synthesis import Direction

Side = Literal["left", "right"]
USUAL_ROD_RATIO = 0.14


@dataclass(frozen=True)
class KnuckleRequest:
    """In mm and degrees. Give `rod_ratio` or `time_ratio`, and `overtravel` or `rebound`."""

    stroke: float
    knee_angle: float = 36.0
    rod_ratio: float | None = None
    time_ratio: float | None = None
    arm_ratio: float = 1.0
    overtravel: float | None = None
    rebound: float | None = None
    crank_drop: float | Literal["best"] = 0.0
    pivot_offset: float = 0.0
    rod: Literal["pull", "push"] = "pull"
    toggle: Literal["push", "pull"] = "push"
    crank_side: Side | None = None
    shut_height_adjustment: float | None = None
    adjuster_eccentricity: float | None = None
    direction: Direction = "down"
    round_to: float | None = None
