"""What a part says about its own faces, so that solids and drawings need not guess.

Every feature is given in the part's own coordinates, in mm.
"""

from dataclasses import dataclass
from typing import TypeAlias


@dataclass(frozen=True)
class Groove:
    """The length of a pin or shaft that is turned down for a retaining ring."""

    z0: float
    z1: float


@dataclass(frozen=True)
class HubSeat:
    """The length of a shaft that carries a hub, on keyways or on four flats."""

    z0: float
    z1: float


@dataclass(frozen=True)
class RunningSurface:
    """A round face that is finished as a bearing surface: a journal, a pin or a bush's bore."""

    centre: complex
    diameter: float


@dataclass(frozen=True)
class Datum:
    """The two fitted holes from which a side frame is dimensioned.

    All sizes run from the hole at `origin`, and x runs from there through the hole at `second`.
    """

    origin: complex
    second: complex


@dataclass(frozen=True)
class PressFace:
    """A flat face through which the press force passes, such as the face that carries a die.

    It is the part's outermost flat face in the direction `outward`.
    """

    outward: complex


@dataclass(frozen=True)
class Tenons:
    """Both ends of the part are fitted into the side frames, over these lengths along z."""

    back: float
    front: float


@dataclass(frozen=True)
class FinishedAllOver:
    """Every face of the part is finished as a sliding face, as on a guide."""


@dataclass(frozen=True)
class Fillet:
    """A radius in the inside corner where a round face meets a shoulder. It adds metal.

    The round face has this centre and diameter, and the shoulder lies at `z`.
    """

    centre: complex
    diameter: float
    z: float
    radius: float


@dataclass(frozen=True)
class Chamfer:
    """A 45° bevel on the edge where a turned face or a bore ends. It takes metal away.

    The round face has this centre and diameter, and ends at `z`. `width` is measured along z.
    """

    centre: complex
    diameter: float
    z: float
    width: float


Feature: TypeAlias = (
    Groove
    | HubSeat
    | RunningSurface
    | Datum
    | PressFace
    | Tenons
    | FinishedAllOver
    | Fillet
    | Chamfer
)
