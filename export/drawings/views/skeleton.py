"""Draws a linkage in symbols: its links and guides at both ends of the stroke, and its paths."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise

import numpy as np

from ....kinematics import Cycle, Linkage, Slide
from ....kinematics.linkage import FRAME
from ....kinematics.plane import Floats, Points, cross, dot
from ....kinematics.solver import State
from ..paper.marks import (
    DOWN,
    LEFT,
    RIGHT,
    UP,
    Arc,
    Fill,
    Line,
    Mark,
    Segment,
    direction_from,
    line,
    trimmed,
)
from ..paper.style import Layer
from .geometry import SAME
from .scheme_symbols import PIN_RADIUS, SLIDER_HALF_SIZE, ground, pedestal, slider

# These are in mm on the paper.
_GUIDE_PLAY = 0.8  # between a slider and its guide
_GUIDE_OVERRUN = 2.0  # how far a guide passes its slider at the ends of the stroke
_GUIDE_AXIS_OVERRUN = 4.0  # and how far the centre line passes the guide
_GUSSET = 8.0  # the longest side of a filled corner
_CLEAR_OF_LINKS = 0.5  # a pedestal 60° or more from every link is clear; this is the cosine


@dataclass(frozen=True)
class Skeleton:
    cycle: Cycle

    @property
    def linkage(self) -> Linkage:
        """The linkage with its output at the top."""
        return self.cycle.linkage

    @cached_property
    def bottom(self) -> Linkage:
        """The linkage with its output at the first bottom."""
        return self.cycle.state(self.cycle.bottom_deg[0]).posed()

    @cached_property
    def paths(self) -> dict[str, Points]:
        """The points that each joint passes in one cycle, at full size."""
        one_each = np.zeros_like(self._angles, dtype=complex)  # a fixed joint has only one value
        return {joint: self._state.joint(joint)[0] + one_each for joint in self.linkage.joints}

    @property
    def moving_links(self) -> list[str]:
        return [link for link in self.linkage.links if link != FRAME]

    def marks(self, scale: float) -> list[Mark]:
        return [
            *self._path_marks(scale),
            *self._frame_marks(scale),
            *self._link_marks(self.bottom, scale, Layer.PHANTOM),
            *self._link_marks(self.linkage, scale, Layer.OUTLINE),
            *self._gussets(scale),
            *self._joint_marks(scale),
        ]

    def sides(self, link: str) -> list[tuple[str, str]]:
        """Returns the pairs of joints between which a link's lines are drawn.

        Joints in line are joined in their order. Any others are joined counter-clockwise in a ring.
        """
        at, joints = self.linkage.at, self.linkage.links[link]
        middle = sum(map(at, joints)) / len(joints)
        way = max((at(joint) - middle for joint in joints), key=abs)
        if all(abs(cross(way, at(joint) - middle)) <= 1e-9 * abs(way) ** 2 for joint in joints):
            return list(pairwise(sorted(joints, key=lambda joint: dot(at(joint), way))))
        ring = sorted(joints, key=lambda joint: float(np.angle(at(joint) - middle)))
        return list(pairwise([*ring, ring[0]]))

    def is_ring(self, link: str) -> bool:
        """Tells whether a link is drawn as a closed polygon."""
        sides = self.sides(link)
        return bool(sides) and sides[0][0] == sides[-1][1]

    @cached_property
    def _angles(self) -> Floats:
        return np.union1d(np.arange(0, 361.0), self.cycle.extremes_deg[0])

    @cached_property
    def _state(self) -> State:
        return self.cycle.state(self._angles)

    def _joint_radius(self, joint: str) -> float:
        """A point that belongs to only one link gets a smaller circle than a pin."""
        return PIN_RADIUS if joint in self.linkage.pins else PIN_RADIUS / 2

    def _joint_marks(self, scale: float) -> Iterator[Mark]:
        for joint in self.linkage.joints:
            yield Arc(self.linkage.at(joint) * scale, self._joint_radius(joint), Layer.OUTLINE)
            if joint not in self.linkage.links[FRAME]:
                yield Arc(self.bottom.at(joint) * scale, self._joint_radius(joint), Layer.THIN)

    def _path_marks(self, scale: float) -> Iterator[Mark]:
        """Draws the path of each joint, unless it stands still or runs along a fixed guide."""
        linkage = self.linkage
        for joint, path in self.paths.items():
            links = linkage.links_at(joint)
            if FRAME in links or any(s.on == FRAME and s.link in links for s in linkage.slides):
                continue
            if pivot := next(filter(None, map(linkage.pivot, links)), None):
                centre, radius = linkage.at(pivot), linkage.distance(pivot, joint) * scale
                angles = np.degrees(np.unwrap(np.angle(path - centre)))
                sweep = 360.0 if np.ptp(angles) > 359.9 else float(np.ptp(angles))
                if radius * sweep > SAME:
                    yield Arc(centre * scale, radius, Layer.PATH, float(angles.min()), sweep)
            else:
                yield Line((*(path[:-1] * scale), path[0] * scale), Layer.PATH)

    def _gussets(self, scale: float) -> Iterator[Mark]:
        """Fills the corners of each polygon, which says that its sides are one rigid link."""
        at = self.linkage.at
        for sides in (self.sides(link) for link in self.moving_links if self.is_ring(link)):
            for (before, joint), (_, after) in pairwise([*sides, sides[0]]):
                arms = [(at(other) - at(joint)) * scale for other in (before, after)]
                length = min(_GUSSET, *(abs(arm) / 3 for arm in arms))
                if length > 2 * PIN_RADIUS:
                    a, b = (arm / abs(arm) for arm in arms)
                    offsets = (a * PIN_RADIUS, a * length, b * PIN_RADIUS, b * length)
                    corners = tuple(at(joint) * scale + offset for offset in offsets)
                    yield from (Fill(corners[:3], Layer.OUTLINE), Fill(corners[1:], Layer.OUTLINE))

    def _frame_marks(self, scale: float) -> Iterator[Mark]:
        """Draws a pedestal under each fixed pin, and the two faces of each fixed guide."""
        linkage = self.linkage
        for joint in linkage.links[FRAME]:
            if joint in linkage.pins:
                yield from pedestal(linkage.at(joint) * scale, self._clearest_side(joint))
        for slide in (slide for slide in linkage.slides if slide.on == FRAME):
            start, end = self._guide_ends(slide, linkage.at(slide.joint), slide.direction, scale)
            overrun = _GUIDE_AXIS_OVERRUN * slide.direction
            aside = 1j * slide.direction * (SLIDER_HALF_SIZE.imag + _GUIDE_PLAY)
            yield line(start - overrun, end + overrun, Layer.CENTRE)
            yield from (*ground(start - aside, end - aside), *ground(end + aside, start + aside))

    def _clearest_side(self, joint: str) -> complex:
        """Finds the side of a fixed joint that is farthest from its links, and prefers below."""
        linkage, centre = self.linkage, self.linkage.at(joint)
        arms = [
            direction_from(centre, pose.at(other))
            for link in linkage.links_at(joint)
            for other in linkage.links[link]
            for pose in (linkage, self.bottom)
            if link != FRAME and abs(pose.at(other) - centre) > 1e-9
        ]
        return min(
            (DOWN, UP, LEFT, RIGHT),
            key=lambda side: max([_CLEAR_OF_LINKS, *dot(np.array(arms), side)]),
        )

    def _guide_ends(self, slide: Slide, home: complex, way: complex, scale: float) -> Segment:
        """Returns the ends of a guide on the paper. `home` is its slider's place at the top."""
        travel = np.asarray(self._state.travels[slide][0]) * scale
        first = travel.min() - SLIDER_HALF_SIZE.real - _GUIDE_OVERRUN
        last = travel.max() + SLIDER_HALF_SIZE.real + _GUIDE_OVERRUN
        return home * scale + way * float(first), home * scale + way * float(last)

    def _link_marks(self, pose: Linkage, scale: float, layer: Layer) -> Iterator[Mark]:
        for first, second in (side for link in self.moving_links for side in self.sides(link)):
            start, end = pose.at(first) * scale, pose.at(second) * scale
            yield from trimmed(start, end, layer, *map(self._joint_radius, (first, second)))
        for slide, posed in zip(self.linkage.slides, pose.slides, strict=True):
            yield slider(pose.at(slide.joint) * scale, posed.direction, layer)
            if slide.on != FRAME:
                yield from self._moving_guide(slide, pose, posed.direction, scale, layer)

    def _moving_guide(
        self, slide: Slide, pose: Linkage, way: complex, scale: float, layer: Layer
    ) -> Iterator[Mark]:
        """Draws a guide on a moving link, and joins it squarely to that link's nearest joint."""
        top, joints = self.linkage, self.linkage.links[slide.on]
        offsets = {joint: top.at(slide.joint) - top.at(joint) for joint in joints}
        nearest = min(joints, key=lambda joint: abs(cross(slide.direction, offsets[joint])))
        home = pose.at(nearest) + offsets[nearest] * way / slide.direction
        pin = pose.at(nearest) * scale
        foot = home * scale + way * dot(pin - home * scale, way)
        points = (*self._guide_ends(slide, home, way, scale), foot)
        start, _, end = sorted(points, key=lambda point: dot(point, way))
        trims = (PIN_RADIUS if abs(point - pin) < SAME else 0.0 for point in (start, end))
        yield from trimmed(start, end, layer, *trims)
        yield from trimmed(pin, foot, layer, PIN_RADIUS)
