"""Turns the lines of a FreeCAD sketch, and the user's choices, into a `linkage` spec."""

from .choices import Choices, options
from .mechanism import drawn_mechanism

__all__ = ["Choices", "drawn_mechanism", "options"]
