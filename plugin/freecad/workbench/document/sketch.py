"""Reads the lines of a Sketcher sketch, for the worker to make a linkage of them."""

from __future__ import annotations

from typing import Any

from ..client import DesignError
from .objects import Thing

_ENDS = (1, 2)  # the Sketcher's numbers for the start and the end of a line


def is_sketch(thing: Thing) -> bool:
    return thing.isDerivedFrom("Sketcher::SketchObject")


def linked_sketch(feature: Thing) -> Thing | None:
    """Gives the sketch that a mechanism follows, if there is one."""
    return getattr(feature, "Sketch", None)


def link_sketch(feature: Thing, sketch: Thing | None) -> None:
    """Makes the mechanism follow this sketch, or none."""
    if sketch is not None and not hasattr(feature, "Sketch"):
        about = "The sketch that the linkage follows. Clear it to edit the linkage as numbers"
        feature.addProperty("App::PropertyLinkGlobal", "Sketch", "Design", about)
    if linked_sketch(feature) is not sketch:
        feature.Sketch = sketch


def drawing_of(sketch: Thing) -> dict[str, Any]:
    """Lists the sketch's lines, and the ends that are constrained onto other lines.

    Circles, arcs and points are left out, so they can be used freely to mark the sketch.
    """
    if not is_sketch(sketch):
        raise DesignError(f"{sketch.Label} is not a Sketcher sketch")
    lines, construction = {}, []
    for index, element in enumerate(sketch.Geometry):
        if element.TypeId == "Part::GeomLineSegment":
            ends = [[point.x, point.y] for point in (element.StartPoint, element.EndPoint)]
            if sketch.getConstruction(index):
                construction.append(ends)
            else:
                lines[index] = ends
    number = {index: place for place, index in enumerate(lines)}
    on_lines = [
        [number[one.First], _ENDS.index(one.FirstPos), number[one.Second]]
        for one in sketch.Constraints
        if one.Type == "PointOnObject" and one.FirstPos in _ENDS
        if one.First in lines and one.Second in lines
    ]
    return {"lines": list(lines.values()), "construction": construction, "on_lines": on_lines}
