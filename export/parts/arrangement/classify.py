"""Classifies each link as a shaft, a plate, a block or a slide, and divides them into bays."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import combinations
from math import asin, degrees

import numpy as np

from ....kinematics import Cycle, Linkage, Slide
from ....kinematics.cycle import GRID
from ....kinematics.linkage import FRAME
from ....kinematics.plane import cross, dot
from .construction import Construction, Member, SlidingPair
from .forms import BARREL, BLOCK, PISTON, PLATE, SLIDE, WEB, YOKE, Form

_IN_LINE = 0.1  # mm by which the pins of a cylinder may lie off its axis


def constructions(cycle: Cycle) -> Iterator[Construction]:
    """Yields the mechanism in one bay, and then in every chain of bays that its shafts allow.

    The same follow with tongues in place of blocks, since a tongue's slot can avoid any bore.
    """
    linkage, pairs = cycle.linkage, _sliding_pairs(cycle)
    blocks = [
        pair for pair in pairs if pair.is_block and pair.guide != FRAME and not pair.is_cylinder
    ]
    for tongues in (some for n in range(len(blocks) + 1) for some in combinations(blocks, n)):
        way = [replace(pair, is_block=False) if pair in tongues else pair for pair in pairs]
        whole = [_member(linkage, link, way) for link in linkage.links if link != FRAME]
        for chain in sorted(_chains(linkage, whole, linkage.crank), key=len):
            members = (replace(m, bay=bay) for bay, group in enumerate(chain) for m in group)
            construction = Construction(cycle, tuple(members))
            if all(_stays_together(construction, joint) for joint in linkage.links[FRAME]):
                yield construction


def _stays_together(construction: Construction, joint: str) -> bool:
    """Whether a frame joint's links lie in one bay, or in those bays that its own shaft joins."""
    bays = {member.bay for member in construction.at(joint)}
    arms = construction.of_link(construction.shafts.get(joint, FRAME))
    return len(bays) <= 1 or bays == {arm.bay for arm in arms}


def _sliding_pairs(cycle: Cycle) -> list[SlidingPair]:
    """Chooses which link of each pair slides: a plain block first, and never the frame."""
    linkage, state = cycle.linkage, cycle.state(GRID)

    def is_block(link: str) -> bool:
        return bool(_only_pin(linkage, link)) and link not in (linkage.output, linkage.crank)

    pairs = []
    for slide in linkage.slides:
        slider, guide = sorted(
            (slide.link, slide.on),
            key=lambda link: (link == FRAME, not is_block(link), linkage.pivot(link) is not None),
        )
        if is_cylinder := slide == _cylinder(linkage):
            slider, guide = slide.link, slide.on
        travel = state.travels[slide][0] * (1 if slider == slide.link else -1)
        low, high = float(np.min(travel)), float(np.max(travel))
        inside = is_cylinder or is_block(slider)
        pairs.append(SlidingPair(slide, slider, guide, low, high, inside, is_cylinder))
    return pairs


def cylinder_fault(linkage: Linkage) -> str | None:
    """Says why a drive between two moving links is no plain cylinder, if it is not.

    A plain cylinder is a barrel and a piston, each with one pin on its axis and no other joints.
    """
    drive = _cylinder(linkage)
    if drive is None:
        return None
    first, second = _only_pin(linkage, drive.on), _only_pin(linkage, drive.link)
    if not (first and second) or drive.on == linkage.output:
        return f"{drive.on} and {drive.link} are no plain cylinder, with one pin on each half"
    span = linkage.at(second) - linkage.at(first)
    if abs(off_axis := cross(drive.direction, span)) <= _IN_LINE:
        return None
    turn = degrees(asin(off_axis / abs(span))) * (1 if dot(drive.direction, span) > 0 else -1)
    return (
        f"the axis of {drive.link} is {abs(off_axis):.2g} mm off the line from {first} to "
        f"{second}, and a cylinder must run through both pins; change its slide's angle by "
        f"{turn:+.4f} degrees"
    )


def _cylinder(linkage: Linkage) -> Slide | None:
    """The driven slide, if it joins two moving links."""
    drive = linkage.drive_slide
    return drive if drive and drive.on != FRAME else None


def _only_pin(linkage: Linkage, link: str) -> str | None:
    """The pin of a link that has one pin and one sliding pair, and no other joints."""
    pins = [joint for joint in linkage.links[link] if joint in linkage.pins]
    slides = sum(link in (slide.link, slide.on) for slide in linkage.slides)
    return pins[0] if len(pins) == slides == 1 else None


def _member(linkage: Linkage, link: str, pairs: list[SlidingPair]) -> Member:
    pivot = linkage.pivot(link)
    pins = sorted((j for j in linkage.links[link] if j in linkage.pins), key=lambda j: j != pivot)
    slots = tuple(pair for pair in pairs if pair.guide == link)
    slides_in = tuple(pair for pair in pairs if pair.slider == link)
    member = Member(link, 0, PLATE, tuple(pins), slots, slides_in)
    return replace(member, form=_form(linkage, member))


def _form(linkage: Linkage, member: Member) -> Form:
    if any(pair.is_cylinder for pair in member.slots + member.slides_in):
        return BARREL if member.slots else PISTON
    if any(pair.guide == FRAME for pair in member.slides_in):
        on_one_pin = len(member.pins) == len(member.slides_in) == 1 and not member.slots
        return SLIDE if on_one_pin else YOKE
    if member.slides_in and member.slides_in[0].is_block:
        return BLOCK
    own_axis = linkage.pivot(member.link) != linkage.pivot(linkage.crank)
    is_turned = member.link == linkage.crank and not linkage.drive_slide
    if is_turned or (member.link == linkage.output and own_axis):
        return WEB
    return PLATE


def _chains(linkage: Linkage, group: list[Member], first: str) -> Iterator[list[list[Member]]]:
    """Yields each way to cut a group of links into bays, at links that turn on the frame.

    A link that is cut becomes a shaft with an arm in each bay. The link `first` stays in the first.
    """
    yield [group]
    for shaft in group:
        pivot = linkage.pivot(shaft.link)
        if pivot is None or shaft.form.inside_slot or len(linkage.links_at(pivot)) > 2:
            continue
        if shaft.link == first and first != linkage.crank:
            continue
        others = [member for member in group if member is not shaft]
        neighbours = [m for m in others if _connections(linkage, m) & _connections(linkage, shaft)]
        start = [member for member in others if member.link == first] or neighbours[:1]
        near = _connected(linkage, start, others)
        far = [member for member in others if member not in near]
        if far:
            sides = [[_arm(linkage, shaft, side), *side] for side in (near, far)]
            for rest in _chains(linkage, sides[1], shaft.link):
                yield [sides[0], *rest]


def _connections(linkage: Linkage, *members: Member) -> set[object]:
    """The pins and sliding pairs that join these members to moving links."""
    pins = (pin for m in members for pin in m.pins if pin not in linkage.links[FRAME])
    pairs = (pair for m in members for pair in m.slots + m.slides_in if pair.guide != FRAME)
    return {*pins, *pairs}


def _connected(linkage: Linkage, start: list[Member], members: list[Member]) -> list[Member]:
    """All the members that can be reached from `start` without passing through the frame."""
    connections = _connections(linkage, *start)
    grown = [member for member in members if _connections(linkage, member) & connections]
    return start if len(grown) <= len(start) else _connected(linkage, grown, members)


def _arm(linkage: Linkage, shaft: Member, side: list[Member]) -> Member:
    """The arm of a shaft that carries its connections to the members on one side."""
    connections = _connections(linkage, *side)
    return replace(
        shaft,
        form=WEB,
        pins=(shaft.pins[0], *(pin for pin in shaft.pins[1:] if pin in connections)),
        slots=tuple(pair for pair in shaft.slots if pair in connections),
        slides_in=tuple(pair for pair in shaft.slides_in if pair in connections),
    )
