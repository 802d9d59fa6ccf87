"""Keeps a mechanism's properties in step with what the worker says they are.

The mechanism remembers its properties in a dict by name. The entry is [key, value] for a property
that shows a key of the spec, and None for one that is read-only.
"""

from __future__ import annotations

from math import isclose
from typing import Any

from .objects import READ_ONLY, Thing


def edits(feature: Thing, remembered: dict[str, Any]) -> list[tuple[Any, Any]]:
    """Lists each key that the user has changed or bound to an expression, with its value."""
    bound = {path.lstrip(".") for path, _ in feature.ExpressionEngine}
    found = []
    for name, (key, value) in ((n, shown) for n, shown in remembered.items() if shown):
        if hasattr(feature, name) and (name in bound or not _same(_value(feature, name), value)):
            found.append((key, _value(feature, name)))
    return found


def update(feature: Thing, wanted: list[dict[str, Any]], before: dict[str, Any]) -> dict[str, Any]:
    """Adds, sets and removes properties, and returns what to remember of them.

    Properties that the user has added are left alone.
    """
    by_name = {shown["name"]: shown for shown in wanted}
    for name in set(before) & set(feature.PropertiesList):
        if name not in by_name or by_name[name]["type"] != feature.getTypeIdOfProperty(name):
            feature.setExpression(name, None)
            feature.removeProperty(name)
    for name, shown in by_name.items():
        if not hasattr(feature, name):
            # A figure is not flagged as an output, or expressions that use it would not follow it.
            flags = 0 if shown["key"] else READ_ONLY
            feature.addProperty(shown["type"], name, shown["group"], shown["tooltip"], flags)
        elif feature.getGroupOfProperty(name) != shown["group"]:
            feature.setGroupOfProperty(name, shown["group"])
            feature.setDocumentationOfProperty(name, shown["tooltip"])
        if shown["choices"] and feature.getEnumerationsOfProperty(name) != shown["choices"]:
            setattr(feature, name, shown["choices"])
        if _value(feature, name) != shown["value"]:
            setattr(feature, name, shown["value"])
    # The values are read back because FreeCAD may clamp what it is given, which is not an edit.
    return {s["name"]: s["key"] and [s["key"], _value(feature, s["name"])] for s in wanted}


def _value(feature: Thing, name: str) -> Any:
    """Reads a property. A quantity is given in FreeCAD's own units: mm, kg, s and degrees."""
    value = getattr(feature, name)
    return getattr(value, "Value", value)


def _same(value: Any, other: Any) -> bool:
    """Compares two values, allowing for the 16 decimals to which a document is saved."""
    if isinstance(value, float):
        return isclose(value, other, rel_tol=1e-14, abs_tol=1e-15)
    return bool(value == other)
