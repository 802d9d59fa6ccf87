"""The ways in: `design()`, the command line, CadQuery methods and the FreeCAD workbench."""

from ..kinematics import DesignError
from .api import Design, design
from .batch import BatchResult, batch
from .cadquery.workplane import register

__all__ = ["BatchResult", "Design", "DesignError", "batch", "design", "register"]
