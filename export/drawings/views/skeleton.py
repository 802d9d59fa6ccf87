"""A linkage in conventional symbols: its links, guides, extreme positions and joint paths."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise

import numpy as np

from ....kinematics import Cycle, Linkage, Slide
from ....kinematics.linkage import FRAME
from ....kinematics.plane import Floats, Points, cross, dot
from ....kinematics.solver import State
from ..annotation.symbols import BLOCK, PIN, bar, ground, pivot, slider
from ..paper.marks import Arc, Fill, Layer, Line, Mark, line


@dataclass(frozen=True)
class Skeleton:
    cycle: Cycle

    @property
    def linkage(self) -> Linkage:
        return self.cycle.linkage

    @cached_property
    def bottom(self) -> Linkage:
        return self.cycle.state(self.cycle.bottom_deg[0]).posed()

    @cached_property
    def paths(self) -> dict[str, Points]:
        still = np.zeros_like(self._angles, dtype=complex)
        return {joint: self._state.joint(joint)[0] + still for joint in self.linkage.joints}

    def marks(self, scale: float) -> list[Mark]:
        linkage = self.linkage
        marks: list[Mark] = [*self._paths(scale), *self._frame(scale)]
        for pose, layer in ((self.bottom, Layer.PHANTOM), (linkage, Layer.OUTLINE)):
            marks += self._links(pose, scale, layer)
        marks += self._gussets(scale)
        for joint in linkage.joints:
            radius = PIN if joint in linkage.pins else PIN / 2
            marks.append(Arc(linkage.at(joint) * scale, radius, Layer.OUTLINE))
            if joint not in linkage.links[FRAME]:
                marks.append(Arc(self.bottom.at(joint) * scale, radius, Layer.THIN))
        return marks

    def sides(self, link: str) -> list[tuple[str, str]]:
        """The pairs of joints that a link's lines join: along it, or round it."""
        at, joints = self.linkage.at, self.linkage.links[link]
        middle = sum(map(at, joints)) / len(joints)
        way = max((at(joint) - middle for joint in joints), key=abs)
        if all(abs(cross(way, at(joint) - middle)) <= 1e-9 * abs(way) ** 2 for joint in joints):
            return list(pairwise(sorted(joints, key=lambda joint: dot(at(joint), way))))
        ring = sorted(joints, key=lambda joint: float(np.angle(at(joint) - middle)))
        return list(pairwise([*ring, ring[0]]))

    @cached_property
    def _angles(self) -> Floats:
        return np.union1d(np.arange(0, 361.0), self.cycle.extremes_deg[0])

    @cached_property
    def _state(self) -> State:
        return self.cycle.state(self._angles)

    def _paths(self, scale: float) -> Iterator[Mark]:
        linkage = self.linkage
        for joint, path in self.paths.items():
            links = linkage.links_at(joint)
            if FRAME in links or any(s.on == FRAME and s.link in links for s in linkage.slides):
                continue  # it stands still, or runs along a guide that is drawn anyway
            if fixed := next(filter(None, map(linkage.pivot, links)), None):
                centre = linkage.at(fixed)
                angles = np.degrees(np.unwrap(np.angle(path - centre)))
                sweep = 360.0 if np.ptp(angles) > 359.9 else float(np.ptp(angles))
                radius = linkage.distance(fixed, joint) * scale
                if radius * sweep > 1e-6:
                    yield Arc(centre * scale, radius, Layer.PATH, float(angles.min()), sweep)
            else:
                yield Line((*(path[:-1] * scale), path[0] * scale), Layer.PATH)

    def _gussets(self, scale: float) -> Iterator[Mark]:
        """A filled corner says that two lines are one rigid link."""
        at = self.linkage.at
        for link in (link for link in self.linkage.links if link != FRAME):
            sides = self.sides(link)
            if len(sides) < 3 or sides[0][0] != sides[-1][1]:
                continue
            for (before, joint), (_, after) in pairwise([*sides, sides[0]]):
                arms = [(at(other) - at(joint)) * scale for other in (before, after)]
                reach = min(8.0, *(abs(arm) / 3 for arm in arms))
                if reach > 2 * PIN:
                    a, b = (arm / abs(arm) for arm in arms)
                    corners = (a * PIN, a * reach, b * PIN, b * reach)
                    yield Fill(tuple(at(joint) * scale + z for z in corners[:3]), Layer.OUTLINE)
                    yield Fill(tuple(at(joint) * scale + z for z in corners[1:]), Layer.OUTLINE)

    def _frame(self, scale: float) -> Iterator[Mark]:
        linkage = self.linkage
        for joint in linkage.links[FRAME]:
            if joint in linkage.pins:
                yield from pivot(linkage.at(joint) * scale, self._free_side(joint))
        for slide in (slide for slide in linkage.slides if slide.on == FRAME):
            start, end = self._track(slide, linkage.at(slide.joint), slide.direction, scale)
            aside = 1j * slide.direction * (BLOCK.imag + 0.8)
            yield line(start - 4 * slide.direction, end + 4 * slide.direction, Layer.CENTRE)
            yield from (*ground(start - aside, end - aside), *ground(end + aside, start + aside))

    def _free_side(self, joint: str) -> complex:
        """The side of a fixed joint that its links leave clearest; below, if that will do."""
        linkage, at = self.linkage, self.linkage.at(joint)
        arms = [
            (pose.at(other) - at) / abs(pose.at(other) - at)
            for link in linkage.links_at(joint)
            for other in linkage.links[link]
            for pose in (linkage, self.bottom)
            if link != FRAME and abs(pose.at(other) - at) > 1e-9
        ]
        return min(
            (-1j, 1j, -1 + 0j, 1 + 0j), key=lambda way: max([0.5, *dot(np.array(arms), way)])
        )

    def _track(self, slide: Slide, at: complex, way: complex, scale: float) -> tuple[complex, ...]:
        """The ends of the stretch that a slider sweeps, from its place at crank angle 0."""
        travel = np.asarray(self._state.travels[slide][0]) * scale
        ends = (travel.min() - BLOCK.real - 2, travel.max() + BLOCK.real + 2)
        return tuple(at * scale + way * float(end) for end in ends)

    def _links(self, pose: Linkage, scale: float, layer: Layer) -> Iterator[Mark]:
        def at(joint: str) -> complex:
            return pose.at(joint) * scale

        for link in pose.links:
            if link != FRAME:
                for first, second in self.sides(link):
                    trims = [PIN if joint in pose.pins else PIN / 2 for joint in (first, second)]
                    yield from bar(at(first), at(second), layer, (trims[0], trims[1]))
        for slide, posed in zip(self.linkage.slides, pose.slides, strict=True):
            way = posed.direction
            yield slider(at(slide.joint), way, layer)
            if slide.on != FRAME:
                yield from self._slot(slide, pose, way, scale, layer)

    def _slot(
        self, slide: Slide, pose: Linkage, way: complex, scale: float, layer: Layer
    ) -> Iterator[Mark]:
        """The guide on a moving link, run out to the foot of that link's nearest joint."""
        top, on = self.linkage, self.linkage.links[slide.on]
        joint = min(on, key=lambda j: abs(cross(slide.direction, top.at(j) - top.at(slide.joint))))
        home = pose.at(joint) + (top.at(slide.joint) - top.at(joint)) * way / slide.direction
        held = pose.at(joint) * scale
        foot = home * scale + way * dot(held - home * scale, way)
        ends = sorted((*self._track(slide, home, way, scale), foot), key=lambda z: dot(z, way))
        first, last = (PIN if abs(end - held) < 1e-6 else 0.0 for end in (ends[0], ends[-1]))
        yield from bar(ends[0], ends[-1], layer, (first, last))
        yield from bar(held, foot, layer, (PIN, 0))
