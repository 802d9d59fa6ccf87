"""The title block, and users' text."""

import ast
import datetime
from dataclasses import replace

import pypdf
import pytest

from pressdrive.export.drawings.sheets.part import part_sheet
from pressdrive.export.drawings.sheets.scheme import scheme_sheet
from pressdrive.export.drawings.writers.dxf import write_dxf
from pressdrive.export.drawings.writers.pdf import write_pdf
from pressdrive.kinematics import DesignError
from pressdrive.plugin.spec.read import read_spec
from support import example, example_spec, solved
from support.sheet_parts import PARTS, drawn_alone
from support.sheets import Drawn


def titled(tmp_path, name="press", **drawing):
    options = read_spec({**example_spec("shaper"), "drawing": drawing}).drawing.options()
    result = replace(example("shaper"), name=name, drawing_options=options)
    sheet = part_sheet(drawn_alone(result, PARTS["spacer"]), PARTS["spacer"])
    write_dxf(sheet, tmp_path / "sheet.dxf")
    drawn = Drawn(tmp_path / "sheet.dxf")
    drawn.check()
    return sheet, drawn


def project_lines(drawn):
    """The supplementary title as a CAD program decodes it, line by line."""
    words = drawn.words
    first, last = words.index("Supplementary title") + 1, words.index("Identification number")
    lines = {}
    for entity, text in zip(drawn.texts[first:last], words[first:last], strict=True):
        y = round(entity.dxf.insert.y, 6)
        lines[y] = lines.get(y, "") + text
    return list(lines.values())


def test_the_title_block_is_filled_from_the_spec(tmp_path):
    _, drawn = titled(
        tmp_path,
        owner="Press works",
        number="KP-400",
        revision=2,
        date=datetime.date(2025, 3, 1),
        drawn_by="Design office",
        approved_by="Checking",
        status="Released",
        general_tolerance="fH",
    )
    expected = {
        "Legal owner": "Press works",
        "Identification number": "KP-400-01",
        "Rev.": "2",
        "Date of issue": "2025-03-01",
        "Created by": "Design office",
        "Approved by": "Checking",
        "Document status": "Released",
        "Document type": "Part drawing",
        "General tolerances": "ISO 2768-fH",
        "Title": "spacer",
        "Sheet": "1/1",
    }
    assert {caption: drawn.field(caption) for caption in expected} == expected


@pytest.mark.parametrize(
    "name",
    [
        "100%%c %%%d %%u",
        r"C:\Press\new \U+0416 \P",
        r"{\fArial;x} {a}",
        "a^Jb ^ c^",
        r"%<\AcVar Date>%",
        "$x^2$ <>",
        "Пресс №1, Größe é",
        "first line\nsecond line",
    ],
)
def test_a_name_prints_as_typed(tmp_path, name):
    sheet, drawn = titled(tmp_path, name)
    assert " ".join(project_lines(drawn)).split() == name.split()
    assert len(project_lines(drawn)) >= len(name.splitlines())
    assert {text.dxf.style for text in drawn.texts} == {"unicode"}
    write_pdf([sheet], tmp_path / "sheet.pdf")
    printed = pypdf.PdfReader(tmp_path / "sheet.pdf").pages[0].extract_text()
    assert "".join(name.split()) in "".join(printed.split())


@pytest.mark.parametrize("name", ["Ш" * 900, "long " * 200, "a\n" * 30, "tab\tbell\a", "冲压机"])
def test_any_name_stays_inside_its_cell(tmp_path, name):
    longest = {"owner": 80, "number": 32, "revision": 6, "date": 20, "drawn_by": 40, "status": 30}
    sheet, drawn = titled(tmp_path, name, **{key: "W" * n for key, n in longest.items()})
    assert project_lines(drawn)[0][0] == name[0]
    assert sum(words.count("W") for words in drawn.words) == sum(longest.values())
    write_pdf([sheet], tmp_path / "sheet.pdf", name)


def test_the_projection_symbol_follows_the_projection(tmp_path):
    """First angle shows the small end's view beyond the cone's large end; third, before its tip."""
    for projection, side in (("first", 1), ("third", -1)):
        _, drawn = titled(tmp_path, projection=projection)
        (cone,) = (
            p
            for p in drawn.space.query('LWPOLYLINE[layer=="TITLE"]')
            if p.closed and abs(p[0][1] - p[1][1]) > 1e-6
        )
        tip, base = cone[0], cone[1]
        assert tip[0] < base[0] and base[1] < tip[1]
        assert all(side * (centre.real - base[0]) > 0 for centre, _ in drawn.circles("TITLE"))


def test_links_and_joints_may_have_any_names(tmp_path):
    spec = example_spec("drag-link")
    spec["mechanism"] = example("drag-link").linkage.as_spec()
    text = repr(spec["mechanism"]).replace("'B'", "'Шарнир'").replace("'rod'", "'bielle à tête'")
    spec["mechanism"] = ast.literal_eval(text)
    write_dxf(scheme_sheet(solved(spec)), tmp_path / "scheme.dxf")
    drawn = Drawn(tmp_path / "scheme.dxf")
    drawn.check()
    assert {"Шарнир", "bielle à tête"} <= set(drawn.words)


@pytest.mark.parametrize(
    "entry",
    [{"sheet": "A5"}, {"projection": "second"}, {"cut_allowance": -1}, {"revision": "x" * 7}],
    ids=str,
)
def test_a_wrong_key_is_refused_by_name(entry):
    with pytest.raises(DesignError, match=f"drawing.{next(iter(entry))}"):
        read_spec({**example_spec("shaper"), "drawing": entry})
