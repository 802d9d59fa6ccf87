"""Makes each edit of a mechanism one undo step, and keeps the model true after undo and redo.

FreeCAD records a recompute only if a step is still open. The property editor keeps its step open,
but a spreadsheet and a sketch close theirs first. Undoing those brings back the value and not the
parts, so the mechanism is recomputed after every undo or redo that concerns it. That recompute is
not recorded either, which leaves the redo list as it is.
"""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import contextmanager, suppress

import FreeCAD

from ..client import DesignError
from . import changes, parts
from .objects import Thing, is_mechanism, mechanisms, stored


@contextmanager
def undo_step(document: FreeCAD.Document, name: str) -> Iterator[None]:
    """Records what happens inside as one undo step, or as part of the step that is open."""
    if _step_is_open(document):
        yield
        return
    document.openTransaction(name)
    try:
        yield
    except BaseException:
        document.abortTransaction()
        raise
    else:
        document.commitTransaction()
    finally:
        FreeCAD.closeActiveTransaction()  # the calls above leave it open if nothing was recorded


def is_replaying(feature: Thing) -> bool:
    """Tells whether FreeCAD is opening, pasting, undoing or redoing the object."""
    document = feature.Document
    return document.Restoring or document.Transacting or "Restore" in feature.State


class History:
    """Watches all documents. FreeCAD calls the `slot` methods by their names."""

    def __init__(self) -> None:
        self._generating = False
        self._latecomers: list[FreeCAD.DocumentObject] = []
        self._own_steps: dict[str, str] = {}  # the step that an edit has opened, by document
        FreeCAD.addDocumentObserver(self)

    @property
    def is_generating(self) -> bool:
        return self._generating

    @contextmanager
    def generating(self, document: FreeCAD.Document) -> Iterator[None]:
        """Marks the changes made inside as the workbench's own, and not as edits."""
        before = {thing.Name for thing in document.Objects}
        self._generating = True
        try:
            yield
        finally:
            self._generating = False
            if document.Recomputing:
                self._latecomers += [t for t in document.Objects if t.Name not in before]

    def slotBeforeChangeObject(self, thing: Thing, name: str) -> None:
        """Opens a step for an edit that a macro makes outside of one. The recompute closes it."""
        if self._generating or not is_mechanism(thing) or not _is_input(thing, name):
            return
        document = thing.Document
        busy = document.Recomputing or is_replaying(thing) or _step_is_open(document)
        if document.UndoMode and not busy:
            self._own_steps[document.Name] = f"Edit {thing.Name}.{name}"
            document.openTransaction(self._own_steps[document.Name])

    def slotBeforeRecomputeDocument(self, document: FreeCAD.Document) -> None:
        for feature in mechanisms(document):
            for part in parts.generated(feature, parts.PART).values():
                changes.keep_with_part(part)

    def slotRecomputedDocument(self, document: FreeCAD.Document) -> None:
        # Objects that were added during the recompute had no turn in it, but are up to date.
        latecomers, self._latecomers = self._latecomers, []
        for thing in latecomers:
            with suppress(ReferenceError):  # its document is closed
                thing.purgeTouched()
        if _may_delete(document):
            for feature in mechanisms(document):
                parts.delete_spares(feature)
        if document.UndoNames[:1] == [self._own_steps.pop(document.Name, None)]:
            document.commitTransaction()

    def slotUndoDocument(self, document: FreeCAD.Document) -> None:
        stale = [feature for feature in mechanisms(document) if _may_be_stale(feature)]
        for feature in stale:
            feature.touch()
        if stale:
            document.recompute()

    slotRedoDocument = slotUndoDocument


def _step_is_open(document: FreeCAD.Document) -> bool:
    # From FreeCAD 26.3 on, a step that has recorded nothing yet is known only to its document.
    booked = hasattr(document, "getBookedTransactionID") and document.getBookedTransactionID()
    return bool(booked or document.HasPendingTransaction or FreeCAD.getActiveTransaction())


def _is_input(feature: Thing, name: str) -> bool:
    try:
        return name in ("ExpressionEngine", "Sketch") or bool(
            stored(feature)["properties"].get(name)
        )
    except DesignError:
        return False


def _may_delete(document: FreeCAD.Document) -> bool:
    """Tells whether an object can safely be deleted at the end of a recompute.

    With undo on, the deletion must be recorded, since other steps may refer to the object. With
    undo off, it is gone at once, while the tree and the list of errors would still read it.
    """
    if document.UndoMode:
        return document.HasPendingTransaction
    return not FreeCAD.GuiUp and all(thing.isValid() for thing in document.Objects)


def _may_be_stale(feature: Thing) -> bool:
    """Tells whether an undo or redo has reached the mechanism, its inputs or its objects."""
    near = (feature, *feature.OutListRecursive, *feature.InList)
    reached = any("Touched" in thing.State or not thing.isValid() for thing in near)
    return reached or feature.MustExecute


history = History()
