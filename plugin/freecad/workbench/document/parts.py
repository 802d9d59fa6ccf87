"""Keeps a mechanism's solids in step with its design. They show without the workbench.

Each link is an `App::Part` that holds its parts as they lie at crank angle 0, so a pose is one
placement for each link. All of them depend on the mechanism, so FreeCAD recomputes what the user
has built on a part after the part has changed. A part keeps its object as long as it has its role.

Nothing is deleted here while the document recomputes. FreeCAD 0.20 would note the object's name,
and delete whatever has that name after every later recompute. An object that is not needed becomes
a spare instead: it is empty and hidden, until its role returns or `delete_spares` is called.

The hidden properties of a generated object are:

    PressMechanism  the mechanism that made it
    PressName       the name of the link, or the label that the part was given
    PressRole       what the part does in the machine
    PressDigest     a fingerprint of the part's solid
    PressObject     the object's own name, by which it is told from a copy that the user made
    PressSpare      whether the object is a spare
"""

from __future__ import annotations

import re
from itertools import count
from typing import Any

import FreeCAD
import Part

from . import changes
from .objects import HIDDEN, OUTPUT, Thing, add_object, is_generated, users

LINK, PART = "App::Part", "Part::Feature"
_LEFT_OVER = " (no longer in the design)"


def generated(feature: Thing, kind: str) -> dict[str, Thing]:
    """Finds the mechanism's links by name, or its parts by role. The oldest of equals counts."""
    things = reversed(_made_by(feature, kind))
    return {_identity(thing): thing for thing in things if _identity(thing)}


def digests(feature: Thing) -> dict[str, str]:
    """Gives a fingerprint of each solid that the document already has, by role."""
    parts = generated(feature, PART).items()
    return {role: part.PressDigest for role, part in parts if not part.Shape.isNull()}


def is_complete(feature: Thing, roles: dict[str, list[str]]) -> bool:
    """Tells whether every link is there, and holds a part for each of its roles."""
    links = generated(feature, LINK)
    return all(
        link in links and set(held) <= {getattr(p, "PressRole", "") for p in links[link].Group}
        for link, held in roles.items()
    )


def without_roles(feature: Thing) -> list[Thing]:
    """Lists the parts that the first release made, which have only a name, and not their copies."""
    oldest = {part.PressName: part for part in reversed(_made_by(feature, PART))}
    return [part for part in oldest.values() if not _identity(part)]


def give_role(part: Thing, role: str) -> None:
    _note(part, "PressRole", role)
    _note(part, "PressObject", part.Name)


def update(feature: Thing, links: dict[str, list[dict[str, Any]]]) -> list[str]:
    """Makes the objects match the worker's list of parts. Warns of those that are left over."""
    groups, solids = generated(feature, LINK), generated(feature, PART)
    pieces = [piece for held in links.values() for piece in held]
    shapes = {piece["digest"]: _shape(piece["brep"]) for piece in pieces if "brep" in piece}
    carried: set[str] = set()
    for link, held in links.items():
        group = groups[link] = groups.get(link) or _new_link(feature, link)
        _use(group, feature.getParentGeoFeatureGroup())
        for piece in held:
            role = piece["role"]
            part = solids[role] = solids.get(role) or _new_part(feature, piece)
            _use(part, group)
            placement = placement_of(piece["matrix"])
            changes.carry_tools(part, placement, carried)
            if part.PressDigest != piece["digest"] or part.Shape.isNull():
                part.Shape, part.PressDigest = shapes[piece["digest"]], piece["digest"]
            if part.Placement != placement:
                part.Placement = placement
                changes.keep_with_part(part)
    needed = [*(solids[piece["role"]] for piece in pieces), *(groups[link] for link in links)]
    warnings = _put_aside(feature, {thing.Name for thing in needed})
    _label([(solids[piece["role"]], piece["name"]) for piece in pieces])
    return warnings


def move(feature: Thing, poses: dict[str, list[float]]) -> None:
    """Poses the links. A pose is a shift in x and y, after a turn in degrees about the origin."""
    for link, group in generated(feature, LINK).items():
        if link in poses:
            x, y, turn_deg = poses[link]
            turn = FreeCAD.Rotation(FreeCAD.Vector(0, 0, 1), turn_deg)
            placement = FreeCAD.Placement(FreeCAD.Vector(x, y, 0), turn)
            if group.Placement != placement:
                group.Placement = placement


def delete_spares(feature: Thing) -> None:
    for thing in (*_made_by(feature, PART), *_made_by(feature, LINK)):
        if getattr(thing, "PressSpare", False) and not _is_built_on(thing):
            feature.Document.removeObject(thing.Name)


def placement_of(matrix: list[float]) -> FreeCAD.Placement:
    """Makes a placement from the first three rows of its 4 x 4 matrix."""
    whole = FreeCAD.Matrix()
    whole.A = (*matrix, 0, 0, 0, 1)
    return FreeCAD.Placement(whole)


def colour_of(code: str) -> tuple[float, ...]:
    """Turns a colour such as #c9953c into shares of red, green and blue."""
    return tuple(byte / 255 for byte in bytes.fromhex(code[1:]))


def _made_by(feature: Thing, kind: str) -> list[Thing]:
    return [
        thing
        for thing in users(feature)
        if thing.TypeId == kind and getattr(thing, "PressMechanism", None) is feature
    ]


def _identity(thing: Thing) -> str:
    return str(thing.PressName if thing.TypeId == LINK else getattr(thing, "PressRole", ""))


def _new(feature: Thing, kind: str, identity: str, label: str) -> Thing:
    thing = add_object(feature.Document, kind, identity)
    thing.addProperty("App::PropertyLinkGlobal", "PressMechanism", "Base", "", HIDDEN)
    thing.PressMechanism = feature
    _note(thing, "PressName", label)
    _note(thing, "PressObject", thing.Name)
    return thing


def _new_link(feature: Thing, link: str) -> Thing:
    group = _new(feature, LINK, link, link)
    group.Label = link
    return group


def _new_part(feature: Thing, piece: dict[str, Any]) -> Thing:
    part = _new(feature, PART, piece["role"], "")
    _note(part, "PressRole", piece["role"])
    _note(part, "PressDigest", "")
    if FreeCAD.GuiUp:
        view: Any = part.ViewObject
        view.ShapeColor = colour_of(piece["colour"])
        view.Transparency = piece["transparency"]
    return part


def _note(thing: Thing, name: str, value: str | bool) -> None:
    """Sets a hidden property, adding it first if the object lacks it."""
    if not hasattr(thing, name):
        kind = "App::PropertyBool" if isinstance(value, bool) else "App::PropertyString"
        thing.addProperty(kind, name, "Base", "", HIDDEN | OUTPUT)
    if getattr(thing, name) != value:
        setattr(thing, name, value)


def _use(thing: Thing, container: Thing | None, spare: bool = False) -> None:
    """Puts the object into this container, either as a spare or as part of the design."""
    holder = thing.getParentGeoFeatureGroup()
    if holder is not container:
        if container is not None:
            container.addObject(thing)  # this takes it from its holder, with what is built on it
        else:
            holder.removeObject(thing)
    if spare or hasattr(thing, "PressSpare"):
        _note(thing, "PressSpare", spare)
        view: Any = thing.ViewObject
        if view and view.ShowInTree == spare:
            view.ShowInTree = not spare


def _put_aside(feature: Thing, needed: set[str]) -> list[str]:
    """Makes spares of the objects that are not needed, but keeps those with the user's work."""
    warnings = []
    for kind in (PART, LINK):
        originals = {thing.Name for thing in generated(feature, kind).values()}
        for thing in _made_by(feature, kind):
            is_copy = (
                thing.Name not in originals and getattr(thing, "PressObject", "") != thing.Name
            )
            if thing.Name in needed or is_copy:
                continue
            if not _is_built_on(thing):
                _make_spare(thing)
            elif kind == PART:
                if _has_our_label(thing):
                    thing.Label = thing.PressName + _LEFT_OVER
                warnings.append(
                    f"The design no longer has the part {thing.PressName}. It is kept as it was, "
                    "because you have built on it, but it is not exported."
                )
            else:
                warnings.append(
                    f"The design no longer has the link {thing.PressName}. Its container is kept, "
                    "because it holds your work."
                )
    return warnings


def _make_spare(thing: Thing) -> None:
    _use(thing, None, spare=True)
    if thing.TypeId == PART and not thing.Shape.isNull():
        thing.Shape = Part.Shape()
    if thing.TypeId == PART and _has_our_label(thing):
        thing.Label, thing.PressName = thing.Name, ""


def _is_built_on(thing: Thing) -> bool:
    """Tells whether an object of the user's refers to this one, or lies inside it."""
    referring = [user for user in users(thing) if user is not thing.getParentGeoFeatureGroup()]
    return bool(getattr(thing, "Group", ())) or any(not is_generated(user) for user in referring)


def _has_our_label(part: Thing) -> bool:
    """Tells whether the user has left the part's label alone. FreeCAD may have changed its end."""
    ending = rf"\d*({re.escape(_LEFT_OVER)}\d*)?$"
    stems = {re.sub(ending, "", text) for text in (part.Label, part.PressName)}
    return not part.PressName or len(stems) == 1


def _label(named: list[tuple[Thing, str]]) -> None:
    """Labels the parts NAME, NAME.2 and so on, with the first number that is free.

    Given a label that is taken, FreeCAD would count up its last digits: nut-M30 becomes nut-M031.
    """
    stale = [
        (part, name)
        for part, name in named
        if _has_our_label(part) and not re.fullmatch(rf"{re.escape(name)}(\.\d+)?", part.Label)
    ]
    for part, _ in stale:
        part.Label = part.Name  # frees its old label for another part
    taken = {thing.Label for thing in named[0][0].Document.Objects}
    for part, name in stale:
        labels = (f"{name}.{number}" if number > 1 else name for number in count(1))
        label = next(text for text in labels if text not in taken or text == part.Label)
        part.Label = part.PressName = label
        taken.add(label)


def _shape(brep: str) -> Part.Shape:
    shape = Part.Shape()
    shape.importBrepFromString(brep, False)
    return shape
