"""The part of the task panel that asks for a sketch's frame, crank and slide."""

from __future__ import annotations

from typing import Any

from PySide import QtCore, QtGui

from .sheet import Rows, note

_PICTURE_HEIGHT, _MARGIN = 200, 26  # pixels
_LINK, _CRANK, _SLIDE, _FRAME = "#2f6fb3", "#c8452f", "#e3a92b", "#4a4f57"  # as in the model


class Chooser:
    """Shows the worker's options for a sketch, under a picture that names its joints."""

    def __init__(self, options: dict[str, Any]) -> None:
        self._options, self._first = options, options["choices"]
        self.widget = QtGui.QWidget()
        self._picture = _Picture()
        self._frame = self._menu("frame", "The joints that are fixed pivots")
        self._guides = self._menu("guides", "Other joints that slide on the frame")
        self._crank = self._list("crank", "The link that is driven")
        self._output = self._list("output", "What does the work, and the way of its working stroke")
        rows = Rows(self.widget)
        rows.add_wide(self._picture)
        rows.add("Frame", self._frame)
        rows.add("Crank", self._crank)
        rows.add_wide(note("Slide, and the way of its working stroke"))
        rows.add_wide(self._output)
        if options["guides"]:
            rows.add("Other guides", self._guides)
        self._refresh()

    def choices(self) -> dict[str, Any]:
        return {
            **self._first,
            "frame": self._ticked(self._frame),
            "guides": self._ticked(self._guides),
            "crank": self._options["crank"][self._crank.currentIndex()]["value"],
            "output": self._options["output"][self._output.currentIndex()]["value"],
        }

    def _list(self, name: str, tooltip: str) -> Any:
        box = QtGui.QComboBox(objectName=name, toolTip=tooltip)
        values = [option["value"] for option in self._options[name]]
        box.addItems([option["label"] for option in self._options[name]])
        box.setCurrentIndex(values.index(self._first[name]) if self._first[name] in values else 0)
        box.view().setMinimumWidth(box.view().sizeHintForColumn(0) + 24)
        box.currentIndexChanged.connect(lambda _: self._refresh())
        return box

    def _menu(self, name: str, tooltip: str) -> Any:
        """Makes a button that opens a list in which several entries can be ticked."""
        button = QtGui.QPushButton(objectName=name, toolTip=tooltip, autoDefault=False)
        menu = QtGui.QMenu(button)
        for option in self._options[name]:
            action = menu.addAction(option["label"])
            action.setCheckable(True)
            action.setChecked(option["value"] in self._first[name])
        menu.triggered.connect(lambda _: self._refresh())
        button.setMenu(menu)
        return button

    def _ticked(self, button: Any) -> list[Any]:
        entries = zip(self._options[button.objectName()], button.menu().actions())
        return [option["value"] for option, action in entries if action.isChecked()]

    def _refresh(self) -> None:
        choices = self.choices()
        self._frame.setText(", ".join(choices["frame"]) or "none")
        self._guides.setText(", ".join(guide["joint"] for guide in choices["guides"]) or "none")
        self._picture.show_choices(choices)


class _Picture(QtGui.QWidget):  # type: ignore[misc]
    """Draws the sketch's lines, with the names of the joints and a mark for each choice."""

    def __init__(self) -> None:
        super().__init__()
        self._choices: dict[str, Any] = {}
        self.setFixedHeight(_PICTURE_HEIGHT)

    def show_choices(self, choices: dict[str, Any]) -> None:
        self._choices = choices
        self.update()

    def paintEvent(self, event: Any) -> None:
        choices, at = self._choices, self._places()
        painter = QtGui.QPainter(self)
        painter.setRenderHint(QtGui.QPainter.Antialiasing)
        painter.fillRect(self.rect(), QtGui.QColor("white"))
        for start, end in choices["ends"]:
            colours = (("crank", _CRANK), ("output", _SLIDE))
            chosen = (c for role, c in colours if _is_of_link(start, end, choices[role]))
            painter.setPen(QtGui.QPen(QtGui.QColor(next(chosen, _LINK)), 3))
            painter.drawLine(at[start], at[end])
        guides = [(choices["crank"], _CRANK), (choices["output"], _SLIDE)]
        for guide, colour in (*guides, *((guide, _FRAME) for guide in choices["guides"])):
            if isinstance(guide, dict):
                _draw_slide(painter, at[guide["joint"]], guide["angle"], colour)
        painter.setPen(QtGui.QColor("black"))
        for name, point in at.items():
            painter.setBrush(QtGui.QColor(_FRAME if name in choices["frame"] else "white"))
            painter.drawEllipse(point, 4, 4)
            others = [at[one] for ends in choices["ends"] if name in ends for one in ends]
            painter.drawText(_beside(point, others), QtCore.Qt.AlignCenter, name)
        painter.end()

    def _places(self) -> dict[str, Any]:
        """Gives each joint's place in the picture, with the sketch scaled to fit."""
        joints = self._choices["joints"]
        xs, ys = zip(*joints.values())
        span = max(
            (max(xs) - min(xs)) / (self.width() - 2 * _MARGIN),
            (max(ys) - min(ys)) / (self.height() - 2 * _MARGIN),
        )
        x0, y0 = (max(xs) + min(xs)) / 2, (max(ys) + min(ys)) / 2
        middle = QtCore.QPointF(self.width() / 2, self.height() / 2)
        return {
            name: middle + QtCore.QPointF((x - x0) / span, (y0 - y) / span)
            for name, (x, y) in joints.items()
        }


def _beside(joint: Any, others: list[Any]) -> Any:
    """Gives a box for a joint's name, on the side that is farthest from the joint's lines."""
    lines = [complex(other.x() - joint.x(), other.y() - joint.y()) for other in others]
    ways = [line / abs(line) for line in lines if line]
    side = max(
        (1, -1, 1j, -1j), key=lambda side: min(abs(side - way) for way in ways) + abs(side.real) / 2
    )
    middle = joint + QtCore.QPointF(side.real, side.imag) * 17
    return QtCore.QRectF(middle.x() - 10, middle.y() - 10, 20, 20)


def _is_of_link(start: str, end: str, link: Any) -> bool:
    """Tells whether a line belongs to a chosen link, which is named after its joints."""
    name = link.get("link", "") if isinstance(link, dict) else link
    return start in name and end in name


def _draw_slide(painter: Any, at: Any, angle: float, colour: str) -> None:
    """Draws a block with a point that shows its direction."""
    corners = ((-8, -7), (7, -7), (16, 0), (7, 7), (-8, 7))
    painter.save()
    painter.translate(at)
    painter.rotate(-angle)
    painter.setPen(QtCore.Qt.NoPen)
    painter.setBrush(QtGui.QColor(colour))
    painter.drawPolygon(QtGui.QPolygonF([QtCore.QPointF(*corner) for corner in corners]))
    painter.restore()
