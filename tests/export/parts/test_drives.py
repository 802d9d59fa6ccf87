"""The parts of a linkage that a cylinder, a crosshead or a lever drives."""

import tomllib
from functools import cache
from math import atan2, degrees, pi

import numpy as np
import pytest
import shapely

from pressdrive.export.parts.geometry.polygons import as_polygon
from pressdrive.export.parts.model.placing import link_pose
from support import ROOT, solved
from support.presses import press_spec


def toggle(barrel_at=(-700, 60), force=100, **mechanism):
    """A toggle whose knee B is pushed by a cylinder from P."""
    angle = degrees(atan2(40 - barrel_at[1], -150 - barrel_at[0]))
    return {
        "mechanism": {
            "type": "linkage",
            "crank": "piston",
            "output": "slide",
            "joints": {"P": list(barrel_at), "Q": [0, 300], "B": [-150, 40], "C": [0, -220]},
            "links": {
                "frame": ["P", "Q"],
                "barrel": ["P"],
                "piston": ["B"],
                "upper": ["Q", "B"],
                "lower": ["B", "C"],
                "slide": ["C"],
            },
            "slides": [
                {"link": "piston", "on": "barrel", "joint": "B", "angle": angle},
                {"link": "slide", "on": "frame", "joint": "C", "angle": 270},
            ],
            **mechanism,
        },
        "drive": {"speed": 30, "travel": 140},
        "load": {"nominal_force": force, "rating_distance": 2},
    }


@cache
def built(force):
    result = solved(toggle(force=force))
    return result, {placed.role: placed for placed in result.require_machine().placed}


@pytest.mark.parametrize(("force", "bore"), [(100, 40), (400, 100)])
def test_the_bore_is_the_smallest_that_gives_the_drive_force_at_16_mpa(force, bore):
    """Without friction, a bore of 80 would do for 400 kN."""
    result, roles = built(force)
    assert roles["body/barrel"].part.slabs[1].bores[0].diameter == bore
    needed = 1000 * result.figures["rated_drive_force_kN"] / 16
    assert pi / 4 * (0.8 * bore) ** 2 < needed < pi / 4 * bore**2


def test_the_piston_stays_inside_its_barrel_and_uses_its_length():
    result, roles = built(100)
    barrel, rod = roles["body/barrel"], roles["body/piston"]
    state = result.cycle.state(np.arange(0, 360, 5.0))
    (start, turn), (rod_start, rod_turn) = (link_pose(state, p.link) for p in (barrel, rod))
    piston, inside = rod.part.slabs[-1], barrel.part.slabs[1]
    ends = rod.origin + rod.turn * np.array([[piston.z0], [piston.z1]])
    along = (((rod_start + rod_turn * ends) - start) / turn - barrel.origin) / barrel.turn
    assert abs(along.imag).max() < 1e-6
    assert 0 < along.real.min() - inside.z0 < 2 and 0 < inside.z1 - along.real.max() < 6
    assert barrel.z == rod.z and barrel.part.standard.startswith("cylinder 40/28 x 140")


def test_a_cylinder_with_too_little_room_says_how_much_it_needs():
    result = solved(toggle(barrel_at=(-330, 45)))
    assert result.machine is None
    assert "between its pins when its rod is in, and P and B come within 180 mm" in str(
        result.no_machine
    )


def test_a_cylinder_off_the_line_of_its_pins_gets_the_angle_that_mends_it():
    spec = toggle()
    spec["mechanism"]["slides"][0]["angle"] += 0.5
    result = solved(spec)
    assert result.machine is None and result.figures["stroke_mm"] > 0
    assert "change its slide's angle by -0.5000 degrees" in str(result.no_machine)


@pytest.mark.parametrize("name", ["crosshead", "two-slides"])
def test_a_crosshead_gets_guides_and_a_warning_that_nothing_pushes_it(name):
    result = solved(press_spec(name))
    roles, driven = (
        {placed.role for placed in result.require_machine().placed},
        result.linkage.crank,
    )
    assert {f"slide/{driven}", f"guide/{driven}/4", "slide/slide"} <= roles
    assert any(f"no part for what pushes {driven}" in warning for warning in result.warnings)


def test_a_lever_s_handle_carries_the_drive_torque():
    spec = tomllib.loads((ROOT / "examples/drives/hand-lever.toml").read_text(encoding="utf-8"))
    result = solved(spec | {"parts": {"eye_diameter": {"lever-O": 150}}})
    arms = [placed for placed in result.machine.placed if placed.role.startswith("arm/lever")]
    (slab,) = arms[0].part.slabs
    plate = as_polygon(slab.outline.moved(arms[0].origin, arms[0].turn), (), 0.01)
    handle = result.linkage.at("H")
    hand = 1e6 * result.figures["rated_torque_ideal_kNm"] / abs(handle)
    ends = [handle * (0.75 + side * 1j) for side in (1, -1)]
    width = plate.intersection(shapely.LineString([(z.real, z.imag) for z in ends])).length
    stress = hand * abs(handle) / 4 / (len(arms) * slab.thickness * width**2 / 6)
    body = next(check for check in arms[0].part.checks if check.name == "body stress")
    assert body.value == pytest.approx(stress, rel=0.02)
