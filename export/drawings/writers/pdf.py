"""Sheets as the pages of one PDF: vectors and searchable text, at paper size."""

import warnings
from collections.abc import Iterable, Iterator, Sequence
from math import sqrt
from pathlib import Path
from typing import Any

import matplotlib
import numpy as np
import shapely
from matplotlib.artist import Artist
from matplotlib.backends.backend_pdf import PdfPages
from matplotlib.figure import Figure
from matplotlib.font_manager import FontProperties, fontManager
from matplotlib.path import Path as Curve
from matplotlib.transforms import Affine2D

from ..paper.frame import PAPERS
from ..paper.lettering import CAP_HEIGHT, in_font, printable, printed_width
from ..paper.marks import LINE_TYPES, Arc, Fill, Hatch, Layer, Line, Plain, Text, plain
from ..paper.sheet import Sheet

_POINTS = 72 / 25.4  # in a mm
# Where installed, these fill in the scripts that DejaVu Sans lacks.
_FALLBACKS = (
    "Noto Sans CJK SC", "Microsoft YaHei", "Yu Gothic", "Malgun Gothic", "Nirmala UI",
    "Leelawadee UI", "Arial Unicode MS", "Droid Sans Fallback",
)  # fmt: skip


def write_pdf(sheets: Iterable[Sheet], path: Path, title: str = "") -> None:
    metadata = {"Title": printable(title), "Creator": "pressdrive", "CreationDate": None}
    settings: Any = {  # whatever the user's own matplotlibrc says
        "pdf.fonttype": 42,
        "pdf.use14corefonts": False,
        "savefig.bbox": "standard",
        "figure.autolayout": False,
        "figure.constrained_layout.use": False,
    }
    with warnings.catch_warnings(), matplotlib.rc_context(settings):
        warnings.filterwarnings("ignore", "Glyph .* missing|Matplotlib currently does not support")
        with PdfPages(path, metadata=metadata) as pages:
            for sheet in sheets:
                inches = PAPERS[sheet.size] / 25.4
                figure = Figure((inches.real, inches.imag), frameon=False)
                figure.add_artist(_Page(list(plain(sheet.marks))))
                pages.savefig(figure)


class _Page(Artist):
    """Draws straight on the renderer, one path a layer: an artist a mark is ten times slower."""

    def __init__(self, marks: Sequence[Plain]) -> None:
        super().__init__()
        self._marks = marks

    def draw(self, renderer: Any) -> None:
        to_points = Affine2D().scale(_POINTS)
        for layer in Layer:
            curves = [c for mark in self._marks if mark.layer is layer for c in _curves(mark)]
            if curves:
                pen = renderer.new_gc()
                pen.set_linewidth(layer.weight * _POINTS)
                if dashes := LINE_TYPES.get(layer.line_type):
                    pen.set_dashes(0, [length * _POINTS for length in dashes])
                else:
                    pen.set_capstyle("round")
                renderer.draw_path(pen, _joined(curves), to_points)
        pen = renderer.new_gc()
        pen.set_linewidth(0)
        if fills := [_polyline(mark.points) for mark in self._marks if isinstance(mark, Fill)]:
            renderer.draw_path(pen, _joined(fills), to_points, (0, 0, 0))
        for text in (mark for mark in self._marks if isinstance(mark, Text)):
            share = {"left": 0, "centre": 0.5, "right": 1}[text.align]
            offset = complex(share * printed_width(text.text), 0.5) * text.height
            at = (text.at - text.along * offset) * _POINTS
            renderer.draw_text(pen, at.real, at.imag, text.text, _font(text), text.angle_deg)


def _font(text: Text) -> FontProperties:
    families = ["DejaVu Sans"]
    if not all(map(in_font, text.text)):
        installed = fontManager.get_font_names()
        families += [family for family in _FALLBACKS if family in installed]
    size = text.height / CAP_HEIGHT * _POINTS
    return FontProperties(family=families, style="normal", weight="normal", size=size)


def _curves(mark: Plain) -> Iterator[Curve]:
    if isinstance(mark, Line):
        yield _polyline(mark.points)
    elif isinstance(mark, Arc):
        unit = Curve.arc(mark.start_deg, mark.start_deg + mark.sweep_deg)
        centre = np.array([mark.centre.real, mark.centre.imag])
        yield Curve(np.asarray(unit.vertices) * mark.radius + centre, unit.codes)
    elif isinstance(mark, Hatch):
        yield from (Curve(shapely.get_coordinates(piece)) for piece in _section_lines(mark))


def _section_lines(hatch: Hatch) -> list[Any]:
    shell, *holes = ([(z.real, z.imag) for z in loop] for loop in hatch.loops)
    area = shapely.Polygon(shell, holes)
    left, low, right, high = area.bounds
    step = hatch.pitch * sqrt(2)
    offsets = step * np.arange(np.ceil((left - high) / step), (right - low) / step)
    lines = shapely.MultiLineString([[(x + low, low), (x + high, high)] for x in offsets])
    return [piece for piece in shapely.get_parts(area & lines) if piece.length]


def _polyline(points: Sequence[complex]) -> Curve:
    return Curve([(z.real, z.imag) for z in points])


def _joined(curves: Sequence[Curve]) -> Curve:
    joined = Curve.make_compound_path(*curves)
    joined.should_simplify = False
    return joined
