"""The symbols of a kinematic scheme, after ISO 3952. All sizes are in mm on the paper."""

from cmath import rect
from math import degrees

import numpy as np

from ..paper.marks import Arc, Line, Mark, arrowhead, box, direction, direction_from, line, trimmed
from ..paper.style import ARROW_LENGTH, Layer

PIN_RADIUS = 1.6
SLIDER_HALF_SIZE = 6 + 3.5j  # half its length + i half its width
_SHADING = 1.8  # both the spacing and the depth of the strokes that shade a fixed face
_PEDESTAL_HEIGHT, _PEDESTAL_HALF_WIDTH, _GROUND_OVERHANG = 6.5, 3.5, 2.0
_TURNING_ARROW_LENGTH, _TURNING_ARROW_MOST_DEG = 22.0, 100.0


def ground(start: complex, end: complex) -> list[Mark]:
    """Draws a fixed face, shaded on the right of the way from `start` to `end`."""
    way = direction_from(start, end)
    feet = start + way * np.arange(_SHADING, abs(end - start) + 0.1, _SHADING)
    shading = [line(foot, foot - way * complex(_SHADING, _SHADING), Layer.THIN) for foot in feet]
    return [line(start, end, Layer.OUTLINE), *shading]


def pedestal(centre: complex, down: complex) -> list[Mark]:
    """Draws the support of a fixed joint, with its foot in the direction `down`."""
    left, right = (
        centre + down * complex(_PEDESTAL_HEIGHT, side * _PEDESTAL_HALF_WIDTH) for side in (-1, 1)
    )
    overhang = 1j * _GROUND_OVERHANG * down
    return [
        *trimmed(centre, left, Layer.OUTLINE, PIN_RADIUS),
        *trimmed(centre, right, Layer.OUTLINE, PIN_RADIUS),
        *ground(left - overhang, right + overhang),
    ]


def slider(centre: complex, way: complex, layer: Layer) -> Line:
    """Draws a block that slides in the direction `way`."""
    corners = box(-SLIDER_HALF_SIZE, SLIDER_HALF_SIZE, layer).points
    return Line(tuple(centre + way * corner for corner in corners), layer)


def turning_arrow(centre: complex, radius: float, middle_deg: float, sense: int) -> list[Mark]:
    """Draws a curved arrow: counter-clockwise if `sense` is 1, and clockwise if it is -1."""
    sweep_deg = min(_TURNING_ARROW_MOST_DEG, degrees(_TURNING_ARROW_LENGTH / radius))
    to_tip = direction(middle_deg + sense * sweep_deg / 2)
    along_chord = 1j * sense * to_tip * rect(1, -sense * ARROW_LENGTH / 2 / radius)
    return [
        Arc(centre, radius, Layer.SYMBOL, middle_deg - sweep_deg / 2, sweep_deg),
        arrowhead(centre + radius * to_tip, along_chord, Layer.SYMBOL),
    ]
