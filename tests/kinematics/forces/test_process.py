import numpy as np
import pytest
from pytest import approx

from pressdrive.kinematics.forces import Load, Mass, sizing_loads
from support import example
from support.forces import crank_press, crank_rocker, loads_of, yoke_press

BLANKING = ((40, 0), (35, 900), (30, 1000), (30, 100), (10, 50))
BLANKING_KJ = (5 * 450 + 5 * 950 + 20 * 75) / 1000


def test_the_nominal_force_acts_from_the_rating_distance_to_the_bottom():
    table = loads_of(yoke_press(), Load(1000, 50)).tables["loads"]
    assert list(table["crank_deg"][table["process_force_kN"] == 1000]) == list(range(120, 181))
    assert set(table["process_force_kN"]) == {0, 1000}


def test_a_knuckle_holds_the_nominal_force_until_its_last_bottom():
    result = example("knuckle-press")
    table = result.tables["loads"]
    pressing = table["crank_deg"][table["process_force_kN"] == 4000]
    assert list(pressing) == list(range(127, 214))
    assert result.figures["process_energy_kJ"] == approx(12)


@pytest.mark.parametrize("curve", [BLANKING, BLANKING[::-1]])
def test_a_curve_acts_on_the_working_stroke_and_within_its_own_range(curve):
    table = loads_of(yoke_press(), Load(process=curve)).tables["loads"]
    position = 100 * (1 + np.cos(np.radians(table["crank_deg"])))
    expected = np.interp(position, *np.transpose(BLANKING[::-1]), left=0)
    assert table["process_force_kN"] == approx(expected * (table["crank_deg"] <= 180))


@pytest.mark.parametrize("name", ["knuckle-press", "extrusion-press", "drag-link"])
def test_without_friction_the_work_of_the_torque_is_the_area_under_the_curve(name):
    result = example(name)
    load = Load(process=((40, 0), (20, 900), (0.2, 1000), (0, 3000)), friction=0)
    area = (20 * 450 + 19.8 * 950 + 0.2 * 2000) / 1000
    rows = np.linspace(0, 360, 7201)
    loads = loads_of(result.cycle, load, result.loads.masses, rows=rows)
    table = loads.tables["loads"]
    assert np.trapezoid(table["torque_kNm"], np.radians(rows)) == approx(area, rel=1e-5)
    assert loads.figures["energy_kJ"] == approx(area, rel=1e-7)
    assert loads.figures["mechanism_efficiency_percent"] == approx(100)


def test_energy_and_peaks_do_not_depend_on_the_tables_rows():
    load = Load(process=BLANKING, friction=0)
    figures = loads_of(yoke_press(), load, rows=np.array([0, 180, 360.0])).figures
    assert figures["energy_kJ"] == approx(BLANKING_KJ, rel=1e-9)
    assert figures["pin_peaks"][0]["force_kN"] == approx(1000)
    assert figures["pin_peaks"][0]["at_deg"] == approx(np.degrees(np.arccos(-0.7)))


@pytest.mark.parametrize(
    "curve",
    [
        ((5, 0), (0, 100), (0, 900)),  # coining: the force rises with the slide at rest
        ((9, 0), (5, 100), (5, 900), (5, 200), (0, 0)),  # a measured position that repeats
        ((50, 0), (20.001, 0), (20, 900), (19.999, 0)),  # a spike between any two samples
        ((300, 900), (0, 0)),  # the whole stroke
    ],
)
def test_no_peak_of_a_curve_is_lost(curve):
    (turn,) = sizing_loads(crank_press(), 60, Load(process=curve), {})
    assert turn.reactions.process.max() == approx(900)
    assert loads_of(crank_press(), Load(process=curve)).figures["pin_peaks"][2]["force_kN"] > 899.9


def test_a_measured_curve_of_many_points():
    positions = np.linspace(60, 0, 3000)
    curve = np.column_stack([positions, np.random.default_rng(1).uniform(400, 500, 3000)])
    figures = loads_of(crank_press(), Load(process=curve, friction=0)).figures
    assert figures["energy_kJ"] == approx(-np.trapezoid(curve[:, 1], positions) / 1000, rel=1e-8)


def test_an_output_torque_resists_both_ways():
    cycle = crank_rocker()
    loads = loads_of(cycle, Load(output_torque=2, friction=0))
    table = loads.tables["loads"]
    rate = np.radians(cycle.output(table["crank_deg"])[1])
    assert table["torque_ideal_kNm"] == approx(2 * abs(rate), abs=1e-12)
    assert (table["output_torque_kNm"][[90, 270]] == [2, -2]).all()
    assert loads.figures["energy_kJ"] == approx(2 * 2 * np.radians(cycle.stroke))
    assert "capacity" not in loads.tables


def test_sizing_takes_the_worst_case_for_one_mechanism():
    def peak(load, masses):
        cases = sizing_loads(yoke_press(), 60, load, masses)
        return max(abs(case.reactions.pins["A", "block"]).max() for case in cases)

    assert peak(Load(2000, 5, BLANKING, points=4), {}) == approx(500)
    assert peak(Load(600, 5, BLANKING, points=4), {}) == approx(250)
    # The slide's weight and inertia help to press, but must not lighten the rating.
    slide = {"slide": Mass(5000, -300j, 0)}
    assert peak(Load(2000, 5, points=4), slide) == approx(500)
    assert peak(Load(points=4), slide) == approx(5 * (9.80665 + 0.1 * (2 * np.pi) ** 2) / 4)
