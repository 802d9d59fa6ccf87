"""A drawn linkage as plain geometry, whichever program it came from. Points are x + iy in mm."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

SAME_MM = 0.05  # points this close are one joint
# A gap below this share of the sketch's size is too small to be meant, and too large to ignore.
SLIP_SHARE = 0.002


@dataclass(frozen=True)
class Guide:
    """The line along which `link` slides on `on`, drawn the way of the working stroke."""

    link: str
    on: str
    start: complex
    end: complex

    def __str__(self) -> str:
        return f"the guide of {self.link} from {place(self.start)} to {place(self.end)}"


@dataclass(frozen=True)
class Label:
    """A text, which names a joint if it stands beside one."""

    text: str
    at: complex


@dataclass(frozen=True)
class Sketch:
    """Each link's points, with the link `frame` fixed. A point may be listed more than once."""

    links: Mapping[str, Sequence[complex]]
    guides: Sequence[Guide] = ()
    labels: Sequence[Label] = ()
    # How to mend two faults in the program that the sketch came from.
    guide_advice: str = "draw the line along which it slides"  # `{link}` stands for the link
    pivot_advice: str = "mark each pivot of the frame"


def place(point: complex) -> str:
    """A point as messages give it: "(120, -35.5)"."""
    return f"({round(point.real, 3):z.10g}, {round(point.imag, 3):z.10g})"
