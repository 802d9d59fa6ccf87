"""`mechanism.round_to`: round sizes, and figures that are those of the rounded linkage."""

from math import sqrt

import numpy as np
import pytest

from pressdrive.kinematics import DesignError
from pressdrive.plugin.spec.read import read_spec
from support import example_spec

FAMILIES = [
    "crank-press",
    "adjustable-stroke",
    "knuckle-press",
    "double-stroke",
    "extrusion-press",
    "drawing-press",
    "double-dwell",
]


def synthesis(name, **keys):
    spec = example_spec(name)
    spec["mechanism"] |= keys
    return read_spec(spec).synthesize()


def is_round(value, step):
    return abs(value / step - round(value / step)) < 1e-8


@pytest.mark.parametrize("step", [0.5, 2])
@pytest.mark.parametrize("name", FAMILIES)
def test_the_linkage_itself_has_round_lengths_and_pivots(name, step):
    exact, rounded = synthesis(name), synthesis(name, round_to=step)
    linkage = rounded.cycle.linkage
    for link, (first, *others) in linkage.links.items():
        if link != "frame":
            assert all(is_round(linkage.distance(first, other), step) for other in others)
    assert all(is_round(x, step) for joint in linkage.links["frame"] for x in linkage.joints[joint])
    for key, size in exact.dimensions.items():
        assert abs(rounded.dimensions[key] - size) < 2 * step
        assert key.endswith("_deg") or is_round(rounded.dimensions[key], step)
    assert len(rounded.cycle.bottom_deg) == len(exact.cycle.bottom_deg)
    assert all(r.is_met or (r.rounded and r.relation == "=") for r in rounded.requirements)


def test_the_stroke_is_that_of_the_round_sizes_and_a_change_is_warned_of():
    rounded = synthesis("crank-press", round_to=1)
    assert rounded.dimensions == {"crank_mm": 125, "rod_mm": 780, "offset_mm": 37}
    stroke = sqrt(905**2 - 37**2) - sqrt(655**2 - 37**2)
    assert rounded.cycle.stroke == pytest.approx(stroke, rel=1e-12)
    assert rounded.figures["rod_ratio"] == pytest.approx(125 / 780)
    assert [text for text in rounded.warnings if f"{stroke:.6g} mm instead of 250" in text]
    assert not synthesis("crank-press", round_to=0.1).warnings


def test_a_knuckle_link_of_340_344_becomes_340_or_341():
    assert synthesis("knuckle-press").dimensions["upper_link_mm"] == pytest.approx(
        340.344, abs=1e-3
    )
    assert synthesis("knuckle-press", round_to=1).dimensions["upper_link_mm"] in (340, 341)


def test_the_ripple_and_the_reach_are_measured_on_the_rounded_linkage():
    level = synthesis("drawing-press", round_to=5)
    speeds = -level.cycle.output(np.linspace(*level.figures["window_deg"], 2001))[1]
    assert level.figures["ripple_percent"] == pytest.approx(
        100 * np.ptp(speeds) / speeds.max(), 1e-4
    )
    assert level.figures["ripple_percent"] > synthesis("drawing-press").figures["ripple_percent"]
    dwell = synthesis("double-dwell", round_to=5)
    shoe = dwell.cycle.state(np.arange(0, 360, 0.05)).joint("D")[0]
    reach = abs(shoe - dwell.cycle.linkage.at("E"))
    assert dwell.figures["min_reach_mm"] == pytest.approx(reach.min(), rel=1e-5)


@pytest.mark.parametrize(
    ("name", "keys", "words"),
    [
        ("knuckle-press", {"round_to": 200}, "take a finer step"),
        ("adjustable-stroke", {"round_to": 50}, "take a finer step"),
        ("drawing-press", {"round_to": 10, "max_ripple": 1.88}, "keep every limit"),
    ],
)
def test_a_step_that_loses_the_mechanism_or_a_limit_is_refused(name, keys, words):
    with pytest.raises(DesignError, match=words) as refusal:
        synthesis(name, **keys)
    assert refusal.value.key == "mechanism.round_to"
