"""How a shaft passes torque to a hub: by one or two keys, or by four flats where keys fail."""

from dataclasses import dataclass
from math import floor, sqrt

from ..geometry.outline import Outline, rectangle
from ..geometry.shapes import keyed_circle, squared_circle
from ..model import Check, Flats, Material, Part, Slab
from ..model.common_parts import flats
from ..standards import Key
from ..strength.hubs import flats_line_load, key_line_load
from ..strength.load_cases import Peak
from ..strength.open_check import OpenCheck
from ..strength.thickness import OpenStress

LONGEST_KEY = 1.3  # in diameters of the shaft; a longer key bears at one end only (DIN 6892)
_ACROSS_FLATS = 0.85  # in diameters of the shaft


@dataclass(frozen=True)
class HubConnection:
    """The keys or flats between a shaft and a hub. The first of them lies on +x from the axis."""

    shaft: float  # the diameter
    keys: int  # 0 for four flats
    torque: Peak
    allowed: float  # the pressure on a key or a flat

    @staticmethod
    def choose(shaft: float, torque: Peak, allowed: float, at_end: bool) -> "HubConnection":
        """Takes as few keys as will do, and flats if two will not.

        A hub with flats would not pass over a journal, so it can only sit at the end of a shaft.
        """
        keyed = (HubConnection(shaft, keys, torque, allowed) for keys in (1, 2))
        enough = (hub for hub in keyed if hub.line_load <= allowed * LONGEST_KEY * shaft)
        return next(enough, HubConnection(shaft, 0 if at_end else 2, torque, allowed))

    @property
    def key(self) -> Key:
        return Key.on(self.shaft)

    @property
    def name(self) -> str:
        return "key" if self.keys else "squared seat"

    @property
    def core(self) -> float:
        """The diameter that is left to carry the load: under the keyway, or across the flats."""
        if self.keys:
            return self.shaft - self.key.shaft_depth
        return floor(2 * _ACROSS_FLATS * self.shaft) / 2

    @property
    def hub_depth(self) -> float:
        """How far the hub is cut beyond the shaft's circle."""
        return self.key.hub_depth if self.keys else 0.0

    @property
    def line_load(self) -> float:
        """The peak pressure on the hub, times the hub's length."""
        if self.keys:
            flank = self.key.height - self.key.shaft_depth
            return key_line_load(self.torque.value, self.shaft, flank, self.keys)
        return flats_line_load(self.torque.value, self.shaft, self.core)

    @property
    def pressure(self) -> OpenCheck:
        """The pressure on the hub, in terms of the hub's length. A key's round ends do not bear."""
        stress = OpenStress(self.line_load, idle=self.key.width if self.keys else 0.0)
        name, place = f"{self.name} pressure", f"the {self.name}"
        return OpenCheck(name, stress, self.allowed, place, self.torque.case)

    def outline(self, hub: bool) -> Outline:
        """The hole in the hub, or the section of the shaft."""
        if not self.keys:
            return squared_circle(self.shaft, self.core)
        return keyed_circle(self.shaft, self.key.width, self._keyway_floor(hub), self.keys)

    def faces(self, hub: bool, turn: complex = 1 + 0j) -> tuple[Flats, ...]:
        """The fitted faces of the hub or of the shaft, with the first keyway toward `turn`."""
        if not self.keys:
            fit = "K7" if hub else "h6"
            return tuple(flats(0j, way * turn, self.core, fit, "hub") for way in (1, 1j))
        lip = sqrt(self.shaft**2 - self.key.width**2) / 2
        middle = turn * (lip + self._keyway_floor(hub)) / 2
        return (flats(middle, turn, self.key.width, "P9", "keyway"),)

    def key_part(self, length: float, material: Material, check: Check) -> Part:
        """A key of this length. It stands on x = 0, which is the floor of the shaft's keyway."""
        key = self.key
        size = f"{key.width:g} x {key.height:g} x {length:g}"
        return Part(
            "key-" + size.replace(" ", ""),
            "key",
            material,
            (Slab(0, length, rectangle(-0.5j * key.width, key.height + 0.5j * key.width)),),
            flats=(flats(complex(key.height / 2), 1, key.width, "h9", "keyway"),),
            checks=(check,),
            notes=("Round both ends.",),
            standard=f"DIN 6885 A - {size}" if key.standard else "",
        )

    def _keyway_floor(self, hub: bool) -> float:
        """The distance from the axis to the floor of the keyway."""
        return self.shaft / 2 + (self.key.hub_depth if hub else -self.key.shaft_depth)
