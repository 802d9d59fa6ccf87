"""From a DXF sketch to the text of a spec that solves."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

from ...kinematics import Cycle, DesignError, Linkage
from ..reading.mistakes import InputError, Mistake, Place
from ..spec.mechanisms.linkage import LinkageSpec
from ..spec.read import read_spec
from ..spec.write import comment, spec_toml
from .doubts import doubts, working_direction
from .dxf import Drawing, read_dxf
from .mechanism import mechanism_of
from .sizes import with_sizes

USUAL_SPEED = 60.0  # strokes a minute; a sketch does not show one
NO_UNIT = "the file does not state its unit, so it is read in mm; if that is wrong, give --units"
_FLAGS = {"mechanism.crank": "--crank", "mechanism.output": "--output", "drive.travel": "--travel"}


@dataclass(frozen=True)
class Imported:
    text: str
    warnings: tuple[str, ...]


def import_sketch(
    path: Path,
    crank: str | None = None,
    output: str | None = None,
    travel: str | None = None,
    unit: str | None = None,
) -> Imported:
    """The arguments are those of `pressdrive import`, and mistakes name its flags."""
    try:
        drawing = read_dxf(path, unit)
        mechanism = with_sizes(mechanism_of(drawing.sketch, crank, output))
        name = path.stem.encode("utf-8", "replace").decode()
        drive = {"speed": USUAL_SPEED, "travel": travel}
        spec = read_spec({"name": name, "mechanism": mechanism, "drive": drive})
        synthesis = spec.synthesize()
    except DesignError as error:
        mistakes = error.mistakes if isinstance(error, InputError) else [error]
        raise InputError(_in_sketch(m.cause, m.key, path) for m in mistakes) from None
    stated = {"rotation": "ccw"} if travel is None else {"travel": spec.drive.travel}
    content = {"name": name, "mechanism": mechanism, "drive": {"speed": USUAL_SPEED, **stated}}
    text = "\n".join([*_heading(synthesis.cycle, drawing.unit), spec_toml(content)])
    drawn = LinkageSpec.model_validate(mechanism).sketch("ccw", spec.drive.travel)
    warnings = (*synthesis.warnings, *doubts(drawn), *_unit_warnings(drawing, drawn, travel))
    return Imported(text, warnings)


def _unit_warnings(drawing: Drawing, linkage: Linkage, travel: str | None) -> Iterator[str]:
    if drawing.unit is None:
        yield NO_UNIT
    is_bare = travel is not None and re.fullmatch(r"[-+\d\s.,eE]+", travel)
    if is_bare and linkage.drive_slide and drawing.unit_mm != 1:
        yield (
            f"--travel: {travel} is read as mm, though the drawing is in {drawing.unit}; for "
            'another unit, write it too, as in --travel "6 in"'
        )


def _heading(cycle: Cycle, unit: str | None) -> list[str]:
    """Comment lines from which a wrong unit is seen at once."""
    moves = f"swings {cycle.stroke:.6g} degrees" if cycle.rocking else f"goes {cycle.stroke:.6g} mm"
    if slide := cycle.linkage.output_slide:
        moves += f" and works {working_direction(slide)}"
    return comment(
        f"From a sketch that was read in {unit or 'millimetres'}; all sizes here are in mm. As "
        f"drawn, the output {moves}. Set the speed, add a [load], and change any length: the "
        "moving joints then only show how the links are assembled."
    )


def _in_sketch(cause: str, key: str, path: Path) -> Mistake:
    """The mistake with a flag or a layer in place of each spec key."""
    for spec_key, flag in _FLAGS.items():
        cause, key = cause.replace(spec_key, flag), key.replace(spec_key, flag)
    key = key.replace("mechanism.links.", "layer ")
    return Mistake(cause, "" if key.startswith("mechanism") else key, Place(str(path)))
