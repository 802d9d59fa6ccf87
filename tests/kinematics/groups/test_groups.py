"""Groups beyond dyads: reference values, refusals, and the general method on dyads.

The properties that they share with dyads are tested in `test_core.py`.
"""

from dataclasses import replace

import numpy as np
import pytest

from pressdrive.kinematics import DesignError, Lever, Linkage, Motion, analyse, fit_sketch, sweep
from pressdrive.kinematics.cycle import output_rise
from pressdrive.kinematics.forces.check import lever_check
from pressdrive.kinematics.forces.equilibrium import equilibrium
from pressdrive.kinematics.mobility import least_margins
from pressdrive.kinematics.solver import Solver
from pressdrive.kinematics.synthesis import Synthesis
from pressdrive.kinematics.tolerance_sources import Tolerances
from pressdrive.kinematics.tolerances import study_tolerances
from support.linkages import GROUPS, KINDS, random_group, random_linkage, random_masses
from support.presses import press_cycle

ANGLES = np.arange(0.0, 360.0, 7.0)


@pytest.fixture(scope="module")
def triad():
    return press_cycle("triad")


@pytest.mark.parametrize(
    ("name", "stroke", "bottoms", "ratio", "at_90"),
    [
        ("triad", 130.805560, [123.43947, 215.04032], 0.851543, 16.029036),
        ("lever-on-link", 374.984009, [211.16394], 1.418769, 223.141494),
        ("stephenson", 120.0, [180.0], 1.0, 63.142031),
    ],
)
def test_motion_as_a_separate_solver_gives_it(name, stroke, bottoms, ratio, at_90):
    cycle = press_cycle(name)
    assert [len(group.links) for group in cycle.solver.groups] == [4]
    assert cycle.stroke == pytest.approx(stroke, abs=1e-6)
    assert cycle.bottom_deg == pytest.approx(bottoms, abs=1e-5)
    assert cycle.time_ratio == pytest.approx(ratio, abs=1e-6)
    assert Motion(cycle, 40, 90).position == pytest.approx(at_90, abs=1e-6)


def test_the_triad_press_as_a_separate_solver_gives_it(triad):
    motion = Motion(triad, 40, 90)
    assert motion.velocity == pytest.approx(-262.91735, abs=1e-5)
    assert motion.acceleration == pytest.approx(2276.568, abs=1e-3)
    rated = triad.crank_angles_at(5)[:1]
    found = equilibrium(triad, 0, {}, rated, np.array([2500.0]))
    assert rated == pytest.approx(103.30259, abs=1e-5)
    assert found.torque == pytest.approx(81.23672, abs=1e-5)
    assert abs(found.pins["B", "rod"]) == pytest.approx(834.44, abs=0.01)
    assert abs(found.pins["C", "rocker"]) == pytest.approx(2137.67, abs=0.01)


def test_the_pressure_angle_is_that_of_the_force_on_the_guide(triad):
    angles = np.arange(0, 360, 0.02)
    side = equilibrium(triad, 0, {}, angles, np.ones_like(angles)).guide_forces
    steepest = np.degrees(np.arctan(abs(side[triad.linkage.output_slide]).max()))
    assert triad.max_pressure_deg == pytest.approx(steepest, abs=1e-5)


@pytest.mark.parametrize("kinds", [*((kind,) for kind in KINDS), ("RRR", "RRP"), ("RPR", "RPP")])
def test_dyads_by_the_general_method_match_their_closed_forms(kinds):
    linkage = random_linkage(np.random.default_rng([19, *map(KINDS.index, kinds)]), kinds)
    general = Solver(linkage, closed_forms=False)
    assert len(general.paths) == len(general.groups) == len(Solver(linkage).groups)
    found, exact = general.state(ANGLES), Solver(linkage).state(ANGLES)
    pairs = [(found.joint(joint), exact.joint(joint)) for joint in linkage.joints]
    pairs += [(found.travels[slide], exact.travels[slide]) for slide in linkage.slides]
    for ours, theirs in pairs:
        for k in range(4):
            assert np.max(abs(ours[k] - theirs[k])) < 1e-9
    for angle in (*exact.transmissions, *exact.pressures):
        others = (*found.transmissions, *found.pressures)
        assert min(np.max(abs(angle - other)) for other in others) < 1e-9


@pytest.mark.parametrize("name", GROUPS)
def test_both_methods_give_the_same_forces(name):
    cycle = random_group(name)
    masses = random_masses(np.random.default_rng(0), cycle.linkage)
    found = equilibrium(cycle, 40, masses, ANGLES, np.zeros_like(ANGLES))
    assert lever_check(cycle.linkage, [(found, Lever(cycle, 40, ANGLES, masses=masses))]) < 1e-11


def four_bar(coupler, rocker):
    """Crank 100 at 90.2 degrees, and frame 400."""
    a = 100 * np.exp(1j * np.radians(90.2))
    along = (coupler**2 - rocker**2 + abs(400 - a) ** 2) / (2 * abs(400 - a))
    b = a + (400 - a) / abs(400 - a) * complex(along, np.sqrt(coupler**2 - along**2))
    joints = {"O": (0, 0), "Q": (400, 0), "A": (a.real, a.imag), "B": (b.real, b.imag)}
    links = {"frame": ("O", "Q"), "crank": ("O", "A"), "coupler": ("A", "B"), "rocker": ("Q", "B")}
    return Linkage(joints, links, output="rocker")


@pytest.mark.parametrize("rocker", [150, 200 - 5e-6, 200])
def test_the_general_method_finds_the_same_lock_or_change_point(rocker):
    """The second lock lasts only 0.04 degrees, and the third linkage has a change point."""
    messages = []
    for closed_forms in (True, False):
        with pytest.raises(DesignError) as refusal:
            least_margins(Solver(four_bar(300, rocker), closed_forms=closed_forms))
        messages.append(refusal.value.cause.replace("rocker and coupler", "coupler and rocker"))
    assert messages[0] == messages[1]


def test_the_general_method_keeps_its_assembly_past_a_near_change_point():
    linkage = four_bar(300, 200.001)
    general, angles = Solver(linkage, closed_forms=False), np.arange(85, 95, 0.01)
    least_margins(general)
    exact = Solver(linkage).state(angles).joint("B")[0]
    assert general.state(angles).joint("B")[0] == pytest.approx(exact, abs=1e-8)


def with_crank_pin(linkage, pin):
    return replace(linkage, joints={**linkage.joints, "A": pin})


def test_a_triad_that_locks_is_refused(triad):
    with pytest.raises(DesignError, match=r"rod, rocker, slide and triangle lock at \d+\.\d\d and"):
        analyse(with_crank_pin(triad.linkage, (600, 200)))
    with pytest.raises(DesignError, match="cannot be assembled with the stated sizes"):
        fit_sketch(triad.linkage, {("A", "B"): 3000}, {})


def test_a_triad_that_ends_its_turn_in_another_assembly_is_refused():
    joints = {"O": (-200, -350), "A": (0, 400), "Q": (250, 200), "R": (200, -150)}
    joints |= {"B": (400, -300), "C": (-300, -100), "D": (-50, -150)}
    links = {"frame": "OQR", "crank": "OA", **GROUPS["triad of pins"][0]}
    linkage = Linkage(joints, {link: tuple(held) for link, held in links.items()}, output="out")
    with pytest.raises(DesignError, match=r"after one turn .* in another assembly"):
        analyse(linkage)


def test_a_sketch_that_locks_can_be_pulled_to_sizes_that_turn(triad):
    sketch = with_crank_pin(triad.linkage, (600, 200))
    with pytest.raises(DesignError, match="lock"):
        analyse(sketch)
    lengths = {pair: triad.linkage.distance(*pair) for pair in (("O", "A"), ("A", "B"))}
    assert analyse(fit_sketch(sketch, lengths, {})).stroke == pytest.approx(130.805560, abs=1e-6)


def test_links_that_are_loose_while_others_are_locked_are_named():
    linkage = four_bar(300, 300)
    joints = {**linkage.joints, "C": (200, 500), "D": (450, 450), "R": (700, 0)}
    extra = {"frame": ("O", "Q", "R"), "brace": ("B", "R"), "x": ("A", "C"), "y": ("C", "D")}
    links = {**linkage.links, **extra, "z": ("D", "R")}
    with pytest.raises(DesignError, match="x, y and z can move while crank stands still"):
        analyse(replace(linkage, joints=joints, links=links))


def test_a_sweep_agrees_with_each_linkage_solved_alone(triad):
    rods, cranks = [600.0, 680.0, 760.0, 3000.0], [80.0, 100.0, 120.0, 100.0]
    rows = sweep(triad, 30 / np.pi, ANGLES, {"A-B": rods, "O-A": cranks})
    assert np.isnan(rows.position[3]).all()
    for row, (rod, crank) in enumerate(zip(rods[:3], cranks, strict=False)):
        alone = fit_sketch(triad.linkage, {("A", "B"): rod, ("O", "A"): crank}, {})
        rise = output_rise(Solver(alone).state(ANGLES))
        top = triad.stroke + (alone.at("D") - triad.linkage.at("D")).imag
        assert rows.position[row] == pytest.approx(top + rise[0], abs=1e-8)
        assert rows.acceleration[row] == pytest.approx(rise[2], abs=1e-8)


def test_a_tolerance_moves_the_bottom_as_a_changed_length_does():
    cycle = press_cycle("stephenson")
    table = study_tolerances(Synthesis(cycle), Tolerances()).tables["tolerances"]
    linkage = cycle.linkage
    longer = analyse(fit_sketch(linkage, {("B", "D"): linkage.distance("B", "D") + 1e-3}, {}))
    moved = (longer.linkage.at("D") - linkage.at("D")).imag - longer.stroke + cycle.stroke
    found = table["bottom_sensitivity"][table["source"].index("B-D")]
    assert found == pytest.approx(moved / 1e-3, rel=1e-4)
