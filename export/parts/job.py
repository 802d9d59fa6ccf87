"""What every sizing step works from."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cached_property
from itertools import combinations
from math import sqrt
from statistics import median

from ...kinematics.linkage import FRAME
from .demand import Demand
from .geometry.sweep import Sweep
from .options import PartOptions
from .rig import Member, Rig, Runner
from .stack import Stack
from .standards import bush_diameter

LONGEST_BUSH, SHORTEST_BUSH = 1.3, 0.6  # in diameters


@dataclass(frozen=True)
class Grade:
    """Proportions. They give way, step by step, where a mechanism is tight; strength never does."""

    eye: float  # outside diameter over bore
    pin: float  # share of the pin that proportion alone would give


GRADES = (Grade(1.6, 1.0), Grade(1.4, 0.65), Grade(1.2, 0.3))


@dataclass(frozen=True)
class Job:
    stack: Stack
    demand: Demand
    options: PartOptions
    grade: Grade
    sweep: Sweep

    @property
    def rig(self) -> Rig:
        return self.stack.rig

    def at(self, joint: str) -> complex:
        return self.rig.linkage.at(joint)

    @cached_property
    def least_pin(self) -> float:
        """By proportion: a ninth of a usual link, or half that beside pins that loads will size."""
        links = (joints for link, joints in self.rig.linkage.links.items() if link != FRAME)
        lengths = [abs(self.at(a) - self.at(b)) for js in links for a, b in combinations(js, 2)]
        lengths += [r.high - r.low for member in self.rig.members for r in member.rides]
        usual = median(length for length in lengths if length > 0)
        plates = (member.pins for member in self.rig.members if not member.is_throw)
        room = [abs(self.at(a) - self.at(b)) for pins in plates for a, b in combinations(pins, 2)]
        pin = min([usual / 9, *(0.35 * distance for distance in room)])
        return max(3.0, pin * self.grade.pin * (0.5 if self.demand.rated else 1))

    def toward_links(self, joint: str, link: str) -> complex:
        """The way from a link's joint to the other links on it, on average over the turn."""
        linkage = self.rig.linkage
        others = (other for other in linkage.links_at(joint) if other != link)
        paths = (self.sweep.path(self.at(j), o, link) for o in others for j in linkage.links[o])
        return complex(sum(path.mean() - self.at(joint) for path in paths))

    def bush_pressure(self, link: str, joint: str) -> float:
        """Allowed where this link turns on the pin: less in a bearing that turns right round."""
        turns, holder = self.demand.revolutions, self.stack.holder(joint)
        others = [holder] if holder and holder != link else self.rig.linkage.links_at(joint)
        rocking = all(turns[other] == turns[link] for other in others)
        return self.options.bush_pressure if rocking else self.options.turning_bush_pressure

    def seat_limit(self, link: str, joint: str) -> float:
        """The pressure allowed between the pin and this link."""
        fixed = self.stack.holder(joint) == link
        return self.options.seat_pressure if fixed else self.bush_pressure(link, joint)

    def bore(self, link: str, joint: str, pin: float) -> float:
        return bush_diameter(pin) if self.stack.bushed(link, joint) else pin

    def eye_override(self, link: str, joint: str) -> float | None:
        """As a radius."""
        eyes = self.options.eye_diameter
        diameter = eyes.get(f"{link}-{joint}", eyes.get(joint))
        return diameter and diameter / 2


@dataclass
class Trial:
    """What sizing carries from round to round, as each size bears on the others."""

    pins: dict[str, float]  # diameter by joint; of an eccentric too
    torques: Mapping[str, float] = field(default_factory=dict)  # peak N·mm, by shaft
    # Peak N·mm that tilts a pin in one plate of a member, by (member, joint).
    couples: dict[tuple[Member, str], float] = field(default_factory=dict)
    tongues: dict[Runner, float] = field(default_factory=dict)  # least width
    walls: dict[int, float] = field(default_factory=dict)  # thickness
    spans: Mapping[Member, float] = field(default_factory=dict)  # between a slide's cheeks


def needed_length(linear: float, square: float, allowed: float) -> float:
    """The t at which linear / t + square / t² falls to `allowed`."""
    return (linear + sqrt(linear**2 + 4 * allowed * square)) / (2 * allowed)
