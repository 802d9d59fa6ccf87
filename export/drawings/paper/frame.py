"""The ISO 5457 frame and the ISO 7200 title block."""

from dataclasses import dataclass, replace
from math import ceil

from ..options import DrawingOptions, SheetSize
from .marks import LETTERS, Arc, Box, Layer, Line, Mark, Text, box, line, moved
from .panels import PANEL_WIDTH, cell

PAPERS: dict[SheetSize, complex] = {
    "A4": 210 + 297j,
    "A3": 420 + 297j,
    "A2": 594 + 420j,
    "A1": 841 + 594j,
    "A0": 1189 + 841j,
}
TITLE_HEIGHT = 50.0
_ZONE = 50.0
_ZONE_LETTERS = "ABCDEFGHJKLMNPQRS"  # without I and O


@dataclass(frozen=True)
class Heading:
    """What one sheet says about itself."""

    name: str  # of its file, without the ending
    title: str
    project: str
    document: str  # the document type
    suffix: str  # of the drawing number
    material: str = ""
    mass_kg: float | None = None
    quantity: int | None = None


def drawing_space(size: SheetSize) -> Box:
    """Inside the frame, which leaves a filing margin on the left."""
    return 20 + 10j, PAPERS[size] - (10 + 10j)


def scale_text(scale: float) -> str:
    return f"{scale:g}:1" if scale >= 1 else f"1:{1 / scale:g}"


def mass_text(mass_kg: float) -> str:
    """To three figures, or to the kilogram."""
    return f"{mass_kg:.0f}" if mass_kg >= 100 else f"{max(mass_kg, 0.0001):.3g}"


def frame(size: SheetSize) -> list[Mark]:
    """The border with its centring marks and grid references, and the sheet's trimmed edge."""
    paper, (low, high) = PAPERS[size], drawing_space(size)
    marks: list[Mark] = [
        box(0j, paper, Layer.TITLE_THIN),
        box(low, high, Layer.FRAME),
        box(low - (5 + 5j), high + (5 + 5j), Layer.TITLE),
    ]
    middle = paper / 2
    for y, out in ((low.imag, -5j), (high.imag, 5j)):
        fields = _fields(low.real, middle.real, high.real)
        labels = [str(n) for n in range(1, len(fields))]
        marks += _references([complex(x, y) for x in fields], labels, out)
    for x, out in ((low.real, -5 + 0j), (high.real, 5 + 0j)):
        fields = _fields(low.imag, middle.imag, high.imag)[::-1]
        marks += _references([complex(x, y) for y in fields], list(_ZONE_LETTERS), out)
    return marks


def title_block(
    heading: Heading, options: DrawingOptions, size: SheetSize, scale: float
) -> list[Mark]:
    mass = "" if heading.mass_kg is None else mass_text(heading.mass_kg)
    identity = f"{options.number or 'PD'}-{heading.suffix}"
    cells = [  # caption, content, lower left corner, size, text height
        ("Material", heading.material, 39j, 60 + 11j, 3.5),
        ("Mass, kg", mass, 60 + 39j, 24 + 11j, 3.5),
        ("Quantity", str(heading.quantity or ""), 84 + 39j, 18 + 11j, 3.5),
        ("Scale", scale_text(scale), 102 + 39j, 22 + 11j, 3.5),
        ("General tolerances", f"ISO 2768-{options.general_tolerance}", 124 + 39j, 34 + 11j, 2.5),
        ("", "", 158 + 39j, 22 + 11j, 3.5),
        ("Created by", options.drawn_by, 28j, 45 + 11j, 2.5),
        ("Approved by", options.approved_by, 45 + 28j, 45 + 11j, 2.5),
        ("Document type", heading.document, 90 + 28j, 50 + 11j, 2.5),
        ("Document status", options.status, 140 + 28j, 40 + 11j, 2.5),
        ("Legal owner", options.owner, 0j, 45 + 28j, 3.5),
        ("Title", heading.title, 45 + 15j, 75 + 13j, 5.0),
        ("Supplementary title", heading.project, 45 + 0j, 75 + 15j, 3.5),
        ("Identification number", identity, 120 + 11j, 60 + 17j, 5.0),
        ("Rev.", options.revision, 120 + 0j, 12 + 11j, 2.5),
        ("Date of issue", options.date, 132 + 0j, 26 + 11j, 2.5),
        ("Size", size, 158 + 0j, 10 + 11j, 2.5),
        ("Sheet", "1/1", 168 + 0j, 12 + 11j, 2.5),
    ]
    marks: list[Mark] = [box(0j, complex(PANEL_WIDTH, TITLE_HEIGHT), Layer.FRAME)]
    for caption, content, low, extent, height in cells:
        high = low + extent
        marks.append(
            Line((complex(low.real, high.imag), high, complex(high.real, low.imag)), Layer.TITLE)
        )
        texts = cell(caption, complex(low.real, high.imag - 3.6), high - 0.2j, 1.8)
        texts += cell(content, low, high - 3.4j, height)
        marks += [replace(text, layer=Layer.TITLE_THIN) for text in texts]
    marks += moved(_projection_symbol(options.projection == "first"), 169 + 44.5j)
    low, high = drawing_space(size)
    return moved(marks, complex(high.real - PANEL_WIDTH, low.imag))


def _fields(start: float, middle: float, end: float) -> list[float]:
    """The ends of the reference fields, counted from the centring mark."""
    each_side = ceil((middle - 25) / _ZONE)
    return [start, *(middle + _ZONE * n for n in range(1 - each_side, each_side)), end]


def _references(ends: list[complex], labels: list[str], out: complex) -> list[Mark]:
    centring = ends[len(ends) // 2]
    return [
        line(centring, centring + 2 * out, Layer.FRAME),
        *(line(end, end + out, Layer.TITLE) for end in ends[1:-1] if end != centring),
        *(
            Text(label, (a + b + out) / 2, LETTERS, layer=Layer.TITLE_THIN)
            for a, b, label in zip(ends, ends[1:], labels, strict=False)
        ),
    ]


def _projection_symbol(first_angle: bool) -> list[Mark]:
    """A cone and the view of its small end, which first-angle projection puts beyond the large."""
    cone, circles = (-4.5, 5.0) if first_angle else (4.5, -5.0)
    outline = (-3.5 - 1.75j, 3.5 - 3.5j, 3.5 + 3.5j, -3.5 + 1.75j, -3.5 - 1.75j)
    return [
        Line(tuple(cone + z for z in outline), Layer.TITLE),
        Arc(circles, 3.5, Layer.TITLE),
        Arc(circles, 1.75, Layer.TITLE),
        line(-9.5 + 0j, 9.5 + 0j, Layer.TITLE_THIN),
        line(circles - 4.5j, circles + 4.5j, Layer.TITLE_THIN),
    ]
