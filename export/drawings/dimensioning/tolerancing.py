"""Shares `[tolerances]` out among the parts, and finds the datum that all side frames have."""

from collections.abc import Callable
from dataclasses import dataclass

from ....kinematics.linkage import FRAME
from ....kinematics.tolerance_sources import Tolerances
from ...parts.model import Machine, Part
from ...result import Result

DATUM_LETTERS = ("E", "F")  # A is a joint's axis, and B a section


@dataclass(frozen=True)
class Tolerance:
    """± on the sizes that shape the motion."""

    joints: Callable[[str, str], float]  # mm, on the distance between these two
    position: Callable[[str], float]  # mm, on x and y of a joint, or of another fitted hole
    slot: float  # mm, on the offset of two fitted faces from a joint or from the datum
    angle: float  # degrees, on the direction of a slot or keyway
    datum: tuple[complex, ...] = ()  # of a side frame: the hole that sizes run from, and one on +x


def tolerance_of(result: Result, part: Part) -> Tolerance:
    """Without `[tolerances]`, what that section would give if it were empty."""
    machine, study = result.require_machine(), result.tolerances
    given = study.given if study else Tolerances()
    link = machine.places(part)[0].link
    # Two parts make each offset, and take half each: block and slot, slide and guides, bracket
    # and window.
    offsets = [given.position, *given.positions.values()]
    if link != FRAME:
        slides = (slide for slide in result.linkage.slides if link in (slide.link, slide.on))
        offsets = [given.position if slide.on == FRAME else given.length for slide in slides]
    return Tolerance(
        study.length if study else lambda *_: given.length,
        lambda joint: given.positions.get(joint, given.position),
        min(offsets, default=given.length) / 2,
        given.guide_angle,
        _datum(machine, part) if is_wall(part) else (),
    )


def is_wall(part: Part) -> bool:
    return part.kind == "frame" and part.is_plate


def _datum(machine: Machine, wall: Part) -> tuple[complex, ...]:
    """The two lowest tie rods. They lie level, and are fitted through every wall."""
    origin = machine.places(wall)[0].origin
    rods = [placed.origin - origin for placed in machine.placed if placed.part.name == "tie-rod"]
    feet = sorted(rods, key=lambda z: z.imag)[:2]
    return tuple(sorted(feet, key=lambda z: z.real))
