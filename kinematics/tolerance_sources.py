"""Everything that can be made slightly wrong in a linkage, and how each error moves its points."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from itertools import combinations
from typing import Any, Literal, TypeAlias

import numpy as np

from .bodies import Shapes
from .errors import DesignError
from .linkage import FRAME, Linkage, Slide
from .plane import Floats, Value, cross

WELL_CROSSED = np.sin(np.radians(15))  # two distances that meet more flatly do not locate a pin
# An entry of `Shapes`: a link's joint, or a slide's "line" or "direction".
Entry: TypeAlias = tuple[Any, str]
Move: TypeAlias = Mapping[Entry, complex]  # for one mm, or one degree, of error


@dataclass(frozen=True)
class Tolerances:
    """Tolerances are ±, in mm or degrees. Clearances are the whole play, on the diameter."""

    length: float = 0.05
    position: float = 0.05
    guide_angle: float = 0.01
    clearance: float = 0.0
    guide_clearance: float = 0.0
    lengths: Mapping[frozenset[str], float] = field(default_factory=dict)
    positions: Mapping[str, float] = field(default_factory=dict)
    clearances: Mapping[str, float] = field(default_factory=dict)


@dataclass(frozen=True)
class Source:
    """One error. Play has a move for each direction in which it is free; any other has one."""

    name: str
    link: str
    kind: Literal["length", "position", "angle", "play"]
    tolerance: float  # ±; half of a clearance
    moves: tuple[Move, ...]
    joints: tuple[str, ...] = ()  # the ends of a length, or the pin that has play

    @property
    def unit(self) -> str:
        return "deg" if self.kind == "angle" else "mm"


def sources(linkage: Linkage, given: Tolerances) -> list[Source]:
    """Independent errors that between them cover every shape, and each link's play on each pin."""
    found = [s for link in linkage.links if link != FRAME for s in _lengths(linkage, link, given)]
    for joint in _pins(linkage, FRAME):
        tolerance = given.positions.get(joint, given.position)
        for axis, way in (("x", 1), ("y", 1j)):
            moves = ({(FRAME, joint): complex(way)},)
            found.append(Source(f"{joint} {axis}", FRAME, "position", tolerance, moves))
    for slide in linkage.slides:
        found += _guide(linkage, slide, given)
    if driven := linkage.drive_slide:  # where its travel starts: a cylinder's closed length
        along: Move = {(driven, "line"): driven.direction}
        found.append(Source(f"{driven.link} start", driven.on, "position", given.length, (along,)))
    for joint in linkage.pins:
        play = given.clearances.get(joint, given.clearance) / 2
        holders = linkage.links_at(joint)
        for link in holders:
            name = f"{joint} clearance" + (f" in {link}" if len(holders) > 2 else "")
            both = {(link, joint): 1 + 0j}, {(link, joint): 1j}
            found.append(Source(name, link, "play", play, both, (joint,)))
    _check(linkage, given, found)
    return found


def displaced(shapes: Shapes, moves: Sequence[Move], amounts: Floats) -> Shapes:
    """A batch of shapes: row n is wrong by `amounts[n, k]` of each move k."""

    def moved(entry: Entry, value: Value) -> Value:
        return value + amounts @ np.array([[move.get(entry, 0j)] for move in moves])

    directions = {s: moved((s, "direction"), way) for s, way in shapes.directions.items()}
    return Shapes(
        {entry: moved(entry, point) for entry, point in shapes.points.items()},
        {slide: moved((slide, "line"), point) for slide, point in shapes.lines.items()},
        {slide: way / abs(way) for slide, way in directions.items()},
    )


def _pins(linkage: Linkage, link: str) -> list[str]:
    """The link's pivot on the frame comes first, as the datum."""
    pins = [joint for joint in linkage.links[link] if joint in linkage.pins]
    return sorted(pins, key=lambda joint: joint not in linkage.links[FRAME])


def _lengths(linkage: Linkage, link: str, given: Tolerances) -> Iterator[Source]:
    """The 2n - 3 dimensions of a link with n pins. Each can change while the others hold."""
    pins = _pins(linkage, link)
    if len(pins) < 2:
        return
    gauges = [(pins[0], pins[1], False)]  # from, to, and whether across that line or along it
    for count in range(2, len(pins)):
        gauges += _locate(linkage, pins[count], pins[:count], given)
    # Three more rows hold the link still: its first pin, and the direction to its second.
    rows = np.zeros((2 * len(pins), len(pins)), dtype=complex)
    for row, (start, end, across) in zip(rows, [*gauges, (pins[0], pins[1], True)], strict=False):
        way = _way(linkage, start, end) * (1j if across else 1)
        row[pins.index(start)], row[pins.index(end)] = -way, way
    rows[-2:, 0] = 1, 1j
    shifts = np.ascontiguousarray(np.linalg.inv(rows.view(float)).T).view(complex)
    for (start, end, across), shift in zip(gauges, shifts, strict=False):
        moves = ({(link, pin): complex(z) for pin, z in zip(pins, shift, strict=True)},)
        tolerance = given.lengths.get(frozenset((start, end)), given.length)
        if across:
            yield Source(f"{end} across {start}-{end}", link, "position", tolerance, moves)
        else:
            yield Source(f"{start}-{end}", link, "length", tolerance, moves, (start, end))


def _locate(
    linkage: Linkage, pin: str, placed: list[str], given: Tolerances
) -> list[tuple[str, str, bool]]:
    """By two distances, or where pins lie in a row, by one and a sideways position."""

    def named(*others: str) -> int:
        return sum(frozenset((other, pin)) in given.lengths for other in others)

    def sine(pair: tuple[str, str]) -> float:
        return float(abs(cross(*(_way(linkage, other, pin) for other in pair))))

    pairs = [pair for pair in combinations(placed, 2) if sine(pair) >= WELL_CROSSED]
    if pairs:
        return [(other, pin, False) for other in max(pairs, key=lambda p: (named(*p), sine(p)))]
    start = max(placed, key=named)
    return [(start, pin, False), (start, pin, True)]


def _way(linkage: Linkage, start: str, end: str) -> complex:
    span = linkage.at(end) - linkage.at(start)
    return span / abs(span) if span else 1 + 0j


def _guide(linkage: Linkage, slide: Slide, given: Tolerances) -> list[Source]:
    """The line may shift to its left, or turn counter-clockwise about the joint as posed."""
    several = sum(other.link == slide.link for other in linkage.slides) > 1
    name = f"{slide.link} on {slide.on} guide" if several else f"{slide.link} guide"
    left = 1j * slide.direction
    shift: Move = {(slide, "line"): left}
    turn: Move = {(slide, "direction"): left * np.pi / 180}
    offset = given.position if slide.on == FRAME else given.length
    return [
        Source(f"{name} offset", slide.on, "position", offset, (shift,)),
        Source(f"{name} angle", slide.on, "angle", given.guide_angle, (turn,)),
        Source(f"{name} clearance", slide.on, "play", given.guide_clearance / 2, (shift,)),
    ]


def _check(linkage: Linkage, given: Tolerances, found: list[Source]) -> None:
    """Refuses a tolerance on something that the study does not vary."""
    lengths = {frozenset(s.joints): s.name for s in found if s.kind == "length"}
    for pair in given.lengths:
        if pair not in lengths:
            on_frame = pair <= set(linkage.links[FRAME])
            raise DesignError(
                f"{'-'.join(sorted(pair))} is not one of the lengths that fix this linkage, which "
                f"are {', '.join(lengths.values())}"
                + ("; frame joints take tolerances.positions" if on_frame else ""),
                "tolerances.lengths",
            )
    for table, stated, known, kind in (
        ("positions", given.positions, _pins(linkage, FRAME), "frame joint"),
        ("clearances", given.clearances, linkage.pins, "pin"),
    ):
        for joint in stated:
            if joint not in known:
                raise DesignError(
                    f"there is no {kind} '{joint}'; the {kind}s are {', '.join(known)}",
                    f"tolerances.{table}.{joint}",
                )
