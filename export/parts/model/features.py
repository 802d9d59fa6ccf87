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
    """Two fitted holes that all sizes run from: the origin, and a hole on +x from it."""

    origin: complex
    second: complex


@dataclass(frozen=True)
class PressFace:
    """The outermost flat face toward `outward`, through which the press force passes."""

    outward: complex


@dataclass(frozen=True)
class Tenons:
    """Both ends of the part, up to these lengths along z, are fitted into the side frames."""

    back: float
    front: float


@dataclass(frozen=True)
class FinishedAllOver:
    """Every face of the part is finished as a sliding face, as on a guide."""


Feature: TypeAlias = (
    Groove | HubSeat | RunningSurface | Datum | PressFace | Tenons | FinishedAllOver
)
