"""How heavy and how large a machine is."""

from typing import Any

from .parts.geometry.outline import corners
from .parts.model import Machine
from .parts.model.placing import assembled_slabs


def bulk_figures(machine: Machine) -> dict[str, Any]:
    """The mass of all the parts, and the box round them along x, y and z at crank angle 0."""
    slabs = [slab for placed in machine.placed for slab in assembled_slabs(placed)]
    low, high = corners(corner for slab in slabs for corner in slab.outline.bounds)
    width = max(slab.z1 for slab in slabs) - min(slab.z0 for slab in slabs)
    return {
        "machine_mass_kg": float(sum(placed.part.mass_kg for placed in machine.placed)),
        "machine_size_mm": [float((high - low).real), float((high - low).imag), float(width)],
    }
