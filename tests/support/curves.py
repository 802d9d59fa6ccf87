"""Process curves on one crank press, read without laying out its parts."""

from functools import cache

import numpy as np

from pressdrive.plugin.spec.read import read_spec

STROKE, CRANK, ROD = 130, 65, 650


def press(process, **load):
    return {
        "mechanism": {"type": "slider-crank", "stroke": STROKE, "rod_ratio": CRANK / ROD},
        "drive": {"speed": 60},
        "load": {"process": process, **load},
    }


def position_at(crank_deg):
    """The slider-crank's closed form, in mm above the bottom, with 0° at the top."""
    angle = np.radians(crank_deg)
    return CRANK * (1 + np.cos(angle)) + ROD - np.sqrt(ROD**2 - (CRANK * np.sin(angle)) ** 2)


@cache
def cycle():
    return read_spec(press(None)).mechanism.synthesize("ccw", 60).cycle


def as_read(spec):
    """The points in mm above the bottom and kN, and the notes and warnings about them."""
    load = read_spec(spec).load
    return np.array(load.load(cycle()).process), load.reading(cycle())


def energy(points):
    """The area under the curve in kJ."""
    return -np.trapezoid(points[:, 1], points[:, 0]) / 1000
