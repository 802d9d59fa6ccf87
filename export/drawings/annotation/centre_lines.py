"""Draws the centre lines of a part's two views."""

from collections.abc import Iterator

from ....kinematics.plane import dot
from ..dimensioning.plan import PartPlan
from ..dimensioning.sizes import Distance, PitchCircle, Radius
from ..paper.marks import RIGHT, UP, Arc, Mark, line
from ..paper.style import CENTRE_OVERSHOOT, Layer
from ..views.geometry import SAME, point_key
from ..views.part_views import PartViews
from ..views.round_faces import joint_centres

_LEAST_OVERSHOOT = 1.5  # mm on the paper, for the cross of a very small circle
_ARC_CENTRE_RADIUS = 1.5  # mm on the paper; an arc's centre gets the cross of a circle this large


def centre_cross(centre: complex, radius: float) -> list[Mark]:
    """Draws the horizontal and the vertical centre line of a circle on the paper."""
    arm = radius + min(CENTRE_OVERSHOOT, max(radius, _LEAST_OVERSHOOT))
    return [line(centre - arm * way, centre + arm * way, Layer.CENTRE) for way in (RIGHT, UP)]


def front_centre_lines(plan: PartPlan, scale: float) -> Iterator[Mark]:
    views = plan.views
    for axis in views.mirror_lines:
        half = 1j * axis * (abs(dot(views.size, 1j * axis)) * scale / 2 + CENTRE_OVERSHOOT)
        yield line(views.middle * scale - half, views.middle * scale + half, Layer.CENTRE)
    yield from _slot_middles(plan, scale)
    for circle in plan.sizes_of(PitchCircle):
        yield Arc(circle.centre * scale, circle.diameter * scale / 2, Layer.CENTRE)
    for centre, radius in _crosses(plan, scale):
        for stroke, across in zip(centre_cross(centre * scale, radius), (UP, RIGHT), strict=True):
            on_mirror_line = abs(dot(centre - views.middle, across)) * scale <= SAME
            if not (across in views.mirror_lines and on_mirror_line):
                yield stroke
    if plan.part.kind == "link":
        yield from _lines_between_joints(views, scale)


def side_centre_lines(views: PartViews, scale: float) -> Iterator[Mark]:
    """Draws the axis of each round face. A section shows only the axes of faces that it cuts."""
    levels_by_height: dict[float, list[float]] = {}
    for face in views.round_faces:
        depth = views.depth_of(face.centre)
        if views.cut_depth is None or abs(depth - views.cut_depth) < face.diameter / 2:
            levels = levels_by_height.setdefault(round(views.height_of(face.centre), 6), [])
            levels += [z for span in face.spans for z in span]
    to_paper, overshoot = views.sight * scale, CENTRE_OVERSHOOT / scale
    for height, levels in levels_by_height.items():
        start, end = (
            complex(z, height) for z in (min(levels) - overshoot, max(levels) + overshoot)
        )
        yield line(start * to_paper, end * to_paper, Layer.CENTRE)


def _crosses(plan: PartPlan, scale: float) -> list[tuple[complex, float]]:
    """Lists the centres that get a cross, each with a radius on the paper.

    They are the axes of the round faces, and those centres of arcs that have a dimension.
    """
    largest_last = sorted(plan.views.round_faces, key=lambda face: face.diameter)
    faces = {point_key(face.centre): face for face in largest_last}.values()
    crosses = [(face.centre, face.diameter * scale / 2) for face in faces]
    dimensioned = {element[0] for size in plan.sizes_of(Distance) for element in size.elements}
    for arc in (arc for size in plan.sizes_of(Radius) for arc in size.arcs):
        has_dimension = any(abs(arc.centre - point) < SAME for point in dimensioned)
        if has_dimension and all(abs(arc.centre - face.centre) > SAME for face in faces):
            crosses.append((arc.centre, _ARC_CENTRE_RADIUS))
    return crosses


def _slot_middles(plan: PartPlan, scale: float) -> Iterator[Mark]:
    """Draws the line midway between each pair of flats, and on to any joint that lies on it."""
    joints = joint_centres(plan.views.round_faces).values()
    for size in (size for size in plan.sizes_of(Distance) if size.flats):
        first, second, way = size.starts[0], size.ends[0], 1j * size.along
        middle = dot(first[0] + second[0], size.along) / 2
        mirrors = (
            at for axis, at in plan.views.mirror_lines.items() if abs(axis - size.along) < SAME
        )
        if any(abs(middle - at) < SAME for at in mirrors):
            continue
        on_line = [joint for joint in joints if abs(dot(joint, size.along) - middle) < SAME]
        places = [dot(point, way) * scale for point in (*first, *second, *on_line)]
        low, high = min(places) - CENTRE_OVERSHOOT, max(places) + CENTRE_OVERSHOOT
        foot = size.along * middle * scale
        yield line(foot + way * low, foot + way * high, Layer.CENTRE)


def _lines_between_joints(views: PartViews, scale: float) -> Iterator[Mark]:
    """Joins a link's first joint to each other joint, unless a mirror line already does."""
    first, *others = [*joint_centres(views.round_faces).values()] or [0j]
    for other in others:
        on_mirror_line = UP in views.mirror_lines and abs(other.imag) <= SAME
        if abs(other - first) > SAME and not on_mirror_line:
            yield line(first * scale, other * scale, Layer.CENTRE)
