"""A sheet as a DXF file: at full size in model space, with a layout that plots it to scale."""

from cmath import phase
from dataclasses import replace
from math import degrees
from pathlib import Path
from typing import Any, TypeAlias

from ezdxf.document import Drawing
from ezdxf.enums import TextEntityAlignment
from ezdxf.units import MM

from ....kinematics.plane import cross, dot
from ..annotation.dimensions import ARROW, GAP, OVERSHOOT
from ..paper.frame import PAPERS
from ..paper.lettering import pieces, stroke_width, width
from ..paper.marks import LETTERS, LINE_TYPES, Arc, Dimension, Fill, Hatch, Layer, Line, Plain, Text
from ..paper.sheet import Sheet

Space: TypeAlias = Any  # model space or a block
_STYLE = "unicode"  # LibreCAD picks its font by the style's name, and only this one has Cyrillic
_ALIGNMENTS = {
    "left": TextEntityAlignment.LEFT,
    "centre": TextEntityAlignment.CENTER,
    "right": TextEntityAlignment.RIGHT,
}
_OWN_BLOCK, _TEXT_MOVED = 32, 128


def metric_document(version: str = "R2010") -> Drawing:
    """An empty drawing in mm."""
    document = Drawing.new(version)
    if version != "R12":  # which has no units, so that ezdxf would log a warning
        document.units = MM
    document.header["$MEASUREMENT"] = 1
    return document


def show_all(document: Drawing, low: complex, high: complex) -> None:
    """Makes the file open with this box in view."""
    document.modelspace().reset_extents((low.real, low.imag, 0), (high.real, high.imag, 0))
    size, middle = high - low, (low + high) / 2
    document.set_modelspace_vport(1.1 * max(size.imag, size.real / 1.5), (middle.real, middle.imag))


def write_dxf(sheet: Sheet, path: Path) -> None:
    writer = _Writer(sheet)
    for mark in sheet.marks:
        if isinstance(mark, Dimension):
            writer.dimension(mark)
        else:
            writer.draw(mark, writer.document.modelspace())
    writer.document.saveas(path)


class _Writer:
    def __init__(self, sheet: Sheet) -> None:
        self.sheet = sheet
        self.unit = 1 / sheet.scale  # one mm of paper in model space
        # LibreCAD ignores a dimension's own precision, so the style has the finest on the sheet.
        self.decimals = max(
            [
                2,
                *(
                    m.decimals
                    for m in sheet.marks
                    if isinstance(m, Dimension) and m.kind != "angle"
                ),
            ]
        )
        self.document = metric_document()
        self._add_layers()
        self._add_styles()
        self._add_layout()

    def xy(self, point: complex) -> tuple[float, float]:
        z = (point - self.sheet.origin) * self.unit
        return round(z.real, 9) + 0.0, round(z.imag, 9) + 0.0

    def draw(self, mark: Plain, space: Space) -> None:
        on = {"layer": mark.layer.name}
        match mark:
            case Line(points=(start, end)):
                space.add_line(self.xy(start), self.xy(end), on)
            case Line(points=points):
                closed = points[0] == points[-1]
                vertices = [self.xy(z) for z in (points[:-1] if closed else points)]
                # Flag 128 carries a line type on round the vertices.
                space.add_lwpolyline(vertices, "xy", close=closed, dxfattribs=on).dxf.flags |= 128
            case Arc(sweep_deg=360):
                space.add_circle(self.xy(mark.centre), round(mark.radius * self.unit, 9), on)
            case Arc():
                start_deg, end_deg = mark.start_deg % 360, (mark.start_deg + mark.sweep_deg) % 360
                radius = round(mark.radius * self.unit, 9)
                space.add_arc(self.xy(mark.centre), radius, start_deg, end_deg, dxfattribs=on)
            case Fill():
                space.add_solid([self.xy(z) for z in mark.points], on)
            case Hatch():
                hatch = space.add_hatch(dxfattribs=on)
                hatch.set_pattern_fill("ANSI31", 256, scale=mark.pitch / 3.175 * self.unit, style=0)
                for index, loop in enumerate(mark.loops):
                    hatch.paths.add_polyline_path([self.xy(z) for z in loop], flags=int(index == 0))
            case Text():
                for piece in _without_codes(mark):
                    self._text(piece, space)

    def dimension(self, mark: Dimension) -> None:
        block = self.document.blocks.new_anonymous_block("D")
        for stroke in mark.strokes:
            self.draw(stroke, block)
        label = mark.label
        block.add_mtext(
            _coded(label.text),
            {
                "layer": Layer.DIMENSION.name,
                "style": _STYLE,
                "insert": self.xy(label.at),
                "char_height": label.height * self.unit,
                "rotation": label.angle_deg,
                "attachment_point": 5,
            },
        )
        kind, points = _definition(mark)
        middle = _text_middle(mark)
        attributes: dict[str, object] = {
            "layer": Layer.DIMENSION.name,
            "geometry": block.name,
            "dimstyle": "ISO-RADIAL" if mark.kind in ("diameter", "radius") else "ISO",
            "dimtype": kind | _OWN_BLOCK | _TEXT_MOVED * (middle == label.at),
            "text": _coded(mark.template),
            "text_midpoint": self.xy(middle),
            **{name: self.xy(z) for name, z in points.items()},
        }
        if mark.kind == "linear":
            attributes["angle"] = degrees(phase(mark.along))
        entity: Any = self.document.modelspace().new_entity("DIMENSION", attributes)
        name, usual = ("dimadec", 2) if mark.kind == "angle" else ("dimdec", self.decimals)
        if mark.decimals != usual:
            override = entity.override()
            override[name] = mark.decimals
            override.commit()

    def _text(self, text: Text, space: Space) -> None:
        entity = space.add_text(
            # A caret is spelt with a space after it, and readers drop one that ends the text.
            text.text.replace("^", "^ ") + " " * text.text.endswith("^"),
            height=text.height * self.unit,
            rotation=text.angle_deg,
            dxfattribs={"layer": text.layer.name, "style": _STYLE},
        )
        baseline = text.at - 0.5j * text.height * text.along
        entity.set_placement(self.xy(baseline), align=_ALIGNMENTS[text.align])

    def _add_layers(self) -> None:
        document = self.document
        for name, pattern in LINE_TYPES.items():
            dashes = [length * (-1) ** index for index, length in enumerate(pattern)]
            document.linetypes.add(name, [sum(pattern), *dashes], description=name.capitalize())
        for layer in Layer:
            document.layers.add(
                layer.name,
                color=layer.colour,
                linetype=layer.line_type,
                lineweight=round(100 * layer.weight),
            )
        document.header["$LTSCALE"] = self.unit
        document.header["$PSLTSCALE"] = 0
        document.header["$LWDISPLAY"] = 1

    def _add_styles(self) -> None:
        document, unit = self.document, self.unit
        document.styles.add(_STYLE, font="arial.ttf")
        settings = {
            **{"dimtxt": LETTERS, "dimasz": ARROW, "dimgap": GAP},
            **{"dimexe": OVERSHOOT, "dimexo": 0.0, "dimscale": unit, "dimlfac": 1.0},
            **{
                "dimdec": self.decimals,
                "dimadec": 2,
                "dimzin": 8,
                "dimazin": 2,
                "dimdsep": ord("."),
            },
            **{"dimtad": 1, "dimtih": 0, "dimtoh": 0, "dimtofl": 1, "dimtxsty": _STYLE},
        }
        document.dimstyles.new("ISO", dict(settings))
        # The text holds its own Ø or R, since LibreCAD adds none. A blank prefix stops other
        # programs from adding a second.
        document.dimstyles.new("ISO-RADIAL", {**settings, "dimpost": " <>"})
        # LibreCAD reads the header in place of the style.
        for name, value in {**settings, "dimstyle": "ISO"}.items():
            document.header[f"${name.upper()}"] = value

    def _add_layout(self) -> None:
        paper = PAPERS[self.sheet.size]
        show_all(self.document, complex(*self.xy(0j)), complex(*self.xy(paper)))
        self.document.layouts.rename("Layout1", self.sheet.size)
        layout = self.document.paperspace(self.sheet.size)
        layout.page_setup((paper.real, paper.imag), (0, 0, 0, 0), "mm")
        layout.add_viewport(
            (paper.real / 2, paper.imag / 2),
            (paper.real, paper.imag),
            self.xy(paper / 2),
            paper.imag * self.unit,
        )


def _definition(mark: Dimension) -> tuple[int, dict[str, complex]]:
    """DXF's type of dimension, and its definition points by name."""
    a, b, *rest = mark.anchors
    if mark.kind == "linear":
        return 0, {"defpoint2": a, "defpoint3": b, "defpoint": rest[0]}
    if mark.kind != "angle":
        return 3 if mark.kind == "diameter" else 4, {"defpoint": a, "defpoint4": b}
    c, arc = rest
    if cross(b - a, c - a) <= 0:  # two lines cannot enclose half a turn or more
        return 5, {"defpoint4": a, "defpoint2": b, "defpoint3": c, "defpoint": arc}
    # LibreCAD shows only the form with two lines.
    return 2, {"defpoint2": a, "defpoint3": b, "defpoint4": a, "defpoint": c, "defpoint5": arc}


def _coded(text: str) -> str:
    return text.replace("Ø", "%%c")


def _without_codes(text: Text) -> list[Text]:
    """The text as it is, or in pieces side by side where it holds a code."""
    parts = pieces(text.text)
    if len(parts) == 1:
        return [text]
    start, placed = text.start, []
    for part in parts:
        placed.append(replace(text, text=part, at=start, align="left"))
        start += text.along * width(part, text.height)
    return placed


def _text_middle(mark: Dimension) -> complex:
    """The point to store for the text, so that LibreCAD shows it where the picture has it.

    LibreCAD redraws dimensions, and moves text that is longer than its dimension line along.
    """
    label = mark.label
    if mark.kind not in ("linear", "diameter"):
        return label.at
    span = abs(dot(mark.anchors[1] - mark.anchors[0], label.along))
    room = stroke_width(label.text) * label.height
    return label.at - label.along * ((room + span) / 2 + GAP) if room > span else label.at
