"""Runs in FreeCAD: a designer's session with a knuckle press, noting what is there at each step."""

import os
import runpy
import signal
from contextlib import suppress
from pathlib import Path

import FreeCAD
import pressdrive_freecad as workbench
from pressdrive_freecad import mechanism
from pressdrive_freecad.client import worker
from pressdrive_freecad.document.objects import stored

look = runpy.run_path(str(Path(__file__).with_name("measure.py")))["look"]


def round_trip(spec, name):
    """Saves and reopens a mechanism, edits one key and writes its spec."""
    document, path = FreeCAD.newDocument(), str(Path(f"{name}.FCStd").absolute())
    workbench.create(spec, document)
    document.saveAs(path)
    FreeCAD.closeDocument(document.Name)
    press = FreeCAD.openDocument(path).getObject("Mechanism")
    press.DesignName = name
    press.Document.recompute()
    workbench.save_spec(press, f"{name}.toml")
    return look(press)


def run(seen, spec, linkage, old_document, full_specs):
    document = FreeCAD.newDocument()
    document.UndoMode = 1
    press = workbench.open_spec(spec, document)
    seen["created"] = look(press)

    # What a designer builds on the mechanism: a copy of a part, and a figure in an expression.
    mirror = document.addObject("Part::Mirroring", "Mirror")
    mirror.Source = document.getObjectsByLabel("upper-link")[0]
    mirror.Source.getParentGeoFeatureGroup().addObject(mirror)
    box = document.addObject("Part::Box", "Box")
    box.setExpression("Length", f"{press.Name}.Dimensions_UpperLink")
    dial = document.addObject("Part::Box", "Dial")
    dial.setExpression("Placement.Rotation.Angle", f"{press.Name}.CrankAngle")
    document.recompute()

    def change(step, **values):
        document.openTransaction(step)
        for name, value in values.items():
            setattr(press, name, value)
        document.recompute()
        document.commitTransaction()
        seen[step] = look(press)

    change("longer", Stroke=160)
    press.CrankAngle = 45  # outside any undo step, as the animation does it
    seen["built on"] = {"mirror": mirror.Shape.Volume, "box": box.Length.Value}
    document.undo()
    seen["undone"] = look(press)
    document.redo()
    document.recompute()
    press.CrankAngle = 90
    seen["turned"] = look(press)
    document.recompute()
    seen["dial"] = dial.Placement.Rotation.Angle
    change("impossible", ArmRatio=5)
    change("mended", ArmRatio=1, Load_NominalForce="2.5 MN", Drive_Rotation="cw")

    path = str(Path("press.FCStd").absolute())
    document.saveAs(path)
    FreeCAD.closeDocument(document.Name)
    first = worker.pid
    os.kill(first, signal.SIGTERM)
    document = FreeCAD.openDocument(path)
    press = document.getObject("Mechanism")
    seen["reopened"] = look(press)
    press.touch()
    change("recomputed")
    seen["restarted"] = worker.pid not in (first, None)

    document.Box.setExpression("Length", None)
    document.addObject("App::FeaturePython", "Job").addProperty("App::PropertyLength", "Travel")
    document.Job.Travel = 140
    press.setExpression("Stroke", "Job.Travel")
    change("bound")
    change("unloaded", Load_NominalForce="100 kN")
    workbench.save_spec(press, "saved.toml")

    press.Stored = press.Stored.replace('"format": 1', '"format": 2', 1)
    change("newer", KneeAngle=30)

    count = len(document.Objects)
    try:
        workbench.create({"mechanism": {"type": "knuckle", "stroke": -1}}, document)
    except workbench.DesignError as error:
        seen["refused"] = [str(error), len(document.Objects) - count]

    document = FreeCAD.newDocument()
    press = workbench.create(linkage, document)
    FreeCAD.closeActiveTransaction()
    with suppress(workbench.DesignError):
        mechanism.restate(press, {"mechanism": {"type": "knuckle", "stroke": -1}})
    seen["step left open"] = FreeCAD.getActiveTransaction()
    change("linkage", Lengths_A_B=640)

    for name, full in full_specs.items():
        seen[name] = round_trip(full, name)

    document = FreeCAD.openDocument(old_document)
    press = document.getObject("Mechanism")
    rod = document.getObjectsByLabel("rod-link")[0].ID
    copy = document.copyObject(document.getObjectsByLabel("pin-B")[0])
    for label in ("bed", "upper-link.2", "bush-480x85", "slide"):  # as the first release lost them
        document.removeObject(document.getObjectsByLabel(label)[0].Name)
    document.recompute()
    seen["mended old"] = look(press)
    change("old", Stroke=150)
    seen["copy kept"] = copy in document.Objects and not copy.Shape.isNull()
    seen["same rod"] = rod == document.getObjectsByLabel("rod-link")[0].ID

    press.Proxy = None  # as a FreeCAD without the workbench saves it
    mechanism.restate(press, stored(press)["spec"])
    press.CrankAngle = 30
    seen["revived"] = look(press)
