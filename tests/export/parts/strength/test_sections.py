"""Section stresses and buckling loads, against sums over the section and eigenvalues."""

import numpy as np
import pytest
from pytest import approx

from pressdrive.export.parts.model.check import Check, Instant
from pressdrive.export.parts.strength import sections, struts
from pressdrive.export.parts.strength.open_check import OpenCheck
from pressdrive.export.parts.strength.thickness import OpenStress, bar_stress


class Fibres:
    """A section as small squares at x + iy. Bending is about the x axis."""

    def __init__(self, width, depth, keep=lambda points: np.isfinite(points)):
        shares = (np.arange(600) + 0.5) / 600 - 0.5
        points = (width * shares[:, None] + 1j * depth * shares).ravel()
        self.points, self.each, self.depth = points[keep(points)], width * depth / 600**2, depth
        self.area = self.each * len(self.points)
        self.inertia = self.each * (self.points.imag**2).sum()

    def moment_at(self, peak):
        """The moment of a linear stress with this value at the outermost fibre."""
        stresses = peak * self.points.imag / (self.depth / 2)
        return self.each * (stresses * self.points.imag).sum()


def tube(diameter, bore=0):
    return Fibres(diameter, diameter, lambda z: (bore / 2 <= abs(z)) & (abs(z) < diameter / 2))


def von_mises(normal, shear):
    first, second = np.linalg.eigvalsh([[normal, shear], [shear, 0]])
    return np.sqrt(((first - second) ** 2 + first**2 + second**2) / 2)


def buckling_load(rigidity, length, steps=300):
    """The least P for which E I w'' + P w = 0 with pinned ends, by finite differences."""
    curvature = 2 * np.eye(steps - 1) - np.eye(steps - 1, k=1) - np.eye(steps - 1, k=-1)
    return rigidity * np.linalg.eigvalsh(curvature)[0] * (steps / length) ** 2


def test_a_bent_rectangle():
    moment = Fibres(30, 80).moment_at(120)
    assert sections.rectangle_bending(moment, 30, 80) == approx(120, rel=1e-4)
    assert sections.depth_for_bending(moment, 30, 120) == approx(80, rel=1e-4)


@pytest.mark.parametrize("bore", [0, 50])
def test_a_bent_tube(bore):
    fibres = tube(80, bore)
    assert sections.round_bending(fibres.moment_at(120), 80, bore) == approx(120, rel=1e-3)
    assert sections.round_area(80, bore) == approx(fibres.area, rel=1e-3)


def test_shear_in_a_round_beam_balances_the_change_in_bending_above_the_axis():
    fibres = tube(80)
    above = fibres.points.imag.clip(min=0).sum() * fibres.each
    assert sections.round_shear(5e4, 80) == approx(5e4 * above / (fibres.inertia * 80), rel=1e-3)


def test_the_allowed_shear_is_the_greatest_shear_in_a_bar_at_the_allowed_tension():
    angles = np.linspace(0, np.pi / 2, 91)
    on_slanted_cuts = 250 * np.sin(angles) * np.cos(angles)
    assert sections.allowed_shear(250) == approx(on_slanted_cuts.max())


def test_a_sheared_dowel():
    force = 90 * tube(20).area
    assert sections.dowel_shear(force, 20) == approx(90, rel=1e-3)
    assert sections.dowel_for_shear(force, 90) == approx(20, rel=1e-3)


@pytest.mark.parametrize(("normal", "shear"), [(100, 0), (0, 50), (-80, 45)])
def test_the_equivalent_stress_is_that_of_the_principal_stresses(normal, shear):
    assert sections.equivalent_stress(normal, shear) == approx(von_mises(normal, shear))


def test_a_shaft_in_bending_and_torsion():
    fibres = tube(80)
    torque = fibres.each * (45 * abs(fibres.points) / 40 * abs(fibres.points)).sum()
    found = sections.shaft_stress(fibres.moment_at(120), torque, 80)
    assert found == approx(von_mises(120, 45), rel=1e-3)


def test_a_bar_under_a_force_and_a_moment():
    fibres = Fibres(30, 80)
    stress = bar_stress(40 * fibres.area, fibres.moment_at(70), 30)
    assert stress.at(80) == approx(40 + 70, rel=1e-4)
    assert stress.size_for(110) == approx(80, rel=1e-4)


def test_an_idle_length_carries_nothing():
    stress = OpenStress(direct=3000, bending=25_000, idle=20)
    assert stress.at(70) == approx(60 + 10)
    assert stress.size_for(70) == approx(70)
    assert stress.at(15) > stress.at(21) > 0


def test_an_open_check_chooses_the_size_that_just_passes():
    case = Instant("rated turn", 170.0)
    check = OpenCheck("tension", OpenStress(6000), 120, "the eye", case)
    assert check.needed == approx(50)
    assert check.at(60) == Check("tension", 100, 120, "the eye", case)


@pytest.mark.parametrize(("width", "thickness"), [(80, 30), (30, 80)])
def test_a_flat_bar_buckles_the_weaker_way(width, thickness):
    expected = buckling_load(70_000 * Fibres(80, 30).inertia, 1500)
    assert struts.euler_load(70_000, width, thickness, 1500) == approx(expected, rel=1e-4)


def test_a_round_bar_buckles():
    expected = buckling_load(210_000 * tube(60).inertia, 1500)
    assert struts.round_euler_load(210_000, 60, 1500) == approx(expected, rel=1e-3)


def test_the_width_that_buckles_edgewise():
    thrust = buckling_load(210_000 * Fibres(90, 40).inertia, 1500)
    assert struts.width_for_buckling(thrust, 210_000, 90, 1500) == approx(40, rel=1e-4)
