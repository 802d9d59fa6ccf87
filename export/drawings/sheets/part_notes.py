"""The notes of a part's sheet: limits on what the views show as centred, and the general ones."""

from cmath import phase
from collections.abc import Iterator
from itertools import combinations
from math import degrees

from ....kinematics.linkage import FRAME
from ....kinematics.plane import dot
from ...parts.model import Flats, Part, Placed
from ...result import Result
from ..annotation.dimensions import readable
from ..dimensioning.freedoms import is_square
from ..dimensioning.sizes import CENTRED, joints_of
from ..dimensioning.tolerancing import DATUM_LETTERS, is_wall, tolerance_of
from ..paper.lettering import number
from ..views.round_faces import SAME
from .part_plan import Subject, parallel_within


def part_notes(result: Result, part: Part, subject: Subject) -> list[str]:
    through = len(part.slabs) == 1 and sum(face.internal for face in subject.rounds) > 3
    general = result.drawing_options.general_tolerance
    return [
        *part.notes,
        *(_wall_notes(result, part, subject) if subject.tolerance.datum else ()),
        *dict.fromkeys(_centred(subject)),
        *_directions(subject),
        *["Ra 1.6 µm on all flat faces that have a fit."] * subject.has_seat,
        *["All holes go through."] * through,
        f"Sizes in mm. General tolerances ISO 2768-{general}. Fits ISO 286.",
        f"{subject.general_roughness} µm where no finish is marked. Break sharp edges.",
    ]


def _wall_notes(result: Result, wall: Part, subject: Subject) -> Iterator[str]:
    machine, linkage, (first, second) = result.require_machine(), result.linkage, DATUM_LETTERS
    yield (
        f"Holes {first} and {second} are the datum of all side frames: "
        f"x runs from {first} through {second}."
    )
    zero = machine.places(wall)[0].origin + subject.tolerance.datum[0]
    pins = [joint for joint in linkage.links[FRAME] if joint in linkage.pins]
    crank = next(joint for joint in pins if joint in linkage.links[linkage.crank])
    if others := [joint for joint in pins if joint != crank]:
        places = (f"{j} at {_xy(linkage.at(j) - linkage.at(crank))}" for j in others)
        yield f"For reference, from the crank centre {crank}: {'; '.join(places)}."
    for slide in _slides_beside(result, wall):
        limit = tolerance_of(result, slide.part)
        yield (
            f"Set the guides of {slide.part.name} with their centre line through "
            f"{_xy(slide.origin - zero)} within ±{number(limit.slot, 4)} mm, at "
            f"{number(round(degrees(phase(slide.turn)), 3) % 180, 3)}° "
            f"±{number(limit.angle, 4)}° to x."
        )


def _slides_beside(result: Result, wall: Part) -> Iterator[Placed]:
    placed = result.require_machine().placed
    walls = sorted((p for p in placed if is_wall(p.part)), key=lambda p: p.z)
    for slide in (p for p in placed if p.part.kind == "slide"):
        behind = sum(p.z < slide.z for p in walls)
        if any(p.part is wall for p in walls[behind - 1 : behind + 1]):
            yield slide


def _xy(point: complex) -> str:
    x, y = (number(round(value, 3) + 0.0, 3) for value in (point.real, point.imag))
    return f"x {x}, y {y}"


def _centred(subject: Subject) -> Iterator[str]:
    """An offset of zero has no dimension to carry its tolerance."""
    bores = [face for face in subject.rounds if face.joint and face.fit]
    for flats in subject.guiding:
        way, middle = readable(flats.second - flats.first), (flats.first + flats.second) / 2
        on_line = {f.joint: f for f in bores if abs(dot(f.centre - middle, way)) <= CENTRED}
        sizes = " and ".join(f"Ø{number(face.diameter)}" for face in on_line.values())
        if any(f.joint not in on_line and f"Ø{number(f.diameter)}" == sizes for f in bores):
            sizes += " on their centre line"
        if on_line:
            yield (
                f"Faces {_named(flats)} centred on the bore{'s' * (len(on_line) > 1)} {sizes} "
                f"within ±{number(subject.tolerance.slot, 4)} mm."
            )
    if subject.part.kind == "bed" and subject.has_seat and bores:
        limit = parallel_within(bores[0])
        yield f"Bore parallel to the faces of both tenons, to {limit} mm over its length."


def _directions(subject: Subject) -> Iterator[str]:
    """Nor has an angle of 0° or 90°."""
    joints = combinations(joints_of(subject.rounds).values(), 2)
    lines = [("the line of the bores", pair) for pair in joints if abs(pair[0] - pair[1]) > SAME]
    for flats in subject.guiding if subject.part.kind != "bed" else ():
        run = (0j, 1j * (flats.second - flats.first))
        for name, (start, end) in lines:
            if is_square(run, (start, end)):
                how = (
                    "parallel"
                    if abs(dot(readable(run[1]), readable(end - start))) > 0.5
                    else "square"
                )
                limit = number(subject.tolerance.angle, 4)
                yield f"Faces {_named(flats)} {how} to {name} within ±{limit}°."
                break
        else:
            lines.append((f"the faces {_named(flats)}", run))


def _named(flats: Flats) -> str:
    return f"{number(abs(flats.second - flats.first))} {flats.fit}"
