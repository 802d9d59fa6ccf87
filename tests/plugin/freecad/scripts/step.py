"""Runs in FreeCAD: opens STEP assemblies and lists their trees."""

import FreeCAD
import Import


def run(seen, paths):
    for name, path in paths.items():
        document = FreeCAD.newDocument()
        Import.insert(path, document.Name, merge=False, useLinkGroup=False)
        seen[name] = [_tree(thing) for thing in document.RootObjects]
        FreeCAD.closeDocument(document.Name)


def _tree(thing):
    if thing.TypeId == "App::Part":
        return [thing.Label, [_tree(child) for child in thing.Group]]
    return [thing.Label, thing.Shape.Volume]
