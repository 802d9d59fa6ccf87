"""From a linkage that was drawn in CAD to a `linkage` spec."""

from .mechanism import mechanism_of
from .model import Guide, Label, Sketch

__all__ = ["Guide", "Label", "Sketch", "mechanism_of"]
