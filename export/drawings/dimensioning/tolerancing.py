"""Shares the spec's `[tolerances]` out among the parts, and sets the limits on parallelism."""

from collections.abc import Callable
from dataclasses import dataclass
from math import ceil

from ....kinematics.linkage import FRAME
from ....kinematics.tolerance_sources import Tolerances
from ...parts.model import Part
from ...parts.standards.fits import LARGEST, deviations
from ...result import Result
from ..views.round_faces import RoundFace

AXIS_LETTER = "A"  # the datum that is the axis of a part's first joint
SECTION_LETTER = "B"
HOLE_LETTERS = ("E", "F")  # the two datum holes of a side frame
GROOVE_WIDTH_FIT = "H13"  # as DIN 471 has it


@dataclass(frozen=True)
class PartTolerances:
    """The plus-or-minus tolerances on those sizes of one part that shape the motion."""

    joint_distance: Callable[[str, str], float]  # mm, between the two joints of these names
    position: Callable[[str], float]  # mm, on the x and y of this joint or of any fitted hole
    offset: float  # mm, on the offset of two fitted faces from a joint or from the datum
    angle_deg: float  # on the direction of a slot or keyway


def tolerances_of(result: Result, part: Part) -> PartTolerances:
    """Returns a part's tolerances. A spec without `[tolerances]` gets that section's defaults."""
    study = result.tolerances
    given = study.given if study else Tolerances()
    link = result.require_machine().places(part)[0].link
    if link == FRAME:
        offsets = [given.position, *given.positions.values()]
    else:
        slides = (slide for slide in result.linkage.slides if link in (slide.link, slide.on))
        offsets = [given.position if slide.on == FRAME else given.length for slide in slides]
    return PartTolerances(
        joint_distance=study.length if study else lambda *_: given.length,
        position=lambda joint: given.positions.get(joint, given.position),
        # Two parts make each offset, and each gets half: a block and its slot, a slide and its
        # guides, or a bracket and its window.
        offset=min(offsets, default=given.length) / 2,
        angle_deg=given.guide_angle,
    )


def parallelism_of(face: RoundFace) -> float:
    """Returns the limit in mm on an axis's parallelism: IT7 of its length, rounded up to 0.01."""
    it7_microns, _ = deviations(min(face.overall_length, LARGEST), "H7")
    return ceil(it7_microns / 10) / 100
