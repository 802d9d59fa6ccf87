"""One sized plate of a member."""

from collections.abc import Mapping
from dataclasses import dataclass, field

from .caps import Cap
from .geometry.outline import Outline
from .geometry.shapes import Disc
from .model import Check
from .seats import Eye
from .slots import Slot


@dataclass(frozen=True)
class Plate:
    """Its own point z lies at origin + turn * z at crank angle 0."""

    origin: complex
    turn: complex
    outline: Outline  # in its own coordinates
    thickness: float
    checks: tuple[Check, ...]
    eyes: Mapping[str, Eye] = field(default_factory=dict)
    slots: tuple[Slot, ...] = ()
    marks: Mapping[str, float] = field(default_factory=dict)  # a hole at each traced point
    discs: tuple[Disc, ...] = ()  # what the outline must cover, in the assembly's coordinates
    cap: Cap | None = None
    shank: bool = False  # whether it narrows between two eyes

    def own(self, point: complex) -> complex:
        z = (point - self.origin) * self.turn.conjugate()
        return complex(round(z.real, 9), round(z.imag, 9))

    def own_outline(self, outline: Outline) -> Outline:
        return Outline(tuple((self.own(z), bulge) for z, bulge in outline.vertices))

    @property
    def envelope(self) -> Outline:
        """With its cap and screws, in the assembly's coordinates."""
        vertices = self.outline.vertices
        if self.cap:
            # In place of the split face's six vertices.
            corner = complex(-self.cap.back, self.cap.head.imag)
            vertices = (*vertices[:-6], (corner, 0.0), (corner.conjugate(), 0.0))
        return Outline(vertices).moved(self.origin, self.turn)
