"""The named sizes of one link, which become the cells of a spreadsheet."""

from dataclasses import dataclass, field
from math import isclose

from ....export.handoff.parameters import identifiers

SAME_SIZE = 1e-6  # mm: sizes and points that differ by less are taken to be one


@dataclass(frozen=True)
class Cell:
    name: str
    value: float  # mm
    about: str


@dataclass
class Cells:
    """Collects cells. Sizes with the same description and the same value share one cell."""

    cells: list[Cell] = field(default_factory=list)

    def formula(self, stem: str, value: float, about: str) -> str:
        """Gives the expression for this size. The workbench fills in `{sheet}`."""
        alike = (cell for cell in self.cells if cell.about == about)
        cell = next((c for c in alike if isclose(c.value, value, abs_tol=SAME_SIZE)), None)
        if cell is None:
            name = identifiers([*(known.name for known in self.cells), stem])[-1]
            cell = Cell(name, float(value), about)
            self.cells.append(cell)
        return f"{{sheet}}.{cell.name}"
