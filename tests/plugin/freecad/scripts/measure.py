"""Runs in FreeCAD: measures a mechanism's solids, with or without the workbench."""

import FreeCAD


def look(press):
    container = press.getParentGeoFeatureGroup()
    groups = [thing for thing in container.Group if thing.TypeId == "App::Part"]
    parts = {g.Label: [p for p in g.Group if p.TypeId == "Part::Feature"] for g in groups}
    values = {name: getattr(press, name) for name in press.PropertiesList}
    return {
        "label": container.Label,
        "valid": press.isValid(),
        "touched": [thing.Label for thing in press.Document.Objects if "Touched" in thing.State],
        "links": {link: [part.Label for part in held] for link, held in parts.items()},
        "parts": {part.Label: _part(part) for held in parts.values() for part in held},
        "properties": {
            name: {
                "value": getattr(value, "Value", getattr(value, "Name", value)),
                "type": press.getTypeIdOfProperty(name).replace("App::Property", ""),
                "group": press.getGroupOfProperty(name),
                "tooltip": press.getDocumentationOfProperty(name),
                "read_only": "ReadOnly" in press.getTypeOfProperty(name),
            }
            for name, value in values.items()
            if name not in ("Proxy", "ExpressionEngine")
        },
    }


def _part(part):
    """Its volume, and the axes of its round faces as [x, y] in the press."""
    shape = part.Shape.copy()
    shape.Placement = part.getParentGeoFeatureGroup().Placement * part.Placement
    surfaces = [face.Surface for face in shape.Faces]
    round_ones = [s for s in surfaces if s.TypeId == "Part::GeomCylinder" and abs(s.Axis.z) > 0.5]
    return {
        "id": part.ID,
        "role": getattr(part, "PressRole", ""),
        "solids": len(shape.Solids),
        "volume": shape.Volume,
        "centre": list(shape.Solids[0].CenterOfMass),
        "axes": [[s.Center.x, s.Center.y] for s in round_ones],
    }


def run(seen, path):
    seen.update(look(FreeCAD.openDocument(path).getObject("Mechanism")))
