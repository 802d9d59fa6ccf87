"""Makes the `[mechanism]` section of a sketch."""

from cmath import rect
from collections.abc import Mapping
from math import radians
from typing import Any

from ....kinematics import DesignError
from ....kinematics.linkage import FRAME
from ...sketch import Guide, Label, Sketch, mechanism_of
from .choices import Choices, checked
from .drawing import Drawing

_PIVOT_ADVICE = "tick the fixed joints under Frame"
_GUIDE_ADVICE = "draw a construction line through its joint, and choose that guide in the panel"


def drawn_mechanism(drawing: Mapping[str, Any], choices: Choices) -> tuple[dict[str, Any], Choices]:
    """Gives the `[mechanism]` section, and the choices as they apply to the sketch now.

    The driven link is called `crank`, and a sliding output `slide`.
    """
    drawn = Drawing(drawing, choices)
    choices = checked(drawn, choices)
    slides = _slides(choices)
    held = _links(drawn, choices["frame"], slides)
    for role in ("crank", "output"):
        if isinstance(choices[role], str) and choices[role] not in held:
            raise DesignError(
                f"link {choices[role]} cannot be the {role}: all its joints are fixed"
            )
    name_of = {link: "crank" if link == choices["crank"] else link for link in held}
    name_of |= {guide["link"]: name for name, guide in slides.items() if "link" in guide}
    guides = [
        Guide(name_of[link], name_of.get(block.on, FRAME), block.start, block.end)
        for link, block in drawn.blocks.items()
    ]
    for link, guide in slides.items():
        at = drawn.joints[guide["joint"]]
        guides.append(Guide(link, FRAME, at, at + rect(1, radians(guide["angle"]))))
    links = {name_of[link]: [drawn.joints[joint] for joint in own] for link, own in held.items()}
    used = dict.fromkeys(joint for own in held.values() for joint in own)
    sketch = Sketch(
        links,
        guides,
        [Label(joint, drawn.joints[joint]) for joint in used],
        _GUIDE_ADVICE,
        _PIVOT_ADVICE,
    )
    output = "slide" if "slide" in slides else choices["output"]
    return mechanism_of(sketch, "crank", output), choices


def _slides(choices: Choices) -> dict[str, Any]:
    """Gives the guide of each link that slides on the frame, by that link's name."""
    named = [(f"slide{guide['joint']}", guide) for guide in choices["guides"]]
    named += [("crank", choices["crank"]), ("slide", choices["output"])]
    by_joint = {guide["joint"]: (name, guide) for name, guide in named if isinstance(guide, dict)}
    return dict(by_joint.values())


def _links(drawn: Drawing, frame: list[str], slides: dict[str, Any]) -> dict[str, list[str]]:
    """Lists each link's joints.

    A line between fixed joints is no link, and the free end of a line that guides a block is no
    joint.
    """
    on_frame = {*frame, *(guide["joint"] for guide in slides.values())}
    guiding = {block.on for block in drawn.blocks.values()}
    links = {FRAME: frame}
    for link, joints in drawn.links.items():
        if not set(joints) <= set(frame):
            pinned = [j for j in joints if j in on_frame or len(drawn.links_at(j)) > 1]
            links[link] = pinned if link in guiding else joints
    links |= {link: [block.joint] for link, block in drawn.blocks.items()}
    return links | {name: [guide["joint"]] for name, guide in slides.items() if "link" not in guide}
