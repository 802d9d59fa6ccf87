"""The files of `handoff/`, each with what it holds and how closely."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from textwrap import fill

from ..labels import one_line
from ..result import Result
from ..tables.delimited import csv_bytes
from . import formats
from .cams import SPLINE_POINTS, Cam, spline_cam
from .curves import Curve, joint_path, one_way_path, rounded_up, whole_turn, working_stroke

SPLINE_FILE = "cam-sew-spline.txt"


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
        return _at_most(self.error, self.unit)


def handoff_files(result: Result) -> list[HandoffFile]:
    turn, contact = whole_turn(result), result.handoff_options.contact
    files = [*_for_solvers(result, turn, working=False), *_for_drives(result, turn)]
    if contact is not None:
        files += _for_solvers(result, working_stroke(result, contact), working=True)
    return [*files, *_paths(result)]


def readme(result: Result, files: list[HandoffFile]) -> bytes:
    """Units, signs and errors, above all for the formats that allow no comment."""
    unit, options = result.cycle.unit, result.handoff_options
    paragraphs = [
        f"Motion of: {one_line(result.name)}",
        f"One turn takes {60 / result.speed:.9g} s at {result.speed:.9g} strokes a minute. The "
        "crank angle is in degrees from the top, in the running direction.",
        _position(result),
        f"Displacement is in {unit} from the file's first point. {_sign(result)}",
        "Paths are in mm, in the assembly's coordinates: x right, y up, z = 0. Import them into a "
        "document whose unit is mm. A path that goes to and fro runs over itself, which a CAD "
        "curve may not: take that joint's file from one-way/.",
        "The error is the most that straight lines between the points are off the exact motion. "
        f"The tolerance is {options.tolerance:g} {unit}.",
    ]
    if options.contact is not None:
        paragraphs.insert(-2, f"working-stroke/: {_extent(result, working=True)}")
    paragraphs.append(_about_spline(files))
    width = max(len(file.path) for file in files)
    table = [f"{'File':<{width}}  Points  {'Error':<13}  Holds"]
    table += [f"{f.path:<{width}}  {f.points:>6}  {f.reached:<13}  {f.holds}" for f in files]
    text = "\n\n".join([*(fill(paragraph, 96) for paragraph in paragraphs), "\n".join(table)])
    return _text(text.split("\n"), "utf-8")


def _for_solvers(result: Result, curve: Curve, working: bool) -> Iterator[HandoffFile]:
    unit = result.cycle.unit
    scale = " For radians, scale it by 0.0174532925." if result.cycle.rocking else ""
    notes = _notes(
        result, curve, working, f"Time in s, displacement in {unit}. {_sign(result)}{scale}"
    )
    name, number = ("PRESS_STROKE", 2) if working else ("PRESS_TURN", 1)
    table = {
        "crank_deg": curve.crank_deg,
        "time_s": curve.time,
        f"position_{unit}": curve.position,
        f"displacement_{unit}": curve.displacement,
    }
    for path, target, content in (
        ("abaqus.inp", f"Abaqus, CalculiX ({name})", _text(formats.abaqus(curve, notes, name))),
        ("lsdyna.k", f"LS-DYNA (curve {number})", _text(formats.lsdyna(curve, notes, number))),
        ("solidworks-motion.csv", "SOLIDWORKS Motion", _text(formats.solidworks(curve))),
        ("points.csv", "Any other tool", csv_bytes(table, result.table_options)),
    ):
        holds = "named columns" if path == "points.csv" else "time, displacement"
        folder = "working-stroke/" if working else ""
        yield _file(result, curve, folder + path, f"{target}: {holds}", content)


def _for_drives(result: Result, curve: Curve) -> Iterator[HandoffFile]:
    meaning = f"Master: crank angle in degrees from the top. Slave: position. {_position(result)}"
    notes = _notes(result, curve, False, meaning)
    cam = Cam(curve.crank_deg, curve.position, curve.error)
    spline = spline_cam(lambda angles: result.cycle.output(angles)[0], cam.master)
    tables = [
        ("cam.st", "TwinCAT, IEC 61131-3", cam, formats.structured_text(cam, notes)),
        ("cam-sew.csv", "SEW, with semicolons", cam, formats.sew(cam, ";")),
        ("cam-sew-tabs.txt", "SEW, with tabs", cam, formats.sew(cam, "\t")),
    ]
    if spline.error <= result.handoff_options.tolerance:
        tables.append((SPLINE_FILE, "SEW, for a spline only", spline, formats.sew(spline, "\t")))
    for path, target, table, lines in tables:
        holds, count = f"{target}: crank angle, position", len(table.master)
        yield HandoffFile(path, holds, count, table.error, result.cycle.unit, _text(lines))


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
    for folder, paths, extent in (("", turns, "over one turn"), ("one-way/", ways, "end to end")):
        for joint, path in paths.items():
            holds = f"SOLIDWORKS curve: path of {joint}, {extent}"
            content = _text(formats.sldcrv(path.points))
            name = f"{folder}{joint}.sldcrv"
            yield HandoffFile(name, holds, len(path.points), path.error, "mm", content)


def _file(result: Result, curve: Curve, path: str, holds: str, content: bytes) -> HandoffFile:
    return HandoffFile(path, holds, len(curve.time), curve.error, result.cycle.unit, content)


def _notes(result: Result, curve: Curve, working: bool, meaning: str) -> list[str]:
    return [
        f"Motion of: {one_line(result.name)[:200]}",
        f"{_extent(result, working)} {result.speed:.9g} strokes a minute.",
        meaning,
        f"{len(curve.time)} points; straight lines between them are off by at most "
        f"{_at_most(curve.error, result.cycle.unit)}.",
    ]


def _extent(result: Result, working: bool) -> str:
    if not working:
        return "One turn, from the top to the top."
    bottom = "last bottom" if len(result.cycle.bottom_deg) > 1 else "bottom"
    contact = f"{result.handoff_options.contact:.9g} {result.cycle.unit}"
    return f"The working stroke, from contact at position {contact} to the {bottom}."


def _position(result: Result) -> str:
    if result.cycle.rocking:
        return "Position is in degrees, counter-clockwise from the clockwise end of the swing."
    return "Position is in mm from the bottom, and falls on the working stroke."


def _sign(result: Result) -> str:
    slide = result.linkage.output_slide
    if slide is None:
        return "It is negative on the working stroke; positive is counter-clockwise, seen from +z."
    away = round(slide.angle + 180, 6) % 360
    axes = {0.0: "+x", 90.0: "+y", 180.0: "-x", 270.0: "-y"}
    way = axes.get(away) or f"{away:.9g} degrees counter-clockwise from +x"
    return f"It is negative toward the work; positive is along {way}."


def _at_most(error: float, unit: str) -> str:
    return f"{rounded_up(error, 3):.8f}".rstrip("0").rstrip(".") + f" {unit}"


def _text(lines: Iterable[str], encoding: str = "ascii") -> bytes:
    """With Windows line ends, which the solvers read on Linux too."""
    return "".join(f"{line}\r\n" for line in lines).encode(encoding)
