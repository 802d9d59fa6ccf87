"""The assembled mechanism from the front and from the left, and where each part shows."""

from collections.abc import Iterator, Sequence
from functools import cached_property

import numpy as np
import shapely

from ....kinematics.linkage import FRAME
from ....kinematics.plane import dot
from ...parts.geometry.outline import corners
from ...parts.model import Machine, Placed, Slab
from ...parts.model.placing import assembled_slabs
from ..annotation.balloons import Spot
from ..paper.marks import Box
from .front import Front, front_view
from .round_faces import passes
from .side import Side, side_view

_ASIDE = 0.35 + 0.35j


class GeneralView:
    """At crank angle 0 and full size. A point of the side view is z + iy."""

    def __init__(self, machine: Machine) -> None:
        self.machine = machine
        self.slabs = {placed: assembled_slabs(placed) for placed in machine.placed}
        self.bounds = self.bounds_of(machine.placed)
        self.back = min(slabs[0].z0 for slabs in map(_rising, self.slabs.values()))
        self.fore = max(slabs[-1].z1 for slabs in map(_rising, self.slabs.values()))
        self.size = self.bounds[1] - self.bounds[0]

    def bounds_of(self, pieces: Sequence[Placed]) -> Box:
        return corners(z for p in pieces for slab in self.slabs[p] for z in slab.outline.bounds)

    def farthest(self, pieces: Sequence[Placed], way: complex, then: complex) -> complex:
        """The point of these pieces that lies farthest in one direction, and then in another."""
        edges = [edge for p in pieces for slab in self.slabs[p] for edge in slab.outline.edges]
        points = [edge.start for edge in edges]
        points += [arc.centre + arc.radius * way for arc in edges if arc.bulge and passes(arc, way)]
        return max(points, key=lambda z: (round(dot(z, way), 6), dot(z, then)))

    def depths_of(self, placed: Placed) -> tuple[float, float]:
        slabs = _rising(self.slabs[placed])
        return slabs[0].z0, slabs[-1].z1

    @cached_property
    def walls(self) -> list[Placed]:
        """The side frames, from the back."""
        frames = (
            placed for placed in self.slabs if placed.part.kind == "frame" and placed.part.is_plate
        )
        return sorted(frames, key=self.depths_of)

    @cached_property
    def lifted(self) -> list[Placed]:
        """What the front view leaves out: the nearer walls, and what is fixed in front of them."""
        if len(self.walls) < 2:
            return []
        last = self.depths_of(self.walls[-1])[0]
        fixed = (placed for placed in self.slabs if placed.link == FRAME)
        return [p for p in fixed if p in self.walls[1:] or self.depths_of(p)[0] >= last - 1e-6]

    @cached_property
    def front(self) -> Front:
        slabs = [slab for _, slab in self._in_front]
        return front_view(slabs, 2e-5 * abs(self.size), hidden=False)

    @cached_property
    def side(self) -> Side:
        owned = [(n, slab) for n, slabs in enumerate(self.slabs.values()) for slab in slabs]
        return side_view([slab for _, slab in owned], [n for n, _ in owned], 1 + 0j)

    @cached_property
    def spots(self) -> tuple[list[Spot], list[Spot]]:
        """For the front view and the side view: each part once, where it shows best."""
        best: dict[int, tuple[float, int, complex]] = {}
        for view, sightings in enumerate((self._front_sightings(), self._side_sightings())):
            for placed, room, at in sightings:
                # Ample room is as good as more, and then the front view wins.
                merit = min(room, 0.01 * abs(self.size)) * (1.5 - 0.5 * view) + 1e-3 * room
                if merit > best.get(self._item(placed), (0.0,))[0]:
                    best[self._item(placed)] = merit, view, at
        groups = {item: [item] for item in best}
        for part in self.machine.parts:
            placed = self.machine.places(part)[0]
            if self._item(placed) not in best:
                shown = (other for other in self.slabs if self._item(other) in best)
                cover = min(shown, key=lambda other: self._unlikeness(placed, other))
                groups[self._item(cover)].append(self._item(placed))
        front, side = (
            [
                Spot(at, tuple(groups[item]))
                for item, (_, where, at) in best.items()
                if where == view
            ]
            for view in (0, 1)
        )
        return front, side

    @cached_property
    def _in_front(self) -> list[tuple[Placed, Slab]]:
        shown = (placed for placed in self.slabs if placed not in self.lifted)
        return [(placed, slab) for placed in shown for slab in self.slabs[placed]]

    def _item(self, placed: Placed) -> int:
        return self.machine.parts.index(placed.part) + 1

    def _front_sightings(self) -> Iterator[tuple[Placed, float, complex]]:
        for (placed, _), face in zip(self._in_front, self.front.faces, strict=True):
            if face.area > 1e-7 * abs(self.size) ** 2:
                radius = shapely.maximum_inscribed_circle(face, 0.3 * face.area / face.length)
                # Off the middle, which is often on a centre line.
                yield placed, radius.length, complex(*radius.coords[0]) + radius.length * _ASIDE

    def _side_sightings(self) -> Iterator[tuple[Placed, float, complex]]:
        for owner, placed in enumerate(self.slabs):
            low, high = self.side.boxes(self.side.owners == owner)
            if low.size:
                rooms = np.minimum((high - low).real, (high - low).imag) / 2
                widest = rooms.argmax()
                yield (
                    placed,
                    float(rooms[widest]),
                    complex(low[widest] + high[widest]) / 2 + rooms[widest] * _ASIDE,
                )

    def _unlikeness(self, placed: Placed, other: Placed) -> float:
        """Small for the part that a hidden one sits in or on."""
        apart = abs(sum(self.bounds_of([placed])) - sum(self.bounds_of([other]))) / 2
        return apart + abs(sum(self.depths_of(placed)) - sum(self.depths_of(other))) / 20


def _rising(slabs: Sequence[Slab]) -> list[Slab]:
    return sorted(slabs, key=lambda slab: slab.z0)
