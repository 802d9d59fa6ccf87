"""What is looked up, not worked out: materials, fits, preferred sizes and standard parts."""

from .bushes import LONGEST_BUSH, SHORTEST_BUSH, bush_diameter, flange_diameter
from .keys import Key
from .rings import Ring
from .sizes import preferred_below, preferred_diameter, rounded_up
from .threads import Thread, screw_length

__all__ = [
    "LONGEST_BUSH",
    "SHORTEST_BUSH",
    "Key",
    "Ring",
    "Thread",
    "bush_diameter",
    "flange_diameter",
    "preferred_below",
    "preferred_diameter",
    "rounded_up",
    "screw_length",
]
