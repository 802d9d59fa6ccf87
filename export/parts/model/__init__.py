"""The finished parts and their places in the machine, as plain data that every writer reads."""

from ..standards.materials import Material
from .check import Check
from .machine import Machine, Placed
from .part import Bore, CrossHole, Flats, Kind, Part, Slab

__all__ = [
    "Bore",
    "Check",
    "CrossHole",
    "Flats",
    "Kind",
    "Machine",
    "Material",
    "Part",
    "Placed",
    "Slab",
]
