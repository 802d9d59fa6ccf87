"""Tables and lists of figures, as text ready to print."""

import re
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any

from ...kinematics.synthesis import Table
from .. import labels
from ..tables.delimited import cells


@dataclass(frozen=True)
class Column:
    label: str
    unit: str
    texts: Sequence[str]
    numeric: bool = True
    # Drawn as bars, in percent of the allowed; None leaves a row without one.
    bars: Sequence[float | None] = ()
    remarks: Sequence[str] = ()  # set off beside the texts, such as "estimate"
    details: Sequence[str] = ()  # in small print under the texts


@dataclass(frozen=True)
class Grid:
    title: str
    columns: Sequence[Column]
    note: str = ""

    @property
    def rows(self) -> range:
        return range(len(self.columns[0].texts))

    @property
    def wide(self) -> bool:
        """Too wide for half the page. In characters; a long text wraps."""
        widths = (max(map(len, [*c.label.split(), *c.texts])) for c in self.columns)
        return sum(min(width, 24) + 2 for width in widths) > 62


def grid(title: str, table: Table, note: str = "") -> Grid:
    return Grid(title, [column(name, values) for name, values in table.items()], note)


def column(name: str, values: Any) -> Column:
    values = cells(values)
    numeric = not any(isinstance(value, str) for value in values)
    bars = values if name in ("utilisation_percent", "share_of_stretch_percent") else ()
    return Column(labels.label(name), labels.unit(name), column_texts(name, values), numeric, bars)


def words(label: str, texts: Sequence[str], numeric: bool = False) -> Column:
    return Column(label, "", [signed(text) if numeric else text for text in texts], numeric)


def units(symbols: Iterable[str]) -> Column:
    return words("Unit", [alone(symbol) for symbol in symbols])


def alone(symbol: str) -> str:
    """A unit with no number before it, where a degree sign would be overlooked."""
    return "deg" if symbol == "°" else symbol


def column_texts(name: str, values: Sequence[Any], least: int = 0) -> list[str]:
    """With the same number of decimals throughout, so that the points line up."""
    places = max(labels.column_decimals(name, values), least)
    return [
        signed(f"{v:z.{places}f}") if isinstance(v, float) else labels.text(name, v) for v in values
    ]


def figure_grids(
    title: str, figures: Mapping[str, Any], note: str = "", remarks: Mapping[str, str] | None = None
) -> list[Grid]:
    """One list of the plain figures, then a table for each that is a list of like entries.

    A figure's remark stands beside it, and the note explains it.
    """
    lists = {name: value for name, value in figures.items() if _is_records(value)}
    rows = labels.rows(
        {name: value for name, value in figures.items() if name not in lists}, remarks
    )
    # A figure such as max_torque_at_deg goes beside max_torque_kNm.
    names = {row.name: labels.stem(row.name) + "_at_deg" for row in rows}
    angles = {row.name: row for row in rows if row.name in names.values()}
    rows = [row for row in rows if row.name not in angles]
    columns = [
        replace(words("Figure", [row.label for row in rows]), remarks=[r.remark for r in rows]),
        words("Value", [row.text for row in rows], numeric=True),
        units(row.unit for row in rows),
    ]
    if angles:
        texts = [angles[names[row.name]].text if names[row.name] in angles else "" for row in rows]
        columns.append(Column("At crank", "°", texts))
    note = " ".join([note, *labels.explanations(row.remark for row in rows)]).strip()
    return [
        *([Grid(title, columns, note)] if rows else []),
        *(grid(labels.label(name), columns_of(entries)) for name, entries in lists.items()),
    ]


def columns_of(records: Sequence[Mapping[str, Any]]) -> Table:
    return {name: [record[name] for record in records] for name in records[0]}


def signed(number: str) -> str:
    """With a minus sign in place of the hyphen."""
    return re.sub(r"-(?=\d)", "−", number)


def _is_records(value: Any) -> bool:
    return (
        isinstance(value, list | tuple)
        and len(value) > 0
        and all(isinstance(entry, Mapping) and entry.keys() == value[0].keys() for entry in value)
    )
