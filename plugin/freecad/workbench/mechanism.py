"""The mechanism in a document: its requirements, its figures and the parts that follow from them.

Saved documents hold the names of this module, of its class and of the properties that `create`
adds. Every later release must open them, so none of these may be renamed.
"""

from __future__ import annotations

import os
from typing import Any

import FreeCAD

from .client import DesignError, WorkerError, worker
from .document import changes, editable, parts, placing, properties
from .document.history import history, is_replaying, undo_step
from .document.objects import (
    HIDDEN,
    OUTPUT,
    READ_ONLY,
    Stateless,
    Thing,
    add_object,
    store,
    stored,
    users,
)
from .view import MechanismView


class Mechanism(Stateless):
    """The behaviour of a mechanism's object. FreeCAD calls these methods by their names."""

    def execute(self, feature: Thing) -> None:
        try:
            scene = _scene(current_spec(feature), feature)
        except (DesignError, WorkerError) as error:
            feature.Problem = str(error)
            # Raising marks the object in the tree, and keeps its dependants as they are.
            raise error.with_traceback(None) from None
        _show(feature, scene)

    def mustExecute(self, feature: Thing) -> bool:
        """Asks for a recompute while a part is missing, or the parts are the first release's."""
        try:
            roles = stored(feature).get("roles")
        except DesignError:
            return False
        return roles is None or not parts.is_complete(feature, roles)

    def onChanged(self, feature: Thing, name: str) -> None:
        # Opening, pasting and undoing bring the links' placements along with the angle.
        if name == "CrankAngle" and not is_replaying(feature) and not history.is_generating:
            _turn(feature)

    def onDocumentRestored(self, feature: Thing) -> None:
        _give_view(feature)


def create(spec: dict[str, Any], document: FreeCAD.Document | None = None) -> Thing:
    """Adds the mechanism of a spec, given as a dict, to this document, the active one or a new
    one. Returns the object that holds its properties. A `DesignError` adds nothing."""
    scene = _scene(spec)
    document = document or FreeCAD.ActiveDocument or FreeCAD.newDocument()
    with undo_step(document, "New mechanism"):
        feature = _new_feature(document)
        _show(feature, scene)
        placing.stand_beside(feature.getParentGeoFeatureGroup())
        document.recompute()
    return feature


def open_spec(path: str | os.PathLike[str], document: FreeCAD.Document | None = None) -> Thing:
    """Does what `create` does, with the spec in a spec file or a `design.json`."""
    return create(worker.call("read", path=_absolute(path)), document)


def save_spec(feature: Thing, path: str | os.PathLike[str]) -> None:
    """Writes the mechanism's requirements as a self-contained spec file."""
    worker.call("save", spec=current_spec(feature), path=_absolute(path))


def export_folder(feature: Thing, folder: str | os.PathLike[str]) -> list[str]:
    """Writes the whole output folder, as `pressdrive build` does, and lists its files.

    The STEP files include the user's changes to the parts.
    """
    return export_with_notes(feature, folder)[0]


def export_with_notes(
    feature: Thing, folder: str | os.PathLike[str]
) -> tuple[list[str], list[str]]:
    """Writes the output folder. Lists its files, and says which of them show the user's changes."""
    feature.Document.recompute()
    solids = parts.generated(feature, parts.PART).items()
    changed = {role: text for role, p in solids if (text := changes.changed_solid(p)) is not None}
    built = worker.call(
        "build", spec=current_spec(feature), folder=_absolute(folder), changed=changed
    )
    for note in built["notes"]:
        FreeCAD.Console.PrintWarning(f"{feature.Label}: {note}\n")
    return built["files"], built["notes"]


def make_editable(feature: Thing, links: list[str] | None = None) -> Thing:
    """Copies these links, or all that move, as PartDesign bodies that a spreadsheet drives.

    Returns the container of the copies. It stands beside the press, and does not depend on it.
    """
    document = feature.Document
    document.recompute()
    described = worker.call("editable", spec=current_spec(feature), links=links)
    originals = parts.generated(feature, parts.LINK)
    with undo_step(document, "Make editable"):
        container = placing.add_upright_container(document, "EditableLinks")
        container.Label = f"{stored(feature)['spec']['name']} (editable links)"
        groups = [editable.add_link(container, link) for link in described]
        for group, link in zip(groups, described):
            group.Placement = originals[link["link"]].Placement
        document.recompute()
        for group, link in zip(groups, described):
            editable.check_link(group, link)
        placing.stand_beside(container)
        document.recompute()
    return container


def restate(feature: Thing, spec: dict[str, Any]) -> None:
    """Gives the mechanism other requirements. A `DesignError` changes nothing."""
    with undo_step(feature.Document, "Edit mechanism"):
        _show(feature, _scene(spec, feature))
        if not isinstance(feature.Proxy, Mechanism):  # it was saved without the workbench
            feature.Proxy = Mechanism()
            _give_view(feature)
        feature.touch()
        feature.Document.recompute()


def current_spec(feature: Thing) -> Any:
    """Gives the stored spec, with whatever has been changed in the properties since."""
    state = stored(feature)
    edits = properties.edits(feature, state["properties"])
    return worker.call("edited", spec=state["spec"], edits=edits) if edits else state["spec"]


def _new_feature(document: FreeCAD.Document) -> Thing:
    feature = add_object(document, "App::FeaturePython", "Mechanism")
    placing.add_upright_container(document, "Drive").addObject(feature)
    add, result = feature.addProperty, READ_ONLY | OUTPUT
    add("App::PropertyString", "Stored", "Base", "For the workbench", result | HIDDEN)
    add("App::PropertyString", "Problem", "Base", "Why the parts are out of date", result)
    add("App::PropertyStringList", "Warnings", "Base", "What to check in this design", result)
    # As an output it starts no recompute, which would mesh every part again.
    about = "From the top, in the running direction. It only moves the parts"
    add("App::PropertyAngle", "CrankAngle", "Base", about, OUTPUT)
    feature.Proxy = Mechanism()
    _give_view(feature)
    return feature


def _scene(spec: dict[str, Any], feature: Thing | None = None) -> Any:
    """Asks the worker for the properties, parts and poses of a spec."""
    if feature is None:
        return worker.call("scene", spec=spec, crank_deg=0.0, known={})
    _take_over(feature)
    angle = feature.CrankAngle.Value
    return worker.call("scene", spec=spec, crank_deg=angle, known=parts.digests(feature))


def _take_over(feature: Thing) -> None:
    """Finds the roles of the parts in a document that the first release saved."""
    old = parts.without_roles(feature)
    if old:
        found = [
            {
                "name": part.PressName,
                "link": getattr(part.getParentGeoFeatureGroup(), "PressName", ""),
                "position": list(part.Placement.Base),
            }
            for part in old
        ]
        roles = worker.call("roles", spec=stored(feature)["spec"], found=found)
        for part, role in zip(old, roles):
            parts.give_role(part, role)


def _show(feature: Thing, scene: dict[str, Any]) -> None:
    """Makes the document's objects and the mechanism's properties those of the scene."""
    before = stored(feature)
    with history.generating(feature.Document):
        container = feature.getParentGeoFeatureGroup()
        if container and before["spec"].get("name") != scene["spec"]["name"]:
            container.Label = scene["spec"]["name"]
        warnings = scene["warnings"] + parts.update(feature, scene["links"])
        parts.move(feature, scene["poses"])
        store(
            feature,
            spec=scene["spec"],
            properties=properties.update(feature, scene["properties"], before["properties"]),
            roles={link: [part["role"] for part in held] for link, held in scene["links"].items()},
        )
        feature.Problem = ""
        # Undoing this step restores the placements, so it must restore their angle too.
        feature.CrankAngle = feature.CrankAngle
        if feature.Warnings != warnings:
            feature.Warnings = warnings
            for warning in warnings:
                FreeCAD.Console.PrintWarning(f"{feature.Label}: {warning}\n")


def _turn(feature: Thing) -> None:
    """Poses the links for the mechanism's crank angle."""
    try:
        spec = stored(feature)["spec"]
        poses = worker.call("poses", spec=spec, crank_deg=feature.CrankAngle.Value)
    except (DesignError, WorkerError) as error:
        feature.Problem = str(error)
        feature.touch()
        FreeCAD.Console.PrintError(f"{feature.Label}: {error}\n")
        return
    parts.move(feature, poses)
    # FreeCAD does not tell the expressions that use an output when it changes.
    for user in users(feature):
        if user.ExpressionEngine or user.TypeId == "Spreadsheet::Sheet":
            user.touch()


def _give_view(feature: Thing) -> None:
    """Gives the object its icon and double click, also if it was made without a window."""
    view: Any = feature.ViewObject
    if view and not isinstance(view.Proxy, MechanismView):
        view.Proxy = MechanismView()


def _absolute(path: str | os.PathLike[str]) -> str:
    """Makes a path absolute, because the worker keeps the working folder that it started in."""
    return os.path.abspath(path)  # noqa: PTH100 (`resolve` fails on new files in Python 3.8)
