"""How far the parts of one mechanism give way at the slide."""

from collections.abc import Mapping
from dataclasses import dataclass


@dataclass(frozen=True)
class Spring:
    """The press as a spring, with the slide at the bottom."""

    shares: Mapping[str, float]  # the mm of stretch for each kN, by group of parts
    play: float  # the mm that the slide moves in the joints' clearances when its force reverses

    @property
    def stiffness(self) -> float:
        """The force in kN that opens the die space by one mm."""
        return 1 / sum(self.shares.values())
