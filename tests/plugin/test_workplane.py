import math

import cadquery as cq
import pytest

from pressdrive.plugin import DesignError, design
from pressdrive.plugin.cadquery.workplane import register
from support import example, example_path

register()


def centres(shape, diameter):
    """Where the circles of this diameter are, rounded to a micrometre."""
    circles = [e for e in shape.edges("%CIRCLE").vals() if abs(2 * e.radius() - diameter) < 1e-6]
    return {tuple(round(v, 3) for v in circle.arcCenter().toTuple()) for circle in circles}


def test_a_link_has_its_bores_eyes_and_shank():
    link = cq.Workplane().link(300, (60, 40), 25, eyes=(110, 80), shank=50)
    assert link.val().isValid()
    assert centres(link, 60) == {(0, 0, 0), (0, 0, 25)}
    assert centres(link, 40) == {(300, 0, 0), (300, 0, 25)}
    box = link.val().BoundingBox()
    assert (box.xmin, box.xmax, box.ylen) == pytest.approx((-55, 340, 110))
    section = link.val().intersect(cq.Solid.makeBox(1, 200, 25, (150, -100, 0)))
    assert section.Volume() == pytest.approx(50 * 25)


@pytest.mark.parametrize("length", [51, 60, 72, 90, 110, 2000])
@pytest.mark.parametrize("bores", [50, (80, 20), (20, 80)])
@pytest.mark.parametrize("shank", [None, 5, 36])
def test_any_link_that_is_accepted_is_one_solid_with_two_whole_bores(length, bores, shank):
    link = cq.Workplane().link(length, bores, 10, shank=shank)
    assert link.val().isValid()
    assert link.solids().size() == 1
    holes = link.faces(">Z").val().innerWires()
    expected = [bores] * 2 if bores == 50 else sorted(bores)
    assert sorted(hole.Length() / math.pi for hole in holes) == pytest.approx(expected)


def test_links_follow_the_workplane_and_its_points():
    # On YZ the plane's x is +y, its y is +z, and its normal is +x.
    plane = cq.Workplane("YZ", origin=(7, 0, 0)).pushPoints([(10, 0), (10, 200)])
    links = plane.link(300, (60, 40), 25)
    assert links.solids().size() == 2
    assert centres(links, 40) == {(x, 310, z) for x in (7, 32) for z in (0, 200)}


def test_links_turn_with_a_polar_array():
    links = cq.Workplane().polarArray(100, 0, 360, 4).link(200, (30, 20), 5)
    ends = {(x, y) for x, y, _ in centres(links, 20)}
    assert ends == {(300, 0), (0, 300), (-300, 0), (0, -300)}


def test_a_link_chains_with_other_calls():
    volume = cq.Workplane().link(300, 40, 20).val().Volume()
    drilled = cq.Workplane().link(300, 40, 20).faces(">Z").workplane().center(150, 0).hole(10)
    assert drilled.val().Volume() == pytest.approx(volume - math.pi * 25 * 20)
    block = cq.Workplane().box(1000, 200, 60)
    raised = block.faces(">Z").workplane().link(300, 40, 20)
    assert (raised.solids().size(), raised.val().Volume()) == (1, pytest.approx(12e6 + volume))
    sunk = block.faces(">Z").workplane(offset=-20).link(300, 40, 20, combine="cut")
    assert sunk.val().Volume() == pytest.approx(12e6 - volume)


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"centre_distance": 40}, "centre_distance: must be more than 40"),
        ({"thickness": 0}, "thickness: must be a number above 0"),
        ({"thickness": math.nan}, "thickness: must be a number above 0"),
        ({"bores": (40, 40, 40)}, "bores: must be one diameter or two"),
        ({"bores": "40"}, "bores: must be a number"),
        ({"bores": None}, "bores: must be a number"),
        ({"eyes": (80, 40)}, "eyes: an eye of 40 leaves no metal"),
        ({"shank": 73}, "shank: can be no wider than the smaller eye, 72"),
    ],
)
def test_a_link_that_cannot_be_made_is_refused(change, message):
    with pytest.raises(DesignError, match=message):
        cq.Workplane().link(**{"centre_distance": 300, "bores": 40, "thickness": 20, **change})


def test_a_press_part_follows_the_workplane_and_its_points():
    result = example("knuckle-press")
    part = next(part for part in result.machine.parts if part.name == "upper-link")
    pair = (
        cq.Workplane("XZ")
        .pushPoints([(0, 0), (0, 2000)])
        .press_part(design(example_path("knuckle-press")), "upper-link")
    )
    assert [solid.Volume() for solid in pair.solids().vals()] == pytest.approx([part.volume] * 2)
    axes = {(x, z) for bore in part.slabs[0].bores for x, _, z in centres(pair, bore.diameter)}
    assert axes >= {(x, z) for x in (0, 340.344) for z in (0, 2000)}


def test_an_unknown_part_is_answered_with_the_names():
    with pytest.raises(DesignError, match=r"no part 'conrod'; the parts are .*\brod\b"):
        cq.Workplane().press_part(example_path("crank-press"), "conrod")
