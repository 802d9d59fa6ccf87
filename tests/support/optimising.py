"""Specs to optimise, and a way to solve them without the seconds that a layout of parts takes."""

import numpy as np

from pressdrive.export.parts.design import NoLayout
from support import example_spec

TORQUE, SPEED = "zone_torque_ideal_kNm", "max_work_speed_mm_s"
# The link drive's own figures with contact at 250 mm, from an independent solver.
START = {
    TORQUE: 2638.389,
    SPEED: 648.93,
    "peak_acceleration_mm_s2": 5979.32,
    "max_pressure_deg": 47.475,
    "envelope_x_mm": 2040.96,
    "envelope_y_mm": 3103.3,
}
# The goal, what is kept besides, and the best that an independent search found.
REFERENCE = [(TORQUE, [], 1708), (TORQUE, [SPEED], 2540), (SPEED, [TORQUE], 601)]


def link_drive(**optimise):
    spec = example_spec("link-drive")
    spec["load"]["contact"] = 250
    return spec | ({"optimise": optimise} if optimise else {})


def reference_spec(goal, also_kept):
    kept = [name for name in START if name not in (TORQUE, SPEED)] + also_kept
    return link_drive(minimise=goal, keep=kept, limits={"min_transmission_deg": {"min": 45}})


def crank_press(**optimise):
    """A slider-crank with two free sizes, which is searched in a fraction of a second."""
    return {
        "name": "Crank",
        "mechanism": {"type": "slider-crank", "stroke": 200, "rod_ratio": 0.2},
        "drive": {"speed": 60},
        "load": {"nominal_force": 1000, "rating_distance": 5},
        "optimise": optimise,
    }


def ten_percent_off(spec, seed):
    """Each length, angle and coordinate of the pivot Q is 10% larger or smaller, by chance.

    Nearly a third of these link drives cannot turn.
    """
    factors = iter(np.random.default_rng(seed).choice([0.9, 1.1], 20).tolist())
    mechanism = dict(spec["mechanism"])
    for table in ("lengths", "angles"):
        mechanism[table] = {name: size * next(factors) for name, size in mechanism[table].items()}
    pivot = [x * next(factors) for x in mechanism["joints"]["Q"]]
    return spec | {"mechanism": mechanism | {"joints": mechanism["joints"] | {"Q": pivot}}}


def refuse_parts(monkeypatch, refused=lambda cycle: True):
    """From now on, the linkages that `refused` picks get no layout of parts."""
    from pressdrive.plugin import solve

    lay_out = solve.lay_out_parts

    def lay_out_some(cycle, *others):
        if refused(cycle):
            raise NoLayout("no layout in this test", "parts")
        return lay_out(cycle, *others)

    monkeypatch.setattr(solve, "lay_out_parts", lay_out_some)
