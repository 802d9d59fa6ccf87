"""A linkage as a list of named sizes, and the shapes of its links for any values of them.

The names are those of a drawing: `A-B` is a length, `B-A-C` the angle at A, and `Q-x` a coordinate
of a pivot. Together the sizes fix each link's shape exactly once.
"""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field, replace
from itertools import permutations
from typing import Literal, TypeAlias

import numpy as np

from ..bodies import Shapes
from ..linkage import FRAME, Linkage, Slide, coordinates
from ..plane import Floats, Value, cross, dot

Joints: TypeAlias = tuple[str, ...]  # two for a length; three for the angle at the middle one
IN_LINE = 1e-6  # three joints whose angle has a smaller sine make no triangle


@dataclass(frozen=True)
class Size:
    name: str
    kind: Literal["length", "angle", "pivot", "guide"]
    value: float  # mm, or degrees for an angle
    origin: float = 0.0  # a coordinate's distance counts from here: the crank's pivot
    matters: bool = True  # false where it only places a traced point
    has_extent: bool = True  # false where two of its joints lie on one another


Values: TypeAlias = Mapping[Size, Value]
Places: TypeAlias = Mapping[str, Value]  # by joint


@dataclass(frozen=True)
class Naming:
    """The lengths and angles that the designer thinks in, which the sizes follow."""

    stated: Mapping[Joints, float] = field(default_factory=dict)  # in the mechanism, with values
    ranged: frozenset[Joints] = frozenset()  # given a range, so they come first

    def spelled(self, joints: Joints) -> Joints:
        backward = joints[::-1]
        return backward if backward in self.stated else joints

    def weight(self, joints: Joints) -> int:
        either = {joints, joints[::-1]}
        return 1000 * bool(either & self.ranged) + bool(either & self.stated.keys())


@dataclass(frozen=True)
class _Arm:
    """A joint placed by its distance from a hub, and its angle from a joint already placed."""

    joint: str
    hub: str
    toward: str
    length: Size
    angle: Size
    side: int  # +1 where the angle runs counter-clockwise

    @property
    def sizes(self) -> tuple[Size, Size]:
        return self.length, self.angle

    def place(self, points: Places, values: Values) -> Value:
        base = points[self.toward] - points[self.hub]
        turn = np.exp(1j * self.side * np.radians(values[self.angle]))
        return points[self.hub] + values[self.length] * turn * base / abs(base)


@dataclass(frozen=True)
class _Apex:
    """A joint placed by its distances from two joints already placed."""

    joint: str
    first: str
    second: str
    sizes: tuple[Size, Size]
    side: int  # +1 where it lies to the left of the way from the first to the second

    def place(self, points: Places, values: Values) -> Value:
        base = points[self.second] - points[self.first]
        near, far = (values[size] / abs(base) for size in self.sizes)
        foot = (1 + near**2 - far**2) / 2
        return points[self.first] + base * (foot + 1j * self.side * np.sqrt(near**2 - foot**2))


@dataclass(frozen=True)
class LinkShape:
    """How one link is drawn from its sizes. The hub stays, and so does the way to the second."""

    link: str
    hub: str
    second: str
    base: Size
    others: tuple[_Arm | _Apex, ...]

    @property
    def sizes(self) -> list[Size]:
        return [self.base, *(size for other in self.others for size in other.sizes)]

    def points(self, linkage: Linkage, values: Values) -> dict[tuple[str, str], Value]:
        hub = linkage.at(self.hub)
        along = (linkage.at(self.second) - hub) / linkage.distance(self.hub, self.second)
        points = {self.hub: hub, self.second: hub + along * values[self.base]}
        points |= {other.joint: other.place(points, values) for other in self.others}
        return {(self.link, joint): point for joint, point in points.items()}


class Sizes:
    """The sizes of one linkage: of each moving link, each pivot but the crank's, and each guide
    on the frame. A guide on a moving link keeps its place on that link."""

    def __init__(self, linkage: Linkage, naming: Naming) -> None:
        self.linkage = linkage
        shapes = (_link_shape(linkage, link, naming) for link in linkage.links if link != FRAME)
        self.links = [shape for shape in shapes if shape]
        pivots = (joint for joint in linkage.links[FRAME] if joint != centre_joint(linkage))
        self._pivots = {joint: tuple(_pivot_sizes(linkage, joint)) for joint in pivots}
        self._guides = {s: _guide_size(linkage, s) for s in linkage.slides if s.on == FRAME}
        self.all = [
            *(size for shape in self.links for size in shape.sizes),
            *(size for pair in self._pivots.values() for size in pair),
            *self._guides.values(),
        ]
        self.start = np.array([size.value for size in self.all])

    def named(self, name: str) -> Size | None:
        """The size of this name, in any letter case and with its joints in either order."""
        words = [word.strip() for word in name.casefold().split("-")]
        matches = (s for s in self.all if s.name.casefold().split("-") in (words, words[::-1]))
        return next(matches, None)

    def shapes(self, rows: Floats) -> Shapes:
        """For one value of each size in `all`, or for a row of them for each design."""
        columns = rows.T[..., None] if rows.ndim > 1 else rows
        values = dict(zip(self.all, columns, strict=True))
        drawn = Shapes.of(self.linkage)
        points, lines = dict(drawn.points), dict(drawn.lines)
        for shape in self.links:
            points |= shape.points(self.linkage, values)
        for joint, (x, y) in self._pivots.items():
            points[FRAME, joint] = values[x] + 1j * values[y]
        for slide, size in self._guides.items():
            lines[slide] += (values[size] - size.value) * _across(slide)
        return replace(drawn, points=points, lines=lines)


def centre_joint(linkage: Linkage) -> str:
    """The joint that stays where it is: the crank's pivot, or where the drive slides, the
    frame's first joint or else the drive's own."""
    frame, drive = linkage.links[FRAME], linkage.links[linkage.crank]
    return linkage.pivot(linkage.crank) or (*frame, *drive)[0]


def scaled(linkage: Linkage, factor: float) -> Linkage:
    """The same mechanism at another size, with the crank's pivot where it was."""
    centre = linkage.at(centre_joint(linkage))
    joints = {joint: centre + factor * (linkage.at(joint) - centre) for joint in linkage.joints}
    travel = linkage.travel and linkage.travel * (factor if linkage.drive_slide else 1)
    return replace(linkage, joints=coordinates(joints), travel=travel)


def _tidy(value: float) -> float:
    """Without the last digits' noise, so that a length drawn as 260 is 260."""
    return round(float(value), 10) + 0.0


def _pivot_sizes(linkage: Linkage, joint: str) -> Iterator[Size]:
    centre = linkage.joints[centre_joint(linkage)]
    for axis, value, origin in zip("xy", linkage.joints[joint], centre, strict=True):
        yield Size(f"{joint}-{axis}", "pivot", _tidy(value), origin, joint in linkage.pins)


def _across(slide: Slide) -> complex:
    """The direction in which a guide's line is moved: +x for an upright one, +y for a level one."""
    across = 1j * slide.direction
    return across if (across.real, across.imag) > (0, 0) else -across


def _guide_size(linkage: Linkage, slide: Slide) -> Size:
    across = _across(slide)
    axis = {1 + 0j: "x", 1j: "y"}.get(across, "offset")
    value, origin = (dot(across, linkage.at(j)) for j in (slide.joint, centre_joint(linkage)))
    return Size(f"{slide.link}-{axis}", "guide", _tidy(value), origin)


def _link_shape(linkage: Linkage, link: str, naming: Naming) -> LinkShape | None:
    """Of all the ways to draw the link, the first that uses the most of the designer's names."""
    frame, pins = linkage.links[FRAME], linkage.pins
    joints = sorted(linkage.links[link], key=lambda joint: (joint not in frame, joint not in pins))

    def weight(drawing: LinkShape | _Arm | _Apex) -> int:
        return sum(naming.weight(tuple(size.name.split("-"))) for size in drawing.sizes)

    def shape(hub: str, second: str) -> LinkShape:
        others = (joint for joint in joints if joint not in (hub, second))
        ways = (max(_ways(linkage, naming, j, hub, second), key=weight) for j in others)
        return LinkShape(link, hub, second, _length(linkage, naming, hub, second), tuple(ways))

    bases = (pair for pair in permutations(joints, 2) if linkage.distance(*pair) > 0)
    return max((shape(*pair) for pair in bases), key=weight, default=None)


def _ways(
    linkage: Linkage, naming: Naming, joint: str, hub: str, second: str
) -> Iterator[_Arm | _Apex]:
    """The ways to place a third joint from the two that a link is drawn from."""
    arms = [_arm(linkage, naming, joint, *ends) for ends in ((hub, second), (second, hub))]
    yield from arms
    base, span = (linkage.at(end) - linkage.at(hub) for end in (second, joint))
    if abs(cross(base, span)) > IN_LINE * abs(base * span):
        side = int(np.sign(cross(base, span)))
        yield _Apex(joint, hub, second, (arms[0].length, arms[1].length), side)


def _length(linkage: Linkage, naming: Naming, first: str, second: str) -> Size:
    name = "-".join(naming.spelled((first, second)))
    length, matters = _tidy(linkage.distance(first, second)), {first, second} <= set(linkage.pins)
    return Size(name, "length", length, matters=matters, has_extent=length > 0)


def _arm(linkage: Linkage, naming: Naming, joint: str, hub: str, toward: str) -> _Arm:
    base, span = (linkage.at(end) - linkage.at(hub) for end in (toward, joint))
    drawn, joints = span * base.conjugate(), naming.spelled((toward, hub, joint))
    stated = naming.stated.get(joints, abs(np.angle(drawn, deg=True)))
    side = max((1, -1), key=lambda side: dot(drawn, np.exp(1j * side * np.radians(stated))))
    # The drawn angle, counted as the designer counts it: 226 and -134 are the angle 134 too.
    degrees = stated + side * np.angle(drawn * np.exp(-1j * side * np.radians(stated)), deg=True)
    matters, has_extent = set(joints) <= set(linkage.pins), 0 not in (span, span - base)
    angle = Size("-".join(joints), "angle", _tidy(degrees), matters=matters, has_extent=has_extent)
    return _Arm(joint, hub, toward, _length(linkage, naming, hub, joint), angle, side)
