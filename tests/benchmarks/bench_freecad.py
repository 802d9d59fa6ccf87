"""How quickly the knuckle press follows an edit in FreeCAD's window."""

import shutil
from statistics import median
from tempfile import TemporaryDirectory

from support import example_path
from support.freecad import run_freecad


def measure() -> list[tuple[str, str, str, bool]]:
    if not (shutil.which("freecad") and shutil.which("xvfb-run")):
        return [("FreeCAD", "needs freecad and xvfb-run", "", False)]
    with TemporaryDirectory() as home:
        seen = run_freecad("timing.py", home, window=True, spec=example_path("knuckle-press"))
    stroke, angle = median(seen["stroke"]), median(seen["angle"])
    return [
        ("FreeCAD: a changed stroke, median of 5", f"{stroke:.2f} s", "1.5 s", stroke <= 1.5),
        ("FreeCAD: a changed crank angle, median of 18", f"{angle:.3f} s", "0.1 s", angle <= 0.1),
    ]
