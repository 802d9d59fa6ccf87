"""The part of pressdrive that runs inside FreeCAD, installed there as `pressdrive_freecad`.

It holds no engineering: it asks the worker, a process of pressdrive's own Python, for everything.
FreeCAD's Python may be as old as 3.8 and has none of our dependencies, so these modules import
only each other, FreeCAD and the standard library.
"""

from .client import DesignError, WorkerError
from .mechanism import create, export_folder, make_editable, open_spec, save_spec

__all__ = [
    "DesignError",
    "WorkerError",
    "create",
    "export_folder",
    "make_editable",
    "open_spec",
    "save_spec",
]
