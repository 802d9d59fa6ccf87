"""The ways in: `design()`, the command line, CadQuery methods and the FreeCAD workbench."""

from ..kinematics import DesignError
from .api import Design, Optimum, compare, design, optimise
from .batch import BatchResult, batch
from .cadquery.workplane import register

__all__ = [
    "BatchResult",
    "Design",
    "DesignError",
    "Optimum",
    "batch",
    "compare",
    "design",
    "optimise",
    "register",
]
