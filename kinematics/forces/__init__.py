"""Forces in any linkage: a steady crank speed, one spring for the press, first-order friction."""

from .equilibrium import Reactions
from .lever import Lever
from .load import Load
from .masses import Mass, StatedMass, press_masses
from .press import PressLoads, press_loads
from .sizing import LoadCase, sizing_loads

__all__ = [
    "Lever",
    "Load",
    "LoadCase",
    "Mass",
    "PressLoads",
    "Reactions",
    "StatedMass",
    "press_loads",
    "press_masses",
    "sizing_loads",
]
