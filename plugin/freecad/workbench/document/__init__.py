"""Reads and changes the objects of a FreeCAD document. Nothing here needs a window."""
