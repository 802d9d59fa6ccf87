"""Sizes a bracket: a beam between the walls, with ears that hold a frame pin close to its links.

A pin that spans the whole bay is bent hard and crosses every level. On a bracket it does neither.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from math import sqrt

from ...kinematics.linkage import FRAME
from ...kinematics.plane import heading
from .carriages import reaches
from .geometry.outline import Outline, rectangle
from .geometry.sweep import Region
from .job import Job, Trial
from .model import Check
from .plate import Plate
from .rig import Member
from .standards import rounded_up


@dataclass(frozen=True)
class Bracket:
    """In its own coordinates the pin is at the origin, and the beam lies along +x from it."""

    origin: complex
    turn: complex
    width: float
    bridge: float
    end: float
    force: float  # peak N on the pin
    checks: tuple[Check, ...]

    @property
    def box(self) -> Outline:
        return rectangle(complex(self.bridge, -self.width / 2), complex(self.end, self.width / 2))

    @property
    def shoulder(self) -> float:
        return rounded_up(0.08 * self.width)

    @property
    def tenon(self) -> Outline:
        """Its ends, which lie in the walls."""
        half = self.width / 2 - self.shoulder
        return rectangle(complex(self.bridge, -half), complex(self.end, half), self.shoulder)

    def placed(self, outline: Outline) -> Outline:
        return outline.moved(self.origin, self.turn)


def size_bracket(
    job: Job, trial: Trial, member: Member, plate: Plate, others: Sequence[Region]
) -> Bracket:
    """On the side where the links leave most room."""
    joint, allowed = member.pins[0], job.options.link_stress
    origin, force, radius = job.at(joint), job.demand.peaks[joint, FRAME], plate.eyes[joint].radius
    width = rounded_up(2.4 * radius)
    # The beam lies behind the pin as its links see it, so they push the ears onto it.
    toward = job.toward_links(joint, FRAME)
    turn = min(map(heading, range(0, 360, 90)), key=lambda way: (toward / way).real)
    bridge = rounded_up(max(reaches(job, FRAME, origin, turn, width, others)[0], radius))
    span = trial.spans.get(member, 0.0)
    own = job.demand.own(joint, FRAME) / turn
    along, across = abs(own.real) * span / 4, abs(own.imag) * span / 4
    height = rounded_up(max(0.6 * width, sqrt(6 * float(along.max()) / (width * allowed))))

    def stress(height: float) -> float:
        return float((6 * along / (width * height**2) + 6 * across / (height * width**2)).max())

    while stress(height) > allowed:
        height = rounded_up(1.05 * height)
    checks = (Check("beam bending", stress(height), allowed),)
    return Bracket(origin, turn, width, bridge, bridge + height, force, checks)
