"""What the user chooses for a sketch: its frame, its crank and its slide.

The choices are saved in the document, so their form is fixed:

    frame          the names of the fixed joints
    crank, output  each the name of a link, or a guide
    guides         further guides; a guide is {"joint": name, "angle": degrees of its direction}
                   for a block on that joint, with "link": name if a drawn link slides instead
    joints, ends   each joint's [x, y], and each line's two joints, as they were last seen
"""

from cmath import rect
from collections.abc import Iterator, Mapping
from math import radians
from typing import Any, TypeAlias

from ....kinematics import DesignError
from ...sketch.model import SAME_MM, place
from .drawing import Drawing

Choices: TypeAlias = dict[str, Any]

_DIRECTIONS = {0: "to the right", 90: "upwards", 180: "to the left", 270: "downwards"}
_CHOOSE_AGAIN = "double-click the mechanism and choose again"


def options(drawing: Mapping[str, Any], earlier: Choices | None) -> dict[str, Any]:
    """Lists what the panel offers, with the earlier choices or else the most likely ones."""
    drawn = Drawing(drawing, earlier or {})
    guides: list[dict[str, Any]] = [
        {"label": _guide_label(guide), "value": guide} for guide in _possible_guides(drawn)
    ]
    links = [{"label": f"Link {name}", "value": name} for name in drawn.links]
    blocks = [
        {"label": f"Block at {block.joint} on {block.on}", "value": name}
        for name, block in drawn.blocks.items()
    ]
    choices = {**_guessed(drawn), **(earlier or {}), **drawn.as_seen()}
    # The direction of a further guide does not matter, so only one of the two is offered.
    choices["guides"] = [{**guide, "angle": guide["angle"] % 180} for guide in choices["guides"]]
    return {
        "frame": [{"label": f"{n} {place(at)}", "value": n} for n, at in drawn.joints.items()],
        "crank": links + blocks + guides,
        "output": guides + links,
        "guides": [guide for guide in guides if guide["value"]["angle"] < 180],
        "choices": choices,
    }


def checked(drawn: Drawing, choices: Choices) -> Choices:
    """Gives the choices as they apply to the sketch now, with a guess for any that is left out.

    All that was chosen must still be there. A guide takes its line's present direction.
    """
    choices = {**_guessed(drawn), **choices}

    def joint(name: str) -> str:
        if name not in drawn.joints:
            raise DesignError(f"the sketch has no joint {name}: {_CHOOSE_AGAIN}")
        return name

    def guide(chosen: Mapping[str, Any]) -> dict[str, Any]:
        name = joint(chosen["joint"])
        if not (angles := drawn.angles_through(name)):
            raise DesignError(
                f"joint {name} at {place(drawn.joints[name])} lies on no construction line: "
                f"constrain it onto its guide, or {_CHOOSE_AGAIN}"
            )
        nearest = min(angles, key=lambda angle: abs((angle - chosen["angle"] + 180) % 360 - 180))
        if "link" in chosen:
            link_or_guide(chosen["link"])
        return {**chosen, "angle": nearest}

    def link_or_guide(chosen: Any) -> Any:
        if isinstance(chosen, dict):
            return guide(chosen)
        if chosen not in (*drawn.links, *drawn.blocks):
            raise DesignError(f"the sketch has no link {chosen}: {_CHOOSE_AGAIN}")
        return chosen

    crank, output = choices["crank"], choices["output"]
    if len({c["joint"] if isinstance(c, dict) else c for c in (crank, output)}) == 1:
        raise DesignError("the crank and the slide must be different links")
    return {
        "frame": [joint(name) for name in choices["frame"]],
        "crank": link_or_guide(crank),
        "output": link_or_guide(output),
        "guides": [guide(chosen) for chosen in choices["guides"]],
        **drawn.as_seen(),
    }


def _guessed(drawn: Drawing) -> Choices:
    """Guesses the choices from the free ends of the lines.

    The slide is the lowest free end on a construction line, or else on an axis. It works away from
    the other joints. The other free ends are fixed. Of their links, the crank is the one with the
    fewest joints, and then the shortest.
    """
    free = [joint for joint in drawn.joints if len(drawn.links_at(joint)) == 1]
    # The origin lies on both axes and often ends a construction line, but it is seldom the slide.
    away = [joint for joint in free if abs(drawn.joints[joint]) > SAME_MM]
    on_lines = [joint for joint in away if drawn.angles_through(joint, axes=False)]
    sliding = on_lines or [joint for joint in away if drawn.angles_through(joint)]
    output: Any = list(drawn.links)[-1]
    if sliding:
        slide = min(sliding, key=lambda joint: drawn.joints[joint].imag)
        outward = drawn.joints[slide] - sum(drawn.joints.values()) / len(drawn.joints)
        both_ways = drawn.angles_through(slide)[:2]
        angle = max(both_ways, key=lambda angle: (outward * rect(1, -radians(angle))).real)
        output = {"joint": slide, "angle": angle}
        free.remove(slide)
    pivoted = [link for link, held in drawn.links.items() if set(held) & set(free)]
    crank = min(pivoted or drawn.links, key=lambda n: (len(drawn.links[n]), drawn.length_of(n)))
    return {"frame": sorted(free), "crank": crank, "output": output, "guides": []}


def _possible_guides(drawn: Drawing) -> Iterator[dict[str, Any]]:
    """Lists a block on each joint that lies on a line, and each link there that has no free end."""
    pinned = [
        link
        for link, joints in drawn.links.items()
        if all(len(drawn.links_at(joint)) > 1 for joint in joints)
    ]
    guides = [{"joint": j, "angle": a} for j in drawn.joints for a in drawn.angles_through(j)]
    yield from guides
    for guide in guides:
        yield from (
            {**guide, "link": n} for n in drawn.links_at(str(guide["joint"])) if n in pinned
        )


def _guide_label(guide: Mapping[str, Any]) -> str:
    angle = guide["angle"]
    direction = _DIRECTIONS[int(angle)] if angle % 90 == 0 else f"at {angle:.4g}°"
    if "link" in guide:
        return f"Link {guide['link']}, sliding {direction} through {guide['joint']}"
    return f"Joint {guide['joint']}, sliding {direction}"
