"""Splits a linkage into its drive and a chain of Assur groups, of which dyads are the smallest."""

from dataclasses import dataclass
from itertools import combinations
from typing import TypeAlias

from .errors import DesignError
from .groups.structure import Group, smallest_group
from .linkage import FRAME, Linkage, Pair, Slide


@dataclass(frozen=True)
class Dyad:
    """Two links, joined by `inner`, each hung by its `outer` pair from its already placed `base`.

    If only one outer pair is a pin, it comes first: the kinds are RRR, RRP, RPR, PRP and RPP.
    """

    links: tuple[str, str]
    outer: tuple[Pair, Pair]
    bases: tuple[str, str]
    inner: Pair

    @property
    def kind(self) -> str:
        pairs = (self.outer[0], self.inner, self.outer[1])
        return "".join("P" if isinstance(pair, Slide) else "R" for pair in pairs)

    def __str__(self) -> str:
        return " and ".join(self.links)


AnyGroup: TypeAlias = Dyad | Group


def split(linkage: Linkage, *, closed_forms: bool = True) -> tuple[AnyGroup, ...]:
    """The groups in the order in which they can be solved.

    Without `closed_forms`, a group of two links is a `Group` like any other, and not a `Dyad`.
    """
    _check_freedoms(linkage)
    on_frame = linkage.drive_slide is None or linkage.drive_slide.on == FRAME
    placed = [FRAME, linkage.crank] if on_frame else [FRAME]
    groups: list[AnyGroup] = []
    while loose := [link for link in linkage.links if link not in placed]:
        found = (_dyad(linkage, placed, links) for links in combinations(loose, 2))
        dyad = next(filter(None, found), None) if closed_forms else None
        groups.append(dyad or smallest_group(linkage, placed, loose))
        placed += groups[-1].links
    return tuple(groups)


def _check_freedoms(linkage: Linkage) -> None:
    moving = len(linkage.links) - 1
    pins = sum(len(linkage.links_at(joint)) - 1 for joint in linkage.joints)
    freedoms = 3 * moving - 2 * (pins + len(linkage.slides))
    if freedoms != 1:
        advice = "a joint or slide is missing" if freedoms > 1 else "it is a rigid structure"
        raise DesignError(
            f"the linkage has {freedoms} degrees of freedom and needs 1, so {advice} "
            f"(3 x {moving} moving links - 2 x {pins} pin pairs - "
            f"2 x {len(linkage.slides)} slides)",
            "mechanism.links",
        )


def _pairs(linkage: Linkage, link: str, others: list[str]) -> dict[Pair, str]:
    """Each pair between `link` and any of `others`, with the first of them that it reaches."""
    pairs: dict[Pair, str] = {}
    for other in others:
        for joint in linkage.links[link]:
            if joint in linkage.links[other]:
                pairs.setdefault(joint, other)
        pairs |= {s: other for s in linkage.slides if {s.link, s.on} == {link, other}}
    return pairs


def _dyad(linkage: Linkage, placed: list[str], links: tuple[str, str]) -> Dyad | None:
    hangers = [_pairs(linkage, link, placed) for link in links]
    inner = [pair for pair in _pairs(linkage, links[0], [links[1]]) if pair not in hangers[0]]
    if not len(hangers[0]) == len(hangers[1]) == len(inner) == 1:
        return None
    legs = [(link, *hanger.popitem()) for link, hanger in zip(links, hangers, strict=True)]
    first, second = sorted(legs, key=lambda leg: isinstance(leg[1], Slide))
    dyad = Dyad((first[0], second[0]), (first[1], second[1]), (first[2], second[2]), inner[0])
    driven = linkage.drive_slide in (*dyad.outer, dyad.inner)
    return None if driven or dyad.kind == "PPP" or first[1] == second[1] else dyad
