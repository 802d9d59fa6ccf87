"""The CadQuery plugin: two more methods of `Workplane`."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from math import isfinite
from numbers import Real
from os import PathLike
from typing import TYPE_CHECKING, Any

from ...export.parts.model import Bore, Material, Part, Slab
from ...kinematics import DesignError
from .. import api

if TYPE_CHECKING:
    from cadquery import Workplane
    from cadquery.cq import CombineMode

_EYE_BORES = 1.8  # the middle of the usual 1.6 to 2
_SHANK_EYES = 0.6


def register() -> None:
    """Adds `Workplane.link` and `Workplane.press_part`."""
    from cadquery import Workplane

    for method in (link, press_part):
        setattr(Workplane, method.__name__, method)


def link(
    self: Workplane,
    centre_distance: float,
    bores: float | Sequence[float],
    thickness: float,
    *,
    eyes: float | Sequence[float] | None = None,
    shank: float | None = None,
    combine: CombineMode = True,
    clean: bool = True,
) -> Workplane:
    """A two-eye link at each point on the stack, with its first bore on that point, its second
    along the workplane's x axis, and its thickness along the normal.

    `bores` and `eyes` are diameters: one for both ends, or a pair. `shank` is the width between the
    eyes. By default an eye is 1.8 bores across, and the shank 0.6 of the smaller eye.
    """
    from ...export.parts.geometry.shapes import two_eye

    length, thickness = _size(centre_distance, "centre_distance"), _size(thickness, "thickness")
    inner = _pair(bores, "bores")
    outer = _pair([_EYE_BORES * bore for bore in inner] if eyes is None else eyes, "eyes")
    width = _SHANK_EYES * min(outer) if shank is None else _size(shank, "shank")
    if length <= sum(inner) / 2:
        cause = f"must be more than {sum(inner) / 2:g}, or the bores run into each other"
        raise DesignError(cause, "centre_distance")
    for bore, eye in zip(inner, outer, strict=True):
        if eye <= bore:
            raise DesignError(f"an eye of {eye:g} leaves no metal round a bore of {bore:g}", "eyes")
    if width > min(outer):
        raise DesignError(f"can be no wider than the smaller eye, {min(outer):g}", "shank")
    outline = two_eye(length, outer[0] / 2, outer[1] / 2, width / 2)
    slab = Slab(0, thickness, outline, (Bore(0j, inner[0]), Bore(complex(length), inner[1])))
    # A solid has no use for the material.
    return _at_each_point(self, Part("link", "link", Material("", 0), (slab,)), combine, clean)


def press_part(
    self: Workplane,
    design: api.Design | str | PathLike[str] | Mapping[str, Any],
    name: str,
    *,
    combine: CombineMode = True,
    clean: bool = True,
) -> Workplane:
    """The named part of a design, or of a spec, at each point on the stack. It lies in the
    workplane's coordinates as it does in its own STEP file."""
    press = design if isinstance(design, api.Design) else api.design(design)
    parts = {part.name: part for part in press._result.require_machine().parts}
    if name not in parts:
        raise DesignError(f"there is no part {name!r}; the parts are {', '.join(parts)}", "name")
    return _at_each_point(self, parts[name], combine, clean)


def _at_each_point(plane: Workplane, part: Part, combine: CombineMode, clean: bool) -> Workplane:
    from ...export.solids import solid

    shape = solid(part).copy()  # the caller may change it in place
    return plane.eachpoint(shape, True, combine, clean)


def _size(value: object, key: str) -> float:
    if not isinstance(value, Real) or not isfinite(value) or float(value) <= 0:
        raise DesignError(f"must be a number above 0, not {value!r}", key)
    return float(value)


def _pair(value: object, key: str) -> tuple[float, float]:
    both = (
        list(value) if isinstance(value, Iterable) and not isinstance(value, str) else [value] * 2
    )
    if len(both) != 2:
        raise DesignError(f"must be one diameter or two, not {len(both)}", key)
    return _size(both[0], key), _size(both[1], key)
