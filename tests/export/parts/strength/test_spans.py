"""Bending moments, against a beam of cubic finite elements that is solved by its stiffness."""

import numpy as np
from pytest import approx

from pressdrive.export.parts.strength import bearings, eyes, fasteners, spans, struts
from pressdrive.export.parts.strength.beams import Beam

ELEMENTS = 200
# What is held at the two ends: a node has its deflection, and then its slope.
PINNED, CLAMPED, CANTILEVER, SWAYED = [0, -2], [0, 1, -2, -1], [0, 1], [0, 1, -1]


def greatest_moment(span, held, *loads):
    """Each load is a force, and the start and end of the stretch that it is spread over."""
    h = span / ELEMENTS
    scale = np.array([1, h, 1, h])
    terms = np.array([[12, 6, -12, 6], [6, 4, -6, 2], [-12, -6, 12, -6], [6, 2, -6, 4]])
    element = terms * np.outer(scale, scale) / h**3
    stiffness, forces = np.zeros((2 * ELEMENTS + 2,) * 2), np.zeros(2 * ELEMENTS + 2)
    for first in range(0, 2 * ELEMENTS, 2):
        stiffness[first : first + 4, first : first + 4] += element
    for force, start, end in loads:
        nodes = np.rint((start + (end - start) * (np.arange(4000) + 0.5) / 4000) / h).astype(int)
        np.add.at(forces, 2 * nodes, force / 4000)
    free, moves = np.delete(np.arange(len(forces)), held), np.zeros_like(forces)
    moves[free] = np.linalg.solve(stiffness[np.ix_(free, free)], forces[free])
    ends = np.lib.stride_tricks.sliding_window_view(moves, 4)[::2] @ element
    return abs(ends[:, 1::2]).max()


def close(value):
    return approx(value, rel=2e-3)


def test_a_central_load_on_two_supports():
    assert spans.supported_moment(7, 800) == close(greatest_moment(800, PINNED, (7, 400, 400)))


def test_a_spread_load_on_two_supports():
    assert spans.spread_moment(7, 800, 320) == close(greatest_moment(800, PINNED, (7, 240, 560)))


def test_a_central_load_between_clamped_ends():
    assert spans.clamped_moment(7, 800) == close(greatest_moment(800, CLAMPED, (7, 400, 400)))


def test_clamped_ends_that_sway():
    assert spans.swayed_moment(7, 800) == close(greatest_moment(800, SWAYED, (7, 800, 800)))


def test_the_rim_under_an_opening():
    """A rim 150 wide and 40 thick has a section modulus of 150,000 mm³."""
    moment = greatest_moment(800, PINNED, (1e5, 0, 800))
    assert spans.rim_bending(1e5, 500, 40).at(150) == close(moment / 150_000)


def test_a_link_whipped_by_an_even_load():
    assert struts.whip_moment(3.5, 800) == close(greatest_moment(800, PINNED, (7, 0, 800)))


def test_a_cap_on_its_screws():
    assert eyes.cap_moment(7, 200, 280) == close(greatest_moment(400, PINNED, (7, 60, 340)))


def test_a_flange_as_a_cantilever_from_its_barrel():
    """Eight screws stand 40 mm from a barrel that measures 628.3 mm round."""
    whole = 8 * greatest_moment(40, CANTILEVER, (7, 40, 40))
    assert fasteners.flange_strip_moment(7, 280, 200, 8) == close(whole / 628.3)


def test_the_thinnest_pin_in_a_fork_reaches_both_limits():
    diameter = bearings.pin_for_bending(1e6, 80, 250)
    bush = 1e6 / (80 * diameter)
    cheeks = [(-5e5, 0, bush / 2), (-5e5, 1.5 * bush, 2 * bush)]
    moment = greatest_moment(2 * bush, PINNED, (1e6, bush / 2, 1.5 * bush), *cheeks)
    assert moment / (0.09817 * diameter**3) == close(250)


def test_the_reactions_of_a_beam_follow_the_lever_rule():
    beam = Beam.on([(0, 40), (400, 440)], [((100, 140), np.array([800, 400j]))])
    assert beam.reactions == approx(np.array([[-600, -300j], [-200, -100j]]))
    assert beam.extent == (0, 440)
    assert beam.shear_forces().max(axis=0) == approx([600, 300])


def test_three_supports_act_as_equal_springs_under_a_stiff_beam():
    """By hand: 300 N each, and 900 × 100 / 400 = 225 N more or less at the ends."""
    beam = Beam.on([(-10, 10), (190, 210), (390, 410)], [((90, 110), np.array([900]))])
    assert beam.reactions.ravel() == approx([-525, -300, -75])


def test_the_stations_find_the_greatest_moment_of_a_beam():
    beam = Beam.on([(0, 40), (400, 440)], [((70, 170), np.array([480 + 640j]))])
    expected = greatest_moment(440, PINNED, (-600, 0, 40), (800, 70, 170), (-200, 400, 440))
    assert beam.moments(beam.stations(0, 440)).max() == close(expected)
    assert (beam.stations(50, 90).min(), beam.stations(50, 90).max()) == (50, 90)


def overhung_pin():
    """A pin with one seat, and its shear force and moment from a sum over thin slices."""
    z = np.arange(0.05, 220, 0.1)
    in_seat = np.array([z < 100, (z < 100) * z])
    loads = np.where(z > 120, 1.0, 0.0)
    balance = np.array([np.ones_like(z), z])
    loads -= np.linalg.solve(balance @ in_seat.T, balance @ loads) @ in_seat
    shear = np.cumsum(loads)
    beam = Beam.on([(0, 100)], [((120, 220), np.array([1000]))])
    return beam, z + 0.05, shear, np.cumsum(shear - loads / 2) * 0.1


def test_the_moment_along_an_overhung_pin():
    beam, z, _, moments = overhung_pin()
    assert beam.moments(z).ravel() == approx(abs(moments), abs=1)


def test_the_shear_force_of_an_overhung_pin_peaks_inside_its_seat():
    beam, _, shear, _ = overhung_pin()
    assert beam.shear_forces().max() == approx(abs(shear).max(), rel=0.02)
