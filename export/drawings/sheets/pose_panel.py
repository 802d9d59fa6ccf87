"""A small sketch of the linkage in one position, for the lever sheet."""

from collections.abc import Iterator
from itertools import combinations

from ....kinematics import Cycle, Linkage
from ....kinematics.drives.names import angle_name
from ....kinematics.linkage import FRAME
from ....kinematics.plane import dot
from ...parts.geometry.outline import corners
from ..paper.canvas import Canvas
from ..paper.lettering import number
from ..paper.marks import Arc, Line, Mark, line, moved
from ..paper.panels import PANEL_WIDTH, Panel
from ..paper.style import SMALL_TEXT, Layer
from ..views.scheme_symbols import PIN_RADIUS, slider

# These are in mm on the paper.
_MOST_WIDTH, _MOST_HEIGHT, _MARGIN = 130.0, 55.0, 1.0
_HALF_GUIDE = 9.0
_LAYER = Layer.TITLE  # for its line weight, which suits a small sketch


def pose_panel(cycle: Cycle, crank_deg: float) -> Panel:
    """Draws the linkage at one crank angle, as large as the panel allows."""
    pose = cycle.state(crank_deg).posed()
    low, high = corners(map(pose.at, pose.joints))
    canvas = Canvas(1 / max((high - low).real / _MOST_WIDTH, (high - low).imag / _MOST_HEIGHT))
    points = {joint: (pose.at(joint) - low) * canvas.scale for joint in pose.joints}
    canvas.add(_sketch(pose, points))
    for joint, point in points.items():
        canvas.label(joint, point, SMALL_TEXT)
    low, high = canvas.bounds
    height = (high - low).imag + 2 * _MARGIN
    centred = moved(canvas.marks, complex(PANEL_WIDTH, height) / 2 - (low + high) / 2)
    position = f"{angle_name(cycle.linkage)} {number(crank_deg)}°"
    return Panel(centred, height).titled(f"The linkage at {position} (not to scale)")


def _sketch(pose: Linkage, points: dict[str, complex]) -> Iterator[Mark]:
    """Draws the links, guides and joints. A fixed joint has a second circle."""
    for joints in (joints for link, joints in pose.links.items() if link != FRAME):
        yield from (line(points[a], points[b], _LAYER) for a, b in combinations(joints, 2))
    for slide in pose.slides:
        block, way = points[slide.joint], slide.direction
        yield slider(block, way, _LAYER)
        if slide.on == FRAME:
            yield line(block - _HALF_GUIDE * way, block + _HALF_GUIDE * way, Layer.CENTRE)
        else:
            pin = points[pose.links[slide.on][0]]
            yield Line((pin, block + way * float(dot(pin - block, way)), block), _LAYER)
    yield from (Arc(point, PIN_RADIUS / 2, _LAYER) for point in points.values())
    yield from (Arc(points[joint], PIN_RADIUS, _LAYER) for joint in pose.links[FRAME])
