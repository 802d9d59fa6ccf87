"""One colour for each link, the same in the model and in the report."""

from itertools import cycle

from ....kinematics.linkage import FRAME, Linkage
from . import Part

BRONZE = "#c9953c"
BRIGHT_STEEL = "#c8ccd2"
DARK_STEEL = "#4a4f57"
_PAINTS = ("#2f6fb3", "#3f9b6d", "#8a5fb0", "#2a9db0", "#b5527d", "#7d8f2e")


def link_colours(linkage: Linkage) -> dict[str, str]:
    """Makes the frame grey, the crank red and the output yellow, and colours the rest in turn."""
    fixed = {FRAME: "#8794a1", linkage.crank: "#c8452f", linkage.output: "#e3a92b"}
    paints = cycle(_PAINTS)
    return {link: fixed.get(link) or next(paints) for link in linkage.links}


def part_colour(part: Part, link_colour: str) -> str:
    """Makes bushes bronze and small parts steel grey. The rest have their link's colour."""
    if part.kind == "bush":
        return BRONZE
    if part.kind in ("pin", "spacer", "key", "tie"):
        return BRIGHT_STEEL
    return DARK_STEEL if part.kind in ("ring", "screw", "nut", "guide") else link_colour
