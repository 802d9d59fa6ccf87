"""Finds what keeps a sketch from being a mechanism, and says where it is."""

from collections.abc import Iterator, Sequence
from itertools import combinations

from ...kinematics.linkage import FRAME
from .guides import Sliding
from .joints import Joint, size_of
from .model import SAME_MM, SLIP_SHARE, place

# Where a joint is missing, ends this close, as a share of the sketch's size, were meant to meet.
MISSED_SHARE = 0.02


def faults(joints: Sequence[Joint], slides: Sequence[Sliding], guide_advice: str) -> list[str]:
    """One sentence for each fault; none if the sketch has one degree of freedom and no slips."""
    links = list(dict.fromkeys([FRAME, *(link for joint in joints for link in joint.links)]))
    pins = sum(len(joint.links) - 1 for joint in joints)
    freedoms = 3 * (len(links) - 1) - 2 * (pins + len(slides))
    if near := [*_near_misses(joints, joint_is_missing=freedoms > 1), *_off_line(joints, slides)]:
        return near
    if freedoms == 1:
        return []
    count = (
        f"the sketch has {freedoms} degrees of freedom and needs 1 (3 x {len(links) - 1} moving "
        f"links - 2 x {pins} pin pairs - 2 x {len(slides)} guides)"
    )
    if freedoms > 1 and (loose := list(_loose_links(links, joints, slides, guide_advice))):
        return [*loose, count]
    wrong = "a pin or guide is missing, or a link is one too many"
    if freedoms < 1:
        wrong = "it is a rigid structure: a pin, guide or link is one too many"
    listed = "; ".join(str(joint) for joint in joints if joint.is_pin) or "none"
    return [f"{count}, so {wrong}. Its pins are at {listed}"]


def _near_misses(joints: Sequence[Joint], *, joint_is_missing: bool) -> Iterator[str]:
    size = size_of(joints)
    for first, second in combinations(joints, 2):
        gap, one_link = abs(first.at - second.at), set(first.links) & set(second.links)
        loose = not (first.is_pin and second.is_pin)
        slipped = loose and gap < SLIP_SHARE * size
        reach = (MISSED_SHARE if loose else SLIP_SHARE) * size
        if slipped or (joint_is_missing and not one_link and gap < reach):
            yield f"the ends at {first} and at {second} nearly meet, {gap:.3g} mm apart; join them"


def _off_line(joints: Sequence[Joint], slides: Sequence[Sliding]) -> Iterator[str]:
    for slide in slides:
        if SAME_MM < slide.gap < SLIP_SHARE * size_of(joints):
            yield (
                f"{slide.guide} misses the joint at {place(slide.joint.at)} by {slide.gap:.3g} mm; "
                "snap it to that joint"
            )


def _loose_links(
    links: Sequence[str], joints: Sequence[Joint], slides: Sequence[Sliding], guide_advice: str
) -> Iterator[str]:
    """A moving link needs two pins, or a pin and a guide, or two guides."""
    for link in links:
        own = [joint for joint in joints if link in joint.links]
        guides = sum(link in (slide.guide.link, slide.guide.on) for slide in slides)
        if link == FRAME or sum(joint.is_pin for joint in own) + guides > 1:
            continue
        ends = " and ".join(place(joint.at) for joint in own if not joint.is_pin)
        advice = guide_advice.format(link=link)
        if not ends:
            yield f"{link}, at {place(own[0].at)}, has no guide; {advice}"
        elif guides:
            yield f"{link} has no pin: at {ends} it meets no joint of another link"
        else:
            yield (
                f"{link} meets no joint of another link at {ends}, and has no guide; give the "
                f"other link a joint there, or if {link} slides, {advice}"
            )
