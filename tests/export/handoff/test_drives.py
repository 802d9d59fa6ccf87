"""The hand-off files of a servo drive and of a drive that goes and returns, and their basis."""

import numpy as np
import pytest
from scipy.interpolate import make_interp_spline

from pressdrive.export.handoff.parameters import write_parameters
from pressdrive.kinematics import DesignError
from support import example, example_spec, solved
from support.handoff import (
    CAMS,
    TIMED,
    handed_off,
    read_abaqus,
    read_sew,
    read_sew_tabs,
    read_sldcrv,
    read_solidworks,
    readme,
    reported,
)
from support.presses import press_spec
from support.servo import SLOW, ClosedFormCrank, crank_spec


def position(crank_deg):
    return 1000 * ClosedFormCrank(0).slide(np.radians(crank_deg))[0]


@pytest.mark.parametrize(
    "keys",
    [
        {"slow": SLOW},
        {"slow": SLOW, "dwell": 3, "jerk_time": 0.02},
        {"slow": SLOW, "pendulum": 50, "dwell": 0.1},
    ],
)
def test_every_file_follows_the_servos_table_within_the_tolerance_at_the_slide(tmp_path, keys):
    result = solved(crank_spec(**keys))
    folder, table = handed_off(result, tmp_path), result.servo.table(20_000)
    time, exact = table["time_s"], position(table["crank_deg"])
    for file, reader in (TIMED | CAMS).items():
        x, y = reader(folder / file).T
        assert x[0] == 0 and x[-1] == pytest.approx(time[-1], abs=1e-9) and (np.diff(x) > 0).all()
        found = np.interp(time, x, y)
        found = found + exact[0] if file in TIMED else position(found)
        count, error = reported(folder, file)
        assert count == len(x) and 0.8 * error < abs(found - exact).max() <= error <= 0.01
        assert y[-1] - y[0] == (360 if file in CAMS and "pendulum" not in keys else 0)
    x, y = read_sew(folder / "cam-sew.csv").T
    assert abs(np.interp(time, x, y) - table["crank_deg"]).max() < 0.01  # also at the dead centres
    motor = read_solidworks(folder / "solidworks-drive.csv")
    assert motor == pytest.approx(np.column_stack([x, y - y[0]]), abs=2e-6)
    if "dwell" in keys:
        assert np.diff(x)[np.diff(y) == 0].sum() >= keys["dwell"] * len(result.servo.strokes) - 1e-6
    assert "Master: time in s. Slave: crank angle" in readme(folder)


def test_a_servos_spline_table_keeps_the_tolerance_at_the_slide(tmp_path):
    result = solved(crank_spec(slow=SLOW, jerk_time=0.02))
    spline = make_interp_spline(
        *read_sew_tabs(handed_off(result, tmp_path) / "cam-sew-spline.txt").T
    )
    table = result.tables["servo"]
    assert abs(position(spline(table["time_s"])) - table["position_mm"]).max() <= 0.01


@pytest.mark.parametrize("keys", [{}, {"pendulum": 50}])
def test_a_servos_working_stroke_runs_at_the_zones_speed_and_holds_the_dwell(tmp_path, keys):
    result = solved(crank_spec(slow=SLOW, dwell=0.2, **keys) | {"handoff": {"contact": 18}})
    time, way = read_abaqus(handed_off(result, tmp_path) / "working-stroke" / "abaqus.inp").T
    assert np.interp([0, 0.05, 0.1], time, way) == pytest.approx([0, -5, -10], abs=0.01)
    assert way[-1] == -18 and np.ptp(time[way == -18]) == pytest.approx(0.2, abs=0.005)


def test_contact_above_a_pendulum_is_refused(tmp_path):
    result = solved(crank_spec(pendulum=50) | {"handoff": {"contact": 60}})
    with pytest.raises(DesignError, match=r"handoff\.contact: .* up to 50 mm"):
        handed_off(result, tmp_path)


def test_a_drive_that_goes_and_returns(tmp_path):
    """A lever of 240 mm swings from 90 to 135 degrees, and P is a point of its coupler."""
    mechanism = {
        "type": "linkage",
        "crank": "lever",
        "output": "rocker",
        "joints": {"O": [0, 0], "Q": [220, 0], "A": [0, 240], "B": [250, 238], "P": [120, 330]},
        "links": {
            "frame": ["O", "Q"],
            "lever": ["O", "A"],
            "coupler": ["A", "B", "P"],
            "rocker": ["Q", "B"],
        },
    }
    spec = {"name": "Lever", "mechanism": mechanism, "drive": {"speed": 30, "travel": 45}}
    folder = handed_off(solved(spec), tmp_path)
    points = np.genfromtxt(folder / "points.csv", delimiter=",", names=True)
    # The rocker is at its top when the lever is at the end of its travel.
    assert points["drive_travel_deg"] == pytest.approx(
        22.5 * (1 + np.cos(np.pi * points["time_s"]))
    )
    path = read_sldcrv(folder / "one-way" / "P.sldcrv")
    assert path[0, :2].tolist() == [120, 330] and (np.diff(path[:, 0]) < 0).all()
    assert "the link lever swings 45 degrees counter-clockwise and returns" in readme(folder)
    for file in ("README.txt", "cam.st", "abaqus.inp", "lsdyna.k"):
        text = (folder / file).read_text(encoding="utf-8").lower()
        assert "crank angle" not in text and "one turn" not in text
    with pytest.raises(DesignError, match="servo: needs a crank that turns fully"):
        solved(spec | {"servo": {"acceleration": 3600}})


@pytest.mark.parametrize("name", ["cylinder", "crosshead", "two-slides", "hand-lever"])
def test_the_motor_file_of_a_travel_is_harmonic_and_keeps_the_output_in_tolerance(tmp_path, name):
    result = solved(press_spec(name))
    folder = handed_off(result, tmp_path)
    write_parameters(result, tmp_path)
    time, displacement = read_solidworks(folder / "solidworks-drive.csv").T
    phase, travel = np.linspace(0, 180, 5001), result.linkage.travel
    exact = travel / 2 * (1 - np.cos(np.radians(phase + result.linkage.phase_deg)))
    found = exact[0] + np.interp(phase / (6 * result.speed), time, displacement)
    order, position = exact.argsort(), result.motion(phase).position
    off = abs(np.interp(found, exact[order], position[order]) - position).max()
    assert 0.002 < off <= reported(folder, "solidworks-drive.csv")[1] <= 0.01
    equations = (folder / "solidworks-equations.txt").read_text("ascii")
    assert f'"drive_travel_{result.cycle.drive_unit}" = {travel:g}' in equations
    assert "crank angle" not in equations


def test_the_notes_say_that_the_motion_is_rigid_and_give_the_spring(tmp_path):
    spec = example_spec("knuckle-press")
    spec["load"] |= {"process": [[2, 0], [0, 4000]], "stiffness": 2000}
    folder = handed_off(solved(spec), tmp_path / "elastic")
    comments = " ".join((folder / "abaqus.inp").read_text("ascii").replace("**", "").split())
    for text in (readme(folder), comments):
        assert "rigid linkage" in text and "close the press by 2 mm" in text
        assert "2000 kN/mm (2.0000e+06 N/mm, 2.0000e+09 N/m)" in text
    assert "spring" not in readme(handed_off(example("double-dwell"), tmp_path / "rocking"))
