"""Reference values, and properties that every kind of group must have."""

from dataclasses import replace
from itertools import combinations

import numpy as np
import pytest
from scipy.optimize import fsolve

from pressdrive.kinematics import Linkage, Motion, Slide, analyse
from pressdrive.kinematics.motion import motion_figures
from pressdrive.kinematics.solver import Solver
from pressdrive.kinematics.topology import split
from pressdrive.plugin.spec.read import read_spec
from support import example_path
from support.linkages import GROUPS, KINDS, random_group, random_linkage

ANGLES = np.arange(0.0, 360.0, 7.0)
CHAINS = [(kind,) for kind in KINDS] + [(a, b) for a in ("RRR", "RPR") for b in KINDS]
OF_DYADS = [(chain, seed) for chain in CHAINS for seed in (0, 1)]
OF_GROUPS = [(name, None) for name in GROUPS]


@pytest.fixture(scope="module", params=OF_DYADS + OF_GROUPS, ids=str)
def cycle(request):
    kinds, seed = request.param
    if kinds in GROUPS:
        return random_group(kinds)
    linkage = random_linkage(np.random.default_rng([seed, CHAINS.index(kinds)]), kinds)
    assert kinds[-1] in [dyad.kind for dyad in split(linkage)]
    return analyse(linkage)


@pytest.mark.parametrize(
    ("name", "stroke", "bottom", "ratio", "at_90"),
    [
        ("link-drive", 1004.932906, 220.80568, 1.586312, (522.159124, -1071.68002, 628.618)),
        ("drag-link", 400.000000, 215.31958, 1.488243, (192.311424, -705.11378, 1371.611)),
        ("shaper", 312.631579, 213.65290, 1.459905, (191.648991, -741.99831, -738.300)),
    ],
)
def test_given_linkages(name, stroke, bottom, ratio, at_90):
    spec = read_spec(example_path(name))
    cycle = spec.mechanism.synthesize("ccw", None).cycle
    assert cycle.stroke == pytest.approx(stroke, abs=1e-6)
    assert cycle.bottom_deg == pytest.approx([bottom], abs=1e-5)
    assert cycle.time_ratio == pytest.approx(ratio, abs=1e-6)
    motion = Motion(cycle, spec.drive.speed, 90.0)
    assert motion.position == pytest.approx(at_90[0], abs=1e-6)
    assert motion.velocity == pytest.approx(at_90[1], abs=1e-5)
    assert motion.acceleration == pytest.approx(at_90[2], abs=1e-3)


def test_a_scotch_yoke_is_harmonic():
    slides = (Slide("block", "yoke", "A", 0), Slide("yoke", "frame", "Y", 270))
    links = {"frame": ("O",), "crank": ("O", "A"), "block": ("A",), "yoke": ("Y",)}
    joints = {"O": (0, 0), "A": (30, 40), "Y": (0, -200)}
    cycle = analyse(Linkage(joints, links, slides, output="yoke"))
    motion, phi = Motion(cycle, 30 / np.pi, ANGLES), np.radians(ANGLES)  # one radian a second
    assert motion.position == pytest.approx(50 + 50 * np.cos(phi))
    assert motion.velocity == pytest.approx(-50 * np.sin(phi))
    assert motion.acceleration == pytest.approx(-50 * np.cos(phi), abs=1e-9)
    assert motion.jerk == pytest.approx(50 * np.sin(phi))


def test_a_crank_rocker_swings_between_its_folded_and_stretched_poses():
    links = {"frame": ("O", "Q"), "crank": ("O", "A"), "coupler": ("A", "B"), "rocker": ("Q", "B")}
    joints = {"O": (0, 0), "Q": (400, 0), "A": (0, 100), "B": (400, 400)}
    cycle = analyse(Linkage(joints, links, output="rocker"))  # coupler 500, rocker 400

    def opposite(side, a, b):
        return np.degrees(np.arccos((a**2 + b**2 - side**2) / (2 * a * b)))

    assert cycle.stroke == pytest.approx(opposite(600, 400, 400) - opposite(400, 400, 400))
    assert cycle.min_transmission_deg == pytest.approx(opposite(300, 500, 400))
    # The bottom is the clockwise end: B is then at its farthest from O.
    assert abs(cycle.state(cycle.bottom_deg[0]).joint("B")[0]) == pytest.approx(600)


def test_every_pair_stays_closed(cycle):
    linkage, state = cycle.linkage, cycle.state(ANGLES)
    for link, joints in linkage.links.items():
        for joint in joints:  # each link, moved as a rigid body, arrives at the same pin
            own = state.bodies[link].point(linkage.at(joint))[0]
            assert np.max(abs(own - state.joint(joint)[0])) < 1e-8
        for a, b in combinations(joints, 2):
            length = abs(state.joint(a)[0] - state.joint(b)[0])
            assert length == pytest.approx(linkage.distance(a, b), abs=1e-8)
    for slide in linkage.slides:
        rider, guide = state.bodies[slide.link], state.bodies[slide.on]
        assert np.max(abs(rider.turn[0] - guide.turn[0])) < 1e-12
        moved = state.joint(slide.joint)[0] - guide.point(linkage.at(slide.joint))[0]
        along = moved / (guide.turn[0] * slide.direction)
        assert along == pytest.approx(state.travels[slide][0], abs=1e-8)


def test_poses_agree_with_solving_the_constraint_equations(cycle):
    """Each link gets x, y and an angle, and Newton's method follows them round the turn."""
    linkage = cycle.linkage
    moving = [link for link in linkage.links if link != "frame"]

    def poses(unknowns):
        rows = dict(zip(moving, unknowns.reshape(-1, 3), strict=True)) | {"frame": (0, 0, 0)}
        return {link: (1000 * complex(x, y), angle) for link, (x, y, angle) in rows.items()}

    def place(pose, joint):
        return pose[0] + np.exp(1j * pose[1]) * linkage.at(joint)

    def misses(unknowns, crank):
        pose = poses(unknowns)
        errors = [pose[linkage.crank][1] - crank]
        for joint in linkage.pins:
            first, *others = (place(pose[link], joint) for link in linkage.links_at(joint))
            errors += [part for z in others for part in ((z - first).real, (z - first).imag)]
        for s in linkage.slides:
            gap = place(pose[s.link], s.joint) - place(pose[s.on], s.joint)
            errors += [(gap / s.direction / np.exp(1j * pose[s.on][1])).imag]
            errors += [1000 * (pose[s.link][1] - pose[s.on][1])]
        return errors

    unknowns = np.zeros(3 * len(moving))
    for angle in range(5, 205, 5):
        crank = (linkage.sense * np.radians(angle),)
        unknowns = fsolve(misses, unknowns + 1e-4, crank, xtol=1e-12, full_output=True)[0]
    state = cycle.state(200.0)
    for link, pose in poses(unknowns).items():
        for joint in linkage.links[link]:
            assert place(pose, joint) == pytest.approx(state.joint(joint)[0], abs=1e-5)


def test_derivatives_agree_with_an_eighth_order_difference(cycle):
    step, weights = 0.2, np.array([3, -32, 168, -672, 0, 672, -168, 32, -3]) / 840
    near = Motion(cycle, 40, ANGLES[:, None] + step * np.arange(-4, 5))
    seconds = step / (6 * 40)
    series = [[near.position, near.velocity, near.acceleration, near.jerk]]
    series += [[near.joint(joint, k) for k in range(4)] for joint in cycle.linkage.joints]
    series += [[near.link(link, k) for k in range(4)] for link in cycle.linkage.links]
    for values in series:
        for order in range(3):
            exact = values[order + 1][:, 4]
            # What stands still is held to the rounding of a 1 mm crank's motion.
            scale = max(abs(exact).max(), (40 * np.pi / 30) ** (order + 1))
            assert abs(values[order] @ weights / seconds - exact).max() < 1e-6 * scale


def test_neither_step_nor_order_matters(cycle):
    fine = np.arange(0, 360, 0.25)
    picked = np.random.default_rng(0).permutation(len(fine))[:9]
    whole = Motion(cycle, 60, fine)
    for angles in (fine[picked], fine[picked] - 720):
        some = Motion(cycle, 60, angles)
        assert some.position == pytest.approx(whole.position[picked], abs=1e-9)
        assert some.jerk == pytest.approx(whole.jerk[picked], abs=1e-9 * abs(whole.jerk).max())


def test_a_turned_mirrored_or_redrawn_linkage_moves_alike(cycle):
    expected = cycle.output(ANGLES)[0]
    redrawn = Solver(cycle.linkage).state(123.0).posed()
    for other in (cycle.linkage.turned(37), redrawn):
        assert analyse(other).output(ANGLES)[0] == pytest.approx(expected, abs=1e-7)
    mirrored = analyse(cycle.linkage.mirrored())
    if cycle.rocking:  # the clockwise end is now the other one
        seen = cycle.stroke - mirrored.output(ANGLES + mirrored.bottom_deg[0])[0]
    else:
        seen = mirrored.output(ANGLES)[0]
    assert seen == pytest.approx(expected, abs=1e-7)
    backward = analyse(replace(cycle.linkage, rotation=mirrored.linkage.rotation))
    assert backward.output(-ANGLES)[0] == pytest.approx(expected, abs=1e-7)


def test_extremes_are_those_of_a_fine_grid(cycle):
    fine = np.arange(0, 360, 0.01)
    sampled = cycle.output(fine)
    assert sampled[0].max() == pytest.approx(cycle.stroke, rel=1e-12)
    assert 0 <= sampled[0].min() < 1e-7 * cycle.stroke
    for order, angles in enumerate(cycle.extremes_deg):
        rising = np.diff(sampled[order], append=sampled[order][0]) > 0
        turns = fine[rising != np.roll(rising, 1)]
        assert len(angles) == len(turns)
        apart = (np.subtract.outer(angles, turns) + 180) % 360 - 180
        assert abs(apart).min(axis=1).max() < 0.011


def test_crank_angles_at_a_position(cycle):
    for share in (1e-6, 0.3, 0.999):
        angles = cycle.crank_angles_at(share * cycle.stroke)
        assert len(angles) >= 2 and len(angles) % 2 == 0
        assert cycle.output(angles)[0] == pytest.approx(share * cycle.stroke, abs=1e-9)
    assert cycle.crank_angles_at(0) == pytest.approx(cycle.bottom_deg)
    assert cycle.crank_angles_at(1.01 * cycle.stroke).size == 0


@pytest.mark.parametrize("turn_deg", [0, 17, 90, 233])
def test_of_two_equal_peaks_the_first_is_reported(turn_deg):
    short_rod = Linkage(
        {"O": (0, 0), "A": (-100, 0), "B": (150, 0)},
        {"frame": ("O",), "crank": ("O", "A"), "rod": ("A", "B"), "slide": ("B",)},
        (Slide("slide", "frame", "B", 0),),
    )
    figures = motion_figures(analyse(short_rod.turned(turn_deg)), 60)
    assert 0 < figures["min_acceleration_at_deg"] < 90
