"""Decides the surface finish of each face, from its fit and from what the part says about it."""

from typing import NamedTuple

from ....kinematics.plane import dot
from ...parts.model import Flats, Part
from ...parts.model.features import FinishedAllOver, PressFace
from ...parts.standards.fits import is_fine
from ..views.geometry import SAME
from ..views.round_faces import RoundFace

RUNNING_FINISH = "Ra 0.8"  # journals, pins and the bores of bushes
FITTED_FINISH = "Ra 1.6"  # seats, sliding faces and the faces that carry the press force
PLAIN_FINISH = "Ra 6.3"


class FlatFace(NamedTuple):
    """A face that shows as a straight line, with the direction that leads out of the metal."""

    start: complex
    end: complex
    outward: complex


def general_finish(part: Part) -> str:
    """Returns the finish of all faces that carry no symbol."""
    return FITTED_FINISH if part.features_of(FinishedAllOver) else PLAIN_FINISH


def marked_finish(part: Part, face: RoundFace | Flats) -> str | None:
    """Returns the finish to mark on a face, or None if the general finish is enough."""
    if not is_fine(face.fit):
        return None
    finish = RUNNING_FINISH if isinstance(face, RoundFace) and face.running else FITTED_FINISH
    return None if finish == general_finish(part) else finish


def press_faces(part: Part) -> list[FlatFace]:
    """Finds the edge of the front view that is each of the part's press faces."""
    edges = [edge for slab in part.slabs for edge in slab.outline.edges if not edge.bulge]
    faces = []
    for outward in (complex(face.outward) for face in part.features_of(PressFace)):
        facing = (edge for edge in edges if abs(dot(edge.end - edge.start, outward)) < SAME)
        edge = max(facing, key=lambda e: (round(dot(e.start, outward), 5), abs(e.end - e.start)))
        faces.append(FlatFace(edge.start, edge.end, outward))
    return faces
