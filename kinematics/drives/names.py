"""What the outputs call a drive's travel and its effort, which is a torque or a force."""

import re
from collections.abc import Mapping
from typing import TypeVar

from ..cycle import Cycle
from ..linkage import Linkage
from ..plane import Floats

Entry = TypeVar("Entry")
_TORQUE = re.compile(r"((?:rated|zone|max|min)_)?torque(_ideal)?(_kNm|_at_deg)")


def drive_name(linkage: Linkage, name: str) -> str:
    """For a drive that slides, `rated_torque_kNm` becomes `rated_drive_force_kN`, and so on."""
    match = _TORQUE.fullmatch(name)
    if match is None or linkage.drive_slide is None:
        return name
    return match.expand(r"\1drive_force\2\3").replace("_kNm", "_kN")


def named_for_drive(linkage: Linkage, values: Mapping[str, Entry]) -> dict[str, Entry]:
    """These figures or columns, each under its `drive_name`."""
    return {drive_name(linkage, name): value for name, value in values.items()}


def travel_column(cycle: Cycle, crank_deg: Floats) -> dict[str, Floats]:
    """The drive's own travel as a column of a table. A crank that turns has none."""
    if cycle.linkage.travel is None:
        return {}
    return {f"drive_travel_{cycle.drive_unit}": cycle.drive(crank_deg)[0]}


def angle_name(linkage: Linkage) -> str:
    """Returns the name of the angle that counts through one cycle, from 0° to 360°."""
    return "crank angle" if linkage.travel is None else "phase"


def drive_words(linkage: Linkage) -> str:
    """What the drive does, as a clause: "the crank turns clockwise"."""
    travel = linkage.travel
    if travel is None:
        return f"the crank turns {'counter-clockwise' if linkage.sense > 0 else 'clockwise'}"
    if linkage.drive_slide:
        return f"the link {linkage.crank} travels {abs(travel):g} mm and returns"
    way = "counter-clockwise" if travel > 0 else "clockwise"
    return f"the link {linkage.crank} swings {abs(travel):g}° {way} and returns"


def drive_keys(linkage: Linkage) -> dict[str, str | float]:
    """The keys of `[drive]`, other than the speed, that go with `linkage.as_spec()`."""
    travel = {} if linkage.travel is None else {"travel": linkage.travel}
    return {"rotation": linkage.rotation, **travel}
