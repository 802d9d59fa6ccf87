"""A progress dialog for the requests that take a while."""

from __future__ import annotations

import time
from typing import Any

import FreeCADGui
from PySide import QtCore, QtGui

from ..client import Watcher, WorkerError

_PATIENCE = 1.0  # seconds before the dialog appears; an ordinary edit is answered sooner


class Cancelled(WorkerError):
    """The user has pressed Cancel."""


class _FocusKeeper(QtCore.QObject):  # type: ignore[misc]
    """Hides from a widget that the dialog has taken the keyboard from it.

    On losing it, FreeCAD's property editor would close its undo step in the middle of the edit.
    """

    def eventFilter(self, watched: Any, event: Any) -> bool:
        return bool(event.type() == QtCore.QEvent.FocusOut)


class ProgressDialog(Watcher):
    """Shows how far a request has come, once it has taken a while, and lets the user cancel it."""

    def __init__(self) -> None:
        self._since: float | None = None
        self._dialog: Any = None

    def waiting(self, label: str, done: int, total: int) -> None:
        self._since = self._since or time.monotonic()
        if time.monotonic() - self._since < _PATIENCE:
            return
        # Events are handled only behind the modal dialog, where they cannot edit the document.
        dialog = self._dialog = self._dialog or _dialog()
        dialog.setLabelText(label)
        dialog.setMaximum(total)
        dialog.setValue(done)
        QtGui.QApplication.processEvents()
        if dialog.wasCanceled():
            raise Cancelled("cancelled")

    def finished(self) -> None:
        if self._dialog:
            self._dialog.reset()  # hides it, and stops the timer that would show it again
            self._dialog.deleteLater()
        self._since = self._dialog = None


def _dialog() -> Any:
    dialog = QtGui.QProgressDialog(FreeCADGui.getMainWindow())
    dialog.setWindowTitle("pressdrive")
    dialog.setWindowModality(QtCore.Qt.ApplicationModal)
    dialog.setAutoReset(False)
    dialog.setMinimumWidth(360)
    typing_in = QtGui.QApplication.focusWidget()
    if typing_in:
        typing_in.installEventFilter(_FocusKeeper(dialog))  # it goes when the dialog does
    dialog.show()
    return dialog
