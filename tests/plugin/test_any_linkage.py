"""Linkages with large groups, or with a drive that goes and returns, build in full."""

import csv
import json

import pytest

from pressdrive.plugin import design
from support import ROOT
from support.presses import press_spec

SPECS = {
    "lever-on-link": (press_spec("lever-on-link"), "position_mm", 374.984009),
    "stephenson": (press_spec("stephenson"), "position_mm", 120.0),
    "cylinder": (ROOT / "examples/drives/cylinder-toggle.toml", "position_mm", 79.833796),
    "hand-lever": (press_spec("hand-lever"), "drive_travel_deg", 45.0),
}


@pytest.mark.parametrize("name", SPECS)
@pytest.mark.slow
def test_every_kind_of_file_is_written(name, tmp_path):
    spec, column, greatest = SPECS[name]
    design(spec).build(tmp_path)
    record = json.loads((tmp_path / "design.json").read_text(encoding="utf-8"))
    assert record["figures"]["lever_check"] < 1e-12
    assert {part["link"] for part in record["parts"]} >= set(record["mechanism"]["links"])
    with (tmp_path / "tables/motion.csv").open(encoding="utf-8-sig", newline="") as file:
        values = [float(row[column]) for row in csv.DictReader(file)]
    assert max(values) == pytest.approx(greatest, abs=1e-6)
    written = {path.relative_to(tmp_path).as_posix() for path in tmp_path.rglob("*")}
    assert written >= {"model/assembly.step", "drawings/drawings.pdf", "drawings/lever.dxf"}
    assert written >= {"report.html", "bom.csv", "handoff/points.csv", "tables/motion.xlsx"}
