"""The sheet of one made part."""

from math import inf

from ....kinematics.plane import dot
from ...parts.model import Part
from ...result import Result
from ..dimensioning.sizes import Slope
from ..dimensioning.tolerancing import tolerance_of
from ..options import DrawingOptions
from ..paper.frame import Heading
from ..paper.marks import Mark, bounds, moved
from ..paper.panels import notes
from ..paper.sheet import Sheet, compose
from .part_front import front_marks
from .part_notes import part_notes
from .part_plan import Subject
from .part_side import side_marks

_BETWEEN_VIEWS = 10.0
# A slot's width on the paper: room for its size and finish signs, and for an angle as well.
_SLOT, _LEANING_SLOT = 12.0, 20.0


def part_sheet(result: Result, part: Part) -> Sheet:
    machine, options = result.require_machine(), result.drawing_options
    subject = Subject(part, tolerance_of(result, part))
    heading = Heading(
        part.name,
        part.name,
        result.name,
        "Part drawing",
        f"{machine.parts.index(part) + 1:02}",
        part.material.name,
        part.mass_kg,
        len(machine.places(part)),
    )
    size, sight = subject.size, subject.sight
    extent = size + subject.thickness * complex(abs(sight.real), abs(sight.imag))
    longest = max(extent.real, extent.imag)
    slots = [abs(flats.second - flats.first) for flats in subject.guiding if flats.fit.isupper()]
    room = _LEANING_SLOT if any(isinstance(s, Slope) for s in subject.sizes) else _SLOT
    detail = min(longest / subject.finest, 240), min(longest * room / min(slots, default=inf), 450)
    crowd = len(subject.sizes) + len(subject.front_diameters) + len(part.slabs)
    return compose(
        heading,
        options,
        lambda scale: beside(
            front_marks(subject, scale).marks, side_marks(subject, scale).marks, sight, options
        ),
        extent,
        legible=max(min(55 + 7.5 * crowd, 320), *detail),
        panels=[notes(part_notes(result, part, subject))],
    )


def beside(
    front: list[Mark], second: list[Mark], sight: complex, options: DrawingOptions
) -> list[Mark]:
    """First-angle projection puts a view beyond the front view, as seen; third-angle, before it."""
    way = sight if options.projection == "first" else -sight
    end = max(dot(corner, way) for corner in bounds(front))
    start = min(dot(corner, way) for corner in bounds(second))
    return [*front, *moved(second, way * (end - start + _BETWEEN_VIEWS))]
