"""The window between a slide's guides, with an upright on each side and a sill at its end."""

from collections.abc import Sequence
from math import floor

from ....kinematics.plane import dot
from ..geometry.outline import rectangle
from ..geometry.shapes import Disc
from ..model import Check
from ..model.parts_list import PartsList
from ..slide.slide import Slide
from ..standards import rounded_up
from ..strength.load_cases import Peak
from ..strength.sections import depth_for_bending, rectangle_bending
from ..strength.spans import spread_moment
from .bed import Bed, add_bed, window_corner
from .side_frame import SideFrame

_WIDTH = 0.8  # of the window, as a share of the slide's width
# The shut height is at least this share of the slide's width, and this share of its stroke.
_DIE_OF_WIDTH, _DIE_OF_STROKE = 0.5, 0.6
_UPRIGHT_OF_GUIDE = 1.5  # an upright runs this many widths of a guide beyond the slide


def add_window(
    slide: Slide, parts: PartsList, frames: Sequence[SideFrame], bearings: Sequence[Disc]
) -> Bed | None:
    """Cuts the window into both side frames, and returns the bed if it holds one.

    The window of a press runs on past the die space, and the bed lies through it on the sills.
    """
    body, loads = slide.body, slide.loads
    half, (low, high) = rounded_up(_WIDTH * body.width) / 2, body.travel
    start, end = body.guided_from + low, body.far + high
    own = [((centre - body.origin) / body.turn, radius) for centre, radius in bearings]
    in_line = [(point.real, radius) for point, radius in own if abs(point.imag) < half + radius]
    presses = slide.name == slide.linkage.output and loads.stated
    force = loads.peak(loads.process_force) if presses else Peak(0.0, None)
    faces_the_work = presses and dot(body.turn, slide.way) > 0
    has_bed = bool(faces_the_work and all(x + radius < end for x, radius in in_line))
    middle = (start + end) / 2
    start = max([start, *(x + radius for x, radius in in_line if x < middle)])
    end = min([end, *(x - radius for x, radius in in_line if x >= middle)])
    bed = None
    if has_bed:
        top = end + rounded_up(max(_DIE_OF_WIDTH * body.width, _DIE_OF_STROKE * (high - low)))
        bed = add_bed(slide, parts, frames, top, half, force)
        end = top + bed.height
    elif end - start < half:
        return None
    start = end - floor(end - start)
    window = rectangle(complex(start, -half), complex(end, half), window_corner(half))
    upright, sill = _size_surround(slide, frames, half, force, has_bed)
    # Each upright is a strip from the start of the window to beyond the sill.
    lengths, offset = (start, end + upright / 2, end + sill - upright / 2), half + upright / 2
    left, right = (
        [(body.origin + body.turn * complex(x, side * offset), upright / 2) for x in lengths]
        for side in (1, -1)
    )
    for frame in frames:
        frame.windows.append(body.placed(window))
        frame.discs += left + right
        frame.struts += [(left[0], left[2]), (right[0], right[2]), *zip(left, right, strict=True)]
        frame.struts += [(strip[0], bearing) for strip in (left, right) for bearing in bearings]
    return bed


def _size_surround(
    slide: Slide, frames: Sequence[SideFrame], half: float, force: Peak, has_bed: bool
) -> tuple[float, float]:
    """Returns the width of an upright and the depth of the sill, and gives each frame their checks.

    Each side frame takes half the force: across its sill, and then through its two uprights.
    """
    body, allowed = slide.body, slide.options.frame_stress
    thinnest, per_upright = min(frame.thickness for frame in frames), force.value / 4
    for_guides = body.width / 2 - half + _UPRIGHT_OF_GUIDE * body.guide_size.imag
    upright = rounded_up(max(for_guides, per_upright / (thinnest * allowed)))
    # The sill lies on the middles of the uprights, and the bed's load is spread across the window.
    moment = spread_moment(force.value / 2, 2 * half + upright, 2 * half) if has_bed else 0.0
    sill = rounded_up(max(upright, depth_for_bending(moment, thinnest, allowed)))
    for frame in frames:
        if force.value:
            tension = per_upright / (frame.thickness * upright)
            frame.checks.append(
                Check("upright tension", tension, allowed, "an upright", force.case)
            )
        if has_bed:
            bending = rectangle_bending(moment, frame.thickness, sill)
            frame.checks.append(Check("sill bending", bending, allowed, "the sill", force.case))
    return upright, sill
