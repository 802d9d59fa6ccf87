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
from support import EXAMPLES, example, solved
from support.forces import crank_press, loads_of
from support.linkages import KINDS, random_linkage, random_masses
from support.presses import WITH_GROUPS, WITH_TRAVEL, press_cycle, press_spec


class Drawn:
    def __init__(self, result, folder, more_couples=()):
        self.more_couples = more_couples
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
            couple = kind in ("Inertia couple", "Output torque", *self.more_couples)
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


@pytest.mark.parametrize("name", [*WITH_GROUPS, *WITH_TRAVEL])
def test_larger_groups_and_drives_with_a_travel_get_a_balanced_lever(name, tmp_path):
    cycle = press_cycle(name)
    load = Load(output_torque=5) if cycle.rocking else Load(90, cycle.stroke / 5)
    result = with_loads(cycle, load, random_masses(np.random.default_rng(1), cycle.linkage))
    # A piston pushes its barrel back as hard as it pushes the linkage.
    drawn = Drawn(result, tmp_path, more_couples=["Drive"] if name == "cylinder" else [])
    assert drawn.rows[0][0] == "Drive"
    drawn.check_balance()


@pytest.mark.parametrize(("angle", "travel"), [(0, 300), (180, -300)])
def test_a_crosshead_pushes_with_the_load_times_the_tangent_of_its_rod(angle, travel, tmp_path):
    spec = press_spec("two-slides", travel=travel)
    spec["mechanism"]["slides"][0]["angle"] = angle
    drawn = Drawn(with_loads(solved(spec).cycle, Load(100, 2), {}), tmp_path)
    force = 100 * (500**2 - 498**2) ** 0.5 / 498  # the rod is 500 long, and 2 short of upright
    assert drawn.rows[0][2:4] == [f"{force:.3f}", "1000.000"]
    assert any(f"The drive force is {force:.4f} kN." in text for text in drawn.texts)
    start, end = drawn.arrows[0]
    assert (end - start) / abs(end - start) == approx(1)


def test_a_lever_without_parts_is_marked_as_an_estimate(tmp_path):
    result = example("crank-press")
    assert not any("estimate" in text.lower() for text in Drawn(result, tmp_path).texts)
    texts = Drawn(replace(result, estimated=("pin_peaks",)), tmp_path).texts
    assert "Moments about the pole (estimate)" in texts
    assert any(text.startswith("Estimate: no parts") for text in texts)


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
