"""Line plots, laid out in percent of their frame so that they fit any width."""

from collections.abc import Sequence
from dataclasses import dataclass
from math import ceil, floor, log10

import numpy as np

from ...kinematics.plane import Floats
from .. import labels
from .grids import column_texts, signed

FRAMES = np.arange(361.0)  # the crank angles at which the slider stops


@dataclass(frozen=True)
class Axis:
    """`start` is at the left, or at the bottom."""

    name: str  # of a column, ending in its unit
    start: float
    end: float
    step: float

    @staticmethod
    def around(name: str, values: Floats) -> "Axis":
        """From a round number to a round number."""
        low, high = float(values.min()), float(values.max())
        high = max(high, low + 1e-6)
        power = 10.0 ** floor(log10((high - low) / 5))
        step = next(n * power for n in (1, 2, 2.5, 5, 10) if high - low <= 5 * n * power)
        return Axis(name, floor(low / step + 1e-6) * step, ceil(high / step - 1e-6) * step, step)

    @staticmethod
    def crank(start: float = 0.0, end: float = 360.0) -> "Axis":
        steps = (1, 2, 5, 10, 15, 30, 45)
        return Axis("crank_deg", start, end, next((n for n in steps if end - start <= 8 * n), 90))

    @property
    def title(self) -> str:
        return labels.heading(self.name)

    @property
    def ticks(self) -> list[tuple[float, str]]:
        low, high = sorted((self.start, self.end))
        counts = np.arange(ceil(low / self.step - 1e-6), floor(high / self.step + 1e-6) + 1)
        values = np.asarray(counts * self.step, dtype=float)
        outside = (values < 0) | (values > 360) if self.name == "crank_deg" else False
        shown = np.round(np.where(outside, values % 360, values), 9) + 0.0
        texts = (signed(f"{value:.10g}") for value in shown)
        return list(zip(self.percent(values).tolist(), texts, strict=True))

    def percent(self, values: Floats | float) -> Floats:
        return np.asarray(np.round(100 * (values - self.start) / (self.end - self.start), 2))


@dataclass(frozen=True)
class Line:
    label: str
    x: Floats
    y: Floats
    style: str = "own"  # its CSS classes; the report has own, second and plain


@dataclass(frozen=True)
class Plot:
    """`cursor` is the point to mark at each of `FRAMES`, NaN where there is none."""

    title: str
    x: Axis
    y: Axis
    lines: Sequence[Line]
    cursor: tuple[Floats, Floats]
    bands: Sequence[tuple[str, float, float]] = ()  # a label, and from where to where along x
    marks: Sequence[float] = ()  # upright lines, along x

    @property
    def unit(self) -> str:
        return labels.unit(self.y.name)

    def points(self, line: Line) -> str:
        pairs = zip(self.x.percent(line.x), 100 - self.y.percent(line.y), strict=True)
        return " ".join(f"{x:g},{y:g}" for x, y in pairs)

    @property
    def shading(self) -> list[tuple[str, float, float]]:
        """Each band's label, left edge and width, cut to the frame."""
        edges = (
            (label, np.sort(self.x.percent(np.array(ends)).clip(0, 100)))
            for label, *ends in self.bands
        )
        return [(label, a, round(b - a, 2)) for label, (a, b) in edges if b > a]

    @property
    def track(self) -> list[tuple[float, float, str] | None]:
        """For the page's script: where the cursor is in each frame, and what it reads."""
        x, y = self.cursor
        across, down = self.x.percent(x), np.round(100 - self.y.percent(y), 2)
        shown = (abs(across - 50) <= 50) & (abs(down - 50) <= 50)
        # A plot of a narrow range needs more digits than the unit's usual ones.
        texts = column_texts(self.y.name, y.tolist(), least=2 - floor(log10(self.y.step * 2)))
        return [
            (a, d, labels.with_unit(text, self.unit)) if show else None
            for a, d, text, show in zip(across.tolist(), down.tolist(), texts, shown, strict=True)
        ]
