from dataclasses import astuple

import numpy as np
import pytest
from pytest import approx

from pressdrive.kinematics import DesignError
from pressdrive.kinematics.forces import Load, Mass, StatedMass, press_masses
from support import example_spec, solved
from support.forces import crank_press, crank_rocker

ROD = Mass(100, -200j, 8)


def spec_of(cycle, **sections):
    return {"mechanism": cycle.linkage.as_spec(), "drive": {"speed": 60}, **sections}


@pytest.mark.parametrize(
    ("load", "key", "cause"),
    [
        ({"nominal_force": 10}, "rating_distance", "is missing"),
        ({"rating_distance": 10}, "nominal_force", "is missing"),
        ({"nominal_force": 10, "rating_distance": 301}, "rating_distance", "stroke of 300 mm"),
        ({"nominal_force": 10, "rating_distance": 300}, "rating_distance", "stroke of 300 mm"),
        ({"process": [[9, 1], [5, -2]]}, "process", r"point 2 \(5 mm, -2 kN\) has a negative"),
        ({"process": [[9, 1], [-1, 2]]}, "process", "point 2 .* below the bottom"),
        ({"process": [[300.01, 1], [0, 2]]}, "process", "starts 300.01 .* the stroke of 300 mm"),
        ({"process": [[9, 1], [9, 5]]}, "process", "different positions"),
        ({"process": [[9, 0], [0, 0]]}, "process", "no force"),
        ({"process": []}, "process", "at least two points"),
        ({"output_torque": 5}, "output_torque", "needs a rocking output"),
        ({"efficiency": 85}, "efficiency", "1"),
        ({"slowdown": 0}, "slowdown", "0"),
        ({"points": 0}, "points", "1"),
    ],
)
def test_a_load_that_a_slide_cannot_take_is_refused_by_name(load, key, cause):
    with pytest.raises(DesignError, match=cause) as caught:
        solved(spec_of(crank_press(), load=load))
    assert caught.value.key == f"load.{key}"


@pytest.mark.parametrize(
    "load",
    [
        {"nominal_force": 10, "rating_distance": 1},
        {"process": [[9, 1], [0, 5]]},
        {"slide_mass": 5},
        {"counterbalance": 5},
    ],
)
def test_a_rocking_output_refuses_the_keys_of_a_slide(load):
    with pytest.raises(DesignError, match="needs a slide, but arm rocks") as caught:
        solved(spec_of(crank_rocker(), load=load))
    assert caught.value.key == f"load.{next(iter(load))}"


def test_a_load_made_in_python_is_checked_too():
    with pytest.raises(DesignError, match=r"point 3 \(4 mm, 0 kN\) turns back"):
        Load(process=((9, 1), (0, 5), (4, 0)))
    with pytest.raises(DesignError, match=r"load\.output_torque: is -1"):
        Load(output_torque=-1)


def test_a_level_slide_has_no_counterbalance():
    with pytest.raises(DesignError, match=r"load\.counterbalance: slide runs level"):
        solved(spec_of(crank_press(angle=0), load={"counterbalance": 5}))


@pytest.mark.parametrize("link", ["frame", "ram"])
def test_a_mass_needs_a_moving_link(link):
    with pytest.raises(DesignError, match=rf"masses\.{link}: .* are crank, rod, slide"):
        solved(spec_of(crank_press(), masses={link: {"mass_kg": 5}}))


def test_the_slides_mass_is_given_once():
    spec = spec_of(crank_press(), load={"slide_mass": 5}, masses={"slide": {"mass_kg": 6}})
    with pytest.raises(DesignError, match=r"load\.slide_mass: is also given"):
        solved(spec)


def test_parts_count_once_for_each_point_and_stated_masses_once_in_all():
    parts = {"frame": ROD, "crank": ROD, "rod": ROD, "slide": ROD}
    load = Load(points=2, slide_mass=900)
    assert press_masses(crank_press(), load, parts, {"rod": StatedMass(300)}) == {
        "crank": Mass(200, -200j, 16),
        "rod": Mass(300, -200j, 24),
        "slide": Mass(900, -200j, 72),
    }


def test_without_parts_a_stated_mass_is_a_plain_bar():
    masses = press_masses(crank_press(), Load(), {}, {"rod": StatedMass(120)})
    assert astuple(masses["rod"]) == approx((120, -300j, 120 * 0.9**2 / 12))


def test_stated_masses_reach_the_loads_and_the_spec_reads_back():
    masses = {
        "crank": {"mass_kg": 1000, "centre_mm": [0, 100], "inertia_kg_m2": 3},
        "rod": {"mass_kg": 0},
    }
    result = solved(spec_of(crank_press(), load={"slide_mass": 0}, masses=masses))
    table = result.tables["loads"]
    assert table["torque_ideal_kNm"] == approx(-0.980665 * np.sin(np.radians(table["crank_deg"])))
    assert solved(result.spec).figures == result.figures


def test_the_example_reads_its_curve_from_a_file():
    spec = example_spec("blanking-press")
    spec["load"]["stiffness"] = "rigid"  # so that the slide is where the tool is
    result = solved(spec)
    position, force = np.transpose(result.spec["load"]["process"])
    assert result.figures["process_energy_kJ"] == approx(-np.trapezoid(force, position) / 1000)
    assert 80 < result.figures["capacity_used_percent"] < 100
    table = result.tables["capacity"]
    assert {(5.7, 450), (0, 40)} < set(
        zip(table["position_mm"], table["process_force_kN"], strict=True)
    )
