"""The bedding of a pin in its bush."""

from math import pi

from ..standards.materials import TIN_BRONZE


def bush_compliance(
    bore: float, outside: float, length: float, modulus: float = TIN_BRONZE.modulus
) -> float:
    """Return how far a pin sinks into the wall of its bush, in mm per N.

    The wall is a thin layer under the pressure p cos θ on half of its circumference, where
    p = 2 F / (π r length) at the mean radius r. The energy of that layer gives the compliance.
    The pin and the eye round the bush give as well, and are counted with those parts.
    """
    wall, radius = (outside - bore) / 2, (outside + bore) / 4
    return 2 * wall / (pi * radius * length * modulus)
