"""The bill of materials."""

from math import ceil

from ....kinematics.synthesis import Table
from .machine import Machine
from .part import Part


def bill_of_materials(machine: Machine) -> Table:
    """For one mechanism. `mass_kg` is one piece's; a bought part's blank is its designation."""
    parts = machine.parts
    quantities = [len(machine.places(part)) for part in parts]
    return {
        "item": list(range(1, len(parts) + 1)),
        "name": [part.name for part in parts],
        "quantity": quantities,
        "material": [part.material.name for part in parts],
        "blank_mm": [part.standard or _blank(part) for part in parts],
        "mass_kg": [part.mass_kg for part in parts],
        "total_mass_kg": [n * part.mass_kg for n, part in zip(quantities, parts, strict=True)],
    }


def _blank(part: Part) -> str:
    """The bar or block round the finished part, with stock to machine off."""

    def rough(size: float) -> int:
        return ceil(size + 2 * max(1.5, min(0.02 * size, 10)))

    low, high = part.bounds
    width, height = rough((high - low).real), rough((high - low).imag)
    length = rough(part.slabs[-1].z1 - part.slabs[0].z0)
    return f"dia {width} x {length}" if part.is_turned else f"{width} x {height} x {length}"
