"""Follows the changes that a user makes to a generated part, such as an oil hole or a chamfer.

FreeCAD never alters the part itself. A change is a new feature that takes the part as its input,
and further changes take that feature as theirs.
"""

from __future__ import annotations

from typing import cast

import FreeCAD

from .objects import Thing, is_generated, users

# The kinds of feature that change a solid, and the properties in which each may name that solid.
_INPUTS = {
    "Part::Cut": ("Base",),
    "Part::Fuse": ("Base", "Tool"),
    "Part::Common": ("Base", "Tool"),
    "Part::MultiFuse": ("Shapes",),
    "Part::MultiCommon": ("Shapes",),
    "Part::Fillet": ("Base",),
    "Part::Chamfer": ("Base",),
    "Part::Refine": ("Source",),
    "PartDesign::Body": ("BaseFeature",),
}


def features_on(part: Thing) -> list[Thing]:
    """Lists the user's changes to a part in their order. Where they branch, the newest counts."""
    found = [user for user in users(part) if _changes(user, part)]
    return [found[-1], *features_on(found[-1])] if found else []


def changed_solid(part: Thing) -> str | None:
    """Gives the part with the user's changes as BREP text, in the part's own coordinates.

    The answer is None for a part that has no changes, and empty if they have failed.
    """
    steps = features_on(part)
    if not steps:
        return None
    if not all(step.isValid() for step in steps) or steps[-1].Shape.isNull():
        return ""
    placement = part.Placement  # where the part lies in the result of each step
    for step in steps:
        if step.TypeId == "PartDesign::Body":  # it gives its base a placement of its own
            placement = _base_of(step).Placement * _inside(step.BaseFeature, placement)
        placement = step.Placement * placement
    shape = steps[-1].Shape.copy()
    shape.transformShape(placement.inverse().toMatrix(), True)
    return str(shape.exportBrepToString())


def carry_tools(part: Thing, placement: FreeCAD.Placement, carried: set[str]) -> None:
    """Moves the tools of a part's changes along with the part, which is about to get `placement`.

    A tool that is attached to something, or placed by an expression, finds its own way. `carried`
    has the names of the tools that another part has moved already.
    """
    steps = features_on(part) if part.Placement != placement else []
    shift = placement * part.Placement.inverse()
    chain = {thing.Name for thing in (part, *steps)}
    for step in (step for step in steps if step.TypeId != "PartDesign::Body"):
        for tool in (cast(Thing, item) for item in step.OutList):
            if tool.Name not in chain | carried and _is_loose(tool):
                tool.Placement = shift * tool.Placement
                carried.add(tool.Name)


def keep_with_part(part: Thing) -> None:
    """Keeps a part's changes where the part is.

    One that lies outside any container goes into the part's link. A body gets the placement of its
    base, which FreeCAD 0.20 would leave at the origin.
    """
    link = part.getParentGeoFeatureGroup()
    for step in features_on(part) if link else ():
        if not step.getParentGeoFeatureGroup() and not step.getParentGroup():
            link.addObject(step)
        at_origin = step.TypeId == "PartDesign::Body" and _base_of(step).Placement.isIdentity()
        if at_origin and step.Placement != step.BaseFeature.Placement:
            step.Placement = step.BaseFeature.Placement


def _base_of(body: Thing) -> Thing:
    """Finds the feature that stands for a body's base solid inside that body."""
    found = (item for item in body.Group if item.TypeId == "PartDesign::FeatureBase")
    return cast(Thing, next(found, body))


def _changes(user: Thing, solid: Thing) -> bool:
    """Tells whether `user` is a change to `solid`. One that joins two generated parts is not."""
    values = [getattr(user, name) for name in _INPUTS.get(user.TypeId, ())]
    inputs = [item for value in values for item in (value if isinstance(value, list) else [value])]
    others = [item for item in inputs if item is not solid]
    return len(others) < len(inputs) and not any(map(is_generated, others))


def _inside(solid: Thing, placement: FreeCAD.Placement) -> FreeCAD.Placement:
    """Takes a placement in a solid's container into the solid's own coordinates."""
    return cast(FreeCAD.Placement, solid.Placement.inverse() * placement)


def _is_loose(tool: Thing) -> bool:
    """Tells whether nothing but its own placement says where the tool is."""
    if not hasattr(tool, "Placement") or getattr(tool, "MapMode", "Deactivated") != "Deactivated":
        return False
    bound = any("Placement" in path for path, _ in tool.ExpressionEngine)
    return not bound and not any(map(is_generated, (tool, *tool.OutListRecursive)))
