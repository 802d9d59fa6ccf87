"""The warning of a reverse load that no load case holds."""

import json

import pytest

from pressdrive.kinematics.forces import Load
from pressdrive.kinematics.forces.figures.reverse import reverse_warnings
from pressdrive.plugin.spec.read import read_spec
from support.curves import as_read, cycle, press

# The force falls by 720 kN at once, so that is the snap-through at any stiffness.
BLANKING = ((4, 0), (3, 800), (3, 80), (0, 80))
COINING = ((2, 0), (0, 800))


def warned(process, stiffness, *, parts=1000, measured=0, covered=0.1, **load):
    load = Load(process=process, stiffness=stiffness, **load)
    return " ".join(reverse_warnings(cycle(), load, parts, measured, covered))


@pytest.mark.parametrize("parts", [1000, None])
@pytest.mark.parametrize("points", [1, 2])
def test_rigid_leaves_out_a_snap_through(parts, points):
    warning = warned(BLANKING, "rigid", parts=parts, points=points)
    assert "720 kN" in warning and warning.endswith("parts.reverse_load = 0.9")
    assert not warned(BLANKING, "rigid", parts=parts, points=points, covered=0.9)


def test_the_share_is_of_the_nominal_force_where_that_is_greater():
    warning = warned(BLANKING, "rigid", nominal_force=2000, rating_distance=5)
    assert "36%" in warning and warning.endswith("parts.reverse_load = 0.4")


def test_no_warning_where_the_reverse_load_is_covered():
    assert not warned(COINING, "rigid", measured=70)
    assert not warned(BLANKING, 1000, measured=700)


@pytest.mark.parametrize("stiffness", ["rigid", 1000])
def test_a_measured_reverse_force(stiffness):
    warning = warned(COINING, stiffness, measured=180)
    assert "180 kN" in warning and warning.endswith("parts.reverse_load = 0.25")


@pytest.mark.parametrize(
    ("rows", "force"),
    [("6,0 4,800 3.9,-200 0,0", 200), ("20,0 0,900 5,-150 20,0", 150), ("21,-5 20,0 0,900", 0)],
)
def test_a_stored_spec_keeps_the_reverse_force_of_its_file(tmp_path, rows, force):
    (tmp_path / "curve.csv").write_text("\n".join(["Position,Force", *rows.split()]))
    stored = read_spec(press(str(tmp_path / "curve.csv"))).model_dump_json(exclude_none=True)
    assert as_read(json.loads(stored))[1].reverse_force == force
