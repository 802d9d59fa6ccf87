"""The commands, task panels and dialogs of FreeCAD's window."""
