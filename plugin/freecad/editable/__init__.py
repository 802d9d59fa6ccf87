"""Describes links as sketches, pads and a spreadsheet, for the workbench to build natively."""

from .bodies import editable_links

__all__ = ["editable_links"]
