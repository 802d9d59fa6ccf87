"""The servo's chapter of the report, its CSV table and its sheet."""

import csv
import re

import numpy as np
import openpyxl
import pytest

from pressdrive.export.report.page import page
from pressdrive.export.tables import write_tables
from support import example, solved
from support.servo import crank_spec


def chapter(result):
    return re.search(r'<section id="servo">.*?</section>', page(result, []), re.DOTALL)[0]


def words(html):
    return " ".join(re.sub(r"<[^>]*>", "", html).split())


def test_the_chapter_gives_the_gain_and_plots_both_drives():
    result = example("servo-press")
    html, figures = chapter(result), result.figures
    gain = figures["servo_strokes_per_min"] - 19.653
    assert f"the same zones makes 19.7, so the servo makes {gain:.1f} more" in words(html)
    plots = re.findall(r'<figure class="plot" data-name="position_mm".*?</figure>', html, re.DOTALL)
    lines = dict(re.findall(r'<polyline class="(\w+)" points="(.*?)"', plots[1]))
    for style, seconds in (("own", 0.64), ("plain", 30 / 19.653)):
        x, y = np.array([pair.split(",") for pair in lines[style].split()], dtype=float).T
        first_bottom = x[y == y.max()][0] / 100 * 60 / 19.653
        assert first_bottom == pytest.approx(seconds, abs=0.02)
    assert html.count('data-name="torque_kNm"') == 2
    assert "Flywheel" not in page(result, [])


def test_a_servo_that_dwells_may_make_fewer_strokes():
    assert "makes 20.0 fewer" in words(chapter(solved(crank_spec(dwell=0.4))))


def test_a_steady_crank_has_no_such_chapter():
    assert "servo" not in page(example("crank-press"), []).lower()


def test_the_table_and_its_sheet(tmp_path):
    write_tables(example("servo-press"), tmp_path)
    with (tmp_path / "tables" / "servo.csv").open(encoding="utf-8-sig") as file:
        names, *rows = csv.reader(file)
    assert ",".join(names) == (
        "time_s,crank_deg,crank_speed_rpm,position_mm,velocity_mm_s,acceleration_mm_s2,torque_kNm"
    )
    sheet = openpyxl.load_workbook(tmp_path / "tables" / "motion.xlsx")["Servo"]
    cells = np.array(list(sheet.values)[1:], dtype=float)
    assert cells == pytest.approx(np.array(rows, dtype=float)) and len(rows) == 2001
    assert cells[[0, -1], 1] == pytest.approx([0, 360], abs=1e-9)
