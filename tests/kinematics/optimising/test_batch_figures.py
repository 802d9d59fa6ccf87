"""The sampled figures of a batch, against those that root finding gives for one linkage."""

import numpy as np
import pytest

from pressdrive.kinematics import analyse
from pressdrive.kinematics.optimising.curves import Curves, even_angles
from pressdrive.kinematics.optimising.sizes import Naming, Sizes
from pressdrive.kinematics.solver import Solver
from pressdrive.plugin.optimising.request import figure_names, problem_of
from pressdrive.plugin.optimising.start import Measured, Start
from pressdrive.plugin.spec.read import read_spec
from support import example_spec
from support.optimising import link_drive
from support.presses import press_spec


def with_load(spec, **keys):
    load = {name: value for name, value in spec["load"].items() if name != "rating_distance"}
    return spec | {"load": load | keys}


def swinging(travel):
    """The link drive with a crank that only swings."""
    spec = link_drive()
    return spec | {"drive": {"speed": 25, "travel": travel}}


SPECS = {
    "link drive": link_drive(),
    "rated by angle": with_load(example_spec("crank-press"), rating_angle=25),
    "two bottoms": example_spec("knuckle-press"),
    "process curve": example_spec("blanking-press"),
    "clockwise": example_spec("drag-link") | {"drive": {"speed": 50, "rotation": "cw"}},
    "moving guide": example_spec("shaper"),
    "rocking": example_spec("double-dwell"),
    "triad": press_spec("triad"),
    "cylinder": press_spec("cylinder"),
    "no pivot": press_spec("two-slides"),
    "swinging ccw": with_load(swinging(80), rating_distance=13, contact=50),
    "swinging cw": with_load(swinging(-80), rating_distance=13, contact=50),
}


@pytest.mark.parametrize("name", SPECS)
def test_every_figure_agrees_with_the_usual_measurement(name):
    target = [[0, 90], [100, 20], [215.5, 3]]
    start = Start(read_spec(SPECS[name] | {"optimise": {"target": target, "vary": 0.3}}))
    problem = problem_of(start)
    designs = problem.designs(np.random.default_rng(1).random((2, len(problem.free))))
    batch = problem.scores(designs, 720).batch
    figures = Measured.of(start.spec_of(problem.linkage(designs[1]), designs[1])).figures
    # A drive that goes and returns passes each extreme twice, so its angle is either of two.
    twice = problem.sizes.linkage.travel is not None
    for figure in figure_names(start):
        if not (twice and figure.endswith("_at_deg")):
            sampled = batch.figure(figure).value[1, 0]
            assert sampled == pytest.approx(figures[figure], rel=1e-6, abs=1e-6), figure


def test_a_design_that_does_not_turn_has_no_score():
    problem = problem_of(Start(read_spec(link_drive(minimise="time_ratio"))))
    locked = problem.sizes.start.copy()
    locked[0] = 900  # the crank
    scores = problem.scores(np.array([problem.sizes.start, locked]), 72)
    assert (
        np.isfinite(scores.cost).tolist() == np.isfinite(scores.breach()).tolist() == [True, False]
    )


def test_peaks_and_crossings_of_a_sine_lie_between_the_samples():
    curves = Curves(np.sin(np.radians(even_angles(72) - np.array([[12.3], [357.9]]))))
    angles, values = curves.peaks(sectors=1)
    assert angles[:, 0] == pytest.approx([102.3, 87.9], abs=1e-4)
    assert values[:, 0] == pytest.approx([1, 1], abs=1e-8)
    half = curves.first_fall(0.5, angles, angles + 180)
    assert half[:, 0] == pytest.approx([162.3, 147.9], abs=1e-5)
    assert curves.peaks_between(half, half + 100).max(axis=1) == pytest.approx([0.5, 0.5])


@pytest.mark.parametrize(
    ("named", "coupler"),
    [
        ([], ["A-B", "A-C", "B-A-C"]),
        (["A-B", "A-C", "B-C"], ["A-B", "A-C", "B-C"]),
        (["C-B-A"], ["A-B", "B-C", "A-B-C"]),
    ],
)
def test_sizes_follow_the_designers_names_and_are_what_they_say(named, coupler):
    linkage = read_spec(link_drive()).synthesize().cycle.linkage
    sizes = Sizes(linkage, Naming(ranged=frozenset(tuple(name.split("-")) for name in named)))
    assert [sizes.named(name) for name in coupler] == sizes.all[1:4]
    design = sizes.start * np.linspace(0.98, 1.03, len(sizes.all)) + 5 * (sizes.start == 0)
    made = analyse(Solver(linkage).state(0.0, sizes.shapes(design)).posed()).linkage
    for size, value in zip(sizes.all, design, strict=True):
        names = size.name.split("-")
        if size.kind == "length":
            measured = made.distance(*names)
        elif size.kind == "angle":
            first, middle, last = map(made.at, names)
            measured = abs(np.angle((first - middle) / (last - middle), deg=True))
        else:
            measured = made.joints["D" if size.kind == "guide" else "Q"]["xy".index(names[1])]
        assert measured == pytest.approx(value), size.name
