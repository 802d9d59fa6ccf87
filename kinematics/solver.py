"""Places every link of a linkage at any number of crank positions."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import cached_property, partial
from typing import cast

import numpy as np
from numpy.typing import ArrayLike

from .bodies import Body, Shapes
from .drives.law import Drive, drive_at, steady_crank
from .dyads import Solved, assembly_measure, solve_dyad
from .errors import DesignError
from .groups.path import Path
from .groups.solve import GroupSolver, SolvedGroup
from .groups.structure import Group
from .linkage import FRAME, Linkage, Slide, coordinates
from .plane import Floats, Jet, Value
from .topology import AnyGroup, Dyad, split

FLAT = 1e-6  # a group within this many radians of a dead position has no defined assembly


@dataclass(frozen=True)
class State:
    """A linkage in motion. Values are NaN where it cannot be assembled.

    What does not move comes as a plain number, which broadcasts against the rest.
    """

    linkage: Linkage
    shapes: Shapes
    crank_deg: Value  # since the pose
    bodies: Mapping[str, Body]
    travels: Mapping[Slide, Jet]  # of `slide.link` along `slide.on`, in the slide's direction
    solved: Mapping[AnyGroup, Solved | SolvedGroup]

    @cached_property
    def margins(self) -> dict[AnyGroup, Value]:
        """How far each group is from a dead position, where its margin is 0."""
        return {group: solved.margin for group, solved in self.solved.items()}

    @property
    def transmissions(self) -> list[Value]:
        """The squared sine of every transmission angle."""
        return [value for solved in self.solved.values() for value in solved.transmissions]

    @property
    def pressures(self) -> list[Value]:
        """The squared cosine of every pressure angle."""
        return [value for solved in self.solved.values() for value in solved.pressures]

    def joint(self, name: str) -> Jet:
        link = next(link for link in self.bodies if name in self.linkage.links[link])
        return self.bodies[link].point(self.shapes.points[link, name])

    def posed(self) -> Linkage:
        """The linkage redrawn in this state, which must be a single position."""
        linkage = self.linkage
        turns = {link: np.angle(body.turn[0], deg=True) for link, body in self.bodies.items()}
        phase_deg = 0.0 if linkage.travel is None else linkage.phase_deg + float(self.crank_deg)
        return replace(
            linkage,
            joints=coordinates({joint: self.joint(joint)[0] for joint in linkage.joints}),
            slides=tuple(
                replace(s, angle=float(s.angle + turns[s.on]) % 360) for s in linkage.slides
            ),
            phase_deg=phase_deg % 360,
        )


class Solver:
    """The order of a linkage's groups and the assembly of each, read once from its pose.

    Without `closed_forms`, dyads too are solved by the method for larger groups.
    """

    def __init__(self, linkage: Linkage, *, closed_forms: bool = True) -> None:
        self.linkage = linkage
        self.shapes = Shapes.of(linkage)
        self.groups = split(linkage, closed_forms=closed_forms)
        self._iterated: dict[Group, GroupSolver] = {}
        self.signs: tuple[int, ...] = ()
        for index, group in enumerate(self.groups):
            if isinstance(group, Dyad):
                measure = assembly_measure(group, self.shapes)
            else:
                solver = GroupSolver(group, linkage, self.shapes, partial(self._before, index))
                self._iterated[group], measure = solver, solver.assembly_measure
            self.signs += (_assembly(group, measure),)

    @property
    def traceable(self) -> bool:
        """Whether `place` can be used: the linkage is a turning crank with dyads alone."""
        return self.linkage.travel is None and not self._iterated

    @property
    def paths(self) -> dict[Group, Path]:
        """How each group that has no closed form gets round the cycle."""
        return {group: solver.path for group, solver in self._iterated.items()}

    def state(
        self, turned_deg: ArrayLike, shapes: Shapes | None = None, *, steady: bool = False
    ) -> State:
        """With the crank turned from the pose by these angles, in its running direction.

        Derivatives are per radian of these angles. With `steady`, they are per radian or metre of
        the drive itself, which differs only where the drive has a travel.
        """
        drive = drive_at(self.linkage, np.asarray(turned_deg, dtype=float), steady=steady)
        with np.errstate(invalid="ignore", divide="ignore"):
            return self._assembled(drive, shapes or self.shapes, len(self.groups))

    def place(self, turn: Value, shapes: Shapes) -> State:
        """With the crank turned by the unit vector `turn`. This is arithmetic and roots only."""
        return self._assembled(steady_crank(self.linkage, None, turn), shapes, len(self.groups))

    def _assembled(self, drive: Drive, shapes: Shapes, count: int) -> State:
        """The driven link and the first `count` groups."""
        bodies, travels = _driven(self.linkage, drive, shapes)
        reshaped = self._iterated and shapes is not self.shapes
        own = self._assembled(drive, self.shapes, count).solved if reshaped else {}
        solved: dict[AnyGroup, Solved | SolvedGroup] = {}
        for group, sign in zip(self.groups[:count], self.signs, strict=False):
            if isinstance(group, Dyad):
                solved[group] = solve_dyad(group, sign, shapes, bodies)
            elif reshaped:
                start = cast(SolvedGroup, own[group])
                solved[group] = self._iterated[group].reshape(start, shapes, bodies, drive.moved)
            else:
                solved[group] = self._iterated[group].solve(drive.crank_deg, bodies, drive.moved)
            bodies.update(zip(group.links, solved[group].bodies, strict=True))
            travels.update(solved[group].travels)
        return State(self.linkage, shapes, drive.crank_deg, bodies, travels, solved)

    def _before(self, index: int, crank_deg: Floats) -> tuple[Mapping[str, Body], Jet]:
        """The links that are placed before a group, and the motion of the drive."""
        drive = drive_at(self.linkage, crank_deg)
        return self._assembled(drive, self.shapes, index).bodies, drive.moved


def _driven(
    linkage: Linkage, drive: Drive, shapes: Shapes
) -> tuple[dict[str, Body], dict[Slide, Jet]]:
    """The frame, and the driven link unless it runs in a moving one: then a group holds it."""
    still, straight = Jet.constant(0.0), Jet.constant(1 + 0j)
    bodies, crank = {FRAME: Body(0j, Jet.constant(0j), straight, still)}, linkage.crank
    slide = linkage.drive_slide
    if slide is None:
        centre = cast(str, linkage.pivot(crank))
        path = Jet.constant(shapes.points[FRAME, centre])
        bodies[crank] = Body(shapes.points[crank, centre], path, drive.turn, drive.moved)
    elif slide.on == FRAME:
        start, way = Jet.constant(shapes.lines[slide]), shapes.directions[slide]
        path = Jet(lambda k: start[k] + way * drive.moved[k])
        bodies[crank] = Body(shapes.points[crank, slide.joint], path, straight, still)
        return bodies, {slide: drive.moved}
    return bodies, {}


def _assembly(group: AnyGroup, measure: float) -> int:
    if not abs(measure) >= FLAT:
        raise DesignError(
            f"{group} are drawn flat (in a dead position, or with no length), so the pose does "
            "not show which way they are assembled; draw the linkage at another crank angle",
            "mechanism.joints",
        )
    return 1 if measure > 0 else -1
