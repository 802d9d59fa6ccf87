"""The `[mechanism]` section that a sketch describes."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Any

from ...kinematics import DesignError, Linkage, Slide, analyse
from ...kinematics.groups.structure import listed
from ...kinematics.linkage import FRAME, coordinates
from ...kinematics.solver import Solver
from ..reading.mistakes import InputError, Mistake, shown
from ..spec.names import caseless, name_mistakes, spellings
from .faults import faults
from .guides import Sliding, along_its_pins, slidings
from .joints import Joint, from_drive, merged, named
from .model import Sketch

USUAL_NAMES = {"crank": ("crank", "piston"), "output": ("output", "slide", "ram")}


def mechanism_of(
    sketch: Sketch, crank: str | None = None, output: str | None = None
) -> dict[str, Any]:
    """The linkage in the pose of the sketch. Its structure is checked, but it is not run.

    `crank` and `output` name links, and can be left out where the sketch leaves no doubt.
    """
    sketch = _respelled(sketch)
    joints = merged(sketch.links)
    if not joints:
        raise DesignError("the sketch has no links")
    on_frame = {guide.link for guide in sketch.guides if guide.on == FRAME}
    if not sketch.links.get(FRAME) and len(on_frame) < 2:  # a crosshead and a slide need none
        raise DesignError(f"the sketch has no fixed pivot; {sketch.pivot_advice}")
    driven = [caseless(crank)] if crank else USUAL_NAMES["crank"]
    slides = [
        along_its_pins(slide, joints) if caseless(slide.guide.link) in driven else slide
        for slide in slidings(sketch.guides, joints)
    ]
    if found := faults(joints, slides, sketch.guide_advice):
        raise InputError(map(Mistake, found))
    moving = sorted({link for joint in joints for link in joint.links} - {FRAME})
    if mistakes := list(name_mistakes(moving, "links")):
        raise InputError(mistakes)
    crank, output = _roles(sketch, joints, slides, moving, crank, output)
    linkage = _linkage(sketch, joints, slides, crank, output)
    Solver(linkage)  # refuses a dead position, and links that are loose while others are locked
    return linkage.as_spec()


def _respelled(sketch: Sketch) -> Sketch:
    """With each link under one spelling, whatever the letter case of its mentions."""
    names = {FRAME: FRAME}

    def spelled(name: str) -> str:
        return names.setdefault(caseless(name), name.strip())

    links: dict[str, list[complex]] = {}
    for link, points in sketch.links.items():
        links.setdefault(spelled(link), []).extend(points)
    guides = [replace(g, link=spelled(g.link), on=spelled(g.on)) for g in sketch.guides]
    return replace(sketch, links=links, guides=guides)


def _roles(
    sketch: Sketch,
    joints: Sequence[Joint],
    slides: Sequence[Sliding],
    moving: Sequence[str],
    crank: str | None,
    output: str | None,
) -> tuple[str, str]:
    """The driven link and the output: as given, by their usual names, or by what can be one."""
    crank = _by_name("crank", crank, [link for link in moving if link != output])
    output = _by_name("output", output, [link for link in moving if link != crank])
    pivoted = [n for n in moving if any({FRAME, n} <= set(joint.links) for joint in joints)]
    guided = [slide.guide.link for slide in slides if slide.guide.on == FRAME]
    outputs = [output] if output else [n for n in guided if n != crank] or pivoted
    cranks = [crank] if crank else pivoted
    pairs = [(first, last) for first in cranks for last in outputs if first != last]
    if len(pairs) > 1 and not crank:
        pairs = [pair for pair in pairs if _turns(sketch, joints, slides, *pair)] or pairs
    if len(pairs) == 1:
        return pairs[0]
    role = "output" if crank or len({first for first, _ in pairs}) == 1 else "crank"
    meaning = "is driven" if role == "crank" else "does the work"
    cause = f"is missing: say which link {meaning}. The moving links are {listed(moving)}"
    raise DesignError(cause, f"mechanism.{role}")


def _by_name(role: str, given: str | None, links: Sequence[str]) -> str | None:
    known = spellings(links)
    if given is None:
        return next((known[name] for name in USUAL_NAMES[role] if name in known), None)
    if caseless(given) not in known:
        cause = f"cannot be {shown(given)}; it can be one of {', '.join(links)}"
        raise DesignError(cause, f"mechanism.{role}")
    return known[caseless(given)]


def _turns(
    sketch: Sketch, joints: Sequence[Joint], slides: Sequence[Sliding], crank: str, output: str
) -> bool:
    try:
        analyse(_linkage(replace(sketch, labels=()), joints, slides, crank, output))
    except DesignError:
        return False
    return True


def _linkage(
    sketch: Sketch, joints: Sequence[Joint], slides: Sequence[Sliding], crank: str, output: str
) -> Linkage:
    links, ordered = from_drive(joints, crank)
    by_name = named(ordered, sketch.labels)
    name_of = {joint: name for name, joint in by_name.items()}
    held = {link: [joint for joint in ordered if link in joint.links] for link in links}
    pivoted = any(FRAME in joint.links for joint in held[crank])
    return Linkage(
        coordinates({name: joint.at for name, joint in by_name.items()}),
        {
            link: tuple(name_of[j] for j in sorted(own, key=lambda j: FRAME not in j.links))
            for link, own in held.items()
        },
        tuple(
            Slide(s.guide.link, s.guide.on, name_of[s.joint], s.angle)
            for s in sorted(slides, key=lambda s: links.index(s.guide.link))
        ),
        crank,
        output,
        travel=None if pivoted else 1.0,  # any travel will do to check the structure
    )
