"""Turns the guide lines of a sketch into sliding pairs."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from ...kinematics import DesignError
from ...kinematics.linkage import FRAME
from ...kinematics.plane import cross
from .joints import Joint
from .model import SAME_MM, Guide, place

PARALLEL = 1e-6  # radians
CYLINDER_SLIP_DEG = 1.0  # a cylinder's guide this near to the line of its pins is meant to be on it


@dataclass(frozen=True)
class Sliding:
    """A guide, with the joint of its link that runs along it."""

    guide: Guide
    joint: Joint

    @property
    def angle(self) -> float:
        """Degrees from +x."""
        return round(float(np.angle(_way(self.guide), deg=True)), 9) % 360

    @property
    def gap(self) -> float:
        """How far the line passes from the joint, in mm."""
        return _aside(self.guide, self.joint)


def slidings(guides: Sequence[Guide], joints: Sequence[Joint]) -> list[Sliding]:
    """One for each pair of links. A link that only its guide names is added to its joint.

    A guide may be drawn through a joint or beside it, or as both sides of a slideway.
    """
    pairs: dict[tuple[str, str], list[Guide]] = {}
    for guide in guides:
        if not abs(guide.end - guide.start) > SAME_MM:
            raise DesignError(f"{guide} has no length, so it shows no direction")
        pairs.setdefault((guide.link, guide.on), []).append(guide)
    for (link, _), lines in pairs.items():
        if not any(link in joint.links for joint in joints):
            _rider(lines[0], joints).links.append(link)
    return [_sliding(lines, joints) for lines in pairs.values()]


def along_its_pins(slide: Sliding, joints: Sequence[Joint]) -> Sliding:
    """A cylinder's guide, laid through its two pins if it is drawn nearly along them."""
    pins = [joint for joint in joints if slide.guide.on in joint.links and joint.is_pin]
    if slide.guide.on == FRAME or len(pins) != 1 or pins[0] is slide.joint:
        return slide
    ends = pins[0].at, slide.joint.at
    for start, end in (ends, ends[::-1]):
        if abs(np.angle((end - start) / _way(slide.guide), deg=True)) <= CYLINDER_SLIP_DEG:
            return replace(slide, guide=replace(slide.guide, start=start, end=end))
    return slide


def _sliding(lines: Sequence[Guide], joints: Sequence[Joint]) -> Sliding:
    first = lines[0]
    if first.on != FRAME and not any(first.on in joint.links for joint in joints):
        raise DesignError(f"{first} lies on {first.on}, but there is no such link")
    for other in lines[1:]:
        if abs(_way(other) - _way(first)) > PARALLEL:
            raise DesignError(
                f"{first} and the one from {place(other.start)} to "
                f"{place(other.end)} run different ways; keep one of them"
            )
    own = [joint for joint in joints if first.link in joint.links]
    choices = [Sliding(line, joint) for line in lines for joint in own]
    return min(choices, key=lambda choice: (not choice.joint.is_pin, round(choice.gap, 6)))


def _rider(guide: Guide, joints: Sequence[Joint]) -> Joint:
    """The joint of a sliding link that is not drawn: the one joint or loose end on its guide."""
    on_line = [
        joint
        for joint in joints
        if _aside(guide, joint) <= SAME_MM and not {FRAME, guide.on} & set(joint.links)
    ]
    likely = [joint for joint in on_line if not joint.is_pin] or on_line
    if len(likely) != 1:
        found = " and ".join(place(joint.at) for joint in likely)
        passes = f"the joints at {found}" if likely else "no joint"
        raise DesignError(
            f"{guide} passes through {passes}, and {guide.link} itself is not drawn; "
            f"draw {guide.link} as a circle at its pin"
        )
    return likely[0]


def _way(guide: Guide) -> complex:
    return (guide.end - guide.start) / abs(guide.end - guide.start)


def _aside(guide: Guide, joint: Joint) -> float:
    return float(abs(cross(_way(guide), joint.at - guide.start)))
