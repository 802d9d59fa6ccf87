"""Finds the smallest set of links that is rigid on the links that are already placed."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import ClassVar

import numpy as np

from ..errors import DesignError
from ..linkage import Linkage, Pair, Slide
from ..plane import Floats, cross

ZERO = 1e-9  # singular values and speeds below this are rounding, on a linkage of size 1


@dataclass(frozen=True)
class Connection:
    """A pin or slide between `link`, which is in the group, and `other`, which may be placed."""

    pair: Pair
    link: str
    other: str


@dataclass(frozen=True)
class Group:
    """Links that can only be placed together: an Assur group of any class.

    Each link hangs by its own entry of `hinges` from a placed link or an earlier one, which leaves
    it one angle or travel. The `closures` close the loops, with two equations apiece. Where the
    drive is a slide inside the group, as in a pivoted cylinder, it is a hinge with a given
    travel.
    """

    hinges: tuple[Connection, ...]
    closures: tuple[Connection, ...]
    driven: Slide | None
    kind: ClassVar[str] = "group"

    @property
    def links(self) -> tuple[str, ...]:
        return tuple(hinge.link for hinge in self.hinges)

    @property
    def connections(self) -> tuple[Connection, ...]:
        return self.hinges + self.closures

    def __str__(self) -> str:
        return listed(self.links)


def listed(names: Sequence[str]) -> str:
    """The names as they stand in a sentence: "a, b and c"."""
    return " and ".join(filter(None, (", ".join(names[:-1]), names[-1])))


def smallest_group(linkage: Linkage, placed: Sequence[str], loose: Sequence[str]) -> Group:
    """A group among the `loose` links that holds no smaller one."""
    links = _rigid(linkage, placed, loose)
    if free := [link for link in loose if link not in links]:
        raise DesignError(
            f"{listed(free)} can move while {linkage.crank} stands still, and other links are "
            "held twice over; a joint or slide is on the wrong link",
            "mechanism.links",
        )
    for link in loose:
        if link in links:
            links = _rigid(linkage, placed, [other for other in links if other != link]) or links
    return _hung(linkage, placed, links)


def _connections(
    linkage: Linkage, placed: Sequence[str], links: Sequence[str]
) -> Iterator[Connection]:
    """Every pair that holds one of `links` to another of them or to a placed link."""
    for joint in linkage.pins:
        holders = [link for link in (*placed, *links) if joint in linkage.links[link]]
        yield from (Connection(joint, link, holders[0]) for link in holders[1:] if link in links)
    for slide in linkage.slides:
        link, other = (slide.link, slide.on) if slide.link in links else (slide.on, slide.link)
        if link in links and other in (*placed, *links):
            yield Connection(slide, link, other)


def _rigid(linkage: Linkage, placed: Sequence[str], links: Sequence[str]) -> list[str]:
    """Those of `links` that cannot move while the placed links and the drive stand still.

    This is judged with the pairs at scattered places, so that no special pose misleads it.
    """
    if not links:
        return []
    pairs: list[Pair] = [*linkage.pins, *linkage.slides]
    scattered = np.random.default_rng(0).normal(size=(len(pairs), 4)).view(complex)
    rows: list[Floats] = [np.zeros(3 * len(links))]
    for held in _connections(linkage, placed, links):
        place, way = scattered[pairs.index(held.pair)]
        # Each forbidden motion, as its share of a link's velocity (x, y) and spin.
        forbidden = [(w.real, w.imag, cross(place, w)) for w in (way, 1j * way)]
        if isinstance(held.pair, Slide):
            forbidden = [*forbidden[: 2 if held.pair == linkage.drive_slide else 1], (0, 0, 1)]
        sides = [(link == held.link) - (link == held.other) for link in links]
        rows += [np.outer(sides, motion).ravel() for motion in forbidden]
    _, values, motions = np.linalg.svd(np.array(rows))
    free = motions[np.count_nonzero(values > ZERO) :].reshape(-1, len(links), 3)
    speeds = abs(free).max(axis=(0, 2), initial=0.0)
    return [link for link, speed in zip(links, speeds, strict=True) if speed < ZERO]


def _hung(linkage: Linkage, placed: Sequence[str], links: Sequence[str]) -> Group:
    """Chooses the hinges: the pairs on placed links first, then the drive, then the others."""
    driven = linkage.drive_slide
    left = sorted(
        _connections(linkage, placed, links),
        key=lambda held: (held.other not in placed, held.pair != driven),
    )
    hinges: list[Connection] = []
    while len(hinges) < len(links):
        hung = {*placed, *(hinge.link for hinge in hinges)}
        held = next(held for held in left if (held.link in hung) != (held.other in hung))
        left.remove(held)
        hinges.append(Connection(held.pair, held.other, held.link) if held.link in hung else held)
    return Group(tuple(hinges), tuple(left), driven if driven in [h.pair for h in hinges] else None)
