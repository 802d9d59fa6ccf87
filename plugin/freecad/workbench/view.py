"""How a mechanism looks in the tree. Saved documents hold this module's and its class's names."""

from __future__ import annotations

from pathlib import Path
from typing import Any

from .document.objects import Stateless


def icon(name: str) -> str:
    return str(Path(__file__).with_name("icons") / f"{name}.svg")


class MechanismView(Stateless):
    """FreeCAD calls these methods by their names."""

    def getIcon(self) -> str:
        return icon("mechanism")

    def isShow(self) -> bool:
        """Keeps the mechanism from being greyed out, as objects without a shape are."""
        return True

    def doubleClicked(self, view: Any) -> bool:
        from FreeCADGui import Selection, runCommand  # these exist only with a window

        Selection.clearSelection()
        Selection.addSelection(view.Object)
        runCommand("Pressdrive_Edit")
        return True
