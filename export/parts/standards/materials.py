"""Materials, and the ones that are used unless the spec names others."""

from dataclasses import dataclass

STEEL_DENSITY = 7850.0  # kg/m³
STEEL_MODULUS = 210_000.0  # MPa: Young's modulus, as EN 1993-1-1 gives it


@dataclass(frozen=True)
class Material:
    """A material, under the name that the drawings show."""

    name: str
    density: float  # kg/m³
    modulus: float = STEEL_MODULUS  # MPa


LINK_STEEL = Material("C45", STEEL_DENSITY)
PIN_STEEL = Material("42CrMo4", STEEL_DENSITY)
FRAME_STEEL = Material("S355", STEEL_DENSITY)
TIN_BRONZE = Material("CuSn12", 8700.0, 100_000.0)  # the middle of the usual 90 to 110 GPa
GREY_IRON = Material("EN-GJL-250", 7200.0, 110_000.0)  # the middle of the usual 103 to 118 GPa
SPRING_STEEL = Material("spring steel", STEEL_DENSITY)
BOUGHT_STEEL = Material("steel", STEEL_DENSITY)
FASTENER_STEEL = Material("steel 8.8", STEEL_DENSITY)
