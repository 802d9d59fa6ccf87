"""Drives that go and return: a lever, a crosshead, and a piston in a pivoted barrel."""

from dataclasses import replace
from functools import cache

import numpy as np
import pytest

from pressdrive.export.record import design_record
from pressdrive.export.tables.motion import motion_table
from pressdrive.kinematics import DesignError, Lever, Linkage, Load, Motion, Slide, analyse
from pressdrive.kinematics.forces import press_loads
from pressdrive.kinematics.forces.check import lever_check
from pressdrive.kinematics.forces.equilibrium import equilibrium
from pressdrive.kinematics.synthesis import Synthesis
from pressdrive.kinematics.tolerance_sources import Tolerances
from pressdrive.kinematics.tolerances import study_tolerances
from pressdrive.plugin.spec.read import read_spec
from support import example_spec, solved
from support.linkages import random_masses
from support.presses import WITH_TRAVEL, press_cycle, press_spec

ANGLES = np.arange(0.0, 361.0, 5.0)


@cache
def result_of(name):
    return solved(press_spec(name))


def meeting(first, radius, second, other_radius):
    """Where two circles meet, to the left of the line between their centres."""
    span = second - first
    along = (radius**2 - other_radius**2 + abs(span) ** 2) / (2 * abs(span))
    return first + span / abs(span) * (along + 1j * np.sqrt(radius**2 - along**2))


def toggle_height(travel):
    """The y of the cylinder press's slide, from the triangle of cylinder and upper link."""
    link = abs(150 + 260j)
    knee = meeting(300j, link, -700 + 60j, abs(550 - 20j) + travel)
    return 300 + 2 * (knee.imag - 300)


def test_the_cylinder_toggle_as_a_separate_solver_gives_it():
    result = result_of("cylinder")
    figures = result.figures
    assert figures["stroke_mm"] == pytest.approx(79.833796, abs=1e-6)
    assert result.motion(90).position == pytest.approx(22.089140, abs=1e-6)
    assert figures["rated_deg"] == pytest.approx(141.58832, abs=1e-5)
    assert figures["rated_drive_travel_mm"] == pytest.approx(124.84968, abs=1e-5)
    assert figures["rated_drive_force_ideal_kN"] == pytest.approx(18.23146, abs=1e-5)
    assert figures["rated_drive_force_kN"] > figures["rated_drive_force_ideal_kN"]
    assert result.dimensions["cylinder_extended_mm"] == pytest.approx(np.hypot(550, 20) + 140)
    assert not [name for name in figures if "torque" in name or "flywheel" in name]


def test_the_tables_give_the_travel_and_the_force_of_the_cylinder():
    result = result_of("cylinder")
    motion, loads = motion_table(result), result.tables["loads"]
    travel = 70 * (1 - np.cos(np.radians(motion["crank_deg"])))
    assert motion["drive_travel_mm"] == pytest.approx(travel, abs=1e-9)
    assert loads["drive_travel_mm"] == pytest.approx(travel, abs=1e-9)
    assert motion["C.y_mm"] == pytest.approx(toggle_height(travel), abs=1e-8)
    assert motion["drive_velocity_mm_s"].max() == pytest.approx(70 * np.pi)
    assert "drive_force_kN" in loads and "torque_kNm" not in loads


def test_the_hand_lever_goes_from_90_to_135_degrees_and_back():
    result = result_of("hand-lever")
    table = motion_table(result)
    handle = 90 + table["drive_travel_deg"]
    assert handle[[0, 180, 360]] == pytest.approx([135, 90, 135])  # the top is at the far end
    assert table["crank.angle_deg"] == pytest.approx(handle)
    tip = meeting(240 * np.exp(1j * np.radians(handle)), 250, 220, 240)
    rocker = np.angle(tip - 220, deg=True)
    assert table["position_deg"] == pytest.approx(rocker - rocker.min(), abs=1e-7)
    assert "flywheel_kg_m2" not in result.figures


@pytest.mark.parametrize("name", [*WITH_TRAVEL, "triad"])
def test_derivatives_agree_with_an_eighth_order_difference(name):
    travel = np.random.default_rng(len(name)).uniform(40, 140)
    cycle = press_cycle(name, travel=travel)
    step, weights = 0.5, np.array([3, -32, 168, -672, 0, 672, -168, 32, -3]) / 840
    near = ANGLES[:, None] + step * np.arange(-4, 5)
    state = cycle.state(near)
    moving = set(cycle.linkage.joints) - set(cycle.linkage.links["frame"])
    for jet in (cycle.output(near), cycle.drive(near), *map(state.joint, moving)):
        for order in range(3):
            exact = jet[order + 1][:, 4]
            assert abs(jet[order] @ weights / np.radians(step) - exact).max() < 1e-7
    alone = [cycle.output(angle - 720)[3] for angle in ANGLES[::-9]]
    assert alone == pytest.approx(cycle.output(ANGLES)[3][::-9], abs=1e-9)


@pytest.mark.parametrize("name", WITH_TRAVEL)
def test_the_record_freezes_the_design(name):
    record = design_record(result_of(name))
    again = read_spec({key: record[key] for key in ("mechanism", "drive")}).synthesize().cycle
    assert again.output(ANGLES)[0] == pytest.approx(result_of(name).motion(ANGLES).position)


@pytest.mark.parametrize(
    ("name", "travel"), [("cylinder", 200), ("crosshead", -60), ("hand-lever", 45), ("triad", 250)]
)
def test_both_methods_give_the_same_forces_also_at_the_ends(name, travel):
    cycle, load = press_cycle(name, travel=travel), Load()
    masses = random_masses(np.random.default_rng(0), cycle.linkage)
    found = equilibrium(cycle, 40, masses, ANGLES, np.zeros_like(ANGLES))
    assert abs(found.torque[[0, 36]]).min() > 0
    assert lever_check(cycle.linkage, [(found, Lever(cycle, 40, ANGLES, load, masses))]) < 1e-12


@pytest.mark.parametrize("name", ["cylinder", "crosshead"])
def test_the_work_of_the_drive_is_its_force_over_its_travel(name):
    cycle = press_cycle(name)
    masses, rows = (
        random_masses(np.random.default_rng(1), cycle.linkage),
        np.arange(0, 360.01, 0.05),
    )
    process = ((10.0, 0.0), (0.0, 100.0))
    for friction in (0.0, 0.1):
        loads = press_loads(cycle, 30, Load(process=process, friction=friction), masses, {}, rows)
        table = loads.tables["loads"]
        work = np.trapezoid(table["drive_force_kN"], table["drive_travel_mm"]) / 1000
        assert loads.figures["energy_kJ"] == pytest.approx(work, rel=1e-4)
        assert work > 0.55 if friction else work == pytest.approx(0.5, rel=1e-4)


def test_a_toggle_that_ends_straight_needs_force_for_its_friction_alone():
    straight = abs(700 + 240j - 1j * abs(150 + 260j)) - abs(550 - 20j)
    cycle = press_cycle("cylinder", travel=straight)
    assert cycle.bottom_deg == (180,)
    journals = {("Q", "upper"): 20.0}
    load = Load(100, 2, friction=0.1)
    table = press_loads(cycle, 30, load, {}, journals, np.array([180.0])).tables["loads"]
    assert table["drive_force_ideal_kN"] == pytest.approx(0, abs=1e-9)
    # The friction moment at Q, over the arm of the cylinder's line about Q.
    knee = 300j - 1j * abs(150 + 260j)
    arm = abs(150 + 260j) * np.cos(np.angle(knee - (-700 + 60j)))
    assert table["drive_force_kN"] == pytest.approx(0.1 * 20 * 100 / arm)


def test_a_top_inside_the_travel_is_crank_angle_0():
    """A slider-crank of 100 mm stroke, swung from 30 degrees before its top to 90 after it."""
    spec = example_spec("crank-press")
    spec["mechanism"] = {"type": "slider-crank", "stroke": 100, "rod_ratio": 0.1}
    before = read_spec(spec).synthesize().cycle.state(-30).posed()
    cycle = analyse(replace(before, travel=120))
    assert cycle.stroke == pytest.approx(np.sqrt(500**2 - 50**2) - 450)
    assert cycle.drive([0, *cycle.bottom_deg])[0] == pytest.approx([30, 120])
    assert cycle.bottom_deg == pytest.approx([120])  # the top is at a phase of 60 degrees
    assert cycle.linkage.at_start().at("A") == pytest.approx(before.at("A"))


def test_the_zone_force_is_the_greatest_inside_the_rating_distance():
    cycle = press_cycle("crosshead", travel=200)
    load, rows = Load(100, 70), np.arange(0, cycle.bottom_deg[-1], 0.01)
    loads = press_loads(cycle, 30, load, {}, {}, rows)
    sampled = abs(loads.tables["loads"]["drive_force_ideal_kN"]).max()
    assert loads.figures["zone_drive_force_ideal_kN"] == pytest.approx(sampled, rel=1e-3)


def test_a_crosshead_needs_no_pivot_on_the_frame():
    result = result_of("two-slides")
    across = 300 - result.cycle.drive(ANGLES)[0]
    assert result.motion(ANGLES).position == pytest.approx(500 - np.sqrt(500**2 - across**2))


def test_the_closed_length_of_a_cylinder_has_a_tolerance():
    study = study_tolerances(Synthesis(press_cycle("cylinder")), Tolerances())
    table = study.tables["tolerances"]
    slope = (toggle_height(140.001) - toggle_height(139.999)) / 0.002
    found = table["bottom_sensitivity"][table["source"].index("piston start")]
    assert found == pytest.approx(slope, abs=1e-6)


def test_a_cylinder_may_work_between_two_moving_links():
    """It spreads the knees of two toggles under one slide, each of which takes half the load."""
    joints = {"Q": (-300, 300), "B": (-150, 40), "C": (-300, -220)}
    joints |= {"R": (300, 300), "E": (150, 40), "F": (300, -220)}
    links = {"frame": "QR", "a": "QB", "b": "RE", "c": "BC", "d": "EF", "slide": "CF"}
    links = {link: tuple(held) for link, held in (links | {"barrel": "B", "piston": "E"}).items()}
    slides = (Slide("piston", "barrel", "E", 0), Slide("slide", "frame", "C", 270))
    cycle = analyse(Linkage(joints, links, slides, "piston", travel=280))
    aside = 150 - cycle.drive(ANGLES)[0] / 2
    force = equilibrium(cycle, 0, {}, ANGLES, np.ones_like(ANGLES)).torque
    assert force == pytest.approx(aside / np.sqrt(150**2 + 260**2 - aside**2))


def test_a_barrel_that_is_named_as_the_drive_is_a_lever_with_a_warning():
    spec = press_spec("cylinder", travel=3)
    spec["mechanism"]["crank"] = "barrel"
    (warning,) = read_spec(spec).synthesize().warnings
    assert "swung through 3 degrees" in warning


def test_a_mirrored_lever_swings_the_other_way():
    cycle = press_cycle("triad", travel=100)
    mirrored = analyse(cycle.linkage.mirrored())
    assert Motion(mirrored, 40, ANGLES).position == pytest.approx(cycle.output(ANGLES)[0], abs=1e-8)


def test_a_linkage_that_locks_says_how_far_it_can_go():
    # The cylinder and the upper link come into line, 740 mm between their pivots.
    for way in (1, -1):
        reach = 740 + way * abs(150 + 260j) - abs(550 - 20j)
        with pytest.raises(DesignError, match=f"lock when piston has gone {reach:.2f} mm"):
            press_cycle("cylinder", travel=600 * way)
    # The rod and the upper link come into line, with the crosshead's pin 280 mm below Q.
    reach = 550 - np.sqrt((abs(400 + 20j) + abs(150 + 260j)) ** 2 - 280**2)
    with pytest.raises(DesignError, match=f"drive.travel: is -300 mm, .* gone {reach:.2f} mm"):
        press_cycle("crosshead", travel=-300)


def test_the_travel_takes_the_unit_of_its_drive():
    assert read_spec(press_spec("cylinder", travel="5.5 in")).drive.travel == pytest.approx(139.7)
    assert read_spec(press_spec("hand-lever", travel="1 rad")).drive.travel == pytest.approx(
        57.29578
    )


@pytest.mark.parametrize(
    ("spec", "message"),
    [
        (press_spec("cylinder", travel=None), "drive.travel: is missing: piston slides"),
        (press_spec("crosshead", travel=None), "drive.travel: is missing: crosshead slides"),
        (press_spec("cylinder", travel=0), "drive.travel: is 0"),
        (press_spec("cylinder", travel="90 deg"), "must be a length"),
        (press_spec("hand-lever", travel="90 mm"), "must be an angle"),
        (press_spec("hand-lever", rotation="cw"), "drive.rotation: is for a crank"),
        (
            press_spec("hand-lever") | {"load": {"slowdown": 0.1}},
            "load.slowdown: is for a flywheel",
        ),
        (example_spec("crank-press") | {"drive": {"speed": 9, "travel": 90}}, "needs type"),
    ],
)
def test_keys_that_do_not_suit_the_drive_are_refused(spec, message):
    with pytest.raises(DesignError, match=message):
        solved(spec)
