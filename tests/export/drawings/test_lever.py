"""The lever is read back from its DXF and measured."""

from dataclasses import replace

import ezdxf
import numpy as np
import pytest
from pytest import approx

from pressdrive.export.drawings.sheets.lever import lever_sheet
from pressdrive.export.drawings.writers.dxf import write_dxf
from pressdrive.kinematics import analyse
from pressdrive.kinematics.forces import Load
from support import EXAMPLES, example
from support.forces import crank_press, loads_of
from support.linkages import KINDS, random_linkage, random_masses


class Drawn:
    def __init__(self, result, folder):
        write_dxf(lever_sheet(result), folder / "lever.dxf")
        space = ezdxf.readfile(folder / "lever.dxf").modelspace()
        texts = [text.dxf.text for text in space.query("TEXT")]
        circle = max(space.query('CIRCLE[layer=="OUTLINE"]'), key=lambda c: c.dxf.radius)
        pole = complex(*circle.dxf.center.vec2)

        def lines(layer):
            found = space.query(f'LINE[layer=="{layer}"]')
            ends = [[complex(*end.vec2) - pole for end in (e.dxf.start, e.dxf.end)] for e in found]
            return np.array(ends)

        self.arrows, self.bars, self.texts = lines("DIAGRAM"), lines("OUTLINE"), texts
        self.arms = abs(lines("DIMENSION")[:, 1])
        # The table is written from the bottom up; a row is name, kind, link, force, arm, moment.
        kinds = ("Drive", "Process", "Weight", "Inertia", "Output", "Counterbalance")
        self.rows = [texts[n : n + 5] for n, t in enumerate(texts) if t.startswith(kinds)][::-1]

    def moments(self):
        """kN*m of each row, from its printed force and its arrows as they are drawn."""
        start, end = self.arrows.T
        arms = iter((start.conj() * (end - start) / abs(end - start)).imag / 1000)
        for kind, _, force, *_ in self.rows:
            couple = kind in ("Inertia couple", "Output torque")
            yield float(force) * (next(arms) + (next(arms) if couple else 0))

    def check_balance(self):
        moments = list(self.moments())
        rounding = 1e-3 * abs(self.arrows).max() / 1000 + 1e-4  # of the printed forces and moments
        assert moments == approx([float(row[4]) for row in self.rows], abs=rounding)
        assert sum(moments) == approx(0, abs=rounding * len(moments))


def with_loads(cycle, load, masses):
    loads = loads_of(cycle, load, masses)
    base = example("crank-press")
    return replace(base, cycle=cycle, speed=60, loads=loads, figures=loads.figures)


@pytest.mark.parametrize("name", EXAMPLES)
def test_the_drawn_forces_balance_about_the_pole(name, tmp_path):
    result = example(name)
    masses = random_masses(np.random.default_rng(0), result.linkage)
    drawn = Drawn(with_loads(result.cycle, result.loads.load, masses), tmp_path)
    assert {row[1] for row in drawn.rows} == set(masses)
    drawn.check_balance()


@pytest.mark.parametrize("kind", KINDS)
def test_any_linkage_gets_a_balanced_lever(kind, tmp_path):
    rng = np.random.default_rng(KINDS.index(kind))
    cycle = analyse(random_linkage(rng, ("RPR", kind)))
    load = Load(output_torque=5) if cycle.rocking else Load(90, cycle.stroke / 5, counterbalance=9)
    Drawn(with_loads(cycle, load, random_masses(rng, cycle.linkage)), tmp_path).check_balance()


def test_the_arm_of_the_nominal_force_gives_the_rated_torque(tmp_path):
    result = with_loads(crank_press(), Load(6300, 13, ((5, 0), (0, 10))), {})
    drawn = Drawn(result, tmp_path)
    assert drawn.arms == approx([150, 413.68818 / 6.3])
    assert {"A'", "B'", "h1", "h2", "413.6882", "-413.6882"} <= set(drawn.texts)
    # The crank is its own image, and the rod's image is parallel to the rod.
    a, b = (result.motion(result.figures["rated_deg"]).joint(joint) for joint in "AB")
    crank, rod, _ = np.diff(drawn.bars).ravel()
    assert crank == approx(a)
    assert (rod / (b - a)).imag == approx(0, abs=1e-9)


def test_with_nothing_to_balance_there_is_no_sheet():
    assert lever_sheet(with_loads(crank_press(), Load(), {})) is None
