"""Runs in FreeCAD: a designer changes parts, exports them, and takes links into their own model."""

import runpy
from pathlib import Path

import FreeCAD
import Part
import pressdrive_freecad as workbench
from pressdrive_freecad import macros, mechanism
from pressdrive_freecad.document.objects import stored

look = runpy.run_path(str(Path(__file__).with_name("measure.py")))["look"]
OIL_HOLE = 8  # mm


def drill(part):
    """Cuts an oil hole through one wall of a bush, outside any container, as a newcomer would."""
    document = part.Document
    tool = document.addObject("Part::Cylinder", "Drill")
    tool.Radius, tool.Height = OIL_HOLE / 2, 1000
    tool.Placement = FreeCAD.Placement(
        part.Shape.Solids[0].CenterOfMass, FreeCAD.Rotation(FreeCAD.Vector(0, 1, 0), 90)
    )
    cut = document.addObject("Part::Cut", "OilHole")
    cut.Base, cut.Tool = part, tool
    return cut


def bore_through(part):
    """Makes a part the base of a PartDesign body, and bores a hole of 20 mm at its centre."""
    body = part.Document.addObject("PartDesign::Body", "Body")
    part.getParentGeoFeatureGroup().addObject(body)
    body.BaseFeature = part
    part.Document.recompute()
    hole = body.newObject("PartDesign::SubtractiveCylinder", "Hole")
    hole.Radius, hole.Height = 10, 4000
    hole.Placement.Base = body.Group[0].Shape.Solids[0].CenterOfMass - FreeCAD.Vector(0, 0, 2000)
    return body


def about(cut):
    return {
        "name": cut.Base.Label.partition(".")[0],
        "role": cut.Base.PressRole,
        "valid": cut.isValid(),
        "removed": cut.Base.Shape.Volume - cut.Shape.Volume,
        "link": cut.getParentGeoFeatureGroup().Label,
        "centre": list(cut.Shape.Solids[0].CenterOfMass),
    }


def change_parts(seen, press):
    document = press.Document
    link = document.getObjectsByLabel("lower")[0]
    cut = drill(next(part for part in link.Group if part.Label.startswith("bush")))
    body = bore_through(document.getObjectsByLabel("rod-link")[0])
    document.getObjectsByLabel("pin-B")[0].Label = "Knee pin"
    document.recompute()
    seen["drilled"] = about(cut)
    press.Stroke, press.Load_NominalForce = 160, "2500 kN"
    document.recompute()
    seen["resized"], seen["after resizing"] = about(cut), look(press)
    seen["bored rod"] = body.Shape.Volume
    seen["bored rod at"] = list(body.Shape.Solids[0].CenterOfMass)
    seen["notes"] = macros.export_with_notes(press, "out")[1]

    drill_bit, cut.Tool = cut.Tool, document.addObject("Part::Sphere", "Everything")
    cut.Tool.Radius = 10000
    try:
        workbench.export_folder(press, "cut away")
    except workbench.DesignError as error:
        seen["cut away"] = str(error)
    sphere, cut.Tool = cut.Tool, drill_bit
    document.removeObject(sphere.Name)

    knuckle = stored(press)["spec"]
    plain = {"type": "slider-crank", "stroke": 160, "rod_ratio": 0.14}
    mechanism.restate(press, {**knuckle, "mechanism": plain})
    seen["part gone"] = {**about(cut), "label": cut.Base.Label, "warnings": press.Warnings}
    mechanism.restate(press, knuckle)
    seen["part back"] = {**about(cut), "label": cut.Base.Label, "warnings": press.Warnings}


def box(container):
    found = Part.getShape(container).BoundBox
    return [[found.XMin, found.XMax], [found.YMin, found.YMax], [found.ZMin, found.ZMax]]


def add_second(seen, press):
    second = workbench.create(stored(press)["spec"], press.Document)
    seen["boxes"] = [box(one.getParentGeoFeatureGroup()) for one in (press, second)]
    seen["second"] = look(second)
    turn = second.getParentGeoFeatureGroup().Placement.Rotation
    seen["upright"] = list(turn.multVec(FreeCAD.Vector(0, 1, 0)))


def run(seen, spec, others):
    document = FreeCAD.newDocument()
    document.UndoMode = 1
    press = workbench.open_spec(spec, document)
    change_parts(seen, press)
    add_second(seen, press)

    for name, path in {"knuckle-press": spec, **others}.items():
        document = FreeCAD.newDocument()
        document.UndoMode = 1
        press = workbench.open_spec(path, document)
        count = len(document.Objects)
        workbench.make_editable(press, ["frame"])
        document.undo()
        seen[f"{name} undone"] = len(document.Objects) - count
        workbench.make_editable(press)
        generated = [part for part in document.Objects if hasattr(part, "PressRole")]
        seen[name] = {part.Label: part.Shape.Volume for part in generated}
        document.saveAs(str(Path(f"{name}.FCStd").absolute()))
