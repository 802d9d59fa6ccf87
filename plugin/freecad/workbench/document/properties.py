"""Keeps a mechanism's properties in step with what the worker says they are.

The mechanism remembers its properties in a dict by name. The entry is [key, value] for a property
that shows a key of the spec, and None for one that is read-only.
"""

from __future__ import annotations

from math import isclose
from typing import Any

from .objects import READ_ONLY, Thing

# The properties that each mechanism has had since FreeCAD started. An undo can make a mechanism
# forget one that was added outside of any undo step, and it must still be removed.
_ever_shown: dict[tuple[str, int], set[str]] = {}


def edits(feature: Thing, remembered: dict[str, Any]) -> list[tuple[Any, Any]]:
    """Lists each key that the user has changed or bound to an expression, with its value."""
    bound = {path.lstrip(".") for path, _ in feature.ExpressionEngine}
    names = [name for name in remembered if name in bound or _is_edited(feature, name, remembered)]
    return [(remembered[name][0], _value(feature, name)) for name in names if remembered[name]]


def update(feature: Thing, wanted: list[dict[str, Any]], before: dict[str, Any]) -> dict[str, Any]:
    """Adds, sets and removes properties, and returns what to remember of them.

    Properties that the user has added are left alone. So is, until the next update, one whose own
    edit would remove it, such as a text that has become a number. It may still be open in the
    property editor, which would close its undo step in the middle of the edit.
    """
    types = {shown["name"]: shown["type"] for shown in wanted}
    keys = {}
    ours = _ever_shown.setdefault((feature.Document.Uid, feature.ID), set())
    ours.update(before, types)
    for name in ours & set(feature.PropertiesList):
        if types.get(name) == feature.getTypeIdOfProperty(name):
            continue
        if feature.Document.Recomputing and _is_edited(feature, name, before):
            keys[name] = before[name][0]
        else:
            feature.setExpression(name, None)
            feature.removeProperty(name)
    by_name = {shown["name"]: shown for shown in wanted if shown["key"] not in keys.values()}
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
    keys.update({name: shown["key"] for name, shown in by_name.items()})
    return {name: key and [key, _value(feature, name)] for name, key in keys.items()}


def _is_edited(feature: Thing, name: str, remembered: dict[str, Any]) -> bool:
    shown = remembered.get(name)
    return bool(shown and hasattr(feature, name) and not _same(_value(feature, name), shown[1]))


def _value(feature: Thing, name: str) -> Any:
    """Reads a property. A quantity is given in FreeCAD's own units: mm, kg, s and degrees."""
    value = getattr(feature, name)
    return getattr(value, "Value", value)


def _same(value: Any, other: Any) -> bool:
    """Compares two values, allowing for the 16 decimals to which a document is saved."""
    if isinstance(value, float):
        return isclose(value, other, rel_tol=1e-14, abs_tol=1e-15)
    return bool(value == other)
