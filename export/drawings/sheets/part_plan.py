"""One part, and every decision about its drawing that does not depend on the scale."""

from collections.abc import Sequence
from functools import cached_property
from itertools import combinations
from math import ceil, inf

import numpy as np
import shapely

from ....kinematics.plane import Points, dot
from ...parts.geometry.outline import Edge
from ...parts.model import CrossHole, Flats, Part
from ...parts.standards.fits import LARGEST, deviations, is_fine
from ..dimensioning.sizes import Distance, Size, front_sizes
from ..dimensioning.tolerancing import Tolerance
from ..paper.lettering import number
from ..views.front import Front, front_view, region
from ..views.round_faces import (
    SAME,
    Round,
    as_drawn,
    is_groove,
    lies_on,
    mirror_lines,
    on_lathe,
    rounds,
    seats,
)
from ..views.side import Segment, Side, side_view


class Subject:
    def __init__(self, part: Part, tolerance: Tolerance) -> None:
        self.part, self.tolerance = as_drawn(part), tolerance
        self.rounds = rounds(self.part)
        self.mirrored = mirror_lines(self.part)
        self.sizes: list[Size] = front_sizes(self.part, tolerance)
        low, high = self.part.bounds
        self.size = high - low
        self.thickness = self.part.slabs[-1].z1 - self.part.slabs[0].z0
        # The second view looks from above at what is long and low, else from the left.
        tall = max(1.2 * self.size.imag, 0.85 * (self.size.imag + self.thickness))
        long = self.size.real > tall and not on_lathe(part)
        self.sight = -1j if long else 1 + 0j
        if self.rounds and len(part.slabs) > 1 and not on_lathe(part):
            # Look towards the bulk of the part, so that a section keeps what joins its cheeks.
            bore = max(self.rounds, key=lambda face: face.diameter)
            self.sight *= -1 if dot((low + high) / 2 - bore.centre, self.sight) < -SAME else 1
        self._sag = 1e-5 * abs(self.size)

    def extent(self, way: complex) -> tuple[float, float]:
        levels = dot(self._points, way)
        return float(levels.min()), float(levels.max())

    @cached_property
    def front(self) -> Front:
        return front_view(self.part.slabs, self._sag, hidden=len(self.part.slabs) > 1)

    @cached_property
    def hidden_edges(self) -> list[Edge]:
        """Without the circles on the axis, which the second view shows better."""
        shown = [face for face, _ in self.side_diameters if abs(face.centre) < SAME]
        hidden = self.front.hidden
        return [e for e in hidden if not any(lies_on(e, f.centre, f.diameter) for f in shown)]

    @cached_property
    def plane(self) -> float | None:
        """The depth of the cutting plane: through the most bores, unless it would hide a step."""
        bores = [face for face in self.rounds if face.internal]
        depths = [(face.centre / self.sight).real for face in bores]

        def merit(depth: float) -> float:
            cut = [face for face, d in zip(bores, depths, strict=True) if abs(d - depth) < SAME]
            return sum(face.diameter * (10 if face.joint else 1) for face in cut)

        plane = max(depths, key=merit, default=None)
        if plane is None or self.part.kind == "shaft":  # a shaft is never cut lengthwise
            return None
        if any(self._cuts(hole, plane) for hole in self.part.cross_holes):
            return None
        section = self._view(plane)
        return plane if section.cut.any() and section.across.any(axis=1).all() else None

    @property
    def names_section(self) -> bool:
        """A cut along a line of symmetry needs no trace and no letters."""
        axis = 1j if self.sight.imag else 1 + 0j
        line = self.mirrored.get(axis, inf) * dot(axis, self.sight)
        return self.plane is not None and abs(line - self.plane) > SAME

    def shows_bore(self, face: Round, scale: float) -> bool:
        """Whether the section opens this bore wide enough for a symbol to stand in it."""
        cut = self.plane is not None and abs(dot(face.centre, self.sight) - self.plane) < SAME
        whole = face.reaches(1j * self.sight) and face.reaches(-1j * self.sight)
        length = max(high - low for low, high in face.spans)
        return cut and whole and face.internal and min(face.diameter, length) * scale > 19

    @cached_property
    def side(self) -> Side:
        return self._view(-inf if self.plane is None else self.plane)

    @cached_property
    def side_hidden(self) -> list[Segment]:
        plain = len(self.part.slabs) == 1 and not self.rounds
        return (
            [] if plain or self.plane is not None else self.side.hidden(self.part.slabs, self.sight)
        )

    @cached_property
    def side_diameters(self) -> list[tuple[Round, int]]:
        """The faces whose whole diameter the second view shows, and how often each occurs."""
        up = 1j * self.sight
        faces = [face for face in self.rounds if face.reaches(up) and face.reaches(-up)]
        faces = [
            f for f in faces if not f.internal or (self.plane is not None and abs(f.centre) < SAME)
        ]
        return [(face, len(self.lands(face))) for face in faces if on_lathe(self.part)]

    @cached_property
    def front_diameters(self) -> list[list[Round]]:
        """Equal holes go together, but a joint's bore stands alone, since it is toleranced."""
        groups: dict[object, list[Round]] = {}
        for face in self.rounds:
            if face not in dict(self.side_diameters):
                same = (round(face.diameter, 6), face.internal, face.fit, face.thread, face.spans)
                groups.setdefault((same, face in self.axis_tags and face), []).append(face)
        return sorted(groups.values(), key=lambda faces: not faces[0].fit)

    @cached_property
    def throws(self) -> list[Distance]:
        """The distances between axes that the second view shows in true size."""
        axes = {face.centre for face in self.rounds}
        return [
            size
            for size in self.sizes
            if isinstance(size, Distance)
            and on_lathe(self.part)
            and abs(dot(size.along, self.sight)) < 1e-9
            and all(len(f) == 1 and f[0] in axes for f in size.starts + size.ends)
            and len(size.starts + size.ends) == 2
        ]

    @cached_property
    def axis_tags(self) -> dict[Round, Sequence[str]]:
        """The datum letter of the first joint's axis, and the others' parallelism to it."""
        faces = sorted(self.rounds, key=lambda f: (abs(f.centre) > SAME, f.hub_seat, -_length(f)))
        axes: list[Round] = []
        for face in faces:
            if face.joint and face.fit and all(abs(face.centre - a.centre) > SAME for a in axes):
                axes.append(face)
        if len(axes) < 2:
            return {}
        return {axes[0]: ["A"], **{face: [f"Ø{parallel_within(face)}", "A"] for face in axes[1:]}}

    @property
    def general_roughness(self) -> str:
        return "Ra 1.6" if self.part.kind == "guide" else "Ra 6.3"  # a guide is all bearing faces

    @property
    def finest(self) -> float:
        """What should take a millimetre on the paper: a groove, or part of a hole or wall."""
        sizes = [slab.z1 - slab.z0 for slab in self.part.slabs]
        sizes += [hole.diameter / 2.5 for hole in self.part.cross_holes]
        for inner, outer in combinations(sorted(self.rounds, key=lambda face: face.diameter), 2):
            if inner.internal and not outer.internal and abs(inner.centre - outer.centre) < SAME:
                sizes.append((outer.diameter - inner.diameter) / 4)
        return min(size for size in sizes if size > SAME)

    @property
    def has_seat(self) -> bool:
        """Whether it has a square seat or tenon, whose faces share one note on their finish."""
        return bool(seats(self.part))

    @cached_property
    def guiding(self) -> list[Flats]:
        """The fitted faces that place a joint: not a hub's flats, nor those that locate a cap."""
        if self.tolerance.datum or self.part.kind in ("shaft", "cap"):
            return []
        bores = [face for face in self.rounds if face.joint and self.part.kind == "link"]
        return [
            flats
            for flats in self.part.flats
            if is_fine(flats.fit)
            and all(abs(flats.first + flats.second - 2 * b.centre) > b.diameter for b in bores)
        ]

    @property
    def die_faces(self) -> list[tuple[complex, complex, complex]]:
        """A slide's end, and a bed's top and underside: each edge, and the way to the air."""
        ways = (1,) if self.part.kind == "slide" else (-1, 1) if self.part.name == "bed" else ()
        edges = [edge for slab in self.part.slabs for edge in slab.outline.edges]
        faces = []
        for way in ways:
            upright = (e for e in edges if not e.bulge and abs((e.end - e.start).real) < SAME)
            face = max(upright, key=lambda e: (round(way * e.start.real, 5), abs(e.end - e.start)))
            faces.append((face.start, face.end, complex(way)))
        return faces

    def needs_finish(self, fit: str) -> bool:
        return is_fine(fit) and self.roughness(fit) != self.general_roughness

    def roughness(self, fit: str, seat: bool = False) -> str:
        """Journals and the bores that run on them are finer than seats."""
        journal = fit.islower() and not seat and self.part.kind in ("shaft", "pin")
        return "Ra 0.8" if journal or (fit.isupper() and self.part.kind == "bush") else "Ra 1.6"

    def lands(self, face: Round) -> list[tuple[float, float]]:
        """A face's lengths along z, the longest first, without the rims beyond ring grooves."""
        spans = sorted(face.spans, key=lambda span: round(span[0] - span[1], 6))
        return [span for span in spans if not self.is_rim(face, span)] or spans[:1]

    def is_rim(self, face: Round, span: tuple[float, float]) -> bool:
        """Whether this length only holds a retaining ring in its groove, and bears nothing."""
        low, high = span
        grooves = (slab for slab in self.part.slabs if is_groove(slab))
        beside = any(min(abs(low - g.z1), abs(high - g.z0)) < SAME for g in grooves)
        return beside and high - low < 0.15 * face.diameter + 2

    def opens_to_viewer(self, hole: CrossHole) -> bool:
        """Whether the second view looks into this hole, which runs along the line of sight."""
        mouth = min((hole.start, hole.end), key=lambda z: dot(z, self.sight)) - 0.01 * self.sight
        eye = mouth - 2 * abs(self.size) * self.sight
        ray = shapely.LineString([(mouth.real, mouth.imag), (eye.real, eye.imag)])
        slabs = (slab for slab in self.part.slabs if slab.z0 <= hole.z <= slab.z1)
        return not any(region(slab, 0.005).intersects(ray) for slab in slabs)

    @cached_property
    def _points(self) -> Points:
        return np.concatenate([slab.outline.points(100 * self._sag) for slab in self.part.slabs])

    def _view(self, plane: float) -> Side:
        return side_view(self.part.slabs, [0] * len(self.part.slabs), self.sight, plane)

    def _cuts(self, hole: CrossHole, plane: float) -> bool:
        low, high = sorted(dot(z, self.sight) for z in (hole.start, hole.end))
        return bool(low - hole.diameter / 2 < plane < high + hole.diameter / 2)


def _length(face: Round) -> float:
    return face.spans[-1][1] - face.spans[0][0]


def parallel_within(face: Round) -> str:
    """IT7 of the face's length, rounded up to a hundredth."""
    return number(ceil(deviations(min(_length(face), LARGEST), "H7")[0] / 10) / 100)
