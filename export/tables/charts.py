"""The workbook's native charts, which follow the cells that they show."""

from collections.abc import Mapping
from typing import Any

from ...kinematics.synthesis import Table
from .. import labels
from ..result import Result

_COLOURS = ("#1f5fa8", "#c8452f")
_SIZE = (520, 290)  # pixels
_FONT = {"size": 9, "bold": False}


def add_charts(book: Any, sheet: Any, tables: Mapping[str, Table], result: Result) -> None:
    """Two abreast, beside the summary's figures."""
    unit = result.cycle.unit
    wanted = [
        ("motion", "crank_deg", (f"position_{unit}",)),
        ("motion", "crank_deg", (f"velocity_{unit}_s",)),
        ("motion", "crank_deg", (f"acceleration_{unit}_s2",)),
        ("loads", "crank_deg", ("torque_kNm", "torque_ideal_kNm")),
        ("loads", "crank_deg", ("drive_force_kN", "drive_force_ideal_kN")),
        ("capacity", "position_mm", ("force_kN",)),
        ("servo", "time_s", (f"position_{unit}",)),
        ("servo", "time_s", ("torque_kNm",)),
    ]
    for place, (name, x, series) in enumerate(w for w in wanted if w[2][0] in tables.get(w[0], ())):
        down, across = divmod(place, 2)
        offset = {"x_offset": 16 + across * (_SIZE[0] + 8), "y_offset": down * (_SIZE[1] + 8)}
        chart = _chart(book, name, tables[name], x, series)
        title = labels.label(name if name == "capacity" else series[0])
        title = f"{title}, servo drive" if name == "servo" else title
        title = labels.with_remark(title, result.table_remark(name))
        chart.set_title({"name": title, "name_font": {"size": 12}})
        sheet.insert_chart(2, 4, chart, offset)


def _chart(book: Any, name: str, table: Table, x: str, series: tuple[str, ...]) -> Any:
    sheet = labels.label(name)

    def cells(column: str) -> list[str | int]:
        index = list(table).index(column)
        return [sheet, 1, index, len(table[column]), index]

    chart = book.add_chart({"type": "scatter", "subtype": "straight"})
    for column, colour in zip(series, _COLOURS, strict=False):
        chart.add_series(
            {
                "name": labels.label(column),
                "categories": cells(x),
                "values": cells(column),
                "line": {"color": colour, "width": 1.75},
            }
        )
    turn = {"min": 0, "max": 360, "major_unit": 45} if x == "crank_deg" else {"min": 0}
    chart.set_x_axis(_axis(x) | turn)
    chart.set_y_axis(_axis(series[0]))
    chart.set_legend({"position": "bottom"} if len(series) > 1 else {"none": True})
    chart.set_size(dict(zip(("width", "height"), _SIZE, strict=True)))
    return chart


def _axis(column: str) -> dict[str, Any]:
    return {
        "name": labels.heading(column),
        "name_font": _FONT,
        "num_font": _FONT,
        "num_format": "General",
        "label_position": "low",
        "major_gridlines": {"visible": True, "line": {"color": "#dfe3e8"}},
    }
