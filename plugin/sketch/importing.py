"""From a DXF sketch to the text of a spec that solves."""

from dataclasses import dataclass
from pathlib import Path

from ...kinematics import DesignError
from ..reading.mistakes import InputError, Mistake, Place
from ..spec.read import read_spec
from ..spec.write import comment, spec_toml
from .dxf import read_dxf
from .mechanism import mechanism_of
from .sizes import with_sizes

USUAL_SPEED = 60.0  # strokes a minute; a sketch does not show one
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
        cycle = spec.synthesize().cycle
    except DesignError as error:
        mistakes = error.mistakes if isinstance(error, InputError) else [error]
        raise InputError(_in_sketch(m.cause, m.key, path) for m in mistakes) from None
    stated = {"rotation": "ccw"} if travel is None else {"travel": spec.drive.travel}
    content = {"name": name, "mechanism": mechanism, "drive": {"speed": USUAL_SPEED, **stated}}
    stroke = (
        f"swings {cycle.stroke:.6g} degrees" if cycle.rocking else f"goes {cycle.stroke:.6g} mm"
    )
    heading = comment(
        f"From a sketch that was read in {drawing.unit or 'millimetres'}; all sizes here are in "
        f"mm. As drawn, the output {stroke}. Set the speed, add a [load], and change any length: "
        "the moving joints then only show how the links are assembled."
    )
    unknown = (
        "the file does not state its unit, so it is read in mm; if that is wrong, give --units"
    )
    return Imported("\n".join([*heading, spec_toml(content)]), () if drawing.unit else (unknown,))


def _in_sketch(cause: str, key: str, path: Path) -> Mistake:
    """The mistake with a flag in place of each spec key that has one."""
    for spec_key, flag in _FLAGS.items():
        cause = cause.replace(spec_key, flag)
    shown = key if key.startswith(("--", "mechanism.links.")) else ""
    return Mistake(
        cause, _FLAGS.get(key, shown.replace("mechanism.links.", "layer ")), Place(str(path))
    )
