"""Hidden-line removal, against shapes that can be worked out by hand."""

from math import acos, pi, sqrt

import pytest

from pressdrive.export.drawings.views.front import front_view
from pressdrive.export.drawings.views.side import side_view
from pressdrive.export.parts.geometry.outline import circle, rectangle
from pressdrive.export.parts.model import Bore, Slab


def length(edges):
    return sum(e.radius * abs(e.sweep) if e.bulge else abs(e.end - e.start) for e in edges)


def segments(found):
    return {tuple(round(v, 4) for z in segment for v in (z.real, z.imag)) for segment in found}


def test_a_nearer_disc_hides_a_true_arc_of_the_one_behind():
    view = front_view([Slab(0, 1, circle(100)), Slab(1, 2, circle(100, 60))], 1e-4)
    covered = 100 * acos(30 / 50)
    assert length(view.hidden) == pytest.approx(covered, abs=0.01)
    assert length(view.visible) == pytest.approx(200 * pi - covered, abs=0.01)
    assert all(edge.radius == pytest.approx(50) for edge in view.visible + view.hidden)


def test_edges_in_line_are_drawn_once_and_a_hole_shows_what_is_behind():
    square = rectangle(-50 - 50j, 50 + 50j)
    slabs = [Slab(0, 1, square, (Bore(0j, 20),)), Slab(1, 2, square, (Bore(0j, 40),))]
    view = front_view(slabs, 1e-3)
    assert length(view.visible) == pytest.approx(400 + 60 * pi)
    assert view.hidden == []


def test_a_nearer_block_breaks_the_lines_of_a_bar():
    bar, block = Slab(0, 100, circle(20)), Slab(40, 60, rectangle(-50 - 5j, -30 + 30j))
    assert segments(side_view([bar, block], [0, 1], 1).visible) == {
        *(
            (0, -10, 100, -10),
            (0, 10, 40, 10),
            (60, 10, 100, 10),
            (0, -10, 0, 10),
            (100, -10, 100, 10),
        ),
        *((40, -5, 60, -5), (40, 30, 60, 30), (40, -5, 40, 30), (60, -5, 60, 30)),
    }
    from_behind = segments(side_view([bar, block], [0, 1], -1).visible)
    assert {(0, -10, 100, -10), (40, -30, 40, -10)} <= from_behind


def test_one_surface_has_no_line_between_its_slabs_or_at_a_tangent():
    rounded = rectangle(0j, 40 + 30j, 8)
    slabs = [Slab(0, 5, rounded), Slab(5, 9, rounded)]
    assert len(side_view(slabs, [0, 0], 1).visible) == 4
    assert len(side_view(slabs, [0, 1], 1).visible) == 5


def test_a_section_off_the_axis_cuts_chords():
    tube = Slab(0, 10, circle(100), (Bore(0j, 60),))
    view = side_view([tube], [0], 1, cut_depth=18)
    wall = sqrt(50**2 - 18**2) - 24
    assert [face.area for face in view.faces(view.cut)] == pytest.approx([10 * wall] * 2)


def test_a_counterbore_is_hidden_lines_from_outside():
    block = rectangle(-30 - 30j, 30 + 30j)
    slabs = [Slab(0, 10, block, (Bore(0j, 10),)), Slab(10, 15, block, (Bore(0j, 20),))]
    assert segments(side_view(slabs, [0, 0], 1).hidden(slabs, 1)) == {
        (0, -5, 10, -5), (0, 5, 10, 5), (10, -10, 15, -10), (10, 10, 15, 10), (10, -10, 10, 10)
    }  # fmt: skip
