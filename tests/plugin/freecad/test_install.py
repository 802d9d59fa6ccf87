import ast
import json
import sys
from importlib.metadata import version
from pathlib import Path
from xml.etree import ElementTree

import pytest

from pressdrive.plugin import DesignError
from pressdrive.plugin.freecad.install import install, mod_folders


@pytest.fixture
def data(tmp_path, monkeypatch):
    monkeypatch.setenv("FREECAD_USER_DATA", str(tmp_path))
    return tmp_path


@pytest.mark.parametrize(
    ("platform", "environment", "expected"),
    [
        ("linux", {}, "me/.local/share/FreeCAD/Mod"),
        ("linux", {"XDG_DATA_HOME": "data"}, "data/FreeCAD/Mod"),
        ("darwin", {"XDG_DATA_HOME": "data"}, "me/Library/Application Support/FreeCAD/Mod"),
        ("win32", {"APPDATA": "roaming"}, "roaming/FreeCAD/Mod"),
        ("win32", {}, "me/AppData/Roaming/FreeCAD/Mod"),
        ("win32", {"APPDATA": "roaming", "FREECAD_USER_HOME": "portable"}, "portable/Mod"),
    ],
)
def test_each_system_has_its_folder(platform, environment, expected):
    assert mod_folders(platform, environment, Path("me")) == [Path(expected)]


def test_every_started_version_gets_a_copy(data):
    for name in ("v1-10", "v1-2", "various"):
        (data / name).mkdir()
    assert install() == data / "v1-10/Mod/pressdrive"
    found = {path.parents[2] for path in data.rglob("InitGui.py")}
    assert found == {data, data / "v1-2", data / "v1-10"}


def test_the_copy_names_its_version_its_icon_and_this_python(data):
    target = install()
    manifest = ElementTree.parse(target / "package.xml")
    assert manifest.findtext("{*}version") == version("pressdrive")
    assert ElementTree.parse(target / manifest.findtext("{*}icon")).getroot().tag.endswith("svg")
    settings = json.loads((target / "pressdrive_freecad/worker.json").read_text(encoding="utf-8"))
    assert settings["python"] == sys.executable


def test_installing_again_drops_the_modules_of_the_last_release(data):
    stale = install() / "pressdrive_freecad/stale.py"
    stale.touch()
    install()
    assert not stale.exists()


def test_another_folder_of_that_name_is_left_alone(data):
    notes = data / "Mod/pressdrive/notes.txt"
    notes.parent.mkdir(parents=True)
    notes.touch()
    with pytest.raises(DesignError, match="something other than this workbench"):
        install()
    assert list(notes.parent.iterdir()) == [notes]


def test_the_workbench_needs_only_python_3_8_and_freecad(data):
    modules = list(install().rglob("*.py"))
    assert len(modules) > 5
    hosts = {"FreeCAD", "FreeCADGui", "Part", "PySide", "Sketcher", "pressdrive_freecad"}
    for path in modules:
        tree = ast.parse(path.read_text(encoding="utf-8"), feature_version=(3, 8))
        nodes = list(ast.walk(tree))
        froms = [node for node in nodes if isinstance(node, ast.ImportFrom)]
        imported = [alias.name for n in nodes if isinstance(n, ast.Import) for alias in n.names]
        imported += [node.module for node in froms if not node.level]
        assert {name.split(".")[0] for name in imported} <= hosts | sys.stdlib_module_names
        if any(isinstance(node, ast.FunctionDef) for node in nodes):
            assert froms[0].module == "__future__", f"{path.name} evaluates its annotations"
