"""Finds the joints and links in a FreeCAD sketch.

Each line is a link, and lines that close a triangle are one link. Line ends that meet are a joint.
An end that is constrained onto another link's line is a block that slides along that link. A joint
on a construction line, or on one of the sketch's axes, can slide on the frame.

The workbench sends a *drawing*: `lines` and `construction` are lists of [[x, y], [x, y]], and
`on_lines` lists [line, end, other line] for each end that is constrained onto another line.
"""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from itertools import combinations, count
from string import ascii_uppercase
from typing import Any

import numpy as np

from ....kinematics import DesignError
from ....kinematics.plane import cross
from ...reading import limits
from ...sketch.model import SAME_MM, place

_AXES = ((0j, 1 + 0j), (0j, 1j))


@dataclass(frozen=True)
class Block:
    """A block on a joint, which slides along a line of another link."""

    joint: str
    on: str
    start: complex
    end: complex


class Drawing:
    """The joints and links in a sketch. Joints keep the names that `earlier` choices gave them."""

    def __init__(self, drawing: Mapping[str, Any], earlier: Mapping[str, Any]) -> None:
        lines = [(complex(*start), complex(*end)) for start, end in drawing["lines"]]
        if not 1 <= len(lines) <= 3 * limits.LINKS:
            raise DesignError(
                f"the sketch has {len(lines)} lines besides its construction lines; draw each "
                "link as a line between its joints"
            )
        self._construction = [(complex(*a), complex(*b)) for a, b in drawing["construction"]]
        self.joints, self.ends = _named_joints(lines, earlier)
        self.links = _rigid_links(self.ends)
        self.blocks: dict[str, Block] = {}
        for line, end, other in drawing["on_lines"]:
            joint, guiding = self.ends[line][end], set(self.ends[other])
            on = next(name for name, held in self.links.items() if guiding <= set(held))
            if joint not in self.links[on]:
                self.blocks[f"block{joint}"] = Block(joint, on, *lines[other])

    def angles_through(self, joint: str, axes: bool = True) -> list[float]:
        """Lists both directions of each construction line and axis that passes through a joint."""
        ways = [
            end - start
            for start, end in (*self._construction, *(_AXES if axes else ()))
            if abs(cross(end - start, self.joints[joint] - start)) < SAME_MM * abs(end - start)
        ]
        angles = (float(np.angle(side * way, deg=True)) for way in ways for side in (1, -1))
        return list(dict.fromkeys(round(angle, 9) % 360 for angle in angles))

    def links_at(self, joint: str) -> list[str]:
        pinned = [name for name, held in self.links.items() if joint in held]
        return pinned + [name for name, block in self.blocks.items() if block.joint == joint]

    def length_of(self, link: str) -> float:
        points = [self.joints[joint] for joint in self.links[link]]
        return max(abs(first - second) for first, second in combinations(points, 2))

    def as_seen(self) -> dict[str, Any]:
        joints = {name: [at.real, at.imag] for name, at in self.joints.items()}
        return {"joints": joints, "ends": self.ends}


def _named_joints(
    lines: list[tuple[complex, complex]], earlier: Mapping[str, Any]
) -> tuple[dict[str, complex], list[list[str]]]:
    """Gives each joint's place by name, and the names at the two ends of each line.

    A joint keeps its name if it is where it was, or if the lines are joined as they were.
    """
    points: list[complex] = []
    for point in (point for line in lines for point in line):
        if all(abs(point - known) > SAME_MM for known in points):
            points.append(point)
    ends = [[int(np.argmin(np.abs(np.array(points) - at))) for at in line] for line in lines]
    for first, second in ends:
        if first == second:
            raise DesignError(f"the line at {place(points[first])} has no length: delete it")
    before = {name: complex(*at) for name, at in earlier.get("joints", {}).items()}
    names = {
        number: name
        for number, point in enumerate(points)
        for name, at in before.items()
        if abs(point - at) <= SAME_MM
    }
    order = list(before)
    ends_before = [[order.index(name) for name in line] for line in earlier.get("ends", [])]
    if len(names) < len(before) and ends[: len(ends_before)] == ends_before:
        names = dict(enumerate(before))
    unused = (name for name in _letters() if name not in before)
    named = [names.get(number) or next(unused) for number in range(len(points))]
    return dict(zip(named, points, strict=True)), [[named[end] for end in line] for line in ends]


def _letters() -> Iterator[str]:
    return (f"{letter}{number or ''}" for number in count() for letter in ascii_uppercase)


def _rigid_links(ends: list[list[str]]) -> dict[str, list[str]]:
    """Groups the lines into links, each named after its joints. A triangle cannot fold."""
    links = [set(line) for line in ends]
    while rigid := _rigid_together(links):
        links = [link for link in links if link not in rigid] + [set().union(*rigid)]
    return dict(sorted(("".join(sorted(link)), sorted(link)) for link in links))


def _rigid_together(links: list[set[str]]) -> tuple[set[str], ...]:
    """Finds two links that share two joints, or three that are pinned into a triangle."""
    for pair in combinations(links, 2):
        if len(pair[0] & pair[1]) > 1:
            return pair
    for first, second, third in combinations(links, 3):
        if first & second and second & third and first & third and not first & second & third:
            return first, second, third
    return ()
