"""`lever_check`: how far the two methods differ."""

from collections.abc import Iterable

import numpy as np

from ..linkage import Linkage
from .equilibrium import Reactions
from .lever import Lever


def lever_check(linkage: Linkage, batches: Iterable[tuple[Reactions, Lever]]) -> float:
    """The largest difference in any reaction or the torque, as a share of the largest load."""
    difference, load = np.max([_compared(linkage, *batch) for batch in batches], axis=0)
    return float(difference / (load or 1))


def _compared(linkage: Linkage, reactions: Reactions, lever: Lever) -> tuple[float, float]:
    """The largest difference and load. A moment counts as a force at the crank's radius."""
    slide = linkage.drive_slide
    centre = slide.joint if slide else linkage.pivot(linkage.crank) or ""
    reach = max(linkage.distance(centre, joint) for joint in linkage.links[linkage.crank])
    # A piston, or a crank that is only a turning guide, has no length of its own.
    arm = (reach or max(linkage.distance(centre, joint) for joint in linkage.pins) or 1) / 1000
    drive_arm = 1.0 if slide else arm
    pairs = np.array(
        [
            (reactions.torque / drive_arm, lever.torque() / drive_arm),
            *((force, lever.pin_force(*pin)) for pin, force in reactions.pins.items()),
            *((f, lever.guide_force(s.link, s.on)) for s, f in reactions.guide_forces.items()),
            *(
                (moment / arm, lever.guide_moment(s.link, s.on) / arm)
                for s, moment in reactions.guide_moments.items()
            ),
        ]
    )
    return float(abs(pairs[:, 0] - pairs[:, 1]).max()), float(abs(pairs).max())
