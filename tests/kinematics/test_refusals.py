"""Linkages that cannot work, and sketches pulled to size."""

import numpy as np
import pytest

from pressdrive.kinematics import DesignError, Linkage, Slide, analyse, fit_sketch

LINKS = {"frame": ("O", "Q"), "crank": ("O", "A"), "coupler": ("A", "B"), "rocker": ("Q", "B")}
JOINTS = {"O": (0, 0), "Q": (400, 0), "A": (0, 100), "B": (400, 400)}


def four_bar(coupler, rocker, crank_deg=90.0):
    """Crank 100 and frame 400."""
    a = 100 * np.exp(1j * np.radians(crank_deg))
    span = 400 - a
    along = (coupler**2 - rocker**2 + abs(span) ** 2) / (2 * abs(span))
    b = a + span / abs(span) * complex(along, np.sqrt(coupler**2 - along**2))
    return Linkage(JOINTS | {"A": (a.real, a.imag), "B": (b.real, b.imag)}, LINKS, output="rocker")


def test_a_lock_names_its_links_and_angles():
    # Coupler and rocker are in line, 450 long, where 100² + 400² - 2 x 100 x 400 cos = 450².
    lock = np.degrees(np.arccos((100**2 + 400**2 - 450**2) / 80_000))
    with pytest.raises(DesignError, match=f"coupler and rocker lock at {lock - 90:.2f} and"):
        analyse(four_bar(250, 200))


def test_a_lock_between_the_samples_is_found():
    # It lasts 0.04 degrees, about 180 - 90.2 degrees from the pose.
    with pytest.raises(DesignError, match=r"lock at 89\.7\d and 89\.8\d"):
        analyse(four_bar(300, 200 - 5e-6, crank_deg=90.2))
    assert analyse(four_bar(300, 200 + 1e-3, crank_deg=90.2)).min_transmission_deg < 0.3


def test_a_change_point_is_refused():
    with pytest.raises(DesignError, match=r"go flat when the crank has turned 89\.80"):
        analyse(four_bar(300, 200, crank_deg=90.2))


@pytest.mark.parametrize(
    ("joints", "links", "cause"),
    [
        ({"C": (200, 300)}, {"coupler": ("A", "C"), "extra": ("C", "B")}, "2 degrees of freedom"),
        ({}, {"brace": ("A", "Q")}, "0 degrees of freedom"),
        ({"B": (200, 50)}, {}, "drawn flat"),
        ({"Z": (1, 1)}, {}, "no link holds"),
        ({}, {"coupler": ("A", "X")}, "no joint 'X'"),
        ({}, {"coupler": ("A", "B", "A")}, "listed twice"),
        ({"A": (0, float("nan"))}, {}, "finite"),
        ({"Q": (20, 0), "B": (110, 90)}, {}, "rocker turns fully"),
        ({"A": (0, 0)}, {}, "does not move"),
    ],
)
def test_faults_are_named(joints, links, cause):
    with pytest.raises(DesignError, match=cause):
        analyse(Linkage(JOINTS | joints, LINKS | links, output="rocker"))


def sketch(point):
    links = LINKS | {"coupler": ("A", "B", "P")}
    return Linkage(JOINTS | {"P": point}, links, output="rocker")


@pytest.mark.parametrize(("point", "side"), [((100, 400), 1), ((300, 100), -1)])
def test_an_angle_runs_the_way_that_it_is_drawn(point, side):
    drawn = sketch(point)
    fitted = fit_sketch(drawn, {("A", "B"): 480, ("O", "A"): 90}, {("B", "A", "P"): 50})
    a, b, p = map(fitted.at, "ABP")
    assert np.angle((p - a) / (b - a), deg=True) == pytest.approx(side * 50, abs=1e-10)
    assert (abs(b - a), a) == pytest.approx((480, 90j), abs=1e-10)
    for pair in ("AP", "QB", "OQ"):  # unstated, so as drawn
        assert fitted.distance(*pair) == pytest.approx(drawn.distance(*pair), abs=1e-10)


def test_joints_drawn_in_line_stay_in_line():
    fitted = fit_sketch(sketch((200, 250)), {("A", "B"): 520, ("A", "P"): 100}, {})
    a, b, p = map(fitted.at, "ABP")
    assert (p - a) / (b - a) == pytest.approx(100 / 520, abs=1e-12)


def test_a_slide_line_stays_as_drawn():
    links = {"frame": ("O",), "crank": ("O", "A"), "rod": ("A", "B"), "slide": ("B",)}
    drawn = Linkage(
        {"O": (0, 0), "A": (50, 0), "B": (20, -300)}, links, (Slide("slide", "frame", "B", 270),)
    )
    assert fit_sketch(drawn, {("A", "B"): 50.0 * 13, ("O", "A"): 270}, {}).at("B") == 20 - 600j


@pytest.mark.parametrize(
    ("lengths", "message"),
    [
        ({("O", "Q"): 390}, "lengths.O-Q: differs from the frame"),
        ({("A", "Q"): 390}, "no link holds A and Q"),
        ({("A", "B"): 500, ("A", "P"): 100, ("B", "P"): 700}, "coupler cannot have the sizes"),
        ({("Q", "B"): 2000}, "cannot be assembled at any crank angle"),
    ],
)
def test_sizes_that_cannot_be_met(lengths, message):
    with pytest.raises(DesignError, match=message):
        fit_sketch(sketch((100, 400)), lengths, {})
