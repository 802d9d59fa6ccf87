"""Every hand-off file is read back and held against the exact motion."""

import re
import subprocess
from functools import cache

import numpy as np
import pytest
import shapely
from scipy.interpolate import Akima1DInterpolator, CubicSpline, make_interp_spline

from pressdrive.export.handoff import write_handoff
from pressdrive.kinematics import DesignError
from support import EXAMPLES, example, example_spec, need, solved
from support import handoff as read
from support.handoff import CAMS, TIMED, handed_off, reported

STEADY = [name for name in EXAMPLES if "servo" not in example_spec(name)]
TURN = np.linspace(0, 360, 20_001)


def slider_crank(name="Crank", **handoff):
    """Crank 50, rod 250, one turn a second."""
    mechanism = {"type": "slider-crank", "stroke": 100, "rod_ratio": 0.2}
    return solved(
        {"name": name, "mechanism": mechanism, "drive": {"speed": 60}, "handoff": handoff}
    )


def closed_form(crank_deg):
    angle = np.radians(crank_deg)
    return 50 * (1 + np.cos(angle)) + 250 - np.sqrt(250**2 - (50 * np.sin(angle)) ** 2)


@pytest.fixture(scope="module")
def written(tmp_path_factory):
    return cache(lambda name: handed_off(example(name), tmp_path_factory.mktemp(name)))


@pytest.mark.parametrize("name", STEADY)
def test_every_file_closes_and_keeps_the_error_that_it_reports(written, name):
    result, folder = example(name), written(name)
    motion = result.motion(TURN)
    for file, reader in (TIMED | CAMS).items():
        x, y = reader(folder / file).T
        at, exact = (TURN, motion.position)
        if file in TIMED:
            at, exact = motion.time, motion.position - result.cycle.stroke
        assert x[0] == 0 and x[-1] == pytest.approx(at[-1], rel=1e-11) and (np.diff(x) > 0).all()
        assert y[-1] == y[0]
        assert np.ptp(y) == pytest.approx(result.cycle.stroke, abs=1e-6)
        count, error = reported(folder, file)
        assert count == len(x) <= 1000
        assert 0.97 * error < abs(np.interp(at, x, y) - exact).max() <= error <= 0.01


@pytest.mark.parametrize("name", STEADY)
@pytest.mark.parametrize("spline", [CubicSpline, Akima1DInterpolator])
def test_a_target_that_lays_a_spline_keeps_the_tolerance_too(written, name, spline):
    curve = spline(*read.read_sew(written(name) / "cam-sew.csv").T)
    assert abs(curve(TURN) - example(name).motion(TURN).position).max() <= 0.01


@pytest.mark.parametrize("name", STEADY)
def test_the_spline_table_has_64_points_and_keeps_the_error_that_it_reports(written, name):
    points = read.read_sew_tabs(written(name) / "cam-sew-spline.txt")
    count, error = reported(written(name), "cam-sew-spline.txt")
    assert count == len(points) == 64 and points[[0, -1], 0].tolist() == [0, 360]
    exact = example(name).motion(TURN).position
    errors = [
        abs(make_interp_spline(*points.T, bc_type=ends)(TURN) - exact).max()
        for ends in ("natural", "periodic", "not-a-knot")
    ]
    assert 0.95 * error - 2e-6 < max(errors) <= error <= 0.01


def test_a_spline_table_that_would_miss_the_tolerance_is_left_out(tmp_path):
    handoff = {"tolerance": 1e-4, "cam_points": 9000}
    folder = handed_off(solved({**example_spec("link-drive"), "handoff": handoff}), tmp_path)
    assert not (folder / "cam-sew-spline.txt").exists()
    assert "There is no cam-sew-spline.txt" in (folder / "README.txt").read_text(encoding="utf-8")


@pytest.mark.parametrize("name", EXAMPLES)
def test_paths_follow_every_moving_joint(written, name):
    result, folder = example(name), written(name)
    moving = set(result.linkage.joints) - set(result.linkage.links["frame"])
    assert {path.stem for path in folder.glob("*.sldcrv")} == moving
    for path in folder.rglob("*.sldcrv"):
        points = read.read_sldcrv(path)
        exact = result.motion(TURN[::10]).joint(path.stem)
        line = shapely.LineString(points[:, :2])
        count, error = reported(folder, path.relative_to(folder).as_posix())
        assert shapely.distance(shapely.points(exact.real, exact.imag), line).max() <= error <= 0.01
        assert count == len(points) and not points[:, 2].any()
        assert np.diff(points, axis=0).any(axis=1).all()
        if path.parent == folder:
            assert (points[0] == points[-1]).all()
        else:
            assert line.is_simple and not line.is_closed
            on_output = path.stem in result.linkage.links[result.linkage.output]
            rebound = result.cycle.rebound if on_output else 0  # which is run over twice more
            assert line.length == pytest.approx(abs(np.diff(exact)).sum() / 2 - rebound, rel=0.01)


def test_only_joints_that_go_to_and_fro_get_a_one_way_path(written):
    assert {path.stem for path in (written("link-drive") / "one-way").iterdir()} == {"B", "D"}
    assert {path.stem for path in (written("drag-link") / "one-way").iterdir()} == {"D"}


def test_a_tighter_tolerance_against_the_closed_form(tmp_path):
    folder = handed_off(slider_crank(tolerance=1e-4, cam_points=2000), tmp_path)
    time, displacement = read.read_lsdyna(folder / "lsdyna.k").T
    error = abs(np.interp(TURN / 360, time, displacement) + 100 - closed_form(TURN)).max()
    assert 0.9e-4 < error <= 1e-4


def test_a_tolerance_that_the_cam_cannot_hold_names_one_that_it_can(tmp_path):
    with pytest.raises(DesignError, match=r"takes \d+ points.*holds 100,") as refusal:
        write_handoff(slider_crank(tolerance=0.001, cam_points=100), tmp_path)
    assert refusal.value.key == "handoff.tolerance" and not list(tmp_path.iterdir())
    offered = float(re.search(r"keep ([\d.]+) mm", refusal.value.cause)[1])
    folder = handed_off(slider_crank(tolerance=offered, cam_points=100), tmp_path)
    assert 90 < len(read.read_sew(folder / "cam-sew.csv")) <= 100


@pytest.mark.parametrize("start_deg", [0, 90, 170])
def test_the_working_stroke_starts_from_zero_at_contact(tmp_path, start_deg):
    contact = float(closed_form(start_deg))
    folder = handed_off(slider_crank(contact=contact), tmp_path) / "working-stroke"
    angles = np.linspace(start_deg, 180, 5000)
    for file, reader in TIMED.items():
        pairs = reader(folder / file)
        assert pairs[0].tolist() == [0, 0]
        assert pairs[-1] == pytest.approx([(180 - start_deg) / 360, -contact], abs=1e-6)
        found = np.interp((angles - start_deg) / 360, *pairs.T)
        assert abs(found - (closed_form(angles) - contact)).max() <= 0.01


def test_the_working_stroke_of_a_double_stroke_runs_to_the_last_bottom(tmp_path):
    result = solved({**example_spec("knuckle-press"), "handoff": {"contact": 3}})
    path = handed_off(result, tmp_path) / "working-stroke" / "abaqus.inp"
    time, displacement = read.read_abaqus(path).T
    assert time[-1] == pytest.approx((213.5286 - 126.94941) / 300, abs=1e-6)
    assert (displacement == -3).sum() == 2
    assert displacement[displacement.argmin() :].max() == pytest.approx(0.41466 - 3, abs=1e-5)


@pytest.mark.parametrize(
    ("name", "words"),
    [
        ("knuckle-press", ("displacement in mm", "positive is along +y")),
        ("shaper", ("displacement in mm", "positive is along +x")),
        ("double-dwell", ("displacement in deg", "positive is counter-clockwise")),
    ],
)
def test_solver_files_state_units_and_sign(written, name, words):
    for file in ("abaqus.inp", "lsdyna.k"):
        comment = " ".join(line.lstrip("*$ ") for line in read.lines(written(name) / file))
        assert all(phrase in comment for phrase in ("Time in s", *words))


def test_a_name_cannot_leave_its_comment(tmp_path):
    name = "=Пресс\n*INCLUDE, INPUT=x\r*END\x85*) x := 1; (* \u2028../.." + " *STEP" * 40
    plain = handed_off(slider_crank(), tmp_path / "plain")
    odd = handed_off(slider_crank(name), tmp_path / "odd")
    assert [p.name for p in sorted(odd.rglob("*"))] == [p.name for p in sorted(plain.rglob("*"))]
    for file, reader in (TIMED | CAMS).items():
        assert np.array_equal(reader(odd / file), reader(plain / file))


# A cube of 1 m, held at z = 0, whose top face follows the amplitude.
CUBE = """*NODE, NSET=EVERY
{nodes}
*ELEMENT, TYPE=C3D8, ELSET=CUBE
1, 1, 2, 3, 4, 5, 6, 7, 8
*NSET, NSET=BASE
1, 2, 3, 4
*NSET, NSET=TOP
5, 6, 7, 8
*NSET, NSET=PROBE
7
*MATERIAL, NAME=SOFT
*ELASTIC
1., 0.
*SOLID SECTION, ELSET=CUBE, MATERIAL=SOFT
*INCLUDE, INPUT={file}
*STEP, NLGEOM
*STATIC, DIRECT
{step:.10f}, {end:.10f}
*BOUNDARY
BASE, 1, 3
*BOUNDARY, AMPLITUDE={amplitude}
TOP, 3, 3, 1.
*NODE PRINT, NSET=PROBE
U
*END STEP
"""


@pytest.mark.parametrize(
    ("file", "amplitude", "start_deg", "end"),
    [("abaqus.inp", "PRESS_TURN", 0, 1), ("working-stroke/abaqus.inp", "PRESS_STROKE", 90, 0.25)],
)
def test_calculix_follows_the_amplitude(tmp_path, file, amplitude, start_deg, end):
    ccx = need("ccx")
    folder = handed_off(slider_crank("a\n*STEP", contact=float(closed_form(90))), tmp_path)
    corners = [(x, y, z) for z in (0, 1) for x, y in ((0, 0), (1, 0), (1, 1), (0, 1))]
    nodes = "\n".join(f"{n}, {x}e3, {y}e3, {z}e3" for n, (x, y, z) in enumerate(corners, 1))
    deck = CUBE.format(nodes=nodes, file=file, amplitude=amplitude, step=end / 25, end=end)
    (folder / "cube.inp").write_text(deck, encoding="ascii")
    subprocess.run([ccx, "cube"], cwd=folder, check=True, capture_output=True, timeout=120)
    printed = (folder / "cube.dat").read_text(encoding="ascii")
    found = re.findall(r"time +(\S+)\s+7 +\S+ +\S+ +(\S+)", printed)
    time, displacement = np.array(found, dtype=float).T
    assert len(time) == 25 and time[-1] == pytest.approx(end)
    exact = closed_form(start_deg + 360 * time) - closed_form(start_deg)
    assert abs(displacement - exact).max() <= 0.01
