"""Runs in FreeCAD: random edits, undos, redos and reopenings, each compared with a fresh build.

The script keeps undo and redo lists of its own, with one entry for each edit, to know which values
the document should show.
"""

import random
from itertools import product
from pathlib import Path

import FreeCAD
import pressdrive_freecad as workbench
from pressdrive_freecad import mechanism

CHOICES = {"type": ("slider-crank", "knuckle"), "stroke": (130, 200), "force": (250, 4000)}
EDITS = ("editor", "recompute later", "macro", "cell", "panel", "delete")
ACTIONS = (*EDITS, "turn", "reopen", *["undo"] * 5, *["redo"] * 3)


def spec_of(values):
    return {
        "name": "Press",
        "mechanism": {"type": values["type"], "stroke": values["stroke"], "rod_ratio": 0.14},
        "drive": {"speed": 50},
        "load": {"nominal_force": values["force"], "rating_distance": 3},
    }


def model(press):
    """Every solid in the document, and the figures. Copies of a part are not told apart."""
    solids = [part for part in press.Document.findObjects("Part::Feature") if part.Shape.Solids]
    figures = [name for name in press.PropertiesList if name.startswith(("Figures", "Dimensions"))]
    return {
        "problem": [press.Problem, press.isValid(), press.Warnings],
        "figures": {name: _rounded(getattr(press, name)) for name in figures},
        "links": sorted(t.Label for t in press.getParentGeoFeatureGroup().Group),
        "solids": {
            part.PressRole: [
                part.Label.partition(".")[0],
                part.getParentGeoFeatureGroup().Label,
                _rounded([part.Shape.Volume / 1e3, *part.getGlobalPlacement().toMatrix().A]),
            ]
            for part in solids
        },
        "count": len(solids),
    }


def _rounded(value):
    if isinstance(value, list):
        return [_rounded(item) for item in value]
    value = getattr(value, "Value", value)
    return float(f"{value + 1e-3 / 3:.7g}") if isinstance(value, float) else value


def fresh_models():
    found = {}
    for chosen in product(*CHOICES.values()):
        document = FreeCAD.newDocument()
        press = workbench.create(spec_of(dict(zip(CHOICES, chosen))), document)  # noqa: B905
        for angle in (0, 70):
            press.CrankAngle = angle
            found[(*chosen, angle)] = model(press)
        FreeCAD.closeDocument(document.Name)
    return found


class Session:
    def __init__(self, seed):
        self.random, self.undos, self.redos = random.Random(seed), [], []
        self.values = {name: options[0] for name, options in CHOICES.items()}
        self.document = FreeCAD.newDocument()
        sheet = self.document.addObject("Spreadsheet::Sheet", "Job")
        sheet.set("A1", f"={self.values['force']} kN")
        self.document.recompute()
        workbench.create(spec_of(self.values), self.document)
        self.press.setExpression("Load_NominalForce", "Job.A1")
        self.document.recompute()
        self.document.UndoMode = 1

    @property
    def press(self):
        return self.document.getObject("Mechanism")

    def act(self, action):
        if action in EDITS:
            self.undos.append(dict(self.values))
            self.redos.clear()
            self.edit(action)
        elif action == "turn":
            self.press.CrankAngle = 70 - self.press.CrankAngle.Value
        elif action == "reopen":
            path = str(Path("history.FCStd").absolute())
            self.document.saveAs(path)
            FreeCAD.closeDocument(self.document.Name)
            self.document = FreeCAD.openDocument(path)
            self.document.UndoMode, self.undos, self.redos = 1, [], []
        elif action == "undo" and self.undos:
            self.redos.append(self.values)
            self.values = self.undos.pop()
            self.document.undo()
        elif action == "redo" and self.redos:
            self.undos.append(self.values)
            self.values = self.redos.pop()
            self.document.redo()

    def edit(self, action):
        document, press = self.document, self.press
        if action == "panel":
            self.other("type")
            mechanism.restate(press, spec_of(self.values))
            return
        if action != "macro":
            document.openTransaction(action)
        if action == "cell":
            document.Job.set("A1", f"={self.other('force')} kN")
        elif action == "delete":
            parts = [part for part in document.findObjects("Part::Feature") if part.Shape.Solids]
            document.removeObject(self.random.choice(parts).Name)
        else:
            press.Stroke = self.other("stroke")
        if action == "editor":
            document.recompute()
        if action != "macro":
            document.commitTransaction()
        document.recompute()

    def other(self, name):
        self.values[name] = next(value for value in CHOICES[name] if value != self.values[name])
        return self.values[name]

    def faults(self, fresh):
        press, document = self.press, self.document
        shown = [press.Type, press.Stroke.Value, press.Load_NominalForce.Value / 1e6]
        found = {
            **model(press),
            "values": shown,
            "steps": [document.UndoCount, document.RedoCount],
            "step left open": document.HasPendingTransaction,
        }
        expected = {
            **fresh[(*self.values.values(), press.CrankAngle.Value)],
            "values": list(self.values.values()),
            "steps": [len(self.undos), len(self.redos)],
            "step left open": False,
        }
        return {name: [found[name], want] for name, want in expected.items() if found[name] != want}


def run(seen, seeds, length):
    fresh = fresh_models()
    seen["counts"] = sorted({one["count"] for one in fresh.values()})
    seen["done"], seen["faults"] = [], []
    for seed in range(seeds):
        session, actions = Session(seed), []
        for _ in range(length):
            actions.append(session.random.choice(ACTIONS))
            session.act(actions[-1])
            if faults := session.faults(fresh):
                seen["faults"].append({"seed": seed, "actions": actions, **faults})
                break
        seen["done"] += actions
        FreeCAD.closeDocument(session.document.Name)
