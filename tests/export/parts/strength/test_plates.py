"""Eyes and cuts across plates, against a ring solved by least work and against finite elements."""

import numpy as np
import pytest
from pytest import approx

from pressdrive.export.parts.elasticity.contacts import EdgePressure
from pressdrive.export.parts.elasticity.plates import ElasticPlate, load_plate
from pressdrive.export.parts.geometry.outline import rectangle
from pressdrive.export.parts.strength import eyes
from pressdrive.export.parts.strength.cuts import cuts_across
from pressdrive.export.parts.strength.load_cases import PointLoad

BAR = rectangle(-200 - 40j, 800 + 40j)


def clamped_ring_moment(pull, radius, clamp_deg):
    """The greatest moment in a ring that is pressed evenly on the half round its crown.

    Half of the ring is cut free at the crown, where least work gives the moment and the tension.
    """
    angles = np.radians(clamp_deg) * (np.arange(1300) + 0.5) / 1300
    points = radius * np.exp(1j * angles)
    forces = points * (angles < np.pi / 2)
    forces *= pull / 2 / forces.real.sum()
    from_pressure = (
        np.cumsum((points.conj() * forces).imag) - (points.conj() * forces.cumsum()).imag
    )
    from_crown = np.column_stack([np.ones_like(angles), radius - points.real])
    unknowns, *_ = np.linalg.lstsq(from_crown, -from_pressure)
    return abs(from_pressure + from_crown @ unknowns).max()


def test_the_mean_tension_beside_a_bore():
    """Two walls of 30 × 50 mm carry 360 kN at 120 MPa."""
    assert eyes.eye_tension(360_000, 50).at(30) == approx(120)


def test_the_peak_stress_of_an_eye():
    """A wall of 30 × 50 mm has a section modulus of 7500 mm³."""
    bending = clamped_ring_moment(360_000, radius=65, clamp_deg=130) / 7500
    assert eyes.eye_peak_stress(360_000, 50, 100).at(30) == approx(120 + bending, rel=0.015)


def test_the_bending_allowance_is_the_plastic_shape_factor():
    y = (np.arange(2000) + 0.5) / 1000 - 1
    assert (np.sign(y) @ y) / (y @ y) == approx(eyes.BENDING_ALLOWANCE)


@pytest.mark.parametrize("turn", [1, np.exp(2j)])
def test_cuts_across_a_cantilever_agree_with_finite_elements(turn):
    force = 30_000 + 2000j
    couple = force.imag * 1000 / 80
    contacts = [
        EdgePressure(800 - 40j, 800 + 40j, force),
        EdgePressure(-200 - 40j, -200 + 40j, -force),
        EdgePressure(-200 + 40j, -170 + 40j, couple),
        EdgePressure(-200 - 40j, -170 - 40j, -couple),
    ]
    loaded = load_plate(ElasticPlate(BAR, (), 1), contacts, 2)
    is_edge = abs(loaded.mesh.nodes.imag + 40) < 1e-6
    x, stresses = loaded.mesh.nodes.real[is_edge], loaded.von_mises[is_edge]
    expected = np.interp([0, 120, 240, 360, 480, 600], np.sort(x), stresses[x.argsort()])

    load = PointLoad(np.array([force * turn]), 800 * turn)
    cuts = list(cuts_across(BAR.moved(0j, turn), (), 0j, [800 * turn], [load]))
    assert [cut.line_load[0] for cut in cuts] == approx(expected, rel=0.01)


def test_a_cut_through_a_hole_beside_the_axis():
    """By hand: metal from -40 to 0 and from 20 to 40 has its centroid at -10/3, and I = 39,333."""
    pull = PointLoad(np.array([6000 + 0j]), 800)
    cut = next(cuts_across(BAR, (rectangle(-10, 10 + 20j),), 0j, [800], [pull]))
    assert cut.metal == approx(60)
    assert cut.line_load == approx([100 + 6000 * 10 / 3 * (40 + 10 / 3) / 39_333], rel=1e-4)


def test_a_cut_carries_only_the_loads_beyond_it():
    shear = PointLoad(np.array([8000j]), 300, couple=np.array([-8000 * 300]))
    first, *_, last = cuts_across(BAR, (), 0j, [800], [shear])
    assert first.line_load == approx([100 * 3**0.5])
    assert last.line_load == approx([0])
