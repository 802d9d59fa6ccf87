"""`pressdrive optimise` on the link drive, as a whole process on all cores, with both layouts."""

import csv
import subprocess
import sys
import time
from pathlib import Path
from tempfile import TemporaryDirectory

from pressdrive.export import labels
from pressdrive.plugin.spec.write import spec_toml
from support.optimising import REFERENCE, reference_spec

TARGET_S = 10


def measure():
    return [timed(*case) for case in REFERENCE]


def timed(goal, also_kept, known):
    command = [sys.executable, "-m", "pressdrive.plugin", "optimise", "spec.toml", "-o", "out"]
    with TemporaryDirectory() as folder:
        text = spec_toml(reference_spec(goal, also_kept))
        Path(folder, "spec.toml").write_text(text, encoding="utf-8")
        start = time.perf_counter()
        subprocess.run(command, cwd=folder, check=True, capture_output=True)
        seconds = time.perf_counter() - start
        with Path(folder, "out", "compare.csv").open(encoding="utf-8-sig", newline="") as table:
            best = float(list(csv.DictReader(table))[-1][goal])
    return (
        ", keeping ".join([f"Optimise the link drive's {goal}", *also_kept]),
        f"{seconds:.1f} s, to {labels.quantity(goal, best)}",
        f"{TARGET_S} s, to {known}",
        seconds <= TARGET_S and best <= known,
    )
