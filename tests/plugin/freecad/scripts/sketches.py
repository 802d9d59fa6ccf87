"""Runs in FreeCAD: draws linkages in the Sketcher, and makes presses that follow them."""

import runpy
from pathlib import Path

import FreeCAD
import Part
import pressdrive_freecad as workbench
import Sketcher

look = runpy.run_path(str(Path(__file__).with_name("measure.py")))["look"]


def segment(ends):
    return Part.LineSegment(*(FreeCAD.Vector(x, y, 0) for x, y in ends))


def draw(document, drawing):
    """Draws the lines on the XZ plane, and joins the ends that meet."""
    sketch = document.addObject("Sketcher::SketchObject", "Sketch")
    sketch.Placement.Rotation = FreeCAD.Rotation(FreeCAD.Vector(1, 0, 0), 90)
    first_at = {}
    for index, ends in enumerate(drawing["lines"]):
        sketch.addGeometry(segment(ends))
        for which, at in enumerate(ends, 1):
            if (first := first_at.setdefault(tuple(at), (index, which))) != (index, which):
                sketch.addConstraint(Sketcher.Constraint("Coincident", *first, index, which))
    for index, end, other in drawing["on_lines"]:
        sketch.addConstraint(Sketcher.Constraint("PointOnObject", index, end + 1, other))
    for ends in drawing["construction"]:
        sketch.addGeometry(segment(ends), True)
    document.recompute()
    return sketch


def dimensioned_crank_press(document):
    """A crank of 80 and a rod of 600 mm, with the slide on the sketch's vertical axis."""
    lines = [[[0, 0], [80, 0]], [[80, 0], [0, -594]]]
    sketch = draw(document, {"lines": lines, "on_lines": [], "construction": []})
    for arguments in (("Coincident", 0, 1, -1, 1), ("Horizontal", 0), ("PointOnObject", 1, 2, -2)):
        sketch.addConstraint(Sketcher.Constraint(*arguments))
    for index, (name, length) in enumerate({"crank": 80, "rod": 600}.items()):
        number = sketch.addConstraint(Sketcher.Constraint("Distance", index, length))
        sketch.renameConstraint(number, name)
    document.recompute()
    return sketch


def follow_a_sketch(seen):
    document = FreeCAD.newDocument()
    document.UndoMode = 1
    sketch = dimensioned_crank_press(document)
    press = workbench.from_sketch(sketch, {"drive": {"speed": 50}})
    seen["guessed"] = look(press)

    def edit(step, change):
        """The Sketcher closes its undo step before the document is recomputed."""
        document.openTransaction(step)
        change()
        document.commitTransaction()
        document.recompute()
        seen[step] = look(press)

    edit("longer crank", lambda: sketch.setDatum("crank", FreeCAD.Units.Quantity("100 mm")))
    document.undo()
    seen["undone"] = look(press)
    document.redo()
    edit("loose line", lambda: sketch.addGeometry(segment([[300, 0], [400, 50]])))
    document.undo()

    path = str(Path("sketched.FCStd").absolute())
    document.saveAs(path)
    FreeCAD.closeDocument(document.Name)
    document = FreeCAD.openDocument(path)
    document.UndoMode = 1
    sketch, press = document.Sketch, document.Mechanism
    edit("reopened", lambda: sketch.setDatum("crank", FreeCAD.Units.Quantity("90 mm")))
    edit("unlinked", lambda: setattr(press, "Sketch", None))
    document.undo()
    edit("deleted", lambda: document.removeObject(sketch.Name))
    document.undo()

    steps = document.UndoCount
    seen["summary"] = workbench.optimise(press, minimise="max_pressure_deg", vary=10)
    seen["optimised"] = {**look(press), "steps": document.UndoNames[: document.UndoCount - steps]}
    document.undo()
    seen["not optimised"] = look(press)


def run(seen, examples):
    for name, (drawing, choices, spec) in examples.items():
        document = FreeCAD.newDocument()
        seen[name] = look(workbench.from_sketch(draw(document, drawing), spec, **choices))
    follow_a_sketch(seen)
