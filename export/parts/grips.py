"""How a shaft passes torque to a hub: by one or two keys, or by four flats where those fail."""

from dataclasses import dataclass
from math import floor, sqrt

from .geometry.outline import Outline
from .geometry.shapes import keyed_circle, squared_circle
from .model import Flats
from .slots import flats
from .standards import Key

LONGEST_KEY = 1.3  # shaft diameters; a longer key bears at one end only


@dataclass(frozen=True)
class Grip:
    """About the shaft's axis, with the first keyway or flat on +x."""

    shaft: float
    keys: int  # none for a squared seat
    torque: float  # N·mm

    @staticmethod
    def on(shaft: float, torque: float, allowed: float, at_end: bool) -> "Grip":
        """A squared hub would not pass over a journal, so it can only sit at a shaft's end."""
        grips = (Grip(shaft, keys, torque) for keys in (1, 2))
        fits = (grip for grip in grips if grip.line_load <= allowed * LONGEST_KEY * shaft)
        return next(fits, Grip(shaft, 0 if at_end else 2, torque))

    @property
    def key(self) -> Key:
        return Key.on(self.shaft)

    @property
    def name(self) -> str:
        return "key" if self.keys else "squared seat"

    @property
    def net(self) -> float:
        """The diameter that is left to carry the load: for a squared seat, across its flats."""
        return self.shaft - self.key.shaft_depth if self.keys else floor(1.7 * self.shaft) / 2

    @property
    def hub_depth(self) -> float:
        """How far a hub is cut beyond the shaft's circle."""
        return self.key.hub_depth if self.keys else 0.0

    @property
    def line_load(self) -> float:
        """The peak pressure on the hub, times the hub's length."""
        if self.keys:  # two keys never share evenly: they carry 1.5 times as much as one
            flank = (self.key.height - self.key.shaft_depth) * (self.keys + 1) / 2
            return 2 * self.torque / (self.shaft * flank)
        # Half of each flat bears, with a pressure that rises to its edge.
        return 3 * self.torque / (self.shaft**2 - self.net**2)

    def outline(self, hub: bool) -> Outline:
        if not self.keys:
            return squared_circle(self.shaft, self.net)
        depth = self.key.hub_depth if hub else -self.key.shaft_depth
        return keyed_circle(self.shaft, self.key.width, self.shaft / 2 + depth, self.keys)

    def flats(self, hub: bool, turn: complex = 1 + 0j) -> tuple[Flats, ...]:
        if not self.keys:
            return tuple(flats(0j, way * turn, self.net, "K7" if hub else "h6") for way in (1, 1j))
        lip = sqrt(self.shaft**2 - self.key.width**2) / 2
        floor_at = self.shaft / 2 + (self.key.hub_depth if hub else -self.key.shaft_depth)
        return (flats(turn * (lip + floor_at) / 2, turn, self.key.width, "P9"),)
