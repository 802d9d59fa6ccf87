"""Pressures and the forces in fasteners, by checking that they balance the load they came from."""

from math import pi, sqrt

import numpy as np
import pytest
from pytest import approx

from pressdrive.export.parts.strength import bearings, fasteners, hubs

SHARES = (np.arange(2000) + 0.5) / 2000


def test_the_edge_pressure_of_a_tilted_contact():
    x = 150 * (SHARES - 0.5)
    pressures = 50 + 30 * x / 75
    forces = pressures * 100 * 150 / len(x)
    force, tilt = forces.sum(), forces @ x
    assert bearings.bearing_pressure(force, tilt, 100).at(150) == approx(80)
    assert bearings.edge_line_load(force, tilt, 150) == approx(80 * 100)


def test_the_pin_for_a_bush_pressure():
    """A bush of 100 × 125 mm carries 1000 kN at 80 MPa."""
    assert bearings.pin_for_pressure(1e6, 80, 1.25) == approx(100)


def test_one_key_and_two():
    """A 14 × 9 key stands 3.5 mm out of a 50 mm shaft. On 60 mm at 100 MPa it pushes 21 kN."""
    torque = 21_000 * 25
    assert hubs.key_line_load(torque, 50, 3.5, 1) / 60 == approx(100)
    assert hubs.key_line_load(1.5 * torque, 50, 3.5, 2) / 60 == approx(100)


def test_four_flats():
    """Flats 80 mm apart on a shaft of 100 mm are 60 mm wide, by Pythagoras."""
    arms = 30 * SHARES
    torque = 4 * (150 * SHARES * 70 * 30 / len(arms)) @ arms
    assert hubs.flats_line_load(torque, 100, 80) / 70 == approx(150)


def test_a_shrink_fit():
    """A fit of 100 × 80 mm has 25,133 mm². At 60 MPa and a friction of 0.15 it holds 226.2 kN."""
    assert hubs.shrink_line_load(226_195 * 50, 100, 0.15) / 80 == approx(60, rel=1e-5)


@pytest.mark.parametrize("count", [3, 6, 10])
def test_screws_on_a_circle_stretch_with_their_distance_from_the_axis(count):
    distances = 150 * np.cos(2 * pi * np.arange(count) / count)
    pulls = 2e4 * distances / 150
    assert fasteners.screw_circle_pull(pulls @ distances, count, 300) == approx(2e4)


def test_a_group_of_bars_as_equal_springs_under_a_rigid_plate():
    places = np.array([0, 300, 340 + 200j, -50 + 260j])
    arms = places - places.mean()
    forces = np.array([500 - 900j, 0]) + 1j * arms[:, None] * np.array([7, -3])
    moments = (arms.conj() @ forces).imag
    found = fasteners.group_shear(forces.sum(axis=0), moments, list(places))
    assert found == approx(forces)


def test_a_square_of_four_bars():
    """Each takes 1 kN of the force, and 1 kN each way from the moment."""
    square = [100 + 100j, -100 + 100j, -100 - 100j, 100 - 100j]
    found = fasteners.group_shear(np.array([4000j]), np.array([8e5]), square)
    assert abs(found).max() == approx(1000 * sqrt(5))


def test_a_guides_dowel_takes_its_share_by_the_lever_rule():
    """The slide presses on two bars, a quarter of the way from one dowel to the other."""
    nearer, _ = np.linalg.solve([[1, 1], [0, 1000]], [4000, 4000 * 250])
    assert fasteners.guide_dowel_force(8000, 0, 600) == approx(nearer)


def test_a_guides_dowel_takes_a_tilt_as_twice_the_force_on_half_a_face():
    x = 600 * (SHARES - 0.5)
    forces = 0.01 * x
    as_force = fasteners.guide_dowel_force(2 * forces[x > 0].sum(), 0, 600)
    assert fasteners.guide_dowel_force(0, forces @ x, 600) == approx(as_force)
