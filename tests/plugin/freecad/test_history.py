"""Seeded random sequences of edit, undo, redo, save and reopen in the real FreeCAD."""

import pytest

from support.freecad import run_freecad


@pytest.mark.slow
def test_after_every_step_the_model_is_a_fresh_build_of_the_values_shown(tmp_path):
    seen = run_freecad("history.py", tmp_path, seeds=3, length=30)
    assert seen["faults"] == []
    assert len(set(seen["done"])) == 10  # every kind of action took place
    assert len(seen["counts"]) > 2  # and the designs differ in their number of parts
    assert "Traceback" not in seen["log"]
