from math import pi, sqrt

import numpy as np
import pytest
import shapely

from pressdrive.export.parts.geometry.outline import circle, hull, rectangle
from pressdrive.export.parts.geometry.polygons import as_polygon
from pressdrive.export.parts.geometry.shapes import bell_crank, split_end, squared_circle, two_eye
from pressdrive.export.parts.shafts.hubs import HubConnection
from pressdrive.export.parts.strength.beams import Beam
from pressdrive.export.parts.strength.load_cases import Peak


def kinks(outline):
    """The change of direction at each vertex, in radians."""
    starts = [(e.end - e.start) * np.exp(-0.5j * e.sweep) for e in outline.edges]
    ends = [(e.end - e.start) * np.exp(0.5j * e.sweep) for e in outline.edges]
    return abs(np.angle(np.roll(starts, -1) / ends))


def test_areas_and_bounds_by_hand():
    assert circle(4, 1 + 1j).area == pytest.approx(4 * pi)
    assert rectangle(0j, 4 + 3j, 1).area == pytest.approx(12 - (4 - pi))
    assert two_eye(10, 2, 2, 2).area == pytest.approx(40 + 4 * pi)
    assert two_eye(100, 30, 20, 10).bounds == pytest.approx((-30 - 30j, 120 + 30j))
    assert squared_circle(2, sqrt(2) + 1e-9).area == pytest.approx(2)


@pytest.mark.parametrize("seed", range(20))
def test_a_hull_is_shapely_s(seed):
    rng = np.random.default_rng(seed)
    discs = [(complex(*rng.uniform(0, 100, 2)), rng.uniform(1, 40)) for _ in range(1 + seed % 6)]
    points = [shapely.Point(c.real, c.imag).buffer(r, 200) for c, r in discs]
    assert hull(discs).area == pytest.approx(shapely.union_all(points).convex_hull.area, rel=1e-4)


def test_shanks_and_elbows_blend_without_a_kink():
    elbow = bell_crank((0j, 60), [(500 + 0j, 30)], [(100 + 400j, 40)])
    for outline in (two_eye(500, 80, 50, 25), elbow):
        assert kinks(outline).max() < 1e-6
        assert any(edge.bulge < 0 for edge in outline.edges)
        assert as_polygon(outline, (), 0.001).area == pytest.approx(outline.area, rel=1e-4)
    assert bell_crank((0j, 60), [(500 + 0j, 30)], [(-400 + 10j, 40)]) is None


def test_a_split_end_holds_half_its_bore():
    outline = split_end(600, 80 + 100j, 50, 30, bore=120, horn=8)
    assert as_polygon(outline, (), 0.01).is_valid
    assert shapely.Point(0, 0).distance(as_polygon(outline, (), 0.001)) == pytest.approx(60, 1e-4)


def test_a_pin_in_a_fork_bends_as_the_handbooks_say():
    # F (b + 2 t + 4 gap) / 8, for an eye b wide between cheeks t thick.
    beam = Beam.on([(-45, -25), (25, 45)], [((-20, 20), np.array([3000 + 4000j]))])
    assert beam.moments(beam.stations(-45, 45)).max() == pytest.approx(5000 * (40 + 40 + 20) / 8)
    assert beam.shear_forces().max() == pytest.approx(2500)
    assert beam.moments([-45, 45]) == pytest.approx(0, abs=1e-6)


def test_an_overhung_pin_is_a_cantilever():
    beam = Beam.on([(0, 30)], [((35, 55), np.array([1000j]))])
    assert beam.moments([0, 30, 55]).ravel() == pytest.approx([0, 1000 * 15, 0], abs=1e-6)
    assert abs(beam.couple) == pytest.approx(1000 * 30)


def test_a_hub_takes_more_keys_and_then_flats():
    def hub(torque, at_end=True):
        return HubConnection.choose(100, Peak(torque, None), 150, at_end)

    # A 100 mm shaft has a 28 x 16 key, which stands 6 mm into the hub.
    assert hub(3e6).line_load == pytest.approx(3e6 / 50 / 6)
    assert [hub(torque).keys for torque in (5e6, 8e6, 9e6)] == [1, 2, 0]
    assert hub(9e6, at_end=False).keys == 2
