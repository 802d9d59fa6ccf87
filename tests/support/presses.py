"""Specs of linkages with groups beyond dyads, or with a drive that goes and returns."""

from copy import deepcopy

from pressdrive.plugin.spec.read import read_spec

_DOWN = {"link": "slide", "on": "frame", "angle": 270}


def _spec(joints, links, slides=(), crank="crank", output="slide", load=None, **drive):
    links = {link: list(held) for link, held in links.items()}
    mechanism = {"type": "linkage", "crank": crank, "output": output, "slides": list(slides)}
    spec = {"mechanism": mechanism | {"joints": joints, "links": links}, "drive": drive}
    return spec | ({"load": load} if load else {})


_SPECS = {
    "triad": _spec(
        {"O": [1000, 200], "A": [1100, 200], "Q": [0, 400],
         "B": [480, -60], "C": [220, 70], "D": [0, -400]},
        {"frame": "OQ", "crank": "OA", "rod": "AB", "triangle": "BCD",
         "rocker": "QC", "slide": "D"},
        [_DOWN | {"joint": "D"}],
        load={"nominal_force": 2500, "rating_distance": 5},
        speed=40,
    ),
    "lever-on-link": _spec(
        {"O": [0, 0], "Q": [-100, -400], "F": [0, -400], "A": [0, 100], "B": [0, 300]},
        {"frame": "OQ", "crank": "OA", "block": "A", "lever": "FB", "foot": "QF", "ram": "B"},
        [
            {"link": "block", "on": "lever", "joint": "A", "angle": 90},
            {"link": "ram", "on": "frame", "joint": "B", "angle": 180},
        ],
        output="ram",
        speed=60,
    ),
    "stephenson": _spec(
        {"O": [0, 0], "A": [0, 60], "B": [-150, -300], "C": [150, -300],
         "D": [-110, -700], "E": [110, -700]},
        {"frame": "O", "crank": "OA", "tri": "ABC", "r1": "BD", "r2": "CE", "slide": "DE"},
        [_DOWN | {"joint": "D"}],
        load={"nominal_force": 100, "rating_distance": 3},
        speed=60,
    ),
    "cylinder": _spec(
        {"P": [-700, 60], "Q": [0, 300], "B": [-150, 40], "C": [0, -220]},
        {"frame": "PQ", "barrel": "P", "piston": "B", "upper": "QB", "lower": "BC", "slide": "C"},
        [
            {"link": "piston", "on": "barrel", "joint": "B", "angle": -2.0825652797308845},
            _DOWN | {"joint": "C"},
        ],
        crank="piston",
        load={"nominal_force": 100, "rating_distance": 2},
        speed=30,
        travel=140,
    ),
    "crosshead": _spec(
        {"Q": [0, 300], "A": [-550, 20], "B": [-150, 40], "C": [0, -220]},
        {"frame": "Q", "crosshead": "A", "rod": "AB", "upper": "QB", "lower": "BC", "slide": "C"},
        [{"link": "crosshead", "on": "frame", "joint": "A", "angle": 0}, _DOWN | {"joint": "C"}],
        crank="crosshead",
        load={"nominal_force": 100, "rating_distance": 2},
        speed=30,
        travel=140,
    ),
    "two-slides": _spec(
        {"A": [-300, 0], "B": [0, -400]},
        {"frame": "", "crosshead": "A", "rod": "AB", "slide": "B"},
        [{"link": "crosshead", "on": "frame", "joint": "A", "angle": 0}, _DOWN | {"joint": "B"}],
        crank="crosshead",
        load={"nominal_force": 100, "rating_distance": 2},
        speed=30,
        travel=300,
    ),
    "hand-lever": _spec(
        {"O": [0, 0], "Q": [220, 0], "A": [0.0, 240.0], "B": [249.99291989, 238.118509899]},
        {"frame": "OQ", "crank": "OA", "coupler": "AB", "rocker": "QB"},
        output="rocker",
        speed=60,
        travel=45,
    ),
}  # fmt: skip
WITH_GROUPS = ("triad", "lever-on-link", "stephenson")
WITH_TRAVEL = ("cylinder", "crosshead", "two-slides", "hand-lever")


def press_spec(name, **drive):
    """A fresh dict of the spec, with these keys of `[drive]` changed."""
    spec = deepcopy(_SPECS[name])
    spec["drive"] |= drive
    return spec


def press_cycle(name, **drive):
    return read_spec(press_spec(name, **drive)).synthesize().cycle
