"""Seeded servo motions, each written as a table, read back and differenced."""

from dataclasses import replace
from functools import cache

import numpy as np
import pytest
from scipy.integrate import cumulative_trapezoid

from pressdrive.export.tables import TableOptions, write_csv
from pressdrive.kinematics import Load
from pressdrive.kinematics.servo.limits import Servo, Zone
from pressdrive.kinematics.servo.planning import servo_motion
from support import example
from support.servo import SLOW, ClosedFormCrank, loaded_crank, reduced

PRESSES = ("blanking-press", "knuckle-press", "link-drive", "shaper", "double-dwell", "drag-link")
ROWS = 6000


def written(motion, folder):
    write_csv(folder / "servo.csv", motion.table(ROWS), TableOptions())
    return np.loadtxt(folder / "servo.csv", delimiter=",", skiprows=1).T


@cache
def drawn(seed, smooth):
    """Returns a press, and random limits in proportion to its stroke, speed and torque."""
    rng, result = np.random.default_rng(seed), example(PRESSES[seed % len(PRESSES)])
    stroke, speed = result.cycle.stroke, result.speed * np.pi / 30
    torque, acceleration = result.figures["max_torque_kNm"], speed**2 * rng.uniform(0.5, 5)
    zones = [
        Zone(stroke * rng.uniform(0.1, 0.4), 0, stroke * speed * rng.uniform(0.05, 0.3)),
        Zone(stroke * 0.02, stroke * rng.uniform(0.1, 0.3), stroke * speed * rng.uniform(0.1, 0.3)),
    ]
    return result, Servo(
        result.speed,
        np.degrees(acceleration),
        torque * rng.uniform(1.05, 1.5),
        1000 * torque / acceleration * rng.uniform(0.3, 3),
        tuple(zones[: rng.integers(1, 3)]),
        dwell=rng.choice([0, 0.2]) if smooth else 0.0,
        pendulum=0.8 * stroke if (seed + seed // len(PRESSES)) % 2 else None,
        jerk_time=rng.uniform(0.005, 0.06) if smooth else 0.0,
    )


def used_shares(servo, table):
    """Returns the share of each limit that is used around each inner row, from differences."""
    time, crank_deg, _, position, _, _, torque = table
    step = time[1]
    velocity = (position[2:] - position[:-2]) / (2 * step)
    shares = [
        abs(crank_deg[2:] - crank_deg[:-2]) / (2 * step) / (6 * servo.speed),
        abs(np.diff(crank_deg, 2)) / step**2 / servo.acceleration,
        abs(torque[1:-1]) / servo.torque,
    ]
    for zone in servo.slow:
        inside = (position >= zone.low) & (position <= zone.high)
        along = np.sign(zone.end - zone.start) * velocity / zone.speed
        shares.append(np.where(inside[2:] & inside[:-2], along, 0))
    return np.array(shares)


@pytest.mark.parametrize("seed", range(6))
def test_without_smoothing_every_limit_holds_and_one_always_binds(tmp_path, seed):
    result, servo = drawn(seed, smooth=False)
    table = written(servo_motion(servo, result.loads), tmp_path)
    used = used_shares(servo, table).max(axis=0)
    assert used.max() <= 1 + 1e-6
    # Where one limit gives way to another, a step of a quarter of a degree has neither.
    edges = np.flatnonzero(np.diff(used < 0.99, prepend=False, append=False)).reshape(-1, 2)
    free_deg = [np.ptp(table[1][start + 1 : end + 1]) for start, end in edges]
    assert max(free_deg, default=0) < 0.3 and sum(free_deg) < 3


@pytest.mark.parametrize("seed", range(6, 12))
def test_with_smoothing_and_dwell_every_limit_holds(tmp_path, seed):
    result, servo = drawn(seed, smooth=True)
    motion = servo_motion(servo, result.loads)
    table = time, crank_deg, rpm, position, velocity, acceleration, torque = written(
        motion, tmp_path
    )
    assert used_shares(servo, table).max() <= 1 + 1e-6
    step = time[1]
    assert np.diff(time) == pytest.approx(step)
    jerk = np.diff(rpm, 2) * 6 / step**2
    assert abs(jerk).max() <= 2.0001 * servo.acceleration / servo.jerk_time
    for value, rate in ((crank_deg, 6 * rpm), (position, velocity), (velocity, acceleration)):
        integral = value[0] + cumulative_trapezoid(rate, time, initial=0)
        assert abs(integral - value).max() < 1e-4 * np.ptp(value)
    figures, power = motion.figures, abs(torque * rpm * np.pi / 30)
    assert figures["servo_rms_torque_kNm"] == pytest.approx(np.mean(torque**2) ** 0.5, rel=5e-3)
    assert (
        abs(torque).max()
        <= figures["servo_peak_torque_kNm"] * (1 + 1e-4)
        <= 1.02 * abs(torque).max()
    )
    assert power.max() <= figures["servo_peak_power_kW"] * (1 + 1e-4) <= 1.02 * power.max()
    sharp = servo_motion(replace(servo, jerk_time=0.0), result.loads).figures["servo_cycle_s"]
    assert sharp - 1e-4 <= figures["servo_cycle_s"] <= sharp + 5 * servo.jerk_time


def integrated(time, start, acceleration):
    """Returns the angle by the leapfrog rule. `acceleration` takes the row, angle and speed."""
    (angle, speed), step, angles = start, time[1], [start[0]]
    speed += step / 2 * (last := acceleration(0, angle, speed))
    for row in range(1, len(time)):
        angle += step * speed
        angles.append(angle)
        speed += step * (last := acceleration(row, angle, speed + step / 2 * last))
    return np.array(angles)


@pytest.mark.parametrize("seed", range(12, 18))
def test_lagranges_equation_under_the_written_torque_returns_the_motion(tmp_path, seed):
    """For any linkage with all its masses. Idle and frictionless, it takes no net work."""
    result, servo = drawn(seed, smooth=True)
    idle = replace(result.loads, load=Load())
    idle = replace(idle, friction=replace(idle.friction, coefficient=0.0))
    servo = replace(servo, inertia=servo.inertia / 5)
    time, crank_deg, rpm, *_, torque = written(servo_motion(servo, idle), tmp_path)
    grid = np.radians(np.linspace(-10, 370, 38_001))
    inertia, potential = reduced(result, grid)
    columns = inertia + servo.inertia, np.gradient(inertia, grid), np.gradient(potential, grid)
    rows, newton_metres = np.column_stack(columns).tolist(), (1000 * torque).tolist()

    def acceleration(row, angle, speed):
        whole, slope, weight = rows[round((angle - grid[0]) / (grid[1] - grid[0]))]
        return (newton_metres[row] - slope * speed**2 / 2 - weight) / whole

    angles = integrated(time, (np.radians(crank_deg[0]), rpm[0] * np.pi / 30), acceleration)
    assert abs(np.degrees(angles) - crank_deg).max() < 0.05
    power = torque * rpm
    assert abs(np.trapezoid(power, time)) < 1e-5 * np.trapezoid(abs(power), time)


@pytest.mark.parametrize("seed", range(2))
def test_under_load_and_friction_the_work_is_the_losses_and_the_torque_returns_the_motion(
    tmp_path, seed
):
    rng = np.random.default_rng(seed)
    keys = {"torque": rng.uniform(12, 25), "inertia": rng.uniform(400, 900), "slow": SLOW}
    keys |= {"jerk_time": 0.02} | ({"pendulum": rng.uniform(30, 90)} if seed % 2 else {})
    result = loaded_crank(rng.uniform(0.02, 0.06), **keys)
    friction = result.loads.friction
    radii = {joint: radius / 1000 for (joint, _), radius in friction.journals.items()}
    press = ClosedFormCrank(keys["inertia"], friction.coefficient, [radii[j] for j in "OAB"])
    time, crank_deg, rpm, *_, torque = written(result.servo, tmp_path)
    angle, speed, strokes = np.radians(crank_deg), rpm * np.pi / 30, 1 + seed % 2

    lost = np.trapezoid(press.torques(angle, speed, np.gradient(speed, time))[1] * speed, time)
    useful = 780 + 2520 + 1350  # J: the area under the curve
    work = np.trapezoid(1000 * torque * speed, time)
    assert work == pytest.approx(strokes * useful + lost, rel=1e-3) and lost > 0.1 * work
    assert result.figures["servo_energy_kJ"] == pytest.approx(work / strokes / 1000, rel=1e-3)

    def acceleration(row, angle, speed):
        coasting, rising = (sum(press.torques(angle, speed, rate)) for rate in (0, 1))
        return (1000 * torque[row] - coasting) / (rising - coasting)

    first = slice(len(time) // strokes)
    angles = integrated(time[first], (angle[0], speed[0]), acceleration)
    assert abs(np.degrees(angles) - crank_deg[first]).max() < 0.1
