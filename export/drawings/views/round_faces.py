"""What a draughtsman sees in a part: its diameters, its symmetry, and which way up to draw it."""

import re
from cmath import phase
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import combinations
from math import pi

from ...parts.geometry.outline import Edge, Outline
from ...parts.model import Bore, Flats, Part, Placed, Slab
from ...parts.model.placing import assembled_slabs
from ...parts.standards import Thread
from ...parts.standards.fits import is_fine
from .front import front_view, loops

SAME = 1e-6  # mm
_LATHE_KINDS = ("shaft", "pin", "bush", "spacer", "ring")


@dataclass(frozen=True)
class Round:
    """A cylindrical face, which is given by its diameter."""

    centre: complex
    diameter: float
    internal: bool
    fit: str
    joint: str
    thread: str
    spans: tuple[tuple[float, float], ...]  # along z
    arcs: tuple[Edge, ...]
    hub_seat: bool = False  # a shaft's length with keyways or flats, which is no journal

    def reaches(self, way: complex) -> bool:
        """Whether the face is there in this direction from the centre."""
        return any(passes(arc, way) for arc in self.arcs)


@dataclass(frozen=True)
class PitchCircle:
    """Holes equally spaced round another feature's axis, with one on a centre line."""

    centre: complex
    diameter: float
    holes: tuple[Round, ...]


def pitch_circles(faces: Sequence[Round]) -> list[PitchCircle]:
    found = []
    for centre in {point_key(f.centre): f.centre for f in faces if f.joint}.values():
        rings: dict[object, list[Round]] = {}
        for hole in (face for face in faces if face.internal and not face.joint):
            rings.setdefault(round(abs(hole.centre - centre), 5), []).append(hole)
        for holes in (holes for holes in rings.values() if len(holes) > 4):
            arms = [hole.centre - centre for hole in holes]
            even = all(abs((arm / arms[0]) ** len(arms) - 1) < 1e-7 for arm in arms)
            if even and any(min(abs(arm.real), abs(arm.imag)) < SAME for arm in arms):
                found.append(PitchCircle(centre, 2 * abs(arms[0]), tuple(holes)))
    return found


def centred_on(flats: Flats, faces: Sequence[Round]) -> complex | None:
    """The nearest joint's axis that lies midway between two flats, if there is one."""
    middle, across = (flats.first + flats.second) / 2, flats.second - flats.first
    axes = (f.centre for f in faces if f.joint and abs(((f.centre - middle) / across).real) < 1e-9)
    return min(axes, key=lambda centre: abs(centre - middle), default=None)


def seats(part: Part) -> list[complex]:
    """The middle of each square seat or tenon: two pairs of fitted faces about one point."""
    middles = [(f.first + f.second) / 2 for f in part.flats if is_fine(f.fit)]
    return [a for a, b in combinations(middles, 2) if abs(a - b) < SAME]


def on_lathe(part: Part) -> bool:
    """Drawn as it lies in a lathe, with its diameters in the view along its length."""
    return part.kind in _LATHE_KINDS or all(slab.outline.circle for slab in part.slabs)


def rounds(part: Part) -> list[Round]:
    found: dict[tuple[object, ...], Round] = {}
    for new in (face for slab in part.slabs for face in _rounds_of(part, slab)):
        key = (point_key(new.centre), round(new.diameter, 6), new.internal, new.fit, new.thread)
        if old := found.get((*key, new.hub_seat)):
            *earlier, (low, high) = old.spans
            (start, end) = new.spans[0]
            spans = ((low, end),) if start <= high + SAME else ((low, high), (start, end))
            new = replace(old, spans=(*earlier, *spans), arcs=old.arcs + new.arcs)
        found[*key, new.hub_seat] = new
    return list(found.values())


def is_groove(slab: Slab) -> bool:
    """A retaining ring's groove: the only turned face that has a coarse fit."""
    return bool(slab.outline.circle and slab.fit) and not is_fine(slab.fit)


def lies_on(edge: Edge, centre: complex, diameter: float) -> bool:
    return bool(edge.bulge) and abs(edge.centre - centre) + abs(2 * edge.radius - diameter) < 1e-5


def mirror_lines(part: Part) -> dict[complex, float]:
    """By axis, 1 for x and 1j for y: the coordinate about which the part is symmetric."""
    middle = sum(part.bounds) / 2
    mirrors: dict[complex, Callable[[complex], complex]] = {
        1 + 0j: lambda z: 2 * middle.real - z.conjugate(),
        1j: lambda z: 2j * middle.imag + z.conjugate(),
    }
    same = _signature(part, lambda z: z)
    return {
        axis: (middle / axis).real
        for axis, mirror in mirrors.items()
        if _signature(part, mirror) == same
    }


def thread_diameters(thread: str) -> tuple[float, float]:
    """Of `M16` or `M16x1.5`: the nominal diameter and the tapping drill's."""
    nominal, *pitch = map(float, re.findall(r"[\d.]+", thread)[:2])
    return nominal, nominal - (pitch[0] if pitch else Thread.at_least(nominal).pitch)


def drilled(bore: Bore) -> Bore:
    """A tapped hole as it is before tapping."""
    return replace(bore, diameter=thread_diameters(bore.thread)[1]) if bore.thread else bore


def as_drawn(part: Part) -> Part:
    """The part turned to show the most from the front; a shaft's throw points up."""
    slabs = tuple(replace(slab, bores=tuple(map(drilled, slab.bores))) for slab in part.slabs)
    part = replace(part, slabs=slabs)
    turn = 1j if on_lathe(part) else 1 + 0j
    poses = [_posed(part, turn, False)]
    if len(slabs) > 1:
        poses.append(_posed(part, turn, True))
    return min(poses, key=_hidden_detail) if len(poses) > 1 else poses[0]


def passes(arc: Edge, way: complex) -> bool:
    """Whether the arc has a point in this direction from its centre."""
    return abs(phase(way / (arc.middle - arc.centre))) <= abs(arc.sweep) / 2 + 1e-9


def _rounds_of(part: Part, slab: Slab) -> Iterator[Round]:
    for index, loop in enumerate(loops(slab)):
        arcs = [edge for edge in loop.edges if edge.bulge]
        while arcs:
            first = arcs[0]
            centre, diameter = first.centre, 2 * first.radius
            same = tuple(arc for arc in arcs if lies_on(arc, centre, diameter))
            arcs = [arc for arc in arcs if arc not in same]
            internal = (first.bulge > 0) == (index > 0)
            stated = (
                b for b in slab.bores + part.half_bores if lies_on(first, b.centre, b.diameter)
            )
            bore = next(stated, None)
            if bore is None and (_is_round(loop, same, part.kind) or (slab.fit and not index)):
                bore = (
                    Bore(centre, diameter)
                    if internal
                    else Bore(centre, diameter, slab.fit, slab.joint)
                )
            if bore:
                spans = ((slab.z0, slab.z1),)
                seat = part.kind == "shaft" and not (internal or loop.circle)
                yield Round(
                    centre, diameter, internal, bore.fit, bore.joint, bore.thread, spans, same, seat
                )


def _is_round(loop: Outline, arcs: tuple[Edge, ...], kind: str) -> bool:
    """A circle, one with keyways, or a piece of a turned ring."""
    alone = len(arcs) == sum(bool(edge.bulge) for edge in loop.edges)
    return kind in ("bush", "ring") or (alone and sum(abs(arc.sweep) for arc in arcs) > 1.3 * pi)


def point_key(point: complex) -> tuple[float, float]:
    """Equal for points that differ only by rounding."""
    # The odd shift keeps round numbers away from the edge between two roundings.
    return round(point.real + 1.234e-5, 4), round(point.imag + 1.234e-5, 4)


def _signature(part: Part, mirror: Callable[[complex], complex]) -> set[object]:
    items: set[object] = set()
    for slab in part.slabs:
        items |= {(slab.z0, point_key(mirror(b.centre)), b.diameter, b.fit) for b in slab.bores}
        for loop in (slab.outline, *slab.cutouts):
            if loop.circle:
                items.add((slab.z0, point_key(mirror(loop.circle[0])), round(loop.circle[1], 5)))
            else:
                points = ((edge.start, edge.middle, edge.end) for edge in loop.edges)
                items |= {
                    (slab.z0, frozenset(point_key(mirror(z)) for z in three)) for three in points
                }
    return items | {
        (h.z, point_key(mirror(h.start)), point_key(mirror(h.end))) for h in part.cross_holes
    }


def _posed(part: Part, turn: complex, flipped: bool) -> Part:
    def at(point: complex) -> complex:
        return turn * (point.conjugate() if flipped else point)

    slabs = assembled_slabs(Placed(part, "", 0j, 0.0, turn, "-z" if flipped else "+z"))
    return replace(
        part,
        slabs=tuple(sorted(slabs, key=lambda slab: slab.z0)),
        cross_holes=tuple(
            replace(hole, start=at(hole.start), end=at(hole.end), z=-hole.z if flipped else hole.z)
            for hole in part.cross_holes
        ),
        half_bores=tuple(replace(bore, centre=at(bore.centre)) for bore in part.half_bores),
        flats=tuple(replace(f, first=at(f.first), second=at(f.second)) for f in part.flats),
    )


def _hidden_detail(part: Part) -> tuple[int, int]:
    """How many straight edges, and then how many arcs, the front view hides."""
    hidden = front_view(part.slabs, 0.02).hidden
    return sum(not edge.bulge for edge in hidden), len(hidden)
