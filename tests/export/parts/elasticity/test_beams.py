"""Beams along z and bushes, against closed forms."""

from math import cos, cosh, pi, sin, sinh

import numpy as np
import pytest

from pressdrive.export.parts.elasticity.beams import BeamLoad, load_beam
from pressdrive.export.parts.elasticity.bushes import bush_compliance
from pressdrive.export.parts.elasticity.sections import RECTANGLE, Section, round_section

E = 210_000
BAR = [round_section(-1, 2001, 20)]
INERTIA = pi * 20**4 / 64


def three_points(force):
    return [
        BeamLoad(-1, 1, -force / 2),
        BeamLoad(999, 1001, force),
        BeamLoad(1999, 2001, -force / 2),
    ]


@pytest.mark.parametrize("force", [100, 100j, 60 - 80j])
def test_a_slender_bar_under_a_central_load(force):
    exact = 100**2 * 2000**3 / (96 * E * INERTIA)
    assert load_beam(BAR, three_points(force)).total == pytest.approx(exact, rel=0.005)


def test_a_flat_bar_is_stiffer_on_its_edge():
    bar = [Section(-1, 2001, RECTANGLE, 30 + 10j)]
    for force, inertia in ((100, 10 * 30**3 / 12), (100j, 30 * 10**3 / 12)):
        exact = 100**2 * 2000**3 / (96 * 70_000 * inertia)
        assert load_beam(bar, three_points(force), 70_000).total == pytest.approx(exact, rel=0.005)


def test_a_block_between_two_dies_is_only_squeezed():
    block = [Section(0, 500, RECTANGLE, 100 + 200j)]
    energy = load_beam(block, [BeamLoad(0, 500, 1e6), BeamLoad(0, 500, -1e6)]).total
    assert energy == pytest.approx(1e12 * 100 / (2 * E * 500 * 200), rel=0.03)


def test_a_bar_on_an_elastic_foundation():
    """Hetényi's free beam of length L on a bedding k, under a load at its middle."""
    bedding = 0.1
    wave = (bedding / (4 * E * INERTIA)) ** 0.25
    x = wave * 2002
    sinking = 100 * wave / (2 * bedding) * (cosh(x) + cos(x) + 2) / (sinh(x) + sin(x))
    compliance = 1 / (bedding * 2002)
    energy = load_beam(BAR, [BeamLoad(-1, 2001, -100, compliance), BeamLoad(999, 1001, 100)])
    even = 100**2 * compliance / 2
    assert energy.total == pytest.approx(100 * sinking / 2 - even, rel=0.03)


def test_the_one_seat_of_an_overhung_pin_takes_its_moment():
    """A stiff pin tilts in a soft seat of length L, which stores 6 M² c / L² for that."""
    seats = [BeamLoad(0, 100, -1000, bedding=1e-3), BeamLoad(150, 250, 1000)]
    energy = load_beam([round_section(0, 250, 100)], seats)
    assert energy.crowding == pytest.approx(6 * (1000 * 150) ** 2 * 1e-3 / 100**2, rel=0.03)


def test_torsion_between_two_hubs():
    seats = [BeamLoad(-1, 1, 0j, torque=1e4), BeamLoad(1999, 2001, 0j, torque=-1e4)]
    exact = 1e8 * 2000 / (2 * E / 2.6 * 2 * INERTIA)
    assert load_beam(BAR, seats).total == pytest.approx(exact, rel=0.002)


def test_a_force_beside_the_axis_twists_the_bar():
    def energy(arm):
        seats = [BeamLoad(-1, 1, 100j, centre=arm), BeamLoad(-1, 1, -100j)]
        return load_beam(BAR, [*seats, BeamLoad(1999, 2001, 0j, torque=-100 * arm)]).total

    exact = 1e8 * 2000 / (2 * E / 2.6 * 2 * INERTIA)
    assert energy(100) - energy(0) == pytest.approx(exact, rel=0.002)


@pytest.mark.parametrize(
    ("seats", "message"),
    [(three_points(1)[1:], "do not balance"), ([BeamLoad(1990, 2010, 0j)], "is not on the beam")],
)
def test_wrong_seats_are_refused(seats, message):
    with pytest.raises(ValueError, match=message):
        load_beam(BAR, seats)


def test_a_pin_sinks_into_a_bush_as_into_a_bed_of_springs():
    angles, step = np.linspace(-pi / 2, pi / 2, 1001, retstep=True)
    pressures = 95_000 * np.cos(angles) / 10  # from sinking 1 mm into a wall of 10 mm
    force = (pressures * np.cos(angles)).sum() * step * 105 * 150
    assert bush_compliance(200, 220, 150, 95_000) == pytest.approx(1 / force)
