"""What the toolbar's buttons do."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path
from typing import Any, cast

import FreeCAD
import FreeCADGui
from FreeCADGui import Selection
from PySide import QtCore, QtGui

from .. import macros, mechanism
from ..client import DesignError, WorkerError, worker
from ..document.objects import Thing, is_generated, is_mechanism, mechanisms, stored
from ..document.placing import UPRIGHT
from ..document.sketch import drawing_of, is_sketch, linked_sketch
from ..view import icon
from .animation import animation
from .chooser import Chooser
from .panel import Panel
from .progress import Cancelled


@dataclass(frozen=True)
class Command:
    """One button. FreeCAD calls the capitalised methods by their names.

    `subject` finds what the command would work on. While it finds nothing, the button is grey.
    """

    picture: str
    title: str
    tooltip: str
    run: Callable[[Any], object]
    subject: Callable[[], object]
    beside_panel: bool = False  # whether it can be used while a task panel is open

    def GetResources(self) -> dict[str, str]:
        return {"Pixmap": icon(self.picture), "MenuText": self.title, "ToolTip": self.tooltip}

    def IsActive(self) -> bool:
        free = self.beside_panel or not FreeCADGui.Control.activeDialog()
        return free and not worker.busy and bool(self.subject())

    def Activated(self) -> None:
        try:
            self.run(self.subject())
        except Cancelled:
            pass
        except (DesignError, WorkerError) as error:
            QtGui.QMessageBox.warning(FreeCADGui.getMainWindow(), "pressdrive", str(error))


def chosen() -> Thing | None:
    """Finds the mechanism that the selection belongs to, or else the document's only one."""
    document = FreeCAD.ActiveDocument
    near = [
        thing
        for picked in _selection()
        for thing in (
            picked,
            getattr(picked, "PressMechanism", None),
            *getattr(picked, "Group", ()),
        )
        if is_mechanism(thing)
    ]
    return _only(near) or _only(mechanisms(document) if document else [])


def chosen_sketch() -> Thing | None:
    return _only([thing for thing in _selection() if is_sketch(thing)])


def new(_: object) -> None:
    def apply(spec: Any, texts: dict[str, str]) -> None:
        _bring_into_view(mechanism.create(_filled(spec, texts)))

    _show(Panel("New mechanism", worker.call("forms", spec=None), apply))


def from_sketch(sketch: Thing) -> None:
    def apply(spec: Any, choices: dict[str, Any]) -> None:
        _bring_into_view(macros.from_sketch(sketch, spec, **choices))

    sketch.Document.recompute()
    form = worker.call("sketch_form", spec=None, name=sketch.Label)
    _show_sketch_panel(sketch, form, None, apply)


def edit(feature: Thing) -> None:
    def apply(spec: Any, texts: dict[str, str]) -> None:
        mechanism.restate(feature, _filled(spec, texts))

    def apply_drawn(spec: Any, choices: dict[str, Any]) -> None:
        mechanism.restate(feature, spec, choices)

    state, sketch = stored(feature), linked_sketch(feature)
    if sketch is None:
        title = f"Mechanism: {state['spec']['mechanism']['type']}"
        _show(Panel(title, worker.call("forms", spec=state["spec"]), apply))
    else:
        form = worker.call("sketch_form", spec=state["spec"], name="")
        _show_sketch_panel(sketch, form, state["sketch"], apply_drawn)


def optimise(feature: Thing) -> None:
    def apply(spec: Any, texts: dict[str, str]) -> None:
        summary = macros.apply_best(feature, _filled(spec, texts))
        QtCore.QTimer.singleShot(0, lambda: _tell("\n".join(summary)))  # when the panel has closed

    form = worker.call("optimise_form", spec=mechanism.current_spec(feature))
    if linked_sketch(feature):
        form["about"] += " It will no longer follow its sketch."
    _show(Panel("Optimise", [form], apply))


def open_spec(_: object) -> None:
    window = FreeCADGui.getMainWindow()
    path, _ = QtGui.QFileDialog.getOpenFileName(window, "Open a spec", "", "Specs (*.toml *.json)")
    if path:
        _bring_into_view(macros.open_spec(path))


def save_spec(feature: Thing) -> None:
    window, start = FreeCADGui.getMainWindow(), f"{_without_suffix(feature.Document)}.toml"
    path, _ = QtGui.QFileDialog.getSaveFileName(window, "Save the spec", start, "Spec (*.toml)")
    if path:
        macros.save_spec(feature, path)
        _say(f"Saved {path}")


def export_folder(feature: Thing) -> None:
    window, start = FreeCADGui.getMainWindow(), str(_without_suffix(feature.Document).parent)
    folder = QtGui.QFileDialog.getExistingDirectory(window, "Choose the output folder", start)
    if folder:
        files, notes = macros.export_with_notes(feature, folder)
        _say(f"Wrote {len(files)} files to {folder}")
        if notes:
            _tell("\n\n".join(notes))


def make_editable(feature: Thing) -> None:
    """Copies the selected links as editable bodies, or all moving links if none is selected."""
    near = [one for picked in _selection() for one in (picked, picked.getParentGeoFeatureGroup())]
    links = [
        thing.PressName
        for thing in near
        if is_generated(thing) and thing.TypeId == "App::Part" and thing.PressMechanism is feature
    ]
    _bring_into_view(macros.make_editable(feature, links or None))


def animate(feature: Thing) -> None:
    if animation.running:
        animation.stop()
    else:
        animation.start(feature)


def _selection() -> list[Thing]:
    return cast("list[Thing]", Selection.getSelection())


def _only(things: list[Any]) -> Thing | None:
    return things[0] if len({thing.Name for thing in things}) == 1 else None


def _filled(spec: Any, texts: dict[str, str]) -> Any:
    return worker.call("filled", spec=spec, texts=texts)


def _show(panel: Panel) -> None:
    worker.warm_up()
    if not FreeCAD.ActiveDocument:
        FreeCAD.newDocument()  # after FreeCAD 1.1, a task panel belongs to a document
    FreeCADGui.Control.showDialog(panel)


def _show_sketch_panel(
    sketch: Thing, form: Any, earlier: Any, apply: Callable[[Any, dict[str, Any]], None]
) -> None:
    """Shows the choices for a sketch above a form. `apply` takes the spec and the choices."""
    chooser = Chooser(worker.call("sketch_options", drawing=drawing_of(sketch), earlier=earlier))

    def apply_both(spec: Any, texts: dict[str, str]) -> None:
        # The fields are checked against the mechanism, so the sketch's comes first.
        drawn, choices = mechanism.with_sketch(spec, sketch, chooser.choices())
        apply(_filled(drawn, texts), choices)

    _show(Panel("Mechanism from a sketch", [form], apply_both, chooser.widget))


def _bring_into_view(thing: Thing) -> None:
    """Selects a new object and fits the view. A document's first press is seen from the front."""
    Selection.clearSelection()
    Selection.addSelection(thing)
    window: Any = FreeCADGui.getDocument(thing.Document.Name)
    for view in window.mdiViewsOfType("Gui::View3DInventor")[:1]:
        if is_mechanism(thing) and len(mechanisms(thing.Document)) == 1:
            view.setCameraOrientation(UPRIGHT.Q)
        view.fitAll()


def _without_suffix(document: FreeCAD.Document) -> Path:
    return Path(document.FileName).with_suffix("") if document.FileName else Path(document.Name)


def _say(text: str) -> None:
    FreeCAD.Console.PrintMessage(text + "\n")
    FreeCADGui.getMainWindow().statusBar().showMessage(text, 10000)


def _tell(text: str) -> None:
    QtGui.QMessageBox.information(FreeCADGui.getMainWindow(), "pressdrive", text)


# Macros and users' own toolbars refer to these names.
COMMANDS = {
    "Pressdrive_New": Command(
        "new", "New mechanism...", "Choose a type and state its requirements", new, lambda: True
    ),
    "Pressdrive_FromSketch": Command(
        "sketch",
        "Mechanism from a sketch...",
        "Make a press that follows the selected sketch, whose lines are its links",
        from_sketch,
        chosen_sketch,
    ),
    "Pressdrive_Edit": Command(
        "mechanism",
        "Edit requirements...",
        "Change, add or leave out any key of the mechanism",
        edit,
        chosen,
    ),
    "Pressdrive_Optimise": Command(
        "optimise", "Optimise...", "Search for the sizes that serve a goal best", optimise, chosen
    ),
    "Pressdrive_Open": Command(
        "open", "Open a spec...", "Add the mechanism of a spec file", open_spec, lambda: True
    ),
    "Pressdrive_Save": Command(
        "save",
        "Save the spec...",
        "Write the requirements to a spec file",
        save_spec,
        chosen,
        beside_panel=True,
    ),
    "Pressdrive_Animate": Command(
        "animate",
        "Animate",
        "Turn the crank, or stop it",
        animate,
        lambda: animation.running or chosen(),
        beside_panel=True,
    ),
    "Pressdrive_MakeEditable": Command(
        "editable",
        "Make editable",
        "Copy the selected links, or all of them, as PartDesign bodies with a spreadsheet",
        make_editable,
        chosen,
    ),
    "Pressdrive_Export": Command(
        "export",
        "Export the output folder...",
        "Write the STEP parts, drawings, tables and report",
        export_folder,
        chosen,
        beside_panel=True,
    ),
}
