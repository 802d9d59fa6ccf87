"""Parts that the designer has changed in CAD, such as a bush with an oil hole.

A changed solid takes the place of the generated one in the STEP files. Drawings, masses and
stresses come from the part's data, so they do not show the change.
"""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from io import BytesIO

import cadquery as cq

from ...kinematics import DesignError
from ..parts.model import Part
from ..result import Result
from .bodies import solid

_SAME_VOLUME = 1e-9  # two solids are alike if they differ by less than this share


@dataclass(frozen=True)
class Variant:
    """The copies of a part that have the same solid. Each variant has a STEP file of its own."""

    name: str
    part: Part
    shape: cq.Shape
    roles: list[str]
    is_changed: bool


def with_changes(result: Result, solids: Mapping[str, str]) -> tuple[Result, list[str]]:
    """Gives the result with these changed solids, and a sentence on each file that they change.

    `solids` has BREP text by role. The sentences are added to the result's warnings too.
    """
    changed = replace(result, changed_solids=dict(solids))
    notes = [_note(one, result) for one in variants(changed) if one.is_changed]
    return replace(changed, warnings=(*result.warnings, *notes)), notes


def variants(result: Result) -> list[Variant]:
    """Lists the different solids of the machine. Without changes there is one for each part.

    The unchanged copies of a part keep its name, and the changed ones are called PART-changed,
    PART-changed-2 and so on. If no copy is unchanged, the first changed one keeps the name.
    """
    machine, found = result.require_machine(), []
    for part in machine.parts:
        roles = [placed.role for placed in machine.places(part)]
        plain = [role for role in roles if role not in result.changed_solids]
        # Equal shapes would share one name in a STEP file, so each part gets its own copy.
        own = [Variant(part.name, part, solid(part).copy(), plain, False)] if plain else []
        for role in (role for role in roles if role not in plain):
            shape = _read(result.changed_solids[role], part)
            if twin := next((v for v in own if v.is_changed and _alike(v.shape, shape)), None):
                twin.roles.append(role)
            else:
                own.append(Variant(_name(part, len(own)), part, shape, [role], True))
        found += own
    return found


def _name(part: Part, earlier_variants: int) -> str:
    endings = {0: "", 1: "-changed"}
    return part.name + endings.get(earlier_variants, f"-changed-{earlier_variants}")


def _read(brep: str, part: Part) -> cq.Shape:
    pieces = cq.Shape.importBrep(BytesIO(brep.encode("ascii"))).Solids() if brep else []
    if not pieces or not all(piece.isValid() for piece in pieces):
        raise DesignError(f"your change to {part.name} gives no valid solid: mend it or delete it")
    return pieces[0] if len(pieces) == 1 else cq.Compound.makeCompound(pieces)


def _alike(first: cq.Shape, second: cq.Shape) -> bool:
    tolerance = _SAME_VOLUME * first.Volume()
    same_volume = abs(first.Volume() - second.Volume()) < tolerance
    return same_volume and first.cut(second).Volume() < tolerance


def _note(variant: Variant, result: Result) -> str:
    part = variant.part
    copies = len(result.require_machine().places(part))
    which = (
        f"{len(variant.roles)} of the {copies} copies of " if len(variant.roles) < copies else ""
    )
    if _alike(solid(part), variant.shape):
        return f"Your change to {which}{part.name} neither removes nor adds anything: check it."
    drawings = [
        *([] if part.standard else [f"drawings/{part.name}.dxf"]),
        *([f"cut/{part.name}.dxf"] if part.is_plate else []),
        "drawings/assembly.dxf",
    ]
    return (
        f"Your change to {which}{part.name} is in model/parts/{variant.name}.step and in "
        f"model/assembly.step. It is not shown in {', '.join(drawings)} or drawings/drawings.pdf, "
        "and the masses and stresses do not allow for it."
    )
