"""Servo cycles against reference values, closed forms and a linear program."""

import numpy as np
import pytest
from scipy import sparse
from scipy.optimize import linprog

from pressdrive.kinematics.servo.sizing import servo_cases
from support import example, example_spec, solved
from support.servo import SLOW, WEIGHTLESS, ClosedFormCrank, crank_spec, loaded_crank


@pytest.mark.parametrize(
    ("keys", "seconds"),
    [
        ({"slow": SLOW}, 1.11868),
        ({"pendulum": 50}, 0.51065),
        ({"pendulum": 50, "slow": SLOW}, 0.62893),
    ],
)
def test_the_reference_cycles(keys, seconds):
    figures = solved(crank_spec(**keys)).figures
    assert figures["servo_cycle_s"] == pytest.approx(seconds, rel=1e-4)
    assert figures["servo_strokes_per_min"] == pytest.approx(60 / seconds, rel=1e-4)


@pytest.mark.parametrize(
    ("keys", "seconds"),
    [
        ({}, 1),
        ({"jerk_time": 0.05}, 1),
        ({"dwell": 0.2}, 1 + 0.1 + 0.2),  # to stop and to start again each lose 0.05 s
        ({"dwell": 0.2, "jerk_time": 0.05}, 1 + 0.1 + 0.2 + 0.05),
        ({"pendulum": 130}, 1 + 0.1),
    ],
)
def test_cycles_that_can_be_worked_out_by_hand(keys, seconds):
    assert solved(crank_spec(**keys)).figures["servo_cycle_s"] == pytest.approx(seconds, rel=1e-5)


@pytest.mark.parametrize("jerk_time", [0, 0.05])
def test_the_crank_stands_at_the_bottom_for_the_dwell(jerk_time):
    table = solved(crank_spec(dwell=0.2, jerk_time=jerk_time)).tables["servo"]
    standing = table["crank_speed_rpm"] == 0
    assert np.ptp(table["time_s"][standing]) == pytest.approx(0.2, abs=2 * table["time_s"][1])
    assert table["crank_deg"][standing] == pytest.approx(180, abs=1e-9)


@pytest.mark.parametrize(
    "keys",
    [
        {"slow": SLOW},
        {"slow": [{"from": 20, "to": 10, "speed": 50}], "jerk_time": 0.02},
        {"slow": SLOW, "pendulum": 60},
        {},
    ],
)
def test_the_speeds_in_the_work_are_those_of_the_written_motion(keys):
    result = solved(crank_spec({"nominal_force": 800, "rating_distance": 15, "energy": 2}, **keys))
    time, position = (result.tables["servo"][name] for name in ("time_s", "position_mm"))
    down = slice(np.argmax(position < 1e-3))
    depth, speed = -position[down], -np.gradient(position, time)[down]
    at_contact = np.interp(-15, depth, speed)
    assert result.figures["servo_contact_speed_mm_s"] == pytest.approx(at_contact, rel=2e-3)
    greatest = max(at_contact, speed[depth > -15].max())
    assert result.figures["servo_max_work_speed_mm_s"] == pytest.approx(greatest, rel=5e-3)


def test_the_steady_crank_is_the_fastest_that_keeps_the_zone():
    figures = solved(crank_spec(slow=SLOW)).figures
    position, ratio, *_ = ClosedFormCrank(0).slide(np.linspace(0, np.pi, 200_001))
    steady = 0.1 / abs(ratio[position <= 0.02]).max() * 30 / np.pi
    assert figures["servo_steady_strokes_per_min"] == pytest.approx(steady, rel=1e-4)
    assert figures["servo_gain_per_min"] == pytest.approx(60 / 1.11868 - steady, rel=1e-3)


@pytest.mark.parametrize(("torque", "inertia"), [(22, 400), (7, 400), (0.8, 20_000)])
def test_a_linear_program_finds_the_same_cycle(torque, inertia):
    """The weaker motors pass the work only on their inertia; the last never reaches top speed."""
    zone = [{"from": 20, "to": 0, "speed": 200}] if torque > 1 else []
    result = loaded_crank(0, torque=torque, inertia=inertia, slow=zone)
    count, press = 1500, ClosedFormCrank(inertia)
    step = 2 * np.pi / count
    nodes = step * np.arange(count)
    middles, following = nodes + step / 2, sparse.eye(count, k=1) + sparse.eye(count, k=1 - count)
    mean, rate = (following + sparse.eye(count)) / 2, (following - sparse.eye(count)) / (2 * step)
    static, faster, harder = (press.torques(middles, *v)[0] for v in ((1e-9, 0), (1, 0), (1e-9, 1)))
    dynamic = sparse.diags(faster - static) @ mean + sparse.diags(harder - static) @ rate
    position, ratio, *_ = press.slide(nodes)
    slow = (position <= 0.02) & (ratio < -1e-9) & bool(zone)
    top = np.minimum(2 * np.pi, np.where(slow, 0.2 / np.maximum(abs(ratio), 1e-9), np.inf))
    most = [1000 * torque - static, 1000 * torque + static, np.full(2 * count, np.radians(3600))]
    squares = linprog(
        -np.ones(count),
        sparse.vstack([dynamic, -dynamic, rate, -rate]),
        np.concatenate(most),
        bounds=np.column_stack([0 * top, top**2]),
    ).x
    seconds = (step / (mean @ np.sqrt(squares))).sum()
    assert result.figures["servo_cycle_s"] == pytest.approx(seconds, rel=1e-3)
    assert result.figures["servo_peak_torque_kNm"] == pytest.approx(torque, rel=2e-4)


def test_a_servo_has_no_flywheel_and_says_when_its_inertia_is_missing():
    result = example("servo-press")
    assert not {"flywheel_kg_m2", "energy_swing_kJ", "motor_power_kW"} & set(result.figures)
    assert not any("servo.inertia" in warning for warning in result.warnings)
    assert any("servo.inertia" in warning for warning in solved(crank_spec()).warnings)


def test_the_figures_that_choose_the_motor_of_a_bare_inertia():
    """1000 kg*m² are started and stopped at 20π rad/s², for 0.1 s each in a cycle of 1.3 s."""
    figures = solved(crank_spec({"efficiency": 0.8}, inertia=1000, dwell=0.2)).figures
    torque = 20 * np.pi
    expected = {
        "servo_peak_torque_kNm": torque,
        "servo_rms_torque_kNm": torque * np.sqrt(0.2 / 1.3),
        "servo_peak_power_kW": torque * 2 * np.pi,
        "servo_peak_motor_power_kW": torque * 2 * np.pi / 0.8,
    }
    assert {name: figures[name] for name in expected} == pytest.approx(expected, rel=1e-3)


def test_an_unsymmetric_pendulum_holds_both_swings_and_reports_their_mean():
    spec = crank_spec(pendulum=80, slow=[{"from": 60, "to": 0, "speed": 150}])
    spec["mechanism"] |= {"rod_ratio": 0.3, "offset_ratio": 0.8}
    result = solved(spec)
    table = result.tables["servo"]
    turning_back = table["time_s"][table["crank_deg"].argmax()]
    assert abs(turning_back / table["time_s"][-1] - 0.5) > 0.002
    assert result.figures["servo_cycle_s"] == pytest.approx(table["time_s"][-1] / 2)
    assert table["position_mm"][[0, -1]] == pytest.approx(80)
    assert table["position_mm"].max() == pytest.approx(80)
    spec["drive"]["rotation"] = "cw"
    assert solved(spec).servo.period == pytest.approx(result.servo.period, rel=1e-5)


def test_the_unloading_of_a_stretched_press_drives_the_crank():
    spec = example_spec("servo-press")
    spec["servo"] = {"acceleration": 3600}
    spec["load"] |= {"stiffness": 500, "friction": 0, "slide_mass": 0, "counterbalance": 0}
    spec["masses"] = {"crank": WEIGHTLESS, "rod": WEIGHTLESS}
    table = solved(spec).tables["servo"]
    after = (table["crank_deg"] > 180) & (table["crank_deg"] < 200)
    returned = -np.trapezoid(table["torque_kNm"][after], np.radians(table["crank_deg"][after]))
    assert returned == pytest.approx(600**2 / 500 / 2 / 1000, rel=0.01)  # the spring's F²/2C in kJ


def test_parts_are_sized_for_the_acceleration_of_the_crank():
    """A slide of 20 t that is started at 36,000 deg/s² loads the rod more than its weight does."""
    spec = crank_spec({"slide_mass": 20_000}, acceleration=36_000, pendulum=65)
    servo, steady = solved(spec), solved({k: v for k, v in spec.items() if k != "servo"})
    weights = [result.figures["machine_mass_kg"] for result in (servo, steady)]
    assert weights[0] > 1.5 * weights[1]


def test_the_sizing_cases_cover_the_final_motion():
    """Sizing leaves out smoothing and friction, and thins its samples."""
    spec = example_spec("link-drive")
    spec["servo"] = {"acceleration": 900, "torque": 4500, "inertia": 3e5, "pendulum": 400}
    spec["servo"] |= {"jerk_time": 0.02, "slow": [{"from": 100, "to": 0, "speed": 250}]}
    result = solved(spec)
    load = result.loads.load
    cases = servo_cases(result.servo.servo, result.cycle, load, result.loads.masses)
    assert [case.label for case in cases] == ["servo stroke", "servo stroke back"]
    for case, stroke in zip(cases, result.servo.strokes, strict=True):
        at = stroke.probes
        final = stroke.dynamics.reactions(at.load, at.speed, at.acceleration)
        for pin, force in final.pins.items():
            sized = load.points * abs(case.reactions.pins[pin]).max()
            assert sized == pytest.approx(abs(force).max(), rel=0.01)
