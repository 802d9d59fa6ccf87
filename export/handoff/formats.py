"""Each target's file format, as lines of ASCII text."""

import re
from collections.abc import Iterator, Sequence
from textwrap import wrap

from anyascii import anyascii

from ...kinematics.plane import Points
from .cams import Cam
from .curves import Curve
from .points import DECIMALS

_LSDYNA_FIELDS = ("LCID", "SIDR", "SFA", "SFO", "OFFA", "OFFO", "DATTYP", "LCINT")


def abaqus(curve: Curve, notes: Sequence[str], name: str) -> Iterator[str]:
    yield from (f"** {line}" for line in _comment(notes))
    yield f"*AMPLITUDE, NAME={name}"
    pairs = list(solidworks(curve))
    for start in range(0, len(pairs), 4):
        yield ", ".join(pairs[start : start + 4])


def lsdyna(curve: Curve, notes: Sequence[str], number: int) -> Iterator[str]:
    yield "*KEYWORD"
    yield from (f"$ {line}" for line in _comment(notes))
    yield "*DEFINE_CURVE"
    yield "$" + "".join(f"{field:>10}" for field in _LSDYNA_FIELDS)[1:]
    yield "".join(f"{value:>10}" for value in (number, 0, 1.0, 1.0, 0.0, 0.0, 0, 0))
    yield f"${'TIME':>19}{'DISPLACEMENT':>20}"
    for time, value in zip(curve.time, curve.displacement, strict=True):
        yield f"{_seconds(time):>20}{_fixed(value):>20}"
    yield "*END"


def solidworks(curve: Curve) -> Iterator[str]:
    for time, value in zip(curve.time, curve.displacement, strict=True):
        yield f"{_seconds(time)},{_fixed(value)}"


def structured_text(cam: Cam, notes: Sequence[str]) -> Iterator[str]:
    yield from (f"(* {line} *)" for line in _comment(notes))
    yield "VAR_GLOBAL"
    yield f"    PressCam : ARRAY[0..{len(cam.master) - 1}, 0..1] OF LREAL := ["
    *pairs, last = _cam(cam, ", ")
    yield from (f"        {pair}," for pair in pairs)
    yield f"        {last}];"
    yield "END_VAR"


def sew(cam: Cam, separator: str) -> Iterator[str]:
    """SEW's manual 27800520 asks for semicolons, and its manual 31988954 for tabs."""
    yield str(len(cam.master))
    yield from _cam(cam, separator)


def sldcrv(points: Points) -> Iterator[str]:
    for point in points.tolist():
        yield f"{_fixed(point.real)} {_fixed(point.imag)} {_fixed(0)}"


def _cam(cam: Cam, between: str) -> Iterator[str]:
    for master, slave in zip(cam.master, cam.slave, strict=True):
        yield f"{master:z.{cam.master_decimals}f}{between}{_fixed(slave)}"


def _fixed(value: float) -> str:
    return f"{value:z.{DECIMALS}f}"


def _seconds(time: float) -> str:
    """Twelve digits, and always a point, without which a Fortran reader may place its own."""
    return f"{time:#.12g}" if time else "0.0"


def _comment(notes: Sequence[str]) -> Iterator[str]:
    """Lines that fit 80 columns. They lose every character that could end a comment or start a
    keyword, since the notes hold the design's name."""
    for note in notes:
        yield from wrap(re.sub(r"[^A-Za-z0-9 .,:;=()/%#'+_-]", "?", anyascii(note)), 74)
