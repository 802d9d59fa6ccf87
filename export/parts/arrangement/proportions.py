"""The proportions of eyes and pins, which get slimmer where a mechanism has little room."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Proportions:
    """The ratios that size eyes and pins where their stresses would allow smaller ones."""

    eye_ratio: float  # an eye's outside diameter over its bore
    pin_share: float  # the share of the usual pin diameter that a lightly loaded pin keeps


USUAL, SLIM, SLIMMEST = Proportions(1.6, 1.0), Proportions(1.4, 0.65), Proportions(1.2, 0.3)
