"""All that the search needs to know about the sizes of the parts."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from ....kinematics.linkage import FRAME
from ..geometry.sweep import Region
from .construction import Member
from .levels import Bay, Crossbar, Support

# What ranks one order of the links against another.
_TYPICAL_GAP = 5.0  # mm between two levels
_PAIR_PENALTY = 10.0  # mm of lever arm that making a pair of plates, not one, is worth
_OVERHANG_PENALTY = 4  # times the cost, for a frame pin that is held at one end only


@dataclass(frozen=True)
class Footprints:
    """What each thing covers in the plane, with the thicknesses and forces that rank an order."""

    plates: Mapping[Member, Region]
    crossbars: Mapping[Crossbar, Region]  # with its bush, where it crosses a level
    flanges: Mapping[Crossbar, Region]  # at its widest, between two levels
    cheeks: Mapping[Member, Region]  # of slides
    guides: Mapping[Member, tuple[Region, ...]]
    thickness: Mapping[Member, float]  # of all its plates together
    forces: Mapping[tuple[str, str], float]  # the peak in N, by joint and link

    def of(self, members: Sequence[Member]) -> list[Region]:
        """All that these members cover, with their pins and guides."""
        regions = [own[m] for own in (self.plates, self.cheeks) for m in members if m in own]
        regions += [guide for member in members for guide in self.guides.get(member, ())]
        return regions + [self.flanges[crossbar] for crossbar in crossbars_of(members)]


def crossbars_of(members: Sequence[Member]) -> list[Crossbar]:
    """The pins and the tongues of these members, each once."""
    crossbars: list[Crossbar] = [pin for member in members for pin in member.pins]
    crossbars += [tongue for member in members for tongue in member.tongues]
    return list(dict.fromkeys(crossbars))


def bending_cost(members: Sequence[Member], bay: Bay, footprints: Footprints) -> float:
    """How hard an order bends its pins: the sum of each pin force times its lever arm along z."""
    middles, wall = _rough_middles(bay, footprints)
    pairs = (member for member, level in bay.levels.items() if level)
    cost = sum(_PAIR_PENALTY * footprints.forces[j, m.link] for m in pairs for j in m.pins)
    for joint, holder in bay.holders.items():
        here = [member for member in members if joint in member.pins]
        loads = [(footprints.forces[joint, m.link], middles[m]) for m in here if m in middles]
        # A crank pin's load goes on to the bearings of its shaft.
        pivot = next((member.pins[0] for member in here if member.form.on_shaft), joint)
        support = bay.supports.get(pivot)
        if support is None:
            carried_at = max(loads, default=(0, 0))[1]
        else:
            carried_at = 0.0 if support is Support.BACK else wall
        overhung = support not in (None, Support.THROUGH) and holder == FRAME
        moment = sum(force * abs(z - carried_at) for force, z in loads)
        cost += moment * (_OVERHANG_PENALTY if overhung else 1)
    return cost


def _rough_middles(bay: Bay, footprints: Footprints) -> tuple[dict[Member, float], float]:
    """Roughly where along z the middle of each member lies, and where the outer side frame does."""
    halves, edges = 2 if bay.symmetric else 1, [0.0]
    middles: dict[Member, float] = {}
    for level in sorted(set(bay.levels.values())):
        own = [member for member in bay.levels if bay.levels[member] == level]
        thickness = max(footprints.thickness[member] for member in own) / halves
        edges.append(edges[-1] + thickness + _TYPICAL_GAP)
        middles |= dict.fromkeys(own, (edges[-2] + edges[-1]) / 2)
    wall = edges[-1]
    for member, level in bay.cheek_levels.items():
        start = edges[min(level, len(edges) - 1)]
        middles[member] = start + footprints.thickness[member] / 4
        wall = max(wall, start + footprints.thickness[member] / 2)
    return middles, wall
