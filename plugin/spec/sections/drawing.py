"""The `[drawing]` section."""

import datetime
from typing import Any, Literal

from pydantic import field_validator

from ....export.drawings.options import DrawingOptions
from ..fields import Section, key


def _field(description: str, longest: int) -> Any:
    """A field of the title block, no longer than its cell can show."""
    return key(description, default=None, max_length=longest)


class DrawingSpec(Section):
    """The title block, the sheets and the cut files."""

    owner: str | None = _field("The company that owns the drawings", 80)
    number: str | None = _field("The drawing number; each sheet adds its own suffix", 32)
    revision: str | None = _field("The revision index", 6)
    date: str | None = _field("The date of issue", 20)
    drawn_by: str | None = _field("Who made the drawings", 40)
    approved_by: str | None = _field("Who approved them", 40)
    status: str | None = _field("The documents' status, such as Released", 30)
    sheet: Literal["auto", "A4", "A3", "A2", "A1", "A0"] = key(
        "The size of the sheets; auto picks one for each drawing", default="auto"
    )
    projection: Literal["first", "third"] = key("First- or third-angle projection", default="first")
    general_tolerance: Literal[
        "fH", "fK", "fL", "mH", "mK", "mL", "cH", "cK", "cL", "vH", "vK", "vL"
    ] = key("The ISO 2768 classes for sizes that carry no tolerance", default="mK")
    cut_allowance: float = key(
        "Stock left on the wall of each fitted bore in the cut files", "mm", default=0.0, ge=0
    )
    cut_format: Literal["R2010", "R12"] = key("The cut files' DXF version", default="R2010")

    @field_validator("number", "revision", "date", mode="before")
    @classmethod
    def _as_text(cls, value: object) -> object:
        """TOML reads `revision = 2` as a number and `date = 2025-03-01` as a date."""
        return str(value) if type(value) in (int, datetime.date) else value

    def options(self) -> DrawingOptions:
        return DrawingOptions(**self.model_dump(exclude_none=True))
