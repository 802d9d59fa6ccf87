"""Recognises the workbench's objects in a document, and reads what a mechanism has stored.

Saved documents hold the names of the properties used here, and the JSON in `Stored`. Every later
release must open them: add to these, and never rename or reinterpret one.
"""

from __future__ import annotations

import json
from typing import TYPE_CHECKING, Any, cast

import FreeCAD

from ..client import DesignError

FORMAT = 1
# FreeCAD's flags of a property. Changing an output asks for no recompute.
READ_ONLY, HIDDEN, OUTPUT = 1, 4, 8

if TYPE_CHECKING:

    class Thing(FreeCAD.DocumentObject):
        """An object in a document. Its further properties depend on its type."""

        Name: str  # type: ignore[misc]  # it is None only outside of a document

        def __getattr__(self, name: str) -> Any: ...

        def __setattr__(self, name: str, value: Any) -> None: ...

else:
    Thing = FreeCAD.DocumentObject


class Stateless:
    """A proxy that saves nothing of its own. FreeCAD 1.0 renamed the two methods."""

    def dumps(self) -> None:
        return None

    def loads(self, state: object) -> None:
        return None

    __getstate__ = dumps
    __setstate__ = loads


def add_object(document: FreeCAD.Document, kind: str, name: str) -> Thing:
    return cast(Thing, document.addObject(kind, name))


def users(thing: Thing) -> list[Thing]:
    """Lists the objects that refer to this one, oldest first."""
    by_id = {user.ID: cast(Thing, user) for user in thing.InList}
    return [by_id[number] for number in sorted(by_id)]


def is_mechanism(thing: object) -> bool:
    return hasattr(thing, "Stored") and hasattr(thing, "CrankAngle")


def is_generated(thing: object) -> bool:
    """Tells whether this is a part, or a link's container, that a mechanism has made."""
    return hasattr(thing, "PressMechanism")


def mechanisms(document: FreeCAD.Document) -> list[Thing]:
    found = document.findObjects("App::FeaturePython")
    return [cast(Thing, thing) for thing in found if is_mechanism(thing)]


def stored(feature: Thing) -> dict[str, Any]:
    """Reads what the mechanism remembers of the last time that it was generated.

    `spec` is the spec as the designer stated it, and `properties` has the values that were shown
    of it. `roles` lists the parts of each link; the first release did not save it. `sketch` has
    the choices for a mechanism that follows a sketch.
    """
    state: dict[str, Any] = json.loads(feature.Stored or '{"spec": {}, "properties": {}}')
    if state.get("format", FORMAT) > FORMAT:
        raise DesignError("a newer pressdrive saved this mechanism: upgrade to change it")
    return state


def store(feature: Thing, **entries: Any) -> None:
    """Replaces these entries of what the mechanism remembers."""
    text = json.dumps({"format": FORMAT, **stored(feature), **entries})
    if feature.Stored != text:
        feature.Stored = text
