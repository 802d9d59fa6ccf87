"""Reads a linkage from a DXF drawing in which each layer is a link."""

import io
import logging
import re
from codecs import BOM_UTF8, BOM_UTF16_BE, BOM_UTF16_LE
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from itertools import pairwise
from pathlib import Path
from typing import Any

from ...kinematics import DesignError
from ...kinematics.linkage import FRAME
from ..reading.text import read_bytes
from ..reading.units import convert
from ..spec.names import caseless
from .model import SAME_MM, Guide, Label, Sketch

# AutoCAD keeps the points of its dimensions on Defpoints.
IGNORED_LAYERS = {"0", "defpoints", "dimensions", "hatches"}
# By $INSUNITS, from the DXF reference: the unit's name, and its size in mm.
UNITS = {
    1: ("inches", 25.4), 2: ("feet", 304.8), 3: ("miles", 1_609_344.0), 4: ("millimetres", 1.0),
    5: ("centimetres", 10.0), 6: ("metres", 1e3), 7: ("kilometres", 1e6),
    8: ("microinches", 25.4e-6), 9: ("mils", 0.0254), 10: ("yards", 914.4),
    11: ("angstroms", 1e-7), 12: ("nanometres", 1e-6), 13: ("micrometres", 1e-3),
    14: ("decimetres", 100.0), 15: ("decametres", 1e4), 16: ("hectometres", 1e5),
    21: ("US survey feet", 1_200_000 / 3937), 22: ("US survey inches", 100_000 / 3937),
}  # fmt: skip
GUIDE_ADVICE = "draw a line on the layer guide-{link}, the way of the working stroke"
PIVOT_ADVICE = f"mark each with a circle or a point on a layer named {FRAME}"
MOST_ENTITIES, DEEPEST_BLOCK = 20_000, 8
# FreeCAD names a layer after an object, and writes an underscore for each hyphen.
_GUIDE = re.compile(r"guide[-_](.+?)(?:[-_]on[-_](.+))?", re.IGNORECASE)
_SPLINE_VERTEX = 8  # the flag of a polyline's vertex that smoothing has added


@dataclass(frozen=True)
class Drawing:
    sketch: Sketch
    unit: str | None  # None if neither the file nor the user states one; it is then read in mm
    unit_mm: float  # the size of that unit


def read_dxf(path: Path, unit: str | None = None) -> Drawing:
    """`unit` is a unit of length, such as "in", that takes the place of the file's own."""
    document = _document(path)
    name, scale = UNITS.get(document.header.get("$INSUNITS", 0), (None, 1.0))
    if unit is not None:
        try:
            name, scale = unit, convert(1.0, unit, "mm")
        except DesignError as error:
            raise DesignError(error.cause, "--units") from None
    links: dict[str, list[complex]] = {}
    guides, labels, corners = [], [], []
    for layer, entity in _visible(document):
        points = _points(entity, layer)
        if any(point is None for point in points):
            raise DesignError(f"is damaged: a {entity.dxftype()} on {layer} has no coordinates")
        points = [point * scale for point in points]
        flat = [complex(point.x, point.y) for point in points]
        if entity.dxftype() in ("TEXT", "MTEXT"):
            labels.append(Label(entity.plain_text(), flat[0]))
        elif guide := _GUIDE.fullmatch(layer):
            guides += [Guide(guide[1], guide[2] or FRAME, *ends) for ends in pairwise(flat)]
        elif points:
            links.setdefault(layer, []).extend(flat)
            corners += points
    _check_layers(links, corners)
    return Drawing(Sketch(links, guides, labels, GUIDE_ADVICE, PIVOT_ADVICE), name, scale)


def _document(path: Path) -> Any:
    import ezdxf
    from ezdxf import recover

    content = read_bytes(path)
    if re.match(rb"AC10\d\d", content):
        raise DesignError("is a DWG file; save it as DXF")
    if content.startswith((BOM_UTF16_LE, BOM_UTF16_BE)):  # a text editor has saved it
        content = content.decode("utf-16", errors="replace").encode("utf-8")
    logging.getLogger("ezdxf").setLevel(logging.CRITICAL)  # it lists every harmless repair
    try:
        if content.startswith(b"AutoCAD Binary DXF"):
            return ezdxf.readfile(path)  # type: ignore[attr-defined]
        if b"EOF" not in content.replace(b"\x1a", b"").rstrip()[-20:]:
            raise DesignError("is not a DXF file, or its end is missing")
        lines = content.removeprefix(BOM_UTF8).lstrip().splitlines()
        return recover.read(io.BytesIO(b"\n".join(line.rstrip() for line in lines)))[0]
    except DesignError:
        raise
    except Exception as error:  # a damaged file can fail anywhere in the parser
        raise DesignError(f"cannot be read as a DXF file: {error}") from None


def _visible(document: Any) -> Iterator[tuple[str, Any]]:
    """The model's entities, with their layers. Layers that are off or frozen are left out."""
    from ezdxf.lldxf.encoding import decode_dxf_unicode

    hidden = (layer.dxf.name for layer in document.layers if layer.is_off() or layer.is_frozen())
    ignored = IGNORED_LAYERS | set(map(caseless, hidden))
    for number, (layer, entity) in enumerate(_exploded(document.modelspace(), "0", 0)):
        if number > MOST_ENTITIES:
            raise DesignError(f"has more than the limit of {MOST_ENTITIES} entities")
        if caseless(layer) not in ignored and not entity.dxf.get("invisible"):
            yield decode_dxf_unicode(layer), entity


def _exploded(entities: Iterable[Any], outer: str, depth: int) -> Iterator[tuple[str, Any]]:
    """With blocks opened. What a block holds on layer 0 takes the layer of the block."""
    for entity in entities:
        if not entity.dxf.is_supported("layer"):
            continue
        layer = outer if entity.dxf.layer == "0" else entity.dxf.layer
        yield layer, entity
        if entity.dxftype() == "INSERT" and entity.block() is not None:
            if depth == DEEPEST_BLOCK:
                raise DesignError(f"has blocks within blocks more than {DEEPEST_BLOCK} deep")
            yield from _exploded(entity.virtual_entities(), layer, depth + 1)


def _points(entity: Any, layer: str) -> list[Any]:
    """Its joints, or the place of a text, in the drawing's own axes.

    Circles and polylines are stored in axes of their own, which a mirrored one has reversed.
    """
    dxf, kind = entity.dxf, entity.dxftype()
    if kind in ("LINE", "LWPOLYLINE", "POLYLINE") and caseless(layer) == FRAME:
        return []
    match kind:
        case "LINE":
            return [dxf.start, dxf.end]
        case "LWPOLYLINE":
            return list(entity.vertices_in_wcs())
        case "POLYLINE":
            corners = zip(entity.vertices, entity.points_in_wcs(), strict=True)
            return [point for vertex, point in corners if not vertex.dxf.flags & _SPLINE_VERTEX]
        case "CIRCLE":
            return [entity.ocs().to_wcs(dxf.center)]
        case "POINT":
            return [dxf.location]
        case "TEXT":
            return [entity.ocs().to_wcs(entity.get_placement()[1])]
        case "MTEXT":
            return [dxf.insert]
    return []


def _check_layers(links: dict[str, list[complex]], corners: list[Any]) -> None:
    if not links:
        raise DesignError("has no links; draw each on a layer of its own, since layer 0 is ignored")
    width, height, depth = (max(axis) - min(axis) for axis in zip(*corners, strict=True))
    if min(width, height) <= SAME_MM < depth:
        raise DesignError("is not drawn in the XY plane; turn the sketch into that plane")
