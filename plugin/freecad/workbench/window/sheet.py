"""One form of the task panel: tabs of labelled fields, as the worker describes them."""

from __future__ import annotations

from html import escape
from typing import Any

from PySide import QtCore, QtGui

_FIELD_WIDTH = 95  # pixels; with its label beside it, this fits FreeCAD's dock as it first opens
_TABLE_LINES = (2, 8)  # the least and the most lines that a table shows


class Sheet:
    """The fields of one spec. A blank field leaves its key out."""

    def __init__(self, form: dict[str, Any]) -> None:
        self.spec = form["spec"]
        self.widget = QtGui.QWidget(objectName=form["type"])
        self._tabs = QtGui.QTabWidget(tabBarAutoHide=True)
        self._tabs.setStyleSheet("QTabBar::tab { padding: 4px 4px }")
        self._fields: dict[str, tuple[Any, str, int]] = {}  # editor, first text and tab, by key
        self._pages = [self._add_page(title, groups) for title, groups in form["tabs"].items()]
        self._tabs.currentChanged.connect(self._show_page)
        self._show_page(0)
        layout = column(self.widget)
        if form["about"]:
            layout.addWidget(note(form["about"]))
        layout.addWidget(self._tabs)

    def changes(self) -> dict[str, str]:
        """Gives the text of each field that the user has changed, by key."""
        fields = self._fields.items()
        return {key: _text(editor) for key, (editor, first, _) in fields if _text(editor) != first}

    def point_at(self, key: str) -> None:
        """Shows the field of a key, and puts the cursor in it."""
        for name, (editor, _, tab) in self._fields.items():
            if f"{key}.".startswith(f"{name}."):
                self._tabs.setCurrentIndex(tab)
                editor.setFocus()

    def _add_page(self, title: str, groups: dict[str, list[dict[str, Any]]]) -> Any:
        page = QtGui.QWidget()
        rows = Rows(page)
        for heading, fields in groups.items():
            if heading and fields:
                rows.add_wide(QtGui.QLabel(f"<b>{escape(heading)}</b>"))
            for field in fields:
                editor = _editor(field)
                if field["table"]:
                    rows.add(field["label"], _file_button(editor) if field["file"] else None)
                    rows.add_wide(editor)
                else:
                    rows.add(field["label"], editor)
                self._fields[field["key"]] = (editor, _text(editor), self._tabs.count())
        holder = QtGui.QWidget()
        layout = QtGui.QVBoxLayout(holder)
        layout.setContentsMargins(3, 0, 3, 3)
        layout.addWidget(page)
        layout.addStretch()
        self._tabs.addTab(holder, title)
        return page

    def _show_page(self, index: int) -> None:
        """Hides the other pages, because Qt would make the tabs as tall as the tallest of them."""
        for number, page in enumerate(self._pages):
            page.setVisible(number == index)


class Rows:
    """Lays out labels in one column and their fields in another. A long label wraps."""

    def __init__(self, parent: Any) -> None:
        self._grid = QtGui.QGridLayout(parent)
        self._grid.setContentsMargins(0, 6, 0, 0)
        self._grid.setVerticalSpacing(4)
        self._grid.setColumnMinimumWidth(1, _FIELD_WIDTH)
        self._grid.setColumnStretch(0, 1)
        self._grid.setColumnStretch(1, 1)

    def add(self, label: str, field: Any) -> None:
        row, words = self._grid.rowCount(), note(label)
        self._grid.addWidget(words, row, 0, 1, 1 if field else 2)
        if field:
            field.setSizePolicy(QtGui.QSizePolicy.Ignored, QtGui.QSizePolicy.Fixed)
            words.setToolTip(field.toolTip())
            self._grid.addWidget(field, row, 1)

    def add_wide(self, widget: Any) -> None:
        self._grid.addWidget(widget, self._grid.rowCount(), 0, 1, 2)


def column(parent: Any) -> Any:
    """Gives a widget a vertical layout without margins."""
    layout = QtGui.QVBoxLayout(parent)
    layout.setContentsMargins(0, 0, 0, 0)
    return layout


def note(text: str) -> Any:
    label = QtGui.QLabel(text, wordWrap=True)
    label.setTextFormat(QtCore.Qt.PlainText)
    return label


def _editor(field: dict[str, Any]) -> Any:
    if field["choices"]:
        editor = QtGui.QComboBox()
        editor.addItem(f"({field['default']})" if field["default"] else "", "")
        for choice in field["choices"]:
            editor.addItem(choice, choice)
        editor.setCurrentIndex(max(editor.findData(field["text"]), 0))
        editor.view().setMinimumWidth(editor.view().sizeHintForColumn(0) + 24)
    elif field["table"]:
        editor = QtGui.QPlainTextEdit(field["text"], tabChangesFocus=True)
        editor.setPlaceholderText(field["default"])
        least, most = _TABLE_LINES
        lines = min(max((field["text"] or field["default"]).count("\n") + 2, least), most)
        editor.setFixedHeight(lines * editor.fontMetrics().lineSpacing() + 12)
    else:
        editor = QtGui.QLineEdit(field["text"], placeholderText=field["default"])
        editor.setCursorPosition(0)
    editor.setObjectName(field["key"])
    editor.setToolTip(f"<p>{escape(field['tooltip'])}</p>")  # rich text wraps
    return editor


def _file_button(editor: Any) -> Any:
    """Makes a button that puts the path of a curve's file into a field."""

    def choose() -> None:
        kinds = "Curves (*.csv *.xlsx *.txt);;All files (*)"
        path, _ = QtGui.QFileDialog.getOpenFileName(editor, "Choose a curve", "", kinds)
        if path:
            editor.setPlainText(path)

    button = QtGui.QPushButton("File...", toolTip=editor.toolTip(), autoDefault=False)
    button.clicked.connect(choose)
    return button


def _text(editor: Any) -> str:
    if isinstance(editor, QtGui.QComboBox):
        return str(editor.currentData())
    return str(editor.text() if isinstance(editor, QtGui.QLineEdit) else editor.toPlainText())
