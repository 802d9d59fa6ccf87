"""All that the search for a stack needs to know of the sizes."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from ...kinematics.linkage import FRAME
from .geometry.sweep import Region
from .rig import Member
from .stack import Bay, Post


@dataclass(frozen=True)
class Footprints:
    """What each thing covers in the plane, and what a wide stack would cost it."""

    plates: Mapping[Member, Region]
    posts: Mapping[Post, Region]  # where it crosses a level
    flanges: Mapping[Post, Region]  # at its widest, between levels
    cheeks: Mapping[Member, Region]  # of slides
    guides: Mapping[Member, tuple[Region, ...]]
    thickness: Mapping[Member, float]  # of all its plates together
    forces: Mapping[tuple[str, str], float]  # peak, by (joint, link)

    def of(self, members: Sequence[Member]) -> list[Region]:
        """All that these members cover, with their pins and guides."""
        regions = [own[m] for own in (self.plates, self.cheeks) for m in members if m in own]
        regions += [guide for member in members for guide in self.guides.get(member, ())]
        posts: list[Post] = [pin for member in members for pin in member.pins]
        posts += [tongue for member in members for tongue in member.tongues]
        return regions + [self.flanges[post] for post in dict.fromkeys(posts)]


def bending(members: Sequence[Member], bay: Bay, prints: Footprints) -> float:
    """A stack's cost: each pin's forces times their lever arms along z, added up."""
    halves, edges = 2 if bay.symmetric else 1, [0.0]
    middles: dict[Member, float] = {}
    for level in sorted(set(bay.levels.values())):
        own = [member for member in bay.levels if bay.levels[member] == level]
        edges.append(edges[-1] + max(prints.thickness[member] for member in own) / halves + 5)
        middles |= dict.fromkeys(own, (edges[-2] + edges[-1]) / 2)
    wall = edges[-1]
    for member, level in bay.cheeks.items():
        start = edges[min(level, len(edges) - 1)]
        middles[member] = start + prints.thickness[member] / 4
        wall = max(wall, start + prints.thickness[member] / 2)
    # A pair of plates is more to make than one.
    cost = sum(10 * prints.forces[j, m.link] for m in bay.levels if bay.levels[m] for j in m.pins)
    for joint in bay.holders:
        here = [member for member in members if joint in member.pins]
        loads = [(prints.forces[joint, m.link], middles[m]) for m in here if m in middles]
        support = max(loads, default=(0, 0))[1]
        arms = [member for member in here if member.form in ("web", "eccentric")]
        pivot = arms[0].pins[0] if arms else joint  # a crank pin's load goes on to the bearings
        reach = bay.reach.get(pivot)
        if reach:
            support = 0.0 if reach == "back" else wall
        overhung = reach not in (None, "through") and bay.holders[joint] == FRAME
        cost += sum(force * abs(z - support) for force, z in loads) * (4 if overhung else 1)
    return cost
