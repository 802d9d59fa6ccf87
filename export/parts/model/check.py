"""The result of one strength check."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Check:
    """One strength check: a stress or a load, beside the most that is allowed."""

    name: str
    value: float
    allowed: float
    unit: str = "MPa"

    @property
    def utilisation(self) -> float:
        return self.value / self.allowed
