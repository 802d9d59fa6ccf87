"""Mutated specs and tables give a result or a `DesignError`: never a traceback or a NaN."""

import json
import random
import re
import warnings

import pytest
import xlsxwriter

from pressdrive.plugin import DesignError, design
from pressdrive.plugin.reading.curve.file import read_curve
from pressdrive.plugin.spec.read import read_spec
from pressdrive.plugin.spec.rows import read_batch
from support import example_path, example_spec
from support.mutations import mutated_bytes, mutated_spec

CURVE = b"Trial\nposition (mm);force (kN)\n2,5;0\n1,25;1 200\n0;3500\n"
BATCH = b'name,mechanism.stroke [in],mechanism.rod,tables.heights\nA,5.5,pull,"1; 2"\nB,6,push,3\n'
NOT_FINITE = re.compile(r"(?im)(?:^|[,;\t ])-?(?:nan|inf|infinity)(?:$|[,;\t ])")


def outcomes(attempt, count):
    """How many of the seeded attempts succeed. The others must be refused with a cause."""
    done = 0
    for seed in range(count):
        try:
            with warnings.catch_warnings(action="error", category=RuntimeWarning):
                attempt(random.Random(seed))
            done += 1
        except DesignError as error:
            assert error.cause, seed
            str(error).encode("utf-8")
        except Exception as error:
            error.add_note(f"seed {seed}")
            raise
    return done


@pytest.mark.parametrize(
    "name", ["crank-press", "knuckle-press", "double-dwell", "shaper", "link-drive"]
)
@pytest.mark.slow
def test_mutated_specs_are_solved_or_refused(name, tmp_path):
    def attempt(rng):
        spec = mutated_spec(example_spec(name), rng)
        spec.setdefault("tables", {"step": 30})
        for path in design(spec).build(tmp_path, only=["tables", "handoff"]):
            if path.suffix in (".csv", ".json", ".k", ".inp", ".st", ".sldcrv"):
                assert not NOT_FINITE.search(path.read_text("utf-8")), (path.name, spec)

    assert 0 < outcomes(attempt, 20) < 20


@pytest.mark.parametrize("name", ["constant-velocity", "knuckle-press", "link-drive"])
def test_mutated_values_are_read_or_refused(name):
    def attempt(rng):
        spec = read_spec(mutated_spec(example_spec(name), rng))
        text = json.dumps(spec.model_dump(mode="json", exclude_none=True), allow_nan=False)
        assert read_spec(json.loads(text)).model_dump() == spec.model_dump()

    assert 0 < outcomes(attempt, 300) < 300


@pytest.mark.parametrize(
    ("file", "content", "read"),
    [
        ("a.toml", example_path("link-drive").read_bytes(), read_spec),
        ("a.json", json.dumps(example_spec("shaper"), indent=1).encode(), read_spec),
        ("curve.csv", CURVE, read_curve),
        (
            "range.csv",
            BATCH,
            lambda path: [row.read() for row in read_batch(path, example_spec("knuckle-press"))],
        ),
    ],
    ids=["toml", "json", "curve", "batch"],
)
def test_mutated_files_are_read_or_refused(file, content, read, tmp_path):
    def attempt(rng):
        (tmp_path / file).write_bytes(mutated_bytes(content, rng))
        read(tmp_path / file)

    assert 0 < outcomes(attempt, 300) < 300


def test_mutated_workbooks_are_read_or_refused(tmp_path):
    with xlsxwriter.Workbook(tmp_path / "clean.xlsx") as book:
        sheet = book.add_worksheet()
        for index, row in enumerate([("position", "force"), (2, 0), (0, 900)]):
            sheet.write_row(index, 0, row)

    def attempt(rng):
        content = mutated_bytes((tmp_path / "clean.xlsx").read_bytes(), rng)
        (tmp_path / "curve.xlsx").write_bytes(content)
        assert read_curve(tmp_path / "curve.xlsx").points == [(2, 0), (0, 900)]

    assert outcomes(attempt, 40) < 40
