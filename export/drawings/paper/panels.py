"""Tables and notes. A panel is as wide as the title block, with its lower left corner at 0."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import accumulate
from typing import Literal

from .lettering import width, wrap
from .marks import SMALL, Layer, Mark, Text, box, line

PANEL_WIDTH = 180.0
LEADING = 1.55  # from line to line, in text heights
_PAD = 1.2
_ROW = 5.5


@dataclass(frozen=True)
class Panel:
    marks: Sequence[Mark]
    height: float


def cell(
    text: str,
    low: complex,
    high: complex,
    height: float = SMALL,
    align: Literal["left", "centre", "right"] = "left",
) -> list[Text]:
    """Text that stays inside a box: wrapped, then made smaller, and at the very last cut short."""
    room = high - low - complex(2 * _PAD, 0.3)
    for size in (size for size in (7.0, 5.0, 3.5, 2.5, 1.8, 1.3) if size <= height):
        lines, most = wrap(text, size, room.real), int(room.imag / (LEADING * size))
        if len(lines) <= most:
            break
    else:
        lines = [*lines[: most - 1], lines[most - 1][:-3] + "..."]
    middle = (low + high) / 2
    x = {"left": low.real + _PAD, "centre": middle.real, "right": high.real - _PAD}[align]
    top = middle.imag + LEADING * size * (len(lines) - 1) / 2
    return [
        Text(words, complex(x, top - LEADING * size * row), size, align)
        for row, words in enumerate(lines)
        if words.strip()
    ]


def table(rows: Sequence[Sequence[str]], aligns: str, title: str = "") -> Panel:
    """Rows from the top down. `aligns` has an l or an r for each column."""
    edges = [0.0, *accumulate(_widths(rows))]
    marks: list[Mark] = []
    y = 0.0
    for row in reversed(rows):
        spans = list(zip(row, edges, edges[1:], aligns, strict=False))
        lines = max(len(wrap(text, SMALL, b - a - 2 * _PAD)) for text, a, b, _ in spans)
        top = y + _ROW + (min(lines, 3) - 1) * LEADING * SMALL
        for text, left, right, align in spans:
            low, high = complex(left, y), complex(right, top)
            marks += cell(text, low, high, align="left" if align == "l" else "right")
        marks.append(line(1j * top, PANEL_WIDTH + 1j * top, Layer.TABLE))
        y = top
    marks.pop()
    marks += [line(x + 0j, complex(x, y), Layer.TABLE) for x in edges[1:-1]]
    marks.append(box(0j, complex(PANEL_WIDTH, y), Layer.TABLE))
    if title:
        marks += cell(title, 1j * y, complex(PANEL_WIDTH, y + 7), 3.5)
    return Panel(marks, y + (7 if title else 0))


def notes(sentences: Sequence[str]) -> Panel:
    """Numbered notes."""
    rows = [
        (f"{index}." if row == 0 else "", words)
        for index, sentence in enumerate(sentences, 1)
        for row, words in enumerate(wrap(sentence, SMALL, PANEL_WIDTH - 10))
    ]
    pitch = 1.8 * SMALL
    marks = [
        Text(text, complex(x, pitch * (row + 0.5)), SMALL, "left")
        for row, texts in enumerate(reversed(rows))
        for x, text in zip((_PAD, 8), texts, strict=True)
        if text.strip()
    ]
    return Panel(marks, pitch * len(rows))


def _widths(rows: Sequence[Sequence[str]]) -> list[float]:
    """Columns share the spare room equally; where there is none, the widest give way."""
    needs = [
        max(width(text, SMALL) for text in column) + 2 * _PAD + 0.1
        for column in zip(*rows, strict=True)
    ]
    cap = max(needs)
    while sum(min(need, cap) for need in needs) > PANEL_WIDTH:
        cap *= 0.97
    needs = [min(need, cap) for need in needs]
    return [need + (PANEL_WIDTH - sum(needs)) / len(needs) for need in needs]
