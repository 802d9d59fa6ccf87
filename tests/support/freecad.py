"""Runs scripts in the real FreeCAD, with the workbench installed in a home folder of their own."""

import json
import os
import subprocess
from pathlib import Path
from unittest.mock import patch

from pressdrive.export.parts.model.placing import assembled_slabs, link_pose
from pressdrive.plugin.freecad.install import install

from . import ROOT, need

SCRIPTS = ROOT / "tests" / "plugin" / "freecad" / "scripts"
# FreeCAD exits with 0 on an exception and talks a lot, so a script reports through a file. In the
# window it starts from the event loop, as a user's click would.
_RUNNER = """
import json, os, runpy, traceback
import FreeCAD

def main():
    job = json.loads(os.environ["PRESSDRIVE_JOB"])
    seen = {}
    try:
        runpy.run_path(job["script"])["run"](seen, **job["arguments"])
    except BaseException:
        seen["traceback"] = traceback.format_exc()
    with open(job["report"], "w", encoding="utf-8") as report:
        json.dump(seen, report)
    if FreeCAD.GuiUp:
        os._exit(0)

if FreeCAD.GuiUp:
    from PySide import QtCore
    QtCore.QTimer.singleShot(0, main)
else:
    main()
"""
# Without the first the window opens on its Start page, which quits when it is run as root.
_PREFERENCES = """<?xml version="1.0" encoding="UTF-8"?>
<FCParameters><FCParamGroup Name="Root"><FCParamGroup Name="BaseApp">
<FCParamGroup Name="Preferences"><FCParamGroup Name="General">
<FCText Name="AutoloadModule">PartWorkbench</FCText><FCBool Name="ShowSplasher" Value="0"/>
</FCParamGroup></FCParamGroup></FCParamGroup></FCParamGroup></FCParameters>
"""


def run_freecad(script, home, *, workbench=True, window=False, **arguments):
    """Calls the script's `run(seen, **arguments)` inside FreeCAD, and returns what it has put
    into the dict `seen`. A bare name is a script in tests/plugin/freecad/scripts."""
    program = [need("freecadcmd")]
    if window:
        need("xdotool")
        program = [need("xvfb-run"), "-a", "-s", "-screen 0 1400x900x24 -dpi 96", need("freecad")]
    home = Path(home)
    runner, report = home / "runner.py", home / "report.json"
    preferences = home / ".config" / "FreeCAD" / "user.cfg"
    preferences.parent.mkdir(parents=True, exist_ok=True)
    runner.write_text(_RUNNER, encoding="utf-8")
    preferences.write_text(_PREFERENCES, encoding="utf-8")
    report.unlink(missing_ok=True)
    job = {"script": str(SCRIPTS / script), "report": str(report), "arguments": arguments}
    # Qt's variables are left out because Python packages point them at their own copy of Qt.
    # FreeCAD tries to enter a VIRTUAL_ENV at its start, and prints a traceback when it cannot.
    foreign = ("XDG_", "FREECAD_", "QT_", "VIRTUAL_ENV")
    kept = {k: v for k, v in os.environ.items() if not k.startswith(foreign)}
    environment = kept | {"HOME": str(home), "PRESSDRIVE_JOB": json.dumps(job, default=str)}
    if workbench:
        with patch.dict(os.environ, environment, clear=True):
            install()
    ran = subprocess.run(
        [*program, runner],
        env=environment | {"LC_ALL": "C.UTF-8"},
        cwd=home,
        stdin=subprocess.DEVNULL,
        stdout=subprocess.PIPE,
        stderr=subprocess.STDOUT,
        timeout=600,
    )
    log = ran.stdout.decode("utf-8", "replace")
    assert report.exists(), log
    seen = json.loads(report.read_text(encoding="utf-8"))
    assert "traceback" not in seen, f"{seen['traceback']}\n{log[-3000:]}"
    return seen | {"log": log}


def values(look):
    """The property values in what `measure.look` saw."""
    return {name: shown["value"] for name, shown in look["properties"].items()}


def axis_distance(part):
    """The greatest distance between two round faces on a two-eye link's centre line."""
    axes = [complex(*axis) for axis in part["axes"]]
    shared = [a for a in axes if sum(abs(a - b) < 1e-6 for b in axes) > 1]  # an eye and its bore
    return max(abs(a - b) for a in shared for b in shared)


def assert_shows(look, result, crank_deg=0, settled=True):
    """FreeCAD has this design's parts, each in its link, where the part data puts them."""
    assert look["valid"]
    assert not (settled and look["touched"])
    assert sorted(look["links"]) == sorted(result.linkage.links)
    assert len(look["parts"]) == len(result.machine.placed)
    state = result.cycle.state(crank_deg)
    for placed in result.machine.placed:
        part, (origin, turn) = placed.part, link_pose(state, placed.link)
        slabs = assembled_slabs(placed)
        bores = [origin + turn * bore.centre for slab in slabs for bore in slab.bores]
        low, high = min(slab.z0 for slab in slabs), max(slab.z1 for slab in slabs)
        assert any(
            label.startswith(part.name)
            and found["solids"] == 1
            and abs(found["volume"] / part.volume - 1) < 5e-3
            and low < found["centre"][2] < high
            and all(
                any(abs(complex(*axis) - bore) < 1e-6 for axis in found["axes"]) for bore in bores
            )
            for label in look["links"][placed.link]
            for found in [look["parts"][label]]
        ), part.name
