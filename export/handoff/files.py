"""The files of `handoff/`, each with what it holds and how closely."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from textwrap import fill

from ...kinematics.drives.names import travel_column
from ..result import Result
from ..tables.delimited import csv_bytes
from . import formats, wording
from .cams import SPLINE_POINTS, cams
from .curves import Curve, drive_motion, joint_path, one_way_path, whole_period, working_stroke

SPLINE_FILE = "cam-sew-spline.txt"
MOTOR_FILE = "solidworks-drive.csv"


@dataclass(frozen=True)
class HandoffFile:
    path: str  # within handoff/
    holds: str
    points: int
    error: float  # of straight lines between the points, or in SPLINE_FILE of a cubic spline
    unit: str
    content: bytes

    @property
    def reached(self) -> str:
        return wording.at_most(self.error, self.unit)


def handoff_files(result: Result) -> list[HandoffFile]:
    drives, contact = list(_for_drives(result)), result.handoff_options.contact
    files = [*_for_solvers(result, whole_period(result), working=False), *drives]
    if result.servo or result.linkage.travel is not None:
        files.append(_for_motor(result))
    if contact is not None:
        files += _for_solvers(result, working_stroke(result, contact), working=True)
    return [*files, *_paths(result)]


def readme(result: Result, files: list[HandoffFile]) -> bytes:
    """Units, signs and errors, above all for the formats that allow no comment."""
    unit, options = result.cycle.unit, result.handoff_options
    working = options.contact is not None
    paragraphs = [
        wording.title(result),
        wording.timing(result),
        wording.position(result),
        f"Displacement is in {unit} from the file's first point. {wording.sign(result)}",
        wording.rigidity(result),
        f"Cam tables: {wording.cam_meaning(result)}",
        *(f"{f.path}: {wording.drive_sign(result)}" for f in files if f.path == MOTOR_FILE),
        *([f"working-stroke/: {wording.extent(result, working)}"] if working else []),
        "Paths are in mm, in the assembly's coordinates: x right, y up, z = 0. Import them into a "
        "document whose unit is mm. A path that goes to and fro runs over itself, which a CAD "
        "curve may not: take that joint's file from one-way/.",
        "The error is the most that straight lines between the points are off the exact motion. "
        f"The tolerance is {options.tolerance:g} {unit}.",
        _about_spline(files),
    ]
    width = max(len(file.path) for file in files)
    table = [f"{'File':<{width}}  Points  {'Error':<13}  Holds"]
    table += [f"{f.path:<{width}}  {f.points:>6}  {f.reached:<13}  {f.holds}" for f in files]
    text = "\n\n".join(
        [*(fill(text, 96, break_on_hyphens=False) for text in paragraphs), "\n".join(table)]
    )
    return _text(text.split("\n"), "utf-8")


def _for_solvers(result: Result, curve: Curve, working: bool) -> Iterator[HandoffFile]:
    unit, count = result.cycle.unit, len(curve.time)
    scale = " For radians, scale it by 0.0174532925." if result.cycle.rocking else ""
    meaning = f"Time in s, displacement in {unit}. {wording.sign(result)}{scale}"
    notes = [*_notes(result, working, meaning, count, curve.error), wording.rigidity(result)]
    name, number = ("PRESS_STROKE", 2) if working else ("PRESS_TURN", 1)
    table = {
        "crank_deg": curve.crank_deg,
        "time_s": curve.time,
        f"position_{unit}": curve.position,
        f"displacement_{unit}": curve.displacement,
        **travel_column(result.cycle, curve.crank_deg),
    }
    for path, target, content in (
        ("abaqus.inp", f"Abaqus, CalculiX ({name})", _text(formats.abaqus(curve, notes, name))),
        ("lsdyna.k", f"LS-DYNA (curve {number})", _text(formats.lsdyna(curve, notes, number))),
        ("solidworks-motion.csv", "SOLIDWORKS Motion", _text(formats.solidworks(curve))),
        ("points.csv", "Any other tool", csv_bytes(table, result.table_options)),
    ):
        holds = "named columns" if path == "points.csv" else "time, displacement"
        folder = "working-stroke/" if working else ""
        yield HandoffFile(folder + path, f"{target}: {holds}", count, curve.error, unit, content)


def _for_drives(result: Result) -> Iterator[HandoffFile]:
    cam, spline = cams(result)
    notes = _notes(result, False, wording.cam_meaning(result), len(cam.master), cam.error)
    tables = [
        ("cam.st", "TwinCAT, IEC 61131-3", cam, formats.structured_text(cam, notes)),
        ("cam-sew.csv", "SEW, with semicolons", cam, formats.sew(cam, ";")),
        ("cam-sew-tabs.txt", "SEW, with tabs", cam, formats.sew(cam, "\t")),
    ]
    if spline.error <= result.handoff_options.tolerance:
        tables.append((SPLINE_FILE, "SEW, for a spline only", spline, formats.sew(spline, "\t")))
    for path, target, table, lines in tables:
        holds, count = f"{target}: {wording.cam_columns(result)}", len(table.master)
        yield HandoffFile(path, holds, count, table.error, result.cycle.unit, _text(lines))


def _for_motor(result: Result) -> HandoffFile:
    """Returns the motion of a drive that is not steady, for a motor on the driven link."""
    curve, cycle = drive_motion(result), result.cycle
    holds = f"SOLIDWORKS Motion: time, displacement of {cycle.linkage.crank} in {cycle.drive_unit}"
    content = _text(formats.solidworks(curve))
    return HandoffFile(MOTOR_FILE, holds, len(curve.time), curve.error, cycle.unit, content)


def _about_spline(files: list[HandoffFile]) -> str:
    if any(file.path == SPLINE_FILE for file in files):
        return (
            f"{SPLINE_FILE} is for spline interpolation only, and its error is that of a cubic "
            "spline. Straight lines between its points are much further off."
        )
    return (
        f"There is no {SPLINE_FILE}, because a spline through {SPLINE_POINTS} points does not "
        "keep the tolerance. Use cam-sew-tabs.txt with linear or cubic interpolation."
    )


def _paths(result: Result) -> Iterator[HandoffFile]:
    turns = {joint: path for joint in result.linkage.joints if (path := joint_path(result, joint))}
    ways = {joint: path for joint in turns if (path := one_way_path(result, joint))}
    whole = f"over one {wording.cycle_name(result)}"
    for folder, paths, extent in (("", turns, whole), ("one-way/", ways, "end to end")):
        for joint, path in paths.items():
            holds = f"SOLIDWORKS curve: path of {joint}, {extent}"
            content = _text(formats.sldcrv(path.points))
            name = f"{folder}{joint}.sldcrv"
            yield HandoffFile(name, holds, len(path.points), path.error, "mm", content)


def _notes(result: Result, working: bool, meaning: str, points: int, error: float) -> list[str]:
    return [
        wording.title(result)[:200],
        f"{wording.extent(result, working)} {wording.pace(result)}",
        meaning,
        f"{points} points; straight lines between them are off by at most "
        f"{wording.at_most(error, result.cycle.unit)}.",
    ]


def _text(lines: Iterable[str], encoding: str = "ascii") -> bytes:
    """With Windows line ends, which the solvers read on Linux too."""
    return "".join(f"{line}\r\n" for line in lines).encode(encoding)
