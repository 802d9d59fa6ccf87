"""What the toolbar's buttons do."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import FreeCAD
import FreeCADGui
from PySide import QtGui

from .. import mechanism
from ..client import DesignError, WorkerError, worker
from ..document.objects import is_mechanism, mechanisms, stored
from ..document.placing import UPRIGHT
from ..view import icon
from .animation import animation
from .panel import Panel
from .progress import Cancelled


@dataclass(frozen=True)
class Command:
    """FreeCAD calls the capitalised methods by their names."""

    picture: str
    title: str
    tooltip: str
    run: Callable[[], object]
    possible: Callable[[], object]

    def GetResources(self) -> dict[str, str]:
        return {"Pixmap": icon(self.picture), "MenuText": self.title, "ToolTip": self.tooltip}

    def IsActive(self) -> bool:
        return not worker.busy and bool(self.possible())

    def Activated(self) -> None:
        with reported():
            self.run()


@contextmanager
def reported() -> Iterator[None]:
    try:
        yield
    except Cancelled:
        pass
    except (DesignError, WorkerError) as error:
        QtGui.QMessageBox.warning(FreeCADGui.getMainWindow(), "pressdrive", str(error))


def chosen() -> Any:
    """The mechanism that the selection belongs to, or else the document's only one."""
    document = FreeCAD.ActiveDocument
    near = [
        thing
        for picked in FreeCADGui.Selection.getSelection()
        for thing in (
            picked,
            getattr(picked, "PressMechanism", None),
            *getattr(picked, "Group", ()),
        )
    ]
    for things in (near, document.findObjects("App::FeaturePython") if document else []):
        found = {thing.Name: thing for thing in things if thing and is_mechanism(thing)}
        if len(found) == 1:
            return found.popitem()[1]
    return None


def new() -> None:
    _open_panel(None, lambda spec: _bring_into_view(mechanism.create(spec)))


def edit(feature: Any) -> None:
    _open_panel(stored(feature)["spec"], lambda spec: mechanism.restate(feature, spec))


def open_spec() -> None:
    window = FreeCADGui.getMainWindow()
    path, _ = QtGui.QFileDialog.getOpenFileName(window, "Open a spec", "", "Specs (*.toml *.json)")
    if path:
        _bring_into_view(mechanism.open_spec(path))


def save_spec() -> None:
    feature, window = chosen(), FreeCADGui.getMainWindow()
    start = f"{_beside(feature.Document)}.toml"
    path, _ = QtGui.QFileDialog.getSaveFileName(window, "Save the spec", start, "Spec (*.toml)")
    if path:
        mechanism.save_spec(feature, path)
        _say(f"Saved {path}")


def export_folder() -> None:
    feature, window = chosen(), FreeCADGui.getMainWindow()
    start = str(_beside(feature.Document).parent)
    folder = QtGui.QFileDialog.getExistingDirectory(window, "Choose the output folder", start)
    if folder:
        files, notes = mechanism.export_with_notes(feature, folder)
        _say(f"Wrote {len(files)} files to {folder}")
        if notes:
            QtGui.QMessageBox.information(window, "pressdrive", "\n\n".join(notes))


def animate() -> None:
    if animation.running:
        animation.stop()
    else:
        animation.start(chosen())


def _open_panel(spec: Any, apply: Callable[[Any], object]) -> None:
    forms = worker.call("forms", spec=spec)
    worker.warm_up()
    if not FreeCAD.ActiveDocument:
        FreeCAD.newDocument()  # after FreeCAD 1.1, a task panel belongs to a document
    FreeCADGui.Control.showDialog(Panel(forms, apply))


def _bring_into_view(feature: Any) -> None:
    """Selects a new object and fits the view. The document's first press is seen from the front."""
    FreeCADGui.Selection.clearSelection()
    FreeCADGui.Selection.addSelection(feature)
    window: Any = FreeCADGui.getDocument(feature.Document.Name)
    for view in window.mdiViewsOfType("Gui::View3DInventor")[:1]:
        if is_mechanism(feature) and len(mechanisms(feature.Document)) == 1:
            view.setCameraOrientation(UPRIGHT.Q)
        view.fitAll()


def _no_panel() -> bool:
    return not FreeCADGui.Control.activeDialog()


def _beside(document: Any) -> Path:
    """The document's path without its suffix."""
    return Path(document.FileName).with_suffix("") if document.FileName else Path(document.Name)


def _say(text: str) -> None:
    FreeCAD.Console.PrintMessage(text + "\n")
    FreeCADGui.getMainWindow().statusBar().showMessage(text, 10000)


# Macros and users' own toolbars refer to these names.
COMMANDS = {
    "Pressdrive_New": Command(
        "new", "New mechanism...", "Choose a type and state its requirements", new, _no_panel
    ),
    "Pressdrive_Edit": Command(
        "mechanism",
        "Edit requirements...",
        "Change, add or leave out any key of the mechanism",
        lambda: edit(chosen()),
        lambda: _no_panel() and chosen(),
    ),
    "Pressdrive_Open": Command(
        "open", "Open a spec...", "Add the mechanism of a spec file", open_spec, _no_panel
    ),
    "Pressdrive_Save": Command(
        "save", "Save the spec...", "Write the requirements to a spec file", save_spec, chosen
    ),
    "Pressdrive_Animate": Command(
        "animate",
        "Animate",
        "Turn the crank, or stop it",
        animate,
        lambda: animation.running or chosen(),
    ),
    "Pressdrive_Export": Command(
        "export",
        "Export the output folder...",
        "Write the STEP parts, drawings, tables and report",
        export_folder,
        chosen,
    ),
}
