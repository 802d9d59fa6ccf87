"""Finds a free place in a document for a new press, or for copies of its links."""

from __future__ import annotations

from typing import cast

import FreeCAD
import Part

from .objects import Thing, add_object

# A press has y up and is seen from +z. FreeCAD has z up, and its front view is seen from -y.
UPRIGHT = FreeCAD.Rotation(FreeCAD.Vector(1, 0, 0), 90)
_GAP = 0.15  # between neighbours, as a share of the newcomer's width


def add_upright_container(document: FreeCAD.Document, name: str) -> Thing:
    container = add_object(document, "App::Part", name)
    container.Placement = FreeCAD.Placement(FreeCAD.Vector(), UPRIGHT)
    return container


def stand_beside(container: Thing) -> None:
    """Shifts a container along x until it stands to the right of the document's other solids."""
    roots = [cast(Thing, thing) for thing in container.Document.Objects if thing is not container]
    others = [
        box
        for thing in roots
        if thing.isDerivedFrom("App::GeoFeature") and thing.Visibility
        if not thing.getParentGeoFeatureGroup() and (box := _box(thing))
    ]
    own = _box(container)
    if others and own:
        shift = max(box.XMax for box in others) + _GAP * own.XLength - own.XMin
        container.Placement = FreeCAD.Placement(
            container.Placement.Base + FreeCAD.Vector(round(shift), 0, 0),
            container.Placement.Rotation,
        )


def _box(thing: Thing) -> FreeCAD.BoundBox | None:
    shape = Part.getShape(thing)
    return shape.BoundBox if shape.Solids else None
