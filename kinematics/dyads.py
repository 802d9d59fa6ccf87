"""The five dyads in closed form.

Each has two unknowns, an angle or a travel apiece. Their values come from a closed form, and every
derivative from a 2x2 system with one and the same matrix. `sign` picks the assembly.

`margin` is 0 where the dyad goes flat and negative where it cannot be assembled. It is the squared
sine of the transmission angle for RRR, and the squared cosine of the pressure angle for RRP.
"""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import cast

import numpy as np

from .bodies import Body, Shapes, slide_rest, turn_rest, turning
from .linkage import Slide
from .plane import Jet, Value, components, cross, dot
from .topology import Dyad


@dataclass(frozen=True)
class Solved:
    bodies: tuple[Body, Body]
    travels: Mapping[Slide, Jet]
    margin: Value
    transmissions: tuple[Value, ...] = ()  # the squared sine of its transmission angle, if any
    pressures: tuple[Value, ...] = ()  # the squared cosine of its pressure angle, if any


class _Pinned:
    """A link that turns about a pin of its base, and carries the point `tip`."""

    def __init__(self, base: Body, on_base: Value, pin: Value, tip: Value, spin: Jet) -> None:
        self.centre = base.point(on_base)
        self.arm = tip - pin
        self.body = Body(pin, self.centre, turning(spin), spin)

    def column(self) -> Value:
        return 1j * self.arm * self.body.turn[0]

    def rest(self, k: int) -> Value:
        return self.centre[k] + self.arm * turn_rest(self.body.turn, self.body.spin, k)

    def aim(self, span: Value) -> Value:
        """The turn that lays the arm along `span`."""
        return span * (self.arm.conjugate() / dot(self.arm, self.arm))


class _Guided:
    """A link that slides along its base, and carries the point `tip`."""

    def __init__(self, base: Body, guide: tuple[Value, Value], tip: Value, travel: Jet) -> None:
        shift, self.direction = guide
        self.start = base.point(tip + shift)
        self.travel = travel
        path = Jet(lambda k: self.rest(k) + travel[k] * self.direction * base.turn[0])
        self.body = Body(tip, path, base.turn, base.spin)

    def column(self) -> Value:
        return self.direction * self.body.turn[0]

    def rest(self, k: int) -> Value:
        return self.start[k] + self.direction * slide_rest(self.travel, self.body.turn, k)


class _Group:
    """One dyad on its bases. `both[k]` is the pair of unknowns at order k."""

    def __init__(self, dyad: Dyad, shapes: Shapes, bodies: Mapping[str, Body]) -> None:
        self.dyad, self.shapes = dyad, shapes
        self.bases = [bodies[base] for base in dyad.bases]
        self.both = Jet(lambda k: self._rates(k) if k else self._values)
        self.unknowns = Jet(lambda k: self.both[k][0]), Jet(lambda k: self.both[k][1])

    def close(self, values: tuple[Value, Value], rates: Callable[[int], Value]) -> None:
        self._values, self._rates = values, rates

    def own(self, side: int, joint: object) -> Value:
        return self.shapes.points[self.dyad.links[side], cast(str, joint)]

    def pin(self, side: int) -> tuple[Value, Value]:
        """The outer pin of one side: in its base's coordinates, and in its own."""
        joint = cast(str, self.dyad.outer[side])
        return self.shapes.points[self.dyad.bases[side], joint], self.own(side, joint)

    def slide(self, side: int) -> Slide:
        return cast(Slide, self.dyad.outer[side])

    def pinned(self, side: int) -> _Pinned:
        tip = self.own(side, self.dyad.inner)
        return _Pinned(self.bases[side], *self.pin(side), tip, self.unknowns[side])

    def guided(self, side: int, tip: Value) -> _Guided:
        guide = self.shapes.guide(self.slide(side), self.dyad.links[side])
        return _Guided(self.bases[side], guide, tip, self.unknowns[side])

    def meet(self, values: tuple[Value, Value], a: _Pinned | _Guided, b: _Pinned | _Guided) -> None:
        """Closes the loop at a pin that both tips share."""
        columns = Jet(lambda _: (a.column(), -b.column()))
        self.close(values, lambda k: components(b.rest(k) - a.rest(k), *columns[0]))


def _rrr(group: _Group, sign: int) -> Solved:
    a, b = group.pinned(0), group.pinned(1)
    span = b.centre[0] - a.centre[0]
    aa, bb, dd = dot(a.arm, a.arm), dot(b.arm, b.arm), dot(span, span)
    margin = 1 - (aa + bb - dd) * (aa + bb - dd) * (0.25 / (aa * bb))
    # The tip in units of the span: along it by the cosine rule, across it from the area.
    reach = span * ((0.5 * (aa - bb + dd) + 1j * (sign * np.sqrt(margin * (aa * bb)))) * (1 / dd))
    group.meet((a.aim(reach), b.aim(reach - span)), a, b)
    return Solved((a.body, b.body), {}, margin, transmissions=(margin,))


def _rrp(group: _Group, sign: int) -> Solved:
    a, b = group.pinned(0), group.guided(1, group.own(1, group.dyad.inner))
    along, span = b.column(), b.start[0] - a.centre[0]
    aa, offset = dot(a.arm, a.arm), cross(along, span)
    margin = 1 - offset * offset * (1 / aa)
    travel = sign * np.sqrt(margin * aa) - dot(along, span)
    group.meet((a.aim(span + travel * along), travel), a, b)
    return Solved((a.body, b.body), {group.slide(1): b.travel}, margin, pressures=(margin,))


def _prp(group: _Group, sign: int) -> Solved:
    a, b = (group.guided(side, group.own(side, group.dyad.inner)) for side in (0, 1))
    group.meet(components(b.start[0] - a.start[0], a.column(), -b.column()), a, b)
    sine = sign * cross(a.column(), b.column())
    travels = {group.slide(0): a.travel, group.slide(1): b.travel}
    return Solved((a.body, b.body), travels, sine * abs(sine))


def _rpr(group: _Group, sign: int) -> Solved:
    slide = cast(Slide, group.dyad.inner)
    (on_first, first), (on_second, second) = group.pin(0), group.pin(1)
    start, end = group.bases[0].point(on_first), group.bases[1].point(on_second)
    shift, direction = group.shapes.guide(slide, group.dyad.links[1])
    spin, travel = group.unknowns
    turn = turning(spin)
    # In the first link's coordinates the pins are `arm + travel * direction` apart.
    arm, span = second + shift - first, end[0] - start[0]
    offset, dd = cross(direction, arm), dot(span, span)
    along = sign * np.sqrt(dd - offset * offset)
    own_span = direction * (along + 1j * offset)

    def rates(k: int) -> Value:
        rest = own_span * turn_rest(turn, spin, k) + direction * slide_rest(travel, turn, k, 1)
        return components(end[k] - start[k] - rest, 1j * span, direction * turn[0])

    group.close((span * own_span.conjugate() * (1 / dd), along - dot(direction, arm)), rates)
    bodies = Body(first, start, turn, spin), Body(second, end, turn, spin)
    return Solved(bodies, {slide: travel}, (dd - offset * offset) * (1 / dot(arm, arm)))


def _rpp(group: _Group, sign: int) -> Solved:
    slide, base = cast(Slide, group.dyad.inner), group.bases[1]
    on_base, pin = group.pin(0)
    centre = group.bases[0].point(on_base)
    shift, direction = group.shapes.guide(slide, group.dyad.links[0])
    yoke = group.guided(1, pin + shift)
    travel, columns = group.unknowns[0], (direction * base.turn[0], yoke.column())

    def rates(k: int) -> Value:
        rest = yoke.rest(k) + direction * slide_rest(travel, base.turn, k)
        return components(centre[k] - rest, *columns)

    group.close(rates(0), rates)
    bodies = Body(pin, centre, base.turn, base.spin), yoke.body
    sine = cross(*columns)
    return Solved(bodies, {slide: travel, group.slide(1): yoke.travel}, sine * sine)


_KINDS = {"RRR": _rrr, "RRP": _rrp, "PRP": _prp, "RPR": _rpr, "RPP": _rpp}


def solve_dyad(dyad: Dyad, sign: int, shapes: Shapes, bodies: Mapping[str, Body]) -> Solved:
    return _KINDS[dyad.kind](_Group(dyad, shapes, bodies), sign)


def assembly_measure(dyad: Dyad, shapes: Shapes) -> float:
    """A sine or cosine whose sign is the assembly of a pose, and which is 0 if the pose is flat."""

    def unit(start: object, end: object, sides: tuple[int, int]) -> complex:
        first, second = (
            shapes.points[dyad.links[side], cast(str, joint)]
            for side, joint in zip(sides, (start, end), strict=True)
        )
        return complex((second - first) / (abs(second - first) or 1))

    def along(pair: object, side: int) -> Value:
        return shapes.guide(cast(Slide, pair), dyad.links[side])[1]

    first, second = dyad.outer
    match dyad.kind:
        case "RRR":
            measure = cross(unit(first, dyad.inner, (0, 0)), unit(second, dyad.inner, (1, 1)))
        case "RRP":
            measure = dot(unit(first, dyad.inner, (0, 0)), along(second, 1))
        case "RPR":
            measure = dot(unit(first, second, (0, 1)), along(dyad.inner, 1))
        case "PRP":
            measure = cross(along(first, 0), along(second, 1))
        case _:
            measure = cross(along(dyad.inner, 0), along(second, 1))
    return float(measure)
