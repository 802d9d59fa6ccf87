"""One curve, written in random forms, gives the clean result or says what is in doubt."""

import csv
import random
from collections import Counter

import numpy as np
import pytest

from pressdrive.plugin import DesignError
from pressdrive.plugin.spec.read import read_spec
from support.curves import STROKE, as_read, cycle, energy, position_at, press

# In mm above the bottom and kN. None of them looks the same backwards.
CURVES = {
    "coining": [(20, 0), (18, 60), (10, 200), (5, 330), (2, 560), (0, 950)],
    "blanking": [(6, 0), (5.3, 700), (4.4, 840), (4, 780), (3.8, 80), (0, 40)],
    "piercing": [(6, 0), (5.3, 700), (4.4, 840), (4, 780), (3.5, 0), (0, 0)],
}
TRAVEL = ["Stroke", "Punch travel", "Extension", "Weg des Stempels", "Ход ползуна", "s"]
POSITION = ["Position", "Slide position", "Положение ползуна"]
HEADINGS = {
    "bottom": [*POSITION, *TRAVEL, "Height above BDC", "Weg vor UT", "Ход до НМТ"],
    "contact": [*POSITION, *TRAVEL, "Travel from contact", "Weg ab Kontakt"],
    "top": [*TRAVEL, "Stroke from TDC", "Weg ab OT", "Ход от ВМТ"],
    "crank": ["Crank angle", "Crank position", "Kurbelwinkel", "Угол поворота кривошипа"],
}
FORCES = ["Force", "Press force", "Compressive load", "Kraft am Stößel", "Усилие пресса"]
LENGTH_UNITS = {"mm": 1, "мм": 1, "in": 25.4, "cm": 10, "m": 1000}
ANGLE_UNITS = {"deg": 1, "°": 1, "rad": 180 / np.pi}
FORCE_UNITS = {"kN": 1, "кН": 1, "N": 0.001, "MN": 1000, "tf": 9.80665, "lbs": 0.0044482216}
UNIT_STYLES = ["{} ({})", "{} [{}]", "{}, {}", "{} in {}", "{} / {}", "row"]


def measured(rng, curve, origin):
    """The first column and the force in the order of time, with an instrument's faults."""
    top, peak = curve[0, 0], curve[:, 1].max()
    position = np.linspace(0, top, rng.choice([2, 2, 120, 120, 120, 520]))
    if origin == "crank":
        position = np.union1d(position, np.linspace(0, top**0.5, 120)[:-1] ** 2)
    position = np.union1d(position.round(3), curve[:, 0])[::-1]
    force = np.interp(position, *curve[::-1].T)
    if origin != "crank" and rng.random() < 0.3:  # the way back
        position, force = (
            np.append(position, [top / 50, top / 10]),
            np.append(force, [force[-1] / 3, 0]),
        )
    angles = np.linspace(180, 90, 9001)
    first = {
        "bottom": position,
        "contact": top - position,
        "top": STROKE - position,
        "crank": np.interp(position, position_at(angles), angles),
    }[origin]
    if len(first) > 100 and rng.random() < 0.5:
        noise = np.random.default_rng(rng.getrandbits(32)).uniform(-1, 1, (2, len(first)))
        first, force = first + 0.002 * top * noise[0], force + 0.005 * peak * noise[1]
    return first, force


def write_form(rng, path, curve, origin):
    first, force = measured(rng, curve, origin)
    units = ANGLE_UNITS if origin == "crank" else LENGTH_UNITS
    first_unit, force_unit = rng.choice(list(units)), rng.choice(list(FORCE_UNITS))
    first_sign = 1 if origin == "crank" else rng.choice([1, 1, -1])
    columns = [
        (rng.choice(HEADINGS[origin]), first_unit, first_sign * first / units[first_unit]),
        (rng.choice(FORCES), force_unit, rng.choice([1, -1]) * force / FORCE_UNITS[force_unit]),
    ]
    if timed := rng.random() < 0.4:
        columns.append((rng.choice(["Time", "Zeit", "Время"]), "s", np.arange(len(force)) / 8))
    rng.shuffle(columns)
    style, decimal = rng.choice(UNIT_STYLES), rng.choice(".,")
    header = [[style.format(name, unit) for name, unit, _ in columns]]
    if style == "row":
        header = [[name for name, _, _ in columns], [f"({unit})" for _, unit, _ in columns]]
    numbers = zip(*(values for _, _, values in columns), strict=True)
    rows = [[f"{value:.7g}".replace(".", decimal) for value in row] for row in numbers]
    # Travel from contact, headed "position" and sorted downwards, is simply another curve.
    mislabelled = origin == "contact" and any(name in POSITION for name, _, _ in columns)
    if rng.random() < 0.25 and (timed or not mislabelled):
        rows.reverse()
    rows = [["Trial 7, new die"]] * (rng.random() < 0.3) + header + rows
    with path.open("w", encoding=rng.choice(["utf-8-sig", "utf-16"]), newline="") as file:
        if (delimiter := rng.choice(",;\t| ")) == " ":
            file.writelines(" ".join(row) + "\n" for row in rows)
        else:
            csv.writer(file, delimiter=delimiter).writerows(rows)


def is_clean(points, curve):
    """Whether the energy, the peak and the place where the work is done are those of the curve."""

    def centre(points):
        fine = np.linspace(0, curve[0, 0], 2001)
        return np.average(fine, weights=np.interp(fine, *points[::-1].T, left=0, right=0) + 1e-9)

    return (
        energy(points) == pytest.approx(energy(curve), rel=0.015)
        and points[:, 1].max() == pytest.approx(curve[:, 1].max(), rel=0.015)
        and centre(points) == pytest.approx(centre(curve), abs=0.01 * curve[0, 0])
    )


def outcome(seed, path):
    rng = random.Random(seed)
    curve, origin = np.array(rng.choice(list(CURVES.values()))), rng.choice(list(HEADINGS))
    write_form(rng, path, curve, origin)
    stated = {"process_from": origin} if rng.random() < 0.25 else {}
    try:
        spec = read_spec(press(path, **stated))
        stored = spec.model_dump(mode="json", exclude_none=True)
        points, reading = as_read(stored)
    except DesignError as error:
        causes = ("is ambiguous", "turns back", "where each heading ends", "process_from")
        assert any(cause in str(error) for cause in causes), (seed, str(error))
        return "refused"
    assert reading == spec.load.reading(cycle()), seed
    if is_clean(points, curve):
        return "clean"
    assert not stated and "process_from" in " ".join(reading.warnings), (seed, reading)
    return "warned"


def test_no_form_gives_another_number_in_silence(tmp_path):
    outcomes = Counter(outcome(seed, tmp_path / "curve.csv") for seed in range(300))
    assert outcomes["clean"] > 240, outcomes
