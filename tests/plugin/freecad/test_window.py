"""One session in FreeCAD's real window, under Xvfb."""

import json
import math
import tomllib
from functools import cache

import pytest

from support import solved
from support.freecad import assert_shows, axis_distance, run_freecad, values

pytestmark = [pytest.mark.slow, pytest.mark.xdist_group("freecad-window")]


@cache
def solved_once(spec):
    return solved(json.loads(spec))


@pytest.fixture(scope="module")
def home(tmp_path_factory):
    return tmp_path_factory.mktemp("home")


@pytest.fixture(scope="module")
def seen(home):
    return run_freecad("window.py", home, window=True)


def test_the_panel_offers_every_type(seen):
    expected = ["slider-crank", "knuckle", "constant-velocity", "double-dwell", "linkage"]
    assert seen["types"] == expected


def test_the_panel_stays_open_on_a_mistake_and_names_it(seen):
    text, visible = seen["refusal"]
    assert visible
    assert text.startswith("mechanism.stroke: must be")


def test_the_panel_makes_the_press_that_was_typed(seen):
    assert seen["closed"]
    assert seen["created"]["label"] == "Пресс"
    upper_link = 127 / (2 - 2 * math.cos(math.radians(36)))  # for a stroke of 5 in
    assert axis_distance(seen["created"]["parts"]["upper-link"]) == pytest.approx(upper_link)
    assert seen["hidden"] == []
    assert seen["colours"] >= 6


@pytest.mark.parametrize(
    ("step", "stroke"),
    [
        ("typed", 200),
        ("typed again", 160),
        ("undone", 200),
        ("undone twice", 127),
        ("redone", 200),
        ("refreshed", 127),
    ],
)
def test_typing_in_the_property_editor_is_undone_and_redone_whole(seen, step, stroke):
    spec = json.loads(values(seen["created"])["Stored"])["spec"]
    spec["mechanism"]["stroke"] = stroke
    assert values(seen[step])["Stroke"] == stroke
    assert_shows(seen[step], solved_once(json.dumps(spec)))


def test_each_typed_value_is_one_undo_step(seen):
    assert seen["steps typed"] == [*["Edit Mechanism.Stroke"] * 2, "New mechanism"]
    assert "Recursive" not in seen["log"]


def test_editing_swaps_one_key_for_another(seen):
    shown = values(seen["edited"])
    assert "RodRatio" not in shown
    assert shown["TimeRatio"] == 1.05
    assert shown["Figures_TimeRatio"] == pytest.approx(1.05)


def test_the_animation_turns_the_crank_until_it_is_stopped(seen, home):
    angle = values(seen["animated"])["CrankAngle"]
    assert 0 < angle == seen["stopped at"]
    assert_shows(seen["animated"], solved(home / "saved.toml"), angle)


def test_the_exported_folder_is_that_of_the_saved_spec(seen, home):
    saved = tomllib.loads((home / "saved.toml").read_text(encoding="utf-8"))
    record = json.loads((home / "out/design.json").read_text(encoding="utf-8"))
    assert saved["mechanism"].items() <= record["spec"]["mechanism"].items()
    assert record["dimensions"]["rod_mm"] == pytest.approx(values(seen["edited"])["Dimensions_Rod"])
    for name in ("model/assembly.step", "drawings/drawings.pdf", "report.html"):
        assert (home / "out" / name).stat().st_size > 1000


def test_long_work_shows_progress_and_can_be_cancelled(seen, home):
    assert any(label.startswith("Writing the output folder") for label in seen["progress"])
    assert not (home / "cancelled/design.json").exists()
    assert not seen["dialog left open"]
    assert_shows(seen["after cancelling"], solved(home / "saved.toml"), settled=False)


def test_a_bad_spec_file_gives_the_only_message_box(seen):
    (message,) = seen["messages"]
    assert "did you mean 'knuckle'" in message
    assert "Traceback" not in seen["log"]


def test_each_accepted_panel_is_one_undo_step(seen):
    assert seen["undo"] == ["Edit mechanism", "New mechanism"]


def test_the_sketch_panel_guesses_the_choices_and_makes_the_press(seen):
    assert seen["offered"] == ["A", "Joint C, sliding downwards"]
    shown = values(seen["from sketch"])
    assert (shown["Figures_Stroke"], shown["Load_NominalForce"]) == (pytest.approx(160), 400e6)
    assert seen["view"] == pytest.approx([0, 1, 0], abs=1e-6)  # FreeCAD's front view


def test_the_choices_for_a_sketch_can_be_changed(seen):
    shown = values(seen["upwards"])
    assert json.loads(shown["Stored"])["spec"]["mechanism"]["slides"][0]["angle"] == 90
    assert shown["Sketch"] == "Sketch"


def test_a_word_that_is_typed_over_with_a_number_is_undone_whole(seen):
    typed, undone = (values(seen[f"stiffness {step}"]) for step in ("typed", "undone"))
    assert typed["Figures_Stiffness_kN_mm"] == 900
    assert {name: value for name, value in undone.items() if "_Stiffness" in name} == {
        "Load_Stiffness": "rigid"
    }


def test_the_optimise_command_applies_its_result_and_reports_it(seen):
    before, after = (values(seen[step]) for step in ("from sketch", "optimised"))
    assert after["Figures_ZoneTorqueIdeal_kNm"] < before["Figures_ZoneTorqueIdeal_kNm"]
    (summary,) = seen["summary"]
    assert "torque" in summary
    assert seen["sketch undo"] == ["Make editable", "Optimise", "New mechanism"]


def test_make_editable_copies_the_link_of_the_selected_part(seen):
    assert seen["editable"] == ["BC (editable)"]
