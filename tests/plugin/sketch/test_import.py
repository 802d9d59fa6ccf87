"""`pressdrive import`: linkages drawn as DXF come back with their own figures."""

import re
import tomllib
from functools import cache
from pathlib import Path

import ezdxf
import numpy as np
import pytest
from ezdxf.math import Matrix44

from pressdrive.kinematics import DesignError
from pressdrive.kinematics.motion import motion_figures
from pressdrive.plugin.cli import main
from pressdrive.plugin.sketch.importing import import_sketch
from pressdrive.plugin.spec.read import read_spec
from support import EXAMPLES, ROOT, example_spec
from support.presses import WITH_TRAVEL, press_spec
from support.sketches import drawing, saved

DRAWN = [name for name in EXAMPLES if example_spec(name)["mechanism"]["type"] == "linkage"]


@cache
def original(name):
    spec = example_spec(name) if name in EXAMPLES else press_spec(name)
    return read_spec(spec).synthesize().cycle


def sketch_of(name="link-drive", **style):
    return drawing(original(name).linkage.at_start(), **style)


def imported(document, folder, **flags):
    return tomllib.loads(import_sketch(saved(document, folder), **flags).text)


def assert_same_motion(spec, name):
    spec["drive"]["rotation"] = original(name).linkage.rotation
    found = motion_figures(read_spec(spec).synthesize().cycle, 60)
    expected = motion_figures(original(name), 60)
    assert found.keys() == expected.keys()
    for figure, value in expected.items():
        if "_at_" not in figure:  # of two equal extremes, rounding picks either
            assert found[figure] == pytest.approx(value, rel=1e-6), figure


def entities(document, layer):
    return list(document.modelspace().query(f'*[layer=="{layer}"]'))


def erase(document, *layers):
    for layer in layers:
        for entity in entities(document, layer):
            entity.destroy()


@pytest.mark.parametrize("name", [*DRAWN, "lever-on-link", "stephenson", *WITH_TRAVEL])
def test_a_drawn_linkage_comes_back(name, tmp_path):
    linkage = original(name).linkage
    flags = {"crank": linkage.crank, "travel": str(linkage.travel)} if linkage.travel else {}
    spec = imported(sketch_of(name), tmp_path, **flags)
    assert_same_motion(spec, name)
    links = spec["mechanism"]["links"]
    assert {link: set(held) for link, held in links.items()} == {
        link: set(held) for link, held in linkage.links.items()
    }


@pytest.mark.parametrize(
    "style",
    [
        {"unit": "in", "polylines": True},
        {"unit": "m", "version": "R2000", "labels": False},
        {"unit": None, "version": "R12", "polylines": True},
    ],
    ids=str,
)
def test_units_versions_and_polylines(style, tmp_path):
    result = import_sketch(saved(sketch_of(**style), tmp_path))
    spec = tomllib.loads(result.text)
    assert_same_motion(spec, "link-drive")
    assert {260, 800, 900, 1175} <= set(spec["mechanism"]["lengths"].values())
    assert bool(result.warnings) == (style["unit"] is None)


def test_the_flag_gives_the_unit(tmp_path):
    document = sketch_of(unit="in")
    document.units = 0
    assert_same_motion(imported(document, tmp_path, unit="in"), "link-drive")
    with pytest.raises(DesignError, match="--units: must be a length"):
        imported(document, tmp_path, unit="kN")


@pytest.mark.parametrize(
    "path",
    [ROOT / "examples/sketches/triad-press.dxf", Path(__file__).with_name("saved-by-freecad.dxf")],
    ids=["LibreCAD 2.2", "FreeCAD 0.20"],
)
def test_files_that_other_programs_saved(path):
    assert_same_motion(tomllib.loads(import_sketch(path).text), "triad")


@pytest.mark.parametrize(
    ("line_end", "encoding"), [(" \r\n", "utf-8-sig"), ("\r", "ascii"), ("\r\n", "utf-16")]
)
def test_a_file_that_a_text_editor_saved(line_end, encoding, tmp_path):
    path = saved(drawn_slider_crank(), tmp_path)
    expected = import_sketch(path)
    path.write_bytes(path.read_text(encoding="utf-8").replace("\n", line_end).encode(encoding))
    assert import_sketch(path) == expected


def test_a_block_that_holds_itself_is_refused(tmp_path):
    document = drawn_slider_crank()
    document.blocks.new("loop").add_blockref("loop", (1, 0))
    document.modelspace().add_blockref("loop", (0, 0), dxfattribs={"layer": "rod"})
    with pytest.raises(DesignError, match="blocks within blocks"):
        imported(document, tmp_path)


def test_a_binary_file(tmp_path):
    text = import_sketch(saved(sketch_of(), tmp_path, fmt="bin")).text
    assert_same_motion(tomllib.loads(text), "link-drive")


def test_the_stated_lengths_can_be_edited(tmp_path):
    spec = imported(sketch_of("triad"), tmp_path)
    before = spec["mechanism"]["lengths"] | {"O-A": 90, "B-C": 300}
    spec["mechanism"]["lengths"] = before
    linkage = read_spec(spec).synthesize().cycle.linkage
    assert {n: linkage.distance(*n.split("-")) for n in before} == pytest.approx(before, abs=1e-9)


def test_what_is_no_link_is_ignored(tmp_path):
    document = sketch_of()
    space = document.modelspace()
    space.add_lwpolyline([(-3000, -3000), (3000, -3000), (3000, 3000)])
    space.add_linear_dim((0, 500), (0, 0), (260, 0), dxfattribs={"layer": "crank"}).render()
    space.add_hatch(dxfattribs={"layer": "rod"}).paths.add_polyline_path([(0, 0), (9, 0), (9, 9)])
    space.add_point((7, 7), dxfattribs={"layer": "Defpoints"})
    document.layers.add("old rod").off()
    space.add_line((0, 0), (55, 55), dxfattribs={"layer": "old rod"})
    space.add_text("Main drive, sheet 1", dxfattribs={"layer": "names"}).set_placement((1, 1))
    document.paperspace().add_line((0, 0), (9, 9), dxfattribs={"layer": "rod"})
    assert imported(document, tmp_path) == imported(sketch_of(), tmp_path)


def test_blocks_and_mirrored_entities_lie_where_they_are_seen(tmp_path):
    document = sketch_of(polylines=True)
    document.blocks.new("pivot").add_circle((5, 0), 20)
    for circle in entities(document, "frame")[:2]:
        where = circle.dxf.center + ezdxf.math.Vec3(10, 0, 0)
        options = {"layer": "frame", "xscale": -2, "yscale": 2}
        document.modelspace().add_blockref("pivot", where, dxfattribs=options)
        circle.destroy()
    (rod,) = entities(document, "rod")
    rod.set_points([(-x, y) for x, y in rod.get_points("xy")])
    rod.dxf.extrusion = (0, 0, -1)
    assert_same_motion(imported(document, tmp_path), "link-drive")


def test_layers_in_capitals_and_in_another_script(tmp_path):
    document = sketch_of("shaper", version="R2000")
    for entity in document.modelspace():
        entity.dxf.layer = entity.dxf.layer.upper().replace("LEVER", "Кулиса")
    spec = imported(document, tmp_path)
    assert set(spec["mechanism"]["links"]) == {"frame", "CRANK", "BLOCK", "Кулиса", "ROD", "RAM"}
    assert_same_motion(spec, "shaper")


def test_a_slide_may_be_left_to_its_guide(tmp_path):
    document = sketch_of("shaper")
    erase(document, "block", "ram")
    assert_same_motion(imported(document, tmp_path), "shaper")


def test_a_guide_may_be_both_sides_of_a_slideway(tmp_path):
    document = sketch_of()
    (guide,) = entities(document, "guide-slide")
    document.modelspace().add_entity(guide.copy().translate(-150, 0, 0))
    guide.translate(150, 0, 0)
    assert_same_motion(imported(document, tmp_path), "link-drive")


def test_the_crank_is_found_as_the_link_that_turns(tmp_path):
    document = sketch_of()
    for entity in document.modelspace():
        layer = entity.dxf.layer
        entity.dxf.layer = layer.replace("crank", "Kurbel").replace("slide", "Stößel")
    mechanism = imported(document, tmp_path)["mechanism"]
    assert (mechanism["crank"], mechanism["output"]) == ("Kurbel", "Stößel")


def test_ends_within_the_tolerance_are_one_joint(tmp_path):
    document = sketch_of()
    entities(document, "rocker")[0].translate(0.03, -0.03, 0)
    spec = imported(document, tmp_path)
    assert spec["mechanism"]["joints"]["Q"] == [-1175, -375]
    assert read_spec(spec).synthesize().cycle.stroke == pytest.approx(1004.93, abs=0.1)


def drawn_slider_crank():
    """Crank 50 and rod 400, with the slide's pin at (0, -350)."""
    document = ezdxf.new(units=4)
    space = document.modelspace()
    space.add_point((0, 0), {"layer": "frame"})
    space.add_line((0, 0), (0, 50), {"layer": "crank"})
    space.add_line((0, 50), (0, -350), {"layer": "rod"})
    space.add_circle((0, -350), 10, {"layer": "slide"})
    space.add_line((0, -300), (0, -500), {"layer": "guide-slide"})
    return document


def shifted(layer, dx):
    return lambda document: entities(document, layer)[0].translate(dx, 0, 0)


def added(layer, *ends):
    return lambda document: document.modelspace().add_line(*ends, {"layer": layer})


def stood_up(document):
    for entity in document.modelspace():
        entity.transform(Matrix44.x_rotate(np.pi / 2))


@pytest.mark.parametrize(
    ("change", "message"),
    [
        (shifted("slide", 0.3), r"\(0, -350\) of rod and at \(0.3, -350\) of slide nearly meet"),
        (shifted("crank", 2), r"\(0, 0\) of frame and at \(2, 0\) of crank nearly meet, 2 mm"),
        (added("rod", (0, 50), (0.2, -350)), r"\(0.2, -350\) of rod and .* nearly meet"),
        (shifted("guide-slide", 0.3), r"misses the joint at \(0, -350\) by 0.3 mm"),
        (lambda d: erase(d, "guide-slide"), r"slide, at \(0, -350\), has no guide.* guide-slide"),
        (lambda d: erase(d, "guide-slide", "slide"), r"rod meets no joint .* at \(0, -350\)"),
        (added("stay", (0, 0), (0, -350)), r"0 degrees of freedom.*\(0, 50\) of crank and rod"),
        (added("guide-slide", (9, -500), (9, -300)), "run different ways"),
        (added("guide-rod-on-lever", (0, 0), (0, 9)), "lever, but there is no such link"),
        (lambda d: erase(d, "frame"), "no fixed pivot"),
        (added("notes", (500, 0), (600, 0)), r"notes meets no joint .* \(500, 0\) and \(600, 0\)"),
        (stood_up, "not drawn in the XY plane"),
    ],
)
def test_faults_are_named_with_their_coordinates(change, message, tmp_path):
    document = drawn_slider_crank()
    change(document)
    with pytest.raises(DesignError, match=rf"sketch\.dxf: .*{message}"):
        imported(document, tmp_path)


@pytest.mark.parametrize(
    ("end", "way", "warning"),
    [
        ((0, -600), "downward.", None),
        ((0, -100), "upward.", r"slide at \(0, -350\) is drawn upward"),
        ((1.5, -650), "downward, at 270.286 degrees", "0.29 degrees off upright.* to 270$"),
        ((100, -450 - 73.205), "downward, at 300 degrees", None),
    ],
)
def test_the_way_of_working_is_stated_and_a_doubtful_one_warned_of(end, way, warning, tmp_path):
    document = drawn_slider_crank()
    erase(document, "guide-slide")
    added("guide-slide", (0, -350), end)(document)
    result = import_sketch(saved(document, tmp_path))
    assert f"works {way}" in result.text.replace("\n# ", " ")
    assert [bool(re.search(warning, text)) for text in result.warnings] == [True] * bool(warning)


def drawn_cylinder(guide_start, guide_end):
    """A toggle in inches, with a cylinder from (-30, -8) to its knee at (-6, -8)."""
    document = ezdxf.new(units=1)
    points = [("frame", 0, 0), ("frame", -30, -8), ("barrel", -30, -8), ("piston", -6, -8)]
    for layer, *at in [*points, ("ram", 0, -16)]:
        document.modelspace().add_point(at, {"layer": layer})
    added("upper", (0, 0), (-6, -8))(document)
    added("lower", (-6, -8), (0, -16))(document)
    added("guide-ram", (0, -14), (0, -22))(document)
    added("guide-piston-on-barrel", guide_start, guide_end)(document)
    return document


@pytest.mark.parametrize("guide", [((-30, -8), (-6, -7.98)), ((-28, -6), (-8, -5.8))])
def test_a_cylinder_drawn_nearly_along_its_pins_runs_along_them(guide, tmp_path):
    result = import_sketch(saved(drawn_cylinder(*guide), tmp_path), travel="5 in")
    assert tomllib.loads(result.text)["mechanism"]["slides"][0]["angle"] == 0
    assert result.warnings == ()


def test_a_skew_cylinder_and_a_bare_travel_in_an_inch_drawing_are_warned_of(tmp_path):
    path = saved(drawn_cylinder((-28, -6), (-8, -5)), tmp_path)
    skew, bare = import_sketch(path, travel="6").warnings
    assert re.search(r"\(-152.4, -203.2\) runs 2.9 degrees .* \(-762, -203.2\).* 30.4 mm", skew)
    assert "6 is read as mm, though the drawing is in inches" in bare


def test_a_drive_that_cannot_turn_asks_for_its_travel(tmp_path):
    with pytest.raises(DesignError, match="--travel: is missing: piston slides"):
        imported(sketch_of("cylinder"), tmp_path)
    with pytest.raises(DesignError, match=r"rocker turns fully.* give --travel"):
        imported(sketch_of("hand-lever"), tmp_path)


@pytest.mark.parametrize(
    ("content", "message"),
    [(b"", "not a DXF"), (b"AC1027\0\0", "DWG"), (b"0\nSECTION\n2\nENT", "end is missing")],
)
def test_other_files_are_refused(content, message, tmp_path):
    (tmp_path / "a.dxf").write_bytes(content)
    with pytest.raises(DesignError, match=message):
        import_sketch(tmp_path / "a.dxf")


def test_the_command_prints_a_spec_or_exits_with_2(tmp_path, capsys):
    path = str(saved(drawn_slider_crank(), tmp_path))
    with pytest.raises(SystemExit) as stop:
        main(["import", path, "--crank", "CRANK", "--output", "slide"])
    mechanism = tomllib.loads(capsys.readouterr().out)["mechanism"]
    assert not stop.value.code
    assert mechanism["lengths"] == {"O-A": 50, "A-B": 400}
    assert mechanism["slides"] == [{"link": "slide", "on": "frame", "joint": "B", "angle": 270}]
    with pytest.raises(SystemExit) as stop:
        main(["import", path, "--crank", "wheel"])
    assert stop.value.code == 2
    assert "--crank: cannot be 'wheel'" in capsys.readouterr().err
