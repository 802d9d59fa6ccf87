"""The task panel: a mechanism's type and its requirements, in forms that the worker describes."""

from __future__ import annotations

from collections.abc import Callable
from html import escape
from typing import Any

import FreeCADGui
from PySide import QtCore, QtGui

from ..client import DesignError, WorkerError, worker
from ..view import icon


class Panel:
    """`apply` takes the finished spec. While it raises, the panel stays open and says why."""

    def __init__(self, forms: list[dict[str, Any]], apply: Callable[[Any], object]) -> None:
        self._apply = apply
        self._sheets = [_Sheet(form) for form in forms]
        self._types = QtGui.QComboBox(objectName="type", enabled=len(forms) > 1)
        self._stack = QtGui.QStackedWidget()
        for sheet in self._sheets:
            self._types.addItem(sheet.widget.objectName())
            self._stack.addWidget(sheet.widget)
        self._message = _note("")
        self._message.setObjectName("message")
        self._message.setStyleSheet("color: #8a1c12; background: #fde8e5; padding: 6px")
        self._types.currentIndexChanged.connect(self._choose)
        self.form = QtGui.QWidget(objectName="pressdrive", windowTitle="Mechanism")
        self.form.setWindowIcon(QtGui.QIcon(icon("mechanism")))
        layout = QtGui.QVBoxLayout(self.form)
        layout.setContentsMargins(0, 0, 0, 0)
        for widget in (self._message, self._types, self._stack):
            layout.addWidget(widget)
        self._choose(0)

    def accept(self) -> bool:
        sheet = self._sheets[self._types.currentIndex()]
        try:
            self._apply(worker.call("filled", spec=sheet.spec, texts=sheet.changes()))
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
        self._stack.setCurrentIndex(index)
        _fit(self._stack)


class _Sheet:
    """One type's form: a tab for each section of the spec. A blank field leaves its key out."""

    def __init__(self, form: dict[str, Any]) -> None:
        self.spec = form["spec"]
        self.widget = QtGui.QWidget(objectName=form["type"])
        self._tabs = QtGui.QTabWidget()
        self._fields: dict[str, tuple[Any, str, int]] = {}  # editor, first text and tab, by key
        for tab, (title, fields) in enumerate(form["pages"].items()):
            page = QtGui.QWidget()
            rows, column = QtGui.QFormLayout(), QtGui.QVBoxLayout(page)
            rows.setRowWrapPolicy(QtGui.QFormLayout.WrapLongRows)  # FreeCAD's dock starts narrow
            column.setContentsMargins(4, 6, 4, 6)
            column.addLayout(rows)
            column.addStretch()
            for field in fields:
                editor = _editor(field)
                label = QtGui.QLabel(field["label"], toolTip=editor.toolTip())
                rows.addRow(*((label,) if field["table"] else (label, editor)))
                if field["table"]:
                    rows.addRow(editor)
                self._fields[field["key"]] = (editor, _text(editor), tab)
            self._tabs.addTab(page, title)
        self._tabs.currentChanged.connect(lambda _: _fit(self._tabs))
        _fit(self._tabs)
        layout = QtGui.QVBoxLayout(self.widget)
        layout.setContentsMargins(0, 0, 0, 0)
        layout.addWidget(_note(form["about"]))
        layout.addWidget(self._tabs)

    def changes(self) -> dict[str, str]:
        fields = self._fields.items()
        return {key: _text(editor) for key, (editor, first, _) in fields if _text(editor) != first}

    def point_at(self, key: str) -> None:
        for name, (editor, _, tab) in self._fields.items():
            if f"{key}.".startswith(f"{name}."):
                self._tabs.setCurrentIndex(tab)
                editor.setFocus()


def _editor(field: dict[str, Any]) -> Any:
    if field["choices"]:
        editor = QtGui.QComboBox()
        editor.addItem(f"({field['default']})" if field["default"] else "", "")
        for choice in field["choices"]:
            editor.addItem(choice, choice)
        editor.setCurrentIndex(max(editor.findData(field["text"]), 0))
    elif field["table"]:
        editor = QtGui.QPlainTextEdit(field["text"], tabChangesFocus=True)
        lines = min(max(field["text"].count("\n") + 2, 3), 8)
        editor.setFixedHeight(lines * editor.fontMetrics().lineSpacing() + 12)
    else:
        editor = QtGui.QLineEdit(field["text"], placeholderText=field["default"], minimumWidth=90)
        editor.setCursorPosition(0)
    editor.setObjectName(field["key"])
    editor.setToolTip(f"<p>{escape(field['tooltip'])}</p>")  # rich text wraps
    return editor


def _text(editor: Any) -> str:
    if isinstance(editor, QtGui.QComboBox):
        return str(editor.currentData())
    return str(editor.text() if isinstance(editor, QtGui.QLineEdit) else editor.toPlainText())


def _note(text: str) -> Any:
    label = QtGui.QLabel(text, wordWrap=True)
    label.setTextFormat(QtCore.Qt.PlainText)
    return label


def _fit(pages: Any) -> None:
    """Qt makes stacked pages as tall as the tallest; only the one that shows should count."""
    policy = QtGui.QSizePolicy
    for index in range(pages.count()):
        height = policy.Preferred if index == pages.currentIndex() else policy.Ignored
        pages.widget(index).setSizePolicy(policy.Preferred, height)
