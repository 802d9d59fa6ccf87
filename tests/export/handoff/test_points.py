import numpy as np
import pytest

from pressdrive.export.handoff.points import follow
from pressdrive.kinematics.plane import Jet


def test_a_circle_takes_about_the_fewest_points_that_can_keep_the_tolerance():
    line = follow(lambda a: Jet(lambda k: 100 * 1j**k * np.exp(1j * np.radians(a))), 0.01, (0, 360))
    fewest = np.pi / np.arccos(1 - 0.01 / 100)
    assert fewest < len(line.angles) < 1.04 * fewest
    sagitta = 100 * (1 - np.cos(np.radians(np.diff(line.angles).max()) / 2))
    assert sagitta <= line.error == pytest.approx(sagitta, rel=0.01)


def test_a_bend_narrower_than_the_grid_is_still_followed():
    def knee(angles):
        x, width = np.radians(angles - 100.1), 1e-5
        root = np.hypot(x, width)
        return Jet(lambda k: 1000 * (root, x / root, width**2 / root**3)[k])

    line = follow(knee, 0.01, (0, 360))
    near = np.linspace(95, 105, 100_001)
    assert abs(np.interp(near, line.angles, line.values) - knee(near)[0]).max() <= 0.01
