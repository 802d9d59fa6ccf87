"""Runs in a FreeCAD without the workbench: changes each cell that drives the editable links."""

from itertools import count, takewhile

import FreeCAD

GROWTH = 1.02


def measure(body):
    """The body in its own coordinates: its volume, its height, and its round faces along z."""
    shape = body.Tip.Shape
    surfaces = [face.Surface for face in shape.Faces]
    upright = [s for s in surfaces if s.TypeId == "Part::GeomCylinder" and abs(s.Axis.z) > 0.5]
    sketches = [thing for thing in body.Group if thing.TypeId == "Sketcher::SketchObject"]
    return {
        "valid": all(t.isValid() for t in body.Group)
        and shape.isValid()
        and len(shape.Solids) == 1,
        "constrained": all(sketch.FullyConstrained for sketch in sketches),
        "volume": shape.Volume,
        "thickness": shape.BoundBox.ZLength,
        "circles": [[s.Center.x, s.Center.y, 2 * s.Radius] for s in upright],
    }


def try_cells(group):
    (sheet,) = [thing for thing in group.Group if thing.TypeId == "Spreadsheet::Sheet"]
    bodies = [thing for thing in group.Group if thing.TypeId == "PartDesign::Body"]

    def state():
        group.Document.recompute(bodies)
        return {body.Label.removesuffix(" (editable)"): measure(body) for body in bodies}

    sheet.touch()
    found = {"as made": state(), "cells": {}}
    for name in takewhile(bool, (sheet.getAlias(f"B{row}") for row in count(1))):
        value = sheet.get(name).Value
        sheet.set(name, f"={value * GROWTH!r} mm")
        found["cells"][name] = {"value": value * GROWTH, "bodies": state()}
        sheet.set(name, f"={value!r} mm")
    return found


def run(seen, paths):
    for name, path in paths.items():
        document = FreeCAD.openDocument(path)
        links = document.getObject("EditableLinks").Group
        seen[name] = {link.Label.removesuffix(" (editable)"): try_cells(link) for link in links}
