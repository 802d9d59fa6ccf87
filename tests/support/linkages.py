"""Seeded random linkages that turn fully."""

from contextlib import suppress
from functools import cache

import numpy as np

from pressdrive.kinematics import DesignError, Linkage, Slide, analyse
from pressdrive.kinematics.forces import Mass
from pressdrive.kinematics.solver import Solver

KINDS = ("RRR", "RRP", "RPR", "PRP", "RPP")
# Groups beyond dyads, on a crank O-A: each link's joints, the slides as (link, on, joint), and the
# output, which rocks unless it slides on the frame.
GROUPS = {
    "triad of pins": ({"rod": "AB", "plate": "BCD", "stay": "QC", "out": "RD"}, []),
    "triad with slides": (
        {"block": "A", "plate": "CD", "stay": "QC", "out": "D"},
        [("block", "plate", "A"), ("out", "frame", "D")],
    ),
    "tetrad": ({"plate": "ABC", "near": "BD", "far": "CE", "out": "QDE"}, []),
    "tetrad with a slide": (
        {"plate": "AB", "near": "BD", "far": "E", "out": "QDE"},
        [("plate", "far", "B")],
    ),
    "six links": (
        {"rod": "AB", "plate": "BCD", "stay": "QC", "second": "DEF", "tie": "RE", "out": "SF"},
        [],
    ),
    "triad between dyads": (
        {"a": "AG", "b": "SGH", "rod": "HB", "plate": "BCD", "stay": "QC", "arm": "RD"}
        | {"c": "DE", "out": "E"},
        [("out", "frame", "E")],
    ),
}
_ANGLES = np.arange(0, 360, 2.0)


def random_linkage(rng, kinds, share=0.35):
    """A crank and one dyad of each of `kinds`, each driven by the one before, in a random pose.

    The last dyad holds the output, which slides or rocks. Guides lie on the frame and on moving
    links, either way round, and an outer pin is an existing joint with the chance `share`. A PRP
    dyad cannot follow the crank, since its guides would become parallel: an RRR goes before it.
    """
    kinds = ("RRR", *kinds) if kinds[0] == "PRP" else tuple(kinds)
    for _ in range(200):
        linkage = _grown(rng, kinds, share)
        if linkage:
            return linkage
    raise AssertionError(f"found no linkage of {kinds}")


@cache
def random_group(name):
    """The cycle of a linkage from `GROUPS` in a random pose, well clear of dead positions."""
    (moving, pairs), rng = GROUPS[name], np.random.default_rng(2)
    names = sorted(set("".join(moving.values())) | {"O"})
    links = {"frame": tuple(n for n in names if n in "OQRS"), "crank": ("O", "A")}
    links |= {link: tuple(held) for link, held in moving.items()}
    for _ in range(500):
        joints = {joint: tuple(rng.uniform(-600, 600, 2).tolist()) for joint in names}
        joints["A"] = tuple((joints["O"] + rng.uniform(20, 40, 2)).tolist())
        slides = tuple(Slide(*pair, rng.uniform(0, 360)) for pair in pairs)
        linkage = Linkage(joints, links, slides, output="out")
        with suppress(DesignError):
            cycle = analyse(linkage)
            if min(np.min(m) for m in cycle.state(_ANGLES).margins.values()) > 0.002:
                return cycle
    raise AssertionError(f"found no {name}")


def random_masses(rng, linkage):
    """Up to 2 t on every moving link, off its joints."""
    return {
        link: Mass(
            rng.uniform(10, 2000),
            linkage.at(joints[0]) + complex(*rng.normal(0, 150, 2)),
            rng.uniform(0.1, 200),
        )
        for link, joints in linkage.links.items()
        if link != "frame"
    }


class _Draft:
    def __init__(self, rng, joints, links, slides):
        self.rng, self.joints, self.slides = rng, dict(joints), list(slides)
        self.links = {link: list(names) for link, names in links.items()}

    def joint(self, *links):
        name = f"J{len(self.joints)}"
        self.joints[name] = tuple(self.rng.uniform(-600, 600, 2).tolist())
        for link in links:
            self.links[link].append(name)
        return name

    def pin(self, link, base, share):
        if self.rng.random() >= share:
            self.joint(link, base)
        else:
            self.links[link].append(self.links[base][self.rng.integers(len(self.links[base]))])

    def slide(self, link, on):
        if on != "frame" and self.rng.random() < 0.5:
            link, on = on, link
        known = self.links[link] and self.rng.random() < 0.7
        joint = self.links[link][-1] if known else self.joint(link)
        self.slides.append(Slide(link, on, joint, self.rng.uniform(0, 360)))

    def dyad(self, kind, links, bases, share):
        self.links |= {link: [] for link in links}
        pairs = [(links[0], bases[0]), links, (links[1], bases[1])]
        for letter, pair in sorted(zip(kind, pairs, strict=True), reverse=True):  # pins first
            if letter == "P":
                self.slide(*pair)
            else:
                self.pin(*pair, 0 if pair is links else share)
        for link in links:
            if not self.links[link]:
                self.joint(link)


def _grown(rng, kinds, share):
    centre = rng.uniform(-200, 200, 2)
    pin = centre + rng.uniform(40, 90, 2) * rng.choice([-1, 1], 2)
    joints = {"O": tuple(centre.tolist()), "A": tuple(pin.tolist())}
    links, slides = {"frame": ("O",), "crank": ("O", "A")}, ()
    rotation, drivers, output = str(rng.choice(["ccw", "cw"])), ("crank",), None
    for number, kind in enumerate(kinds, 1):
        pair, last = (f"first{number}", f"second{number}"), number == len(kinds)
        for _ in range(30):
            framed = last or number == 1 or rng.random() < 0.4
            bases = [str(rng.choice(drivers)), "frame" if framed else str(rng.choice(list(links)))]
            side = int(rng.random() < 0.75)  # of the link that the second base holds
            draft = _Draft(rng, joints, links, slides)
            draft.dyad(kind, pair, bases if side else bases[::-1], share)
            end = pair[side] if framed else output
            linkage = _sound(draft, end, rotation, kinds[:number], last)
            if linkage:
                break
        else:
            return None
        joints, links, slides = linkage.joints, linkage.links, linkage.slides
        drivers, output = pair, end
    return linkage


def _sound(draft, output, rotation, kinds, last):
    """The linkage, if it stays well clear of dead positions and its newest links move."""
    links = {link: tuple(joints) for link, joints in draft.links.items()}
    try:
        linkage = Linkage(draft.joints, links, tuple(draft.slides), "crank", output, rotation)
        solver = Solver(linkage)
        if tuple(dyad.kind for dyad in solver.groups) != kinds:
            return None
        state = solver.state(_ANGLES)
        with np.errstate(all="ignore"):
            if not all(np.min(margin) > 0.1 for margin in state.margins.values()):
                return None
        for link in solver.groups[-1].links:
            speed = max(np.abs(state.joint(joint)[1]).max() for joint in links[link])
            if not 5 < speed + 100 * np.abs(state.bodies[link].spin[1]).max() < 3000:
                return None
        if last:
            analyse(linkage)
    except DesignError:
        return None
    return linkage
