"""Every public function and method in `strength` must be used by a test in this folder."""

import ast
from pathlib import Path

from support import ROOT

FORMULAS = sorted((ROOT / "export" / "parts" / "strength").rglob("*.py"))


def untested(source, tests):
    """The public functions and methods in `source` that none of the `tests` uses."""
    nodes = [node for test in tests for node in ast.walk(ast.parse(test))]
    used = {node.id for node in nodes if isinstance(node, ast.Name)}
    used |= {node.attr for node in nodes if isinstance(node, ast.Attribute)}
    top = ast.parse(source).body
    classes = [node for node in top if isinstance(node, ast.ClassDef) and node.name[0] != "_"]
    members = [*top, *(member for owner in classes for member in owner.body)]
    names = [member.name for member in members if isinstance(member, ast.FunctionDef)]
    return [name for name in names if name[0] != "_" and name not in used]


def test_every_formula_has_a_test():
    here = Path(__file__)
    tests = [path.read_text("utf-8") for path in here.parent.glob("test_*.py") if path != here]
    assert FORMULAS
    missing = {path.name: untested(path.read_text("utf-8"), tests) for path in FORMULAS}
    assert {module: names for module, names in missing.items() if names} == {}


def test_a_formula_that_is_only_imported_or_mentioned_is_seen():
    source = "def hoop(): ...\ndef shear(): ...\nclass Ring:\n    def moment(self): ..."
    assert untested(source, ["from rings import hoop\nshear()  # moment"]) == ["hoop", "moment"]
