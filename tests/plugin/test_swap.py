"""A change of a folder, cut off at every one of its steps."""

import itertools
import os
import subprocess
import sys
import time
from pathlib import Path

import pytest

from pressdrive.plugin.output import swap
from support.folders import snapshot

OLD = {"a": b"old", "gone": None, "gone/b": b"old", "mine": b"mine"}
NEW = {"a": b"new", "made": None, "made/c": b"new", "mine": b"mine"}

# Runs the change in a process of its own, which ends with no clean-up at its n-th file operation.
CUT_OFF = """
import contextlib, itertools, os, pathlib, sys
sys.path.append(sys.argv[1])
import swap

out, last, guarded = pathlib.Path(sys.argv[2]), int(sys.argv[3]), sys.argv[4] == "True"
if not guarded:
    swap._guarded = contextlib.nullcontext
steps = itertools.count()

def cut(event, args):
    if event in ("os.rename", "os.remove", "os.rmdir") and next(steps) == last:
        os._exit(9)

with swap.swapping(out) as change:
    (change.new / "made").mkdir()
    for name in ("a", "made/c"):
        (change.new / name).write_text("new")
    sys.addaudithook(cut)
    change.commit(["a", "gone/b"], {n: swap.digest(change.new / n) for n in ("a", "made/c")})
"""


def old_folder(parent):
    out = parent / "out"
    out.mkdir(parents=True)
    for name, content in OLD.items():
        (out / name).write_bytes(content) if content else (out / name).mkdir()
    return out


def cut_off(out, step, guarded):
    arguments = map(str, (Path(swap.__file__).parent, out, step, guarded))
    return subprocess.run([sys.executable, "-S", "-c", CUT_OFF, *arguments], check=False).returncode


def files(content):
    return {name: data for name, data in content.items() if data}


@pytest.mark.parametrize("guarded", [True, False], ids=["killed", "power cut"])
def test_a_run_that_is_cut_off_leaves_one_whole_result(tmp_path, guarded):
    outcomes = []
    for step in itertools.count():
        out = old_folder(tmp_path / str(step))
        status = cut_off(out, step, guarded)
        if not guarded:
            assert not {b"old", b"new"} <= set(snapshot(out).values())  # never mixed, even now
            swap.restore(out)
        deadline = time.monotonic() + 60
        while len(list(out.parent.iterdir())) > 1 and time.monotonic() < deadline:
            time.sleep(0.02)
        assert [path.name for path in out.parent.iterdir()] == ["out"]
        assert snapshot(out) == OLD or files(snapshot(out)) == files(NEW)
        outcomes.append(snapshot(out) == OLD)
        if status != 9:
            break
    assert (status, snapshot(out)) == (0, NEW)
    assert outcomes[:6] == [True] * 6  # the journal, four moves, and the journal's end


def test_a_file_made_after_a_power_cut_survives_the_repair(tmp_path):
    out = old_folder(tmp_path)
    cut_off(out, 4, guarded=False)
    (out / "a").write_text("mine")
    swap.restore(out)
    assert snapshot(out) == {**OLD, "a": b"mine"}


@pytest.mark.parametrize("error", [OSError, KeyboardInterrupt])
@pytest.mark.parametrize("failing", range(4))
@pytest.mark.parametrize("again", [False, True], ids=["once", "while undoing too"])
def test_an_error_at_any_move_is_undone(tmp_path, monkeypatch, error, failing, again):
    out, moves, move = old_folder(tmp_path), itertools.count(), swap._move

    def unreliable(source, target):
        move(source, target)
        if next(moves) in (failing, failing + again):
            raise error

    monkeypatch.setattr(swap, "_move", unreliable)
    with pytest.raises(error), swap.swapping(out) as change:
        (change.new / "made").mkdir()
        for name in ("a", "made/c"):
            (change.new / name).write_text("new")
        change.commit(["a", "gone/b"], {n: swap.digest(change.new / n) for n in ("a", "made/c")})
    assert snapshot(out) == OLD
    assert [path.name for path in tmp_path.iterdir()] == ["out"]


def test_a_file_that_a_scanner_holds_for_a_moment_is_waited_for(tmp_path, monkeypatch):
    out, tries, rename = old_folder(tmp_path), itertools.count(), os.rename

    def busy_at_first(source, target):
        if source == out / "a" and next(tries) == 0:
            raise PermissionError
        rename(source, target)

    monkeypatch.setattr(os, "rename", busy_at_first)
    with swap.swapping(out) as change:
        change.commit(["a"], {})
    assert not (out / "a").exists()
