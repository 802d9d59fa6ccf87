"""Runs in FreeCAD's window: works the toolbar, the task panel and the dialogs as a user would."""

import runpy
import subprocess
import time
from pathlib import Path

import FreeCAD
import FreeCADGui
from pressdrive_freecad.client import worker
from pressdrive_freecad.window import progress
from PySide import QtCore, QtGui

look = runpy.run_path(str(Path(__file__).with_name("measure.py")))["look"]
window = FreeCADGui.getMainWindow()


def wait(seconds):
    loop = QtCore.QEventLoop()
    QtCore.QTimer.singleShot(int(seconds * 1000), loop.quit)
    loop.exec_()


def press_button(command):
    action = window.findChild(QtGui.QAction, f"Pressdrive_{command}")
    deadline = time.monotonic() + 10
    while not action.isEnabled() and time.monotonic() < deadline:
        wait(0.05)
    assert action.isEnabled(), command
    assert not action.icon().pixmap(24).isNull(), command
    action.trigger()
    wait(0.05)


def panel():
    found = window.findChildren(QtGui.QWidget, "pressdrive")
    return [widget for widget in found if is_panel(widget)][-1]


def is_panel(widget):
    return widget.findChild(QtGui.QComboBox, "type") is not None


def fill(kind, texts):
    panel().findChild(QtGui.QComboBox, "type").setCurrentText(kind)
    for key, text in texts.items():
        panel().findChild(QtGui.QWidget, kind).findChild(QtGui.QLineEdit, key).setText(text)


def press_ok():
    boxes = window.findChildren(QtGui.QDialogButtonBox)
    next(box for box in boxes if box.isVisible()).button(QtGui.QDialogButtonBox.Ok).click()
    wait(0.05)


def xdotool(*arguments):
    """Sends real mouse and key events through the X server, and waits until they are handled."""
    subprocess.run(["xdotool", *map(str, arguments)], check=True)
    wait(0.4)
    while worker.busy:
        wait(0.1)


def type_property(feature, label, text):
    """Clicks on a property's value in the property editor, types over it and presses Enter."""
    select(feature)
    wait(0.6)
    views = window.findChildren(QtGui.QTreeView)
    editor = next(
        v for v in views if v.isVisible() and "PropertyEditor" in str(v.metaObject().className())
    )
    model = editor.model()
    (row,) = model.match(model.index(0, 0), 0, label, 1, QtCore.Qt.MatchRecursive)
    editor.scrollTo(row)
    point = editor.viewport().mapToGlobal(editor.visualRect(row.sibling(row.row(), 1)).center())
    window.activateWindow()
    xdotool("mousemove", point.x() - 20, point.y(), "click", 1)
    xdotool("key", "ctrl+a")
    xdotool("type", text)
    xdotool("key", "Return")


def edit_by_keyboard(seen, press):
    document = press.Document
    patience, progress._PATIENCE = progress._PATIENCE, 0  # every edit shows the progress dialog
    for step, stroke in (("typed", "200"), ("typed again", "160")):
        type_property(press, "Stroke", stroke)
        seen[step] = look(press)
    seen["steps typed"] = document.UndoNames
    select()
    wait(0.3)
    for step, keys in (
        ("undone", "ctrl+z"),
        ("undone twice", "ctrl+z"),
        ("redone", "ctrl+shift+z"),
    ):
        window.activateWindow()
        xdotool("key", keys)
        seen[step] = look(press)
    document.undo()
    press.touch()
    document.recompute()
    seen["refreshed"] = look(press)
    progress._PATIENCE = patience


class Bystander:
    """Answers the modal dialogs, and notes what they said."""

    def __init__(self):
        self.progress, self.messages, self.path, self.cancel = set(), [], "", False
        self.timer = QtCore.QTimer(interval=20)
        self.timer.timeout.connect(self.answer)
        self.timer.start()

    def answer(self):
        dialog = QtGui.QApplication.activeModalWidget()
        if isinstance(dialog, QtGui.QProgressDialog):
            self.progress.add(dialog.labelText())
            if self.cancel:
                dialog.findChild(QtGui.QPushButton).click()
        elif isinstance(dialog, QtGui.QFileDialog):
            dialog.findChild(QtGui.QLineEdit, "fileNameEdit").setText(self.path)
            dialog.accept()
        elif isinstance(dialog, QtGui.QMessageBox):
            self.messages.append(dialog.text())
            dialog.accept()


def select(*things):
    FreeCADGui.Selection.clearSelection()
    for thing in things:
        FreeCADGui.Selection.addSelection(thing)


def sketch_and_optimise(seen, user):
    document = FreeCAD.newDocument()
    sketches = runpy.run_path(str(Path(__file__).with_name("sketches.py")))
    select(sketches["dimensioned_crank_press"](document))
    press_button("FromSketch")
    slide = panel().findChild(QtGui.QComboBox, "output")
    seen["offered"] = [panel().findChild(QtGui.QPushButton, "frame").text(), slide.currentText()]
    fill("linkage", {"load.nominal_force": "400", "load.rating_distance": "5"})
    press_ok()
    press = document.Mechanism
    seen["from sketch"] = look(press)
    seen["view"] = list(FreeCADGui.ActiveDocument.ActiveView.getViewDirection())

    press_button("Edit")
    panel().findChild(QtGui.QComboBox, "output").setCurrentText("Joint C, sliding upwards")
    press_ok()
    seen["upwards"] = look(press)
    document.undo()

    press_button("Edit")
    fill("linkage", {"load.stiffness": "rigid"})
    press_ok()
    type_property(press, "Stiffness", "900")
    seen["stiffness typed"] = look(press)
    document.undo()
    document.redo()
    document.undo()
    seen["stiffness undone"] = look(press)
    document.undo()

    press_button("Optimise")
    fill("optimise", {"optimise.vary": "5"})
    press_ok()
    wait(0.3)
    seen["optimised"], seen["summary"] = look(press), user.messages

    select(document.getObjectsByLabel("BC-link")[0])
    press_button("MakeEditable")
    seen["editable"] = [link.Label for link in document.EditableLinks.Group]
    seen["sketch undo"] = document.UndoNames


def run(seen):
    QtCore.QCoreApplication.setAttribute(QtCore.Qt.AA_DontUseNativeDialogs)
    user, home = Bystander(), Path.cwd()
    FreeCADGui.activateWorkbench("PressdriveWorkbench")
    press_button("New")
    types = panel().findChild(QtGui.QComboBox, "type")
    seen["types"] = [types.itemText(index) for index in range(types.count())]
    fill("knuckle", {"name": "Пресс", "mechanism.stroke": "-5"})
    press_ok()
    message = panel().findChild(QtGui.QLabel, "message")
    seen["refusal"] = [message.text(), message.isVisible()]
    fill("knuckle", {"mechanism.stroke": "5 in", "mechanism.knee_angle": "36"})
    press_ok()
    seen["closed"] = not FreeCADGui.Control.activeDialog()
    document = FreeCAD.ActiveDocument
    press = document.getObject("Mechanism")
    seen["created"] = look(press)
    solids = document.findObjects("Part::Feature")
    seen["hidden"] = [part.Label for part in solids if not part.ViewObject.isVisible()]
    seen["colours"] = len({part.ViewObject.ShapeColor for part in solids})

    edit_by_keyboard(seen, press)

    press.ViewObject.doubleClicked()
    wait(0.05)
    keys = {"rod_ratio": "", "overtravel": "", "time_ratio": "1,05"}
    fill("knuckle", {f"mechanism.{key}": text for key, text in keys.items()})
    press_ok()
    assert not FreeCADGui.Control.activeDialog(), panel().findChild(QtGui.QLabel, "message").text()
    seen["edited"] = look(press)

    press_button("Animate")
    wait(0.5)
    press_button("Animate")
    seen["animated"] = look(press)
    wait(0.1)
    seen["stopped at"] = press.CrankAngle.Value

    for command, name in (("Save", "saved.toml"), ("Export", "out"), ("Open", "bad.toml")):
        (home / "out").mkdir(exist_ok=True)
        (home / "bad.toml").write_text("[mechanism]\ntype = 'knucle'\n", encoding="utf-8")
        user.path = str(home / name)
        press_button(command)
    seen["progress"], seen["messages"] = sorted(user.progress), user.messages

    user.cancel, user.path = True, str(home / "cancelled")
    (home / "cancelled").mkdir()
    press_button("Export")
    user.cancel = False
    press.CrankAngle = 0
    seen["after cancelling"] = look(press)
    wait(0.2)
    seen["dialog left open"] = QtGui.QApplication.activeModalWidget() is not None
    seen["undo"] = document.UndoNames
    user.messages = []
    sketch_and_optimise(seen, user)
