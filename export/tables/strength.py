"""The check that governs each part, on the rows of the bill of materials."""

from ...kinematics.synthesis import Table
from ..parts.model import Machine


def strength_table(machine: Machine) -> Table:
    """Cells are empty for a part that has no check."""
    checks = [part.governing for part in machine.parts]
    return {
        "governing_check": [c and c.name for c in checks],
        "value": [c and c.value for c in checks],
        "allowed": [c and c.allowed for c in checks],
        "unit": [c and c.unit for c in checks],
        "utilisation_percent": [c and 100 * c.utilisation for c in checks],
        "place": [c and c.place for c in checks],
        "load_case": [c and c.case and c.case.label for c in checks],
        "at_deg": [c and c.case and c.case.crank_deg for c in checks],
    }
