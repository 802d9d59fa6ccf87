"""Copies the workbench into the user's FreeCAD folder."""

import json
import os
import re
import shutil
import sys
from collections.abc import Mapping
from importlib.metadata import version
from pathlib import Path

from ...kinematics import DesignError

# Saved documents name their classes by this package, so it is fixed for good.
PACKAGE = "pressdrive_freecad"
_SOURCE = Path(__file__).with_name("workbench")


def install() -> Path:
    """Installs the workbench for every FreeCAD version that this user has started, and returns
    the newest version's copy. The workbench will run pressdrive with this same Python."""
    targets = [mod / "pressdrive" for mod in mod_folders(sys.platform, os.environ, Path.home())]
    for target in targets:
        if target.exists() and any(target.iterdir()) and not (target / PACKAGE).is_dir():
            raise DesignError(f"{target} holds something other than this workbench: move it away")
    for target in targets:
        _copy(target)
    return targets[-1]


def mod_folders(platform: str, environment: Mapping[str, str], home: Path) -> list[Path]:
    """Lists the folders in which FreeCAD looks for add-ons, the oldest version's first.

    From 1.1 on, each version makes a folder of its own, such as `v1-1`, when it first starts.
    """
    root = _data_folder(platform, environment, home)
    versions = [path for path in root.glob("v*") if re.fullmatch(r"v\d+-\d+", path.name)]
    versions.sort(key=lambda path: [int(number) for number in path.name[1:].split("-")])
    return [folder / "Mod" for folder in (root, *versions)]


def _data_folder(platform: str, environment: Mapping[str, str], home: Path) -> Path:
    for name in ("FREECAD_USER_DATA", "FREECAD_USER_HOME"):
        if environment.get(name):
            return Path(environment[name])
    if platform == "win32":
        return Path(environment.get("APPDATA") or home / "AppData" / "Roaming") / "FreeCAD"
    if platform == "darwin":
        return home / "Library" / "Application Support" / "FreeCAD"
    return Path(environment.get("XDG_DATA_HOME") or home / ".local" / "share") / "FreeCAD"


def _copy(target: Path) -> None:
    package = target / PACKAGE
    if package.exists():
        shutil.rmtree(package)
    shutil.copytree(_SOURCE, package, ignore=shutil.ignore_patterns("__pycache__", "package.xml"))
    manifest = (_SOURCE / "package.xml").read_text(encoding="utf-8")
    # FreeCAD points these at its own Python and libraries; the worker needs them as they are here.
    names = ("PYTHONHOME", "PYTHONPATH", "LD_LIBRARY_PATH", "DYLD_LIBRARY_PATH")
    settings = {"python": sys.executable, "environment": {n: os.environ.get(n) for n in names}}
    for path, text in {
        package / "worker.json": json.dumps(settings, indent=2) + "\n",
        target / "package.xml": manifest.replace("{version}", version("pressdrive")),
        target / "InitGui.py": f"import {PACKAGE}.gui\n\n{PACKAGE}.gui.register()\n",
    }.items():
        path.write_text(text, encoding="utf-8", newline="\n")
