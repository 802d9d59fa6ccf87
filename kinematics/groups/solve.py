"""A group's motion: its pose by Newton's method, and every derivative from the same Jacobian."""

from collections.abc import Callable, Mapping
from functools import cached_property

import numpy as np

from ..bodies import Body, Shapes
from ..linkage import Linkage, Slide
from ..plane import Floats, Jet, Value
from .equations import Chain, Equations, Setting
from .newton import carried, corrected, least_singular_value, solved
from .path import Path, follow
from .structure import Connection, Group

# By crank angle: the links that are placed before a group, and the motion of the drive.
Placed = Callable[[Floats], tuple[Mapping[str, Body], Jet]]


class SolvedGroup:
    """A group in motion. All is NaN where it cannot be assembled."""

    def __init__(
        self, equations: Equations, shapes: Shapes, setting: Setting, unknowns: Floats
    ) -> None:
        self.setting, self.unknowns = setting, unknowns
        self._equations, self._shapes = equations, shapes
        self._rates = Jet(lambda k: self._rate(k) if k else unknowns)
        self._chain = Chain(equations, setting, self._rates)
        self.bodies = tuple(self._chain.bodies.values())
        self.travels: Mapping[Slide, Jet] = self._chain.travels

    @cached_property
    def margin(self) -> Floats:
        """The square of the Jacobian's least singular value, which is 0 in a dead position."""
        return least_singular_value(self._jacobian) ** 2

    @property
    def transmissions(self) -> list[Floats]:
        """The squared sine of the transmission angle of each bar that turns on a placed link."""
        return [
            self._useful_share(hinge, self._equations.size / length) ** 2
            for hinge in self._outer
            if (length := self._bar_length(hinge)) is not None
        ]

    @property
    def pressures(self) -> list[Floats]:
        """The squared cosine of the pressure angle of each link that slides on a placed one."""
        slides = (hinge for hinge in self._outer if isinstance(hinge.pair, Slide))
        return [self._useful_share(hinge, 1.0) ** 2 for hinge in slides]

    @cached_property
    def _jacobian(self) -> Floats:
        return self._chain.jacobian()

    def _rate(self, order: int) -> Floats:
        """The loops stay closed, and their derivative is linear in the unknowns of this order."""
        lower = Jet(lambda k: self._rates[k] if k < order else np.zeros(self.unknowns.shape[-1]))
        return solved(self._jacobian, -Chain(self._equations, self.setting, lower).misses(order))

    @property
    def _outer(self) -> list[Connection]:
        return [h for h in self._equations.free if h.other not in self._equations.group.links]

    def _bar_length(self, hinge: Connection) -> Value | None:
        """The length of the hinge's link, if that is held in the group by two pins alone."""
        connections, link = self._equations.group.connections, hinge.link
        pairs = {held.pair for held in connections if link in (held.link, held.other)}
        ends = [self._shapes.points[link, pair] for pair in pairs if isinstance(pair, str)]
        return abs(ends[0] - ends[1]) if len(pairs) == len(ends) == 2 else None

    def _useful_share(self, hinge: Connection, useful: Value) -> Floats:
        """Of the force that the group puts on a link, the share that moves it on its hinge.

        That link alone is loaded, so that the part of the force that moves it is `useful`.
        """
        column = self._equations.free.index(hinge)
        load = np.zeros(self.unknowns.shape)
        load[..., column] = 1
        parts = solved(np.swapaxes(self._jacobian, -1, -2), load)
        force = sum(
            sides[column] * gap.force(parts[..., 2 * row], parts[..., 2 * row + 1])
            for row, (gap, sides) in enumerate(
                zip(self._chain.gaps, self._equations.sides, strict=True)
            )
        )
        return np.asarray(np.minimum(useful / np.abs(force), 1.0))


class GroupSolver:
    """One group of one linkage, with the assembly and the path that its drawn pose gives it."""

    def __init__(self, group: Group, linkage: Linkage, shapes: Shapes, placed: Placed) -> None:
        self._equations, self._shapes, self._placed = Equations(group, linkage), shapes, placed
        at_rest = Jet.constant(np.zeros(len(self._equations.free)))
        drawn = Chain(self._equations, self._setting_at(np.zeros(())), at_rest).jacobian()
        self._assembly = 1 if np.linalg.det(drawn) > 0 else -1
        # Its sign is the assembly of the pose, and it is 0 if the pose is a dead position.
        self.assembly_measure = self._assembly * float(least_singular_value(drawn))

    @cached_property
    def path(self) -> Path:
        with np.errstate(invalid="ignore", divide="ignore"):
            return follow(self._equations, self._setting_at, self._assembly)

    def solve(self, crank_deg: Floats, bodies: Mapping[str, Body], moved: Jet) -> SolvedGroup:
        """With the linkage's own shapes, on these placed links."""
        setting = self._equations.setting(self._shapes, bodies, moved)
        found = corrected(self._equations, setting, self.path.guess(crank_deg), self._assembly)
        return SolvedGroup(self._equations, self._shapes, setting, found)

    def reshape(
        self, own: SolvedGroup, shapes: Shapes, bodies: Mapping[str, Body], moved: Jet
    ) -> SolvedGroup:
        """With other shapes, in the assembly to which a gradual change from `own` leads."""
        setting = self._equations.setting(shapes, bodies, moved)
        found = carried(self._equations, own.setting, setting, own.unknowns, self._assembly)
        return SolvedGroup(self._equations, shapes, setting, found)

    def _setting_at(self, crank_deg: Floats) -> Setting:
        return self._equations.setting(self._shapes, *self._placed(crank_deg))
