"""Works out Zhukovsky's lever: the velocity diagram turned a quarter turn, with its forces.

Velocities are per radian of the drive, or per metre of a drive that slides, so they are lengths in
mm. The moment of a force about the diagram's pole is then its share of the drive's effort.
"""

from collections import defaultdict
from dataclasses import dataclass
from functools import cached_property
from itertools import combinations

from ....kinematics import Slide
from ....kinematics.forces import Lever, Load
from ....kinematics.forces.applied import applied_forces
from ....kinematics.forces.process import process_of
from ....kinematics.linkage import FRAME
from ....kinematics.plane import cross, dot
from ...result import Result
from ..paper.marks import Segment

POLE = 0j
# These two kinds act at the same point of a link, and are drawn as one force.
_COMBINED = {"weight": "weight and inertia", "inertia force": "weight and inertia"}
_NEGLIGIBLE = 1e-9  # as a share of the greatest force
_STAND_IN_PIN = 100 + 0j  # mm; the drive force acts here on a crank that has only a guide


@dataclass(frozen=True)
class LeverForce:
    """A force in kN at the tip of a turned velocity."""

    kind: str
    link: str
    force: complex
    tip: complex
    opposite_tip: complex | None = None  # in a couple, the opposite force acts here

    @property
    def way(self) -> complex:
        return self.force / abs(self.force)

    @property
    def is_couple(self) -> bool:
        return self.opposite_tip is not None

    @property
    def moment(self) -> float:
        """The counter-clockwise moment about the pole, in kN·m."""
        return float(cross(self.tip - (self.opposite_tip or POLE), self.force)) / 1000

    @property
    def arm(self) -> float:
        """The length of the moment's arm, in mm."""
        return 1000 * abs(self.moment / self.force)

    @property
    def foot(self) -> complex:
        """The point of the force's line of action that is nearest to the pole."""
        return self.tip - self.way * float(dot(self.tip, self.way))


class TurnedVelocities:
    """The lever of a press at one crank angle, under one load."""

    def __init__(self, result: Result, load: Load, crank_deg: float) -> None:
        self._result, self._load, self._crank_deg = result, load, crank_deg
        self._linkage, self._ratios = result.linkage, result.cycle.ratios(crank_deg)

    @cached_property
    def tips(self) -> dict[str, complex]:
        """The tips by name: of each moving joint, and of the point of a moving guide under it."""
        linkage = self._linkage
        moving = (joint for joint in linkage.joints if joint not in linkage.links[FRAME])
        tips = {f"{j}'": self._tip(linkage.links_at(j)[0], linkage.at(j)) for j in moving}
        guides = (slide for slide in linkage.slides if slide.on != FRAME)
        return tips | {f"{s.joint}' of {s.on}": self._tip_of_guide(s) for s in guides}

    @cached_property
    def bars(self) -> list[Segment]:
        """The lever's lines. Each is parallel to its link, or square to its guide."""
        slides = self._linkage.slides
        ends: list[tuple[str, str]] = []
        for link, joints in self._linkage.links.items():
            names = [f"{joint}'" for joint in joints]
            names += [f"{slide.joint}' of {link}" for slide in slides if slide.on == link]
            ends += combinations(names, 2)
        ends += [(f"{slide.joint}'", f"{slide.joint}' of {slide.on}") for slide in slides]
        bars = ((self.tips.get(first, POLE), self.tips.get(second, POLE)) for first, second in ends)
        return [(start, end) for start, end in bars if start != end]

    @cached_property
    def drive_effort(self) -> float:
        """The drive's torque in kN·m, or its force in kN if it slides."""
        result = self._result
        lever = Lever(result.cycle, result.speed, self._crank_deg, self._load, result.loads.masses)
        return float(lever.torque())

    @cached_property
    def forces(self) -> list[LeverForce]:
        """The drive's force, followed by each load that is not zero."""
        loads = self._loads()
        greatest = max(abs(load.force) for load in loads)
        loads = [load for load in loads if abs(load.force) > _NEGLIGIBLE * greatest]
        return [self._drive(), *loads] if loads and self.drive_effort else loads

    def _loads(self) -> list[LeverForce]:
        result, load = self._result, self._load
        state = result.cycle.state(self._crank_deg)
        process = process_of(result.cycle, load).at(self._crank_deg).process
        applied = applied_forces(
            state, result.speed, result.loads.masses, process, load.counterbalance
        )
        # For each kind and link, the force at each point: one point, or the two of a couple.
        summed: dict[tuple[str, str], dict[complex, complex]] = defaultdict(dict)
        for each in applied:
            at = summed[_COMBINED.get(each.kind, each.kind), each.link]
            at[each.own] = at.get(each.own, 0j) + complex(each.force[0])
        return [
            LeverForce(kind, link, next(iter(at.values())), *(self._tip(link, z) for z in at))
            for (kind, link), at in summed.items()
        ]

    def _drive(self) -> LeverForce:
        """Returns the drive as a force: along its slide, or else square to its crank."""
        linkage, link = self._linkage, self._linkage.crank
        if slide := linkage.drive_slide:
            way = linkage.sense * slide.direction * complex(self._ratios.bodies[slide.on].turn[0])
            tip = self._tip(link, linkage.at(slide.joint))
            on_barrel = None if slide.on == FRAME else self._tip_of_guide(slide)
            return LeverForce("drive", link, self.drive_effort * way, tip, on_barrel)
        pins = (self._tip(link, linkage.at(joint)) for joint in linkage.links[link])
        pin = max(pins, key=abs) or _STAND_IN_PIN
        force = 1000j * linkage.sense * self.drive_effort / pin.conjugate()
        return LeverForce("drive", link, force, pin)

    def _tip(self, link: str, point: complex) -> complex:
        """Returns the turned velocity of a link's point, which is given as it lies at the top.

        The turn is against the drive, so that a crank is its own image.
        """
        return complex(-1j * self._linkage.sense * self._ratios.bodies[link].point(point)[1])

    def _tip_of_guide(self, slide: Slide) -> complex:
        """Returns the turned velocity of the point of a guide that lies under its slider."""
        travelled = complex(self._ratios.travels[slide][0]) * slide.direction
        return self._tip(slide.on, self._linkage.at(slide.joint) + travelled)
