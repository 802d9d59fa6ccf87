"""The task panel, in which the user states a mechanism's requirements."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

import FreeCADGui
from PySide import QtGui

from ..client import DesignError, WorkerError, worker
from ..view import icon
from .progress import Cancelled
from .sheet import Sheet, column, note


class Panel:
    """Shows one form, or a choice of several. FreeCAD calls `accept` and `reject` by their names.

    `apply` takes the form's spec and the texts that the user has changed. While it raises, the
    panel stays open and says why. `above` is a further widget to show above the form.
    """

    def __init__(
        self,
        title: str,
        forms: list[dict[str, Any]],
        apply: Callable[[Any, dict[str, str]], object],
        above: Any = None,
    ) -> None:
        self._apply = apply
        self._sheets = [Sheet(form) for form in forms]
        self._types = QtGui.QComboBox(objectName="type")
        self._types.addItems([form["type"] for form in forms])
        self._types.currentIndexChanged.connect(self._choose)
        self._message = note("")
        self._message.setObjectName("message")
        self._message.setStyleSheet("color: #8a1c12; background: #fde8e5; padding: 6px")
        self.form = QtGui.QWidget(objectName="pressdrive", windowTitle=title)
        self.form.setWindowIcon(QtGui.QIcon(icon("mechanism")))
        layout = column(self.form)
        for widget in (self._message, self._types, above, *(one.widget for one in self._sheets)):
            if widget:
                layout.addWidget(widget)
        self._types.setVisible(len(forms) > 1)
        self._choose(0)

    def accept(self) -> bool:
        if worker.busy:  # OK was pressed twice
            return False
        sheet = self._sheets[self._types.currentIndex()]
        try:
            self._apply(sheet.spec, sheet.changes())
        except Cancelled:
            return False
        except (DesignError, WorkerError) as error:
            self._message.setText(str(error))
            self._message.show()
            sheet.point_at(getattr(error, "key", ""))
            return False
        return self.reject()

    def reject(self) -> bool:
        FreeCADGui.Control.closeDialog()
        return True

    def _choose(self, index: int) -> None:
        self._message.hide()
        for number, sheet in enumerate(self._sheets):
            sheet.widget.setVisible(number == index)
