"""What macros and the toolbar can do with a mechanism, besides creating and editing it."""

from __future__ import annotations

import os
from typing import Any

import FreeCAD

from .client import worker
from .document import changes, editable, parts, placing
from .document.history import undo_step
from .document.objects import Thing, stored
from .mechanism import add_mechanism, create, current_spec, restate, with_sketch


def from_sketch(sketch: Thing, spec: dict[str, Any], **choices: Any) -> Thing:
    """Adds a mechanism that follows a Sketcher sketch. `spec` has all sections but `mechanism`.

    The choices are `frame`, `crank`, `output` and `guides`. Any that is left out is guessed.
    """
    if unknown := set(choices) - {"frame", "crank", "output", "guides", "joints", "ends"}:
        raise TypeError(f"from_sketch() has no choice {unknown.pop()!r}")
    spec, choices = with_sketch({"name": sketch.Label, **spec}, sketch, choices)
    return add_mechanism(spec, sketch.Document, sketch, choices)


def optimise(feature: Thing, **keys: Any) -> list[str]:
    """Replaces the mechanism with the best that a search finds, and says what that has changed.

    The keys are those of `[optimise]`. Without any, the mechanism's own section is used.
    """
    spec = current_spec(feature)
    return apply_best(feature, {**spec, "optimise": keys} if keys else spec)


def apply_best(feature: Thing, spec: dict[str, Any]) -> list[str]:
    """Optimises a spec and makes the result the mechanism's, in one undo step."""
    best = worker.call("optimised", spec=spec)
    with undo_step(feature.Document, "Optimise"):
        restate(feature, best["spec"])
    return list(best["summary"])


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
        "build", spec=current_spec(feature), folder=_absolute(folder), solids=changed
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


def _absolute(path: str | os.PathLike[str]) -> str:
    """Makes a path absolute, because the worker keeps the working folder that it started in."""
    return os.path.abspath(path)  # noqa: PTH100 (`resolve` fails on new files in Python 3.8)
