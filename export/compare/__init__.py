"""`compare.html` and `compare.csv`: designs side by side, on one page that needs no network."""

from __future__ import annotations

from collections.abc import Sequence
from pathlib import Path
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from ..tables import TableOptions
    from .entry import Entry
    from .findings import Findings

__all__ = ["PAGE", "TABLE", "write_page", "write_table"]

PAGE, TABLE = "compare.html", "compare.csv"


def write_page(
    entries: Sequence[Entry], folder: Path, findings: Findings | None = None, note: str = ""
) -> None:
    """`findings` are those of the search, where the entries are its start and its best."""
    from .page import page

    (folder / PAGE).write_bytes(page(entries, findings, note).encode("utf-8", "replace"))


def write_table(entries: Sequence[Entry], folder: Path, options: TableOptions) -> None:
    from ..tables import write_csv
    from .figures import figure_table

    write_csv(folder / TABLE, figure_table(entries), options)
