"""Strict readers of the hand-off formats, written from their descriptions. Each gives rows of
numbers, and fails on anything that the format does not allow."""

import re

import numpy as np

from pressdrive.export.handoff import write_handoff


def handed_off(result, folder):
    write_handoff(result, folder)
    return folder / "handoff"


def readme(folder):
    """The text of README.txt on one line."""
    return " ".join((folder / "README.txt").read_text(encoding="utf-8").split())


def reported(folder, file):
    """The count of points and the error, from the file's line in README.txt."""
    text = (folder / "README.txt").read_text(encoding="utf-8")
    count, error = re.search(rf"^{re.escape(file)} +(\d+) +([\d.]+) ", text, re.MULTILINE).groups()
    return int(count), float(error)


def lines(path):
    return path.read_bytes().decode("ascii").splitlines()


def read_abaqus(path):
    """Comments start with two stars. One keyword, then four pairs a line, or fewer on the last."""
    keyword, *data = (line for line in lines(path) if not line.startswith("**"))
    assert re.fullmatch(r"\*AMPLITUDE, NAME=[A-Z_]{1,80}", keyword)
    rows = [line.split(",") for line in data]
    assert all(len(row) == 8 for row in rows[:-1]) and len(rows[-1]) in (2, 4, 6, 8)
    assert max(map(len, lines(path))) <= 132
    assert max(len(field) for row in rows for field in row) <= 20
    return np.array([float(field) for row in rows for field in row]).reshape(-1, 2)


def read_lsdyna(path):
    """Comments start with a dollar. A card of eight fields of 10, then two fields of 20 a line."""
    assert max(map(len, lines(path))) <= 80
    first, keyword, card, *data, last = (line for line in lines(path) if not line.startswith("$"))
    assert (first, keyword, last, len(card)) == ("*KEYWORD", "*DEFINE_CURVE", "*END", 80)
    lcid, sidr, sfa, sfo, offa, offo, dattyp, lcint = (card[i : i + 10] for i in range(0, 80, 10))
    assert int(lcid) > 0 and int(sidr) == int(dattyp) == int(lcint) == 0
    assert all(len(line) == 40 for line in data)
    pairs = np.array([(float(line[:20]), float(line[20:])) for line in data])
    return (pairs + np.array([float(offa), float(offo)])) * [float(sfa), float(sfo)]


def read_solidworks(path):
    return _numbers(lines(path), ",", 2)


def read_sldcrv(path):
    return _numbers(lines(path), " ", 3)


def read_sew(path, between=";"):
    count, *data = lines(path)
    assert int(count) == len(data)
    return _numbers(data, between, 2)


def read_sew_tabs(path):
    return read_sew(path, "\t")


def read_structured_text(path):
    """Comments lie between (* and *). A real literal has digits on both sides of its point."""
    code = re.sub(r"\(\*.*?\*\)", "", "\n".join(lines(path)), flags=re.DOTALL)
    array = r"\w+ : ARRAY\[0\.\.(\d+), 0\.\.1\] OF LREAL := \[(.*)\];"
    last, body = re.fullmatch(rf"\s*VAR_GLOBAL\s+{array}\s+END_VAR", code, re.DOTALL).groups()
    literals = [literal.strip() for literal in body.split(",")]
    assert all(re.fullmatch(r"-?\d+\.\d+", literal) for literal in literals)
    return np.array(literals, dtype=float).reshape(int(last) + 1, 2)


def _numbers(data, between, width):
    return np.array([line.split(between) for line in data], dtype=float).reshape(len(data), width)


TIMED = {
    "abaqus.inp": read_abaqus,
    "lsdyna.k": read_lsdyna,
    "solidworks-motion.csv": read_solidworks,
    "points.csv": lambda path: np.loadtxt(path, delimiter=",", skiprows=1, usecols=(1, 3)),
}
CAMS = {
    "cam.st": read_structured_text,
    "cam-sew.csv": read_sew,
    "cam-sew-tabs.txt": read_sew_tabs,
}
