"""The part of pressdrive that runs inside FreeCAD, installed there as `pressdrive_freecad`.

It holds no engineering: it asks the worker, a process of pressdrive's own Python, for everything.
FreeCAD's Python may be as old as 3.8 and has none of our dependencies, so these modules import
only each other, FreeCAD and the standard library.
"""

from .client import DesignError, WorkerError
from .macros import export_folder, from_sketch, make_editable, open_spec, optimise, save_spec
from .mechanism import create

__all__ = [
    "DesignError",
    "WorkerError",
    "create",
    "export_folder",
    "from_sketch",
    "make_editable",
    "open_spec",
    "optimise",
    "save_spec",
]
