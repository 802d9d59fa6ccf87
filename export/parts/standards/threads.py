"""Metric threads, socket screws and nuts, in mm."""

from dataclasses import dataclass
from math import ceil, pi

# Thread, coarse pitch, ISO 273 medium clearance hole, ISO 4762 head, ISO 4032 flats and height.
_THREADS = (
    (3, 0.5, 3.4, 5.5, 5.5, 2.4), (4, 0.7, 4.5, 7, 7, 3.2), (5, 0.8, 5.5, 8.5, 8, 4.7),
    (6, 1, 6.6, 10, 10, 5.2), (8, 1.25, 9, 13, 13, 6.8), (10, 1.5, 11, 16, 16, 8.4),
    (12, 1.75, 13.5, 18, 18, 10.8), (16, 2, 17.5, 24, 24, 14.8), (20, 2.5, 22, 30, 30, 18),
    (24, 3, 26, 36, 36, 21.5), (30, 3.5, 33, 45, 46, 25.6), (36, 4, 39, 54, 55, 31),
    (42, 4.5, 45, 63, 65, 34), (48, 5, 52, 72, 75, 38), (56, 5.5, 62, 84, 85, 45),
    (64, 6, 70, 96, 95, 51),
)  # fmt: skip
_SCREW_LENGTHS = (5, 6, 8, 10, 12, 16, *range(20, 70, 5), *range(70, 160, 10))


def screw_length(least: float) -> float:
    """The shortest stock length of a screw that is not below `least`."""
    return float(next((n for n in _SCREW_LENGTHS if n >= least), ceil(least / 20) * 20))


@dataclass(frozen=True)
class Thread:
    """A coarse metric thread, with the sizes of its socket screw and its nut."""

    diameter: float
    pitch: float
    clearance_hole: float
    head: float  # a socket screw's head is as high as its thread is thick
    nut_flats: float
    nut_height: float

    @staticmethod
    def at_least(diameter: float) -> "Thread":
        """The smallest thread of at least this diameter, or M64 if none is large enough."""
        return Thread(*next((row for row in _THREADS if row[0] >= diameter), _THREADS[-1]))

    @property
    def larger(self) -> "Thread":
        """The next larger thread, or this one if it is the largest."""
        return Thread.at_least(self.diameter + 0.1)

    @property
    def name(self) -> str:
        return f"M{self.diameter:g}"

    @property
    def core(self) -> float:
        """The tapping drill's diameter. Holes are modelled at it, so that they can be tapped."""
        return self.diameter - self.pitch

    @property
    def stress_area(self) -> float:
        """The area in mm² that carries a screw's tension, after ISO 898-1."""
        return pi / 4 * (self.diameter - 0.9382 * self.pitch) ** 2
