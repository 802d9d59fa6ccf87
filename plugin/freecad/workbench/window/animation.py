"""Turns a mechanism's crank on the screen."""

from __future__ import annotations

import time
from typing import Any

from PySide import QtCore

from ..client import worker

_DEGREES_A_SECOND = 90  # slow enough to follow, whatever the press's own speed


class Animation:
    """Advances one mechanism's crank angle on a timer, until it is stopped."""

    def __init__(self) -> None:
        self._feature: Any = None
        self._last = 0.0
        self._timer = QtCore.QTimer(interval=30)
        self._timer.timeout.connect(self._step)

    @property
    def running(self) -> bool:
        return self._feature is not None

    def start(self, feature: Any) -> None:
        self._feature, self._last = feature, time.monotonic()
        self._timer.start()

    def stop(self) -> None:
        feature, self._feature = self._feature, None
        self._timer.stop()
        if _exists(feature):
            feature.Document.recompute()

    def _step(self) -> None:
        now = time.monotonic()
        elapsed, self._last = min(now - self._last, 0.2), now
        feature = self._feature
        if worker.busy:
            return
        if not _exists(feature) or feature.Problem:
            self.stop()
        elif not feature.Document.Recomputing:
            turned = feature.CrankAngle.Value + _DEGREES_A_SECOND * elapsed
            feature.CrankAngle = round(turned, 1) % 360


def _exists(feature: Any) -> bool:
    """Tells whether the object is still there, and its document still open."""
    try:
        return bool(feature and feature.Name)
    except (ReferenceError, RuntimeError):
        return False


animation = Animation()
