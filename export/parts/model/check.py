"""The result of one strength check."""

from collections.abc import Iterable
from dataclasses import dataclass


@dataclass(frozen=True)
class Instant:
    """One crank angle in one load case. `label` names the load case."""

    label: str
    crank_deg: float


@dataclass(frozen=True)
class Check:
    """A stress or a load, beside the most that is allowed.

    `place` says where in the part it acts, and `case` says when it is greatest.
    """

    name: str
    value: float
    allowed: float
    place: str = ""
    case: Instant | None = None
    unit: str = "MPa"

    @property
    def utilisation(self) -> float:
        """The value as a share of what is allowed."""
        return self.value / self.allowed


def worst_of_each(checks: Iterable[Check]) -> tuple[Check, ...]:
    """Keeps the worst of the checks that have the same name, and puts the worst of all first."""
    rising = sorted(checks, key=lambda check: check.utilisation)
    worst = {
        c.name: Check(c.name, float(c.value), float(c.allowed), c.place, c.case, c.unit)
        for c in rising
    }
    return tuple(sorted(worst.values(), key=lambda check: -check.utilisation))
