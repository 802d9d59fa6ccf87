"""The loop equations of a group, and their Jacobian.

The unknowns are the angle or travel of each hinge since the pose. Travels and gaps count in units
of the group's size, so that they compare with angles in radians.
"""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from itertools import combinations
from math import comb

import numpy as np

from ..bodies import Body, Shapes, slide_rest, turning
from ..linkage import Linkage, Slide
from ..plane import Floats, Jet, Value, cross
from .structure import Connection, Group


@dataclass(frozen=True)
class Seat:
    """Where one connection sits on its two links, each in that link's own coordinates."""

    near: Value  # on its `link`
    far: Value  # on its `other`
    direction: Value  # in which `near` travels from `far`, if it is a slide
    base: Body | None  # the other link, if that is already placed


@dataclass(frozen=True)
class Setting:
    """All that a group's pose depends on."""

    seats: tuple[Seat, ...]  # one for each of the group's connections
    driven: Jet  # the travel of the drive in mm, if the group holds it

    def numbers(self) -> list[Value]:
        """The setting at rest, as numbers that can be indexed and interpolated."""
        numbers = [self.driven[0]]
        for seat in self.seats:
            base = seat.base
            far, turn = (base.point(seat.far)[0], base.turn[0]) if base else (seat.far, 1 + 0j)
            numbers += [seat.near, far, seat.direction, turn]
        return numbers

    def with_numbers(self, numbers: Sequence[Value]) -> "Setting":
        """The setting at rest that these numbers describe."""
        seats = []
        for index, seat in enumerate(self.seats):
            near, far, direction, turn = numbers[4 * index + 1 : 4 * index + 5]
            still = Body(far, Jet.constant(far), Jet.constant(turn), Jet.constant(0.0))
            seats.append(Seat(near, far, direction, still if seat.base else None))
        return Setting(tuple(seats), Jet.constant(numbers[0]))


class Equations:
    """What is fixed about a group's equations: their order, their scale and their assembly."""

    def __init__(self, group: Group, linkage: Linkage) -> None:
        self.group = group
        self.size = _size(group, linkage)
        self.free = [hinge for hinge in group.hinges if hinge.pair != group.driven]
        carriers: dict[str, set[Connection]] = {}
        for hinge in group.hinges:
            carriers[hinge.link] = {hinge, *carriers.get(hinge.other, ())}
        # By closure and free hinge: +1 or -1 if the hinge moves only one side of the closure.
        self.sides = [
            [(h in carriers[held.link]) - (h in carriers.get(held.other, ())) for h in self.free]
            for held in group.closures
        ]

    def setting(self, shapes: Shapes, bodies: Mapping[str, Body], moved: Jet) -> Setting:
        """On these placed links, with the drive moved as given."""
        seats = (_seat(held, shapes, bodies.get(held.other)) for held in self.group.connections)
        return Setting(tuple(seats), moved if self.group.driven else Jet.constant(0.0))


class Chain:
    """The group's links hung by their hinges, whether or not its loops are closed.

    `unknowns[k]` holds the k-th derivative of each free hinge's unknown, on its last axis.
    """

    def __init__(self, equations: Equations, setting: Setting, unknowns: Jet) -> None:
        group = equations.group
        self.equations, self.unknowns = equations, unknowns
        self.bodies: dict[str, Body] = {}
        self.travels: dict[Slide, Jet] = {}
        hinge_seats = setting.seats[: len(group.hinges)]
        self._seats = dict(zip(group.hinges, hinge_seats, strict=True))
        for hinge, seat in self._seats.items():
            base = seat.base or self.bodies[hinge.other]
            moved = setting.driven if hinge.pair == group.driven else self._unknown(hinge)
            if isinstance(hinge.pair, Slide):
                self.bodies[hinge.link] = _guided(base, seat, moved)
                self.travels[hinge.pair] = moved
            else:
                self.bodies[hinge.link] = _pinned(base, seat, moved)
        self.gaps = [
            Gap(held, seat, self.bodies[held.link], seat.base or self.bodies[held.other])
            for held, seat in zip(group.closures, setting.seats[len(group.hinges) :], strict=True)
        ]
        self.travels |= {g.pair: g.travel for g in self.gaps if isinstance(g.pair, Slide)}

    def misses(self, order: int) -> Floats:
        """This derivative of each loop equation, on the last axis; all are 0 when it is solved."""
        misses = np.empty(self.unknowns[0].shape)
        for index, gap in enumerate(self.gaps):
            misses[..., 2 * index], misses[..., 2 * index + 1] = gap.misses(
                order, self.equations.size
            )
        return misses

    def jacobian(self) -> Floats:
        """The derivative of each equation (rows) by each unknown (columns)."""
        equations, size = self.equations, self.equations.size
        matrix = np.zeros((*self.unknowns[0].shape, len(equations.free)))
        for index, (gap, sides) in enumerate(zip(self.gaps, equations.sides, strict=True)):
            for column, (hinge, side) in enumerate(zip(equations.free, sides, strict=True)):
                if not side:
                    continue
                body = self.bodies[hinge.link]
                if isinstance(hinge.pair, Slide):
                    velocity, spin = side * self._seats[hinge].direction * body.turn[0], 0
                else:
                    velocity, spin = (gap.near[0] - body.path[0]) * (1j * side / size), side
                first, second = gap.opened_by(velocity, spin)
                matrix[..., 2 * index, column], matrix[..., 2 * index + 1, column] = first, second
        return matrix

    def _unknown(self, hinge: Connection) -> Jet:
        unknowns, index = self.unknowns, self.equations.free.index(hinge)
        scale = self.equations.size if isinstance(hinge.pair, Slide) else 1.0
        return Jet(lambda k: scale * unknowns[k][..., index])


class Gap:
    """How far a closure is from being closed."""

    def __init__(self, held: Connection, seat: Seat, body: Body, base: Body) -> None:
        self.pair, self._body, self._base = held.pair, body, base
        self.near = near = body.point(seat.near)
        far = base.point(seat.far)
        apart = Jet(lambda k: near[k] - far[k])
        along = Jet(lambda k: seat.direction * base.turn[k])

        def on_guide(k: int) -> Value:
            return sum(comb(k, j) * along[j].conjugate() * apart[k - j] for j in range(k + 1))

        self._apart, self._along = apart, along
        self._on_guide = guided = Jet(on_guide)  # along the guide, plus i times across it
        self.travel = Jet(lambda k: guided[k].real)

    def misses(self, k: int, size: float) -> tuple[Value, Value]:
        """For a pin, the gap in x and y. For a slide, the gap across it and its turn."""
        if not isinstance(self.pair, Slide):
            return self._apart[k].real / size, self._apart[k].imag / size
        body, base = self._body, self._base
        turn = body.spin[k] - base.spin[k] if k else np.angle(body.turn[0] / base.turn[0])
        return self._on_guide[k].imag / size, turn

    def opened_by(self, velocity: Value, spin: int) -> tuple[Value, Value]:
        """The rates of both misses when one link has this motion at the pair."""
        if isinstance(self.pair, Slide):
            return cross(self._along[0], velocity), spin
        return velocity.real, velocity.imag

    def force(self, first: Value, second: Value) -> Value:
        """The force in a reaction whose parts act against the two misses."""
        return 1j * self._along[0] * first if isinstance(self.pair, Slide) else first + 1j * second


def _pinned(base: Body, seat: Seat, angle: Jet) -> Body:
    spin = Jet(lambda k: base.spin[k] + angle[k] if k else base.turn[0] * np.exp(1j * angle[0]))
    return Body(seat.near, base.point(seat.far), turning(spin), spin)


def _guided(base: Body, seat: Seat, travel: Jet) -> Body:
    start, turn = base.point(seat.far), base.turn
    path = Jet(
        lambda k: start[k] + seat.direction * (slide_rest(travel, turn, k) + travel[k] * turn[0])
    )
    return Body(seat.near, path, turn, base.spin)


def _seat(held: Connection, shapes: Shapes, base: Body | None) -> Seat:
    pair = held.pair
    if not isinstance(pair, Slide):
        return Seat(shapes.points[held.link, pair], shapes.points[held.other, pair], 0j, base)
    rider, line = shapes.points[pair.link, pair.joint], shapes.lines[pair]
    if held.link == pair.link:
        return Seat(rider, line, shapes.directions[pair], base)
    return Seat(line, rider, -shapes.directions[pair], base)


def _size(group: Group, linkage: Linkage) -> float:
    """The longest distance between two pins of one link of the group, in mm."""

    def longest(links: Sequence[str]) -> float:
        pins = ([j for j in linkage.links[link] if j in linkage.pins] for link in links)
        ends = (pair for joints in pins for pair in combinations(joints, 2))
        return max((linkage.distance(*pair) for pair in ends), default=0.0)

    return longest(group.links) or longest(list(linkage.links)) or 1.0
