"""Puts the workbench into FreeCAD's window, when FreeCAD starts."""

from __future__ import annotations

import FreeCADGui

from .client import worker
from .view import icon
from .window.commands import COMMANDS
from .window.progress import ProgressDialog


class PressdriveWorkbench(FreeCADGui.Workbench):
    MenuText = "pressdrive"
    ToolTip = "Press drive mechanisms from what the slide must do"
    Icon = icon("mechanism")

    def Initialize(self) -> None:
        self.appendToolbar("pressdrive", list(COMMANDS))
        self.appendMenu("&pressdrive", list(COMMANDS))

    def GetClassName(self) -> str:
        return "Gui::PythonWorkbench"


def register() -> None:
    # A mechanism can be edited from any workbench, so these do not wait for `Initialize`.
    worker.watcher = ProgressDialog()
    for name, command in COMMANDS.items():
        FreeCADGui.addCommand(name, command)
    FreeCADGui.addWorkbench(PressdriveWorkbench())
