"""The settings of a spec's `[drawing]` section."""

from dataclasses import dataclass
from typing import Literal

SheetSize = Literal["A4", "A3", "A2", "A1", "A0"]


@dataclass(frozen=True)
class DrawingOptions:
    owner: str = ""
    number: str = ""
    revision: str = ""
    date: str = ""
    drawn_by: str = ""
    approved_by: str = ""
    status: str = ""
    sheet: SheetSize | Literal["auto"] = "auto"
    projection: Literal["first", "third"] = "first"
    general_tolerance: str = "mK"  # the classes of ISO 2768
    cut_allowance: float = 0.0  # mm of stock on the wall of each fitted bore
    cut_format: Literal["R2010", "R12"] = "R2010"
