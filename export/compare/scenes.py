"""The mechanisms at the top of their strokes, all to one scale and with their bottoms level.

Coordinates are mm, with y upward. The page turns y downward.
"""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass

import numpy as np

from ...kinematics import Motion
from ...kinematics.linkage import FRAME
from ...kinematics.plane import Points
from ..parts.geometry.outline import corners
from ..report.plots import Axis
from ..report.stage import Shape, stage
from .entry import Entry

TRACE_DEG = np.linspace(0, 360, 121)
MARGIN = 0.06  # of the largest scene's size, on every side


@dataclass(frozen=True)
class Scene:
    """One mechanism. Lines are the `points` of SVG polylines and polygons."""

    parts: Sequence[Shape]
    links: Sequence[str]
    traces: Sequence[str]
    guides: Sequence[str]
    joints: Sequence[tuple[str, complex, bool]]  # name, place, and whether it is on the frame
    low: complex
    high: complex
    level: float  # the y of the output's joint at the bottom


@dataclass(frozen=True)
class Gallery:
    """Every scene is shown in a box of the same size, which gives them one scale."""

    scenes: Sequence[Scene]
    width: float
    above: float  # the box's top, above each scene's level
    height: float

    @property
    def size(self) -> float:
        return max(self.width, self.height)

    @property
    def bar(self) -> float:
        """A round length for the scale bar."""
        return Axis.around("", np.array([0, self.width])).step

    def corner(self, scene: Scene) -> tuple[float, float]:
        """The left and the top of a scene's box, with y downward."""
        left = ((scene.low + scene.high).real - self.width) / 2
        return round(left, 3), round(-scene.level - self.above, 3)


def gallery(entries: Sequence[Entry]) -> Gallery:
    scenes = [_scene(entry) for entry in entries]
    width = max((scene.high - scene.low).real for scene in scenes)
    above = max(scene.high.imag - scene.level for scene in scenes)
    below = max(scene.level - scene.low.imag for scene in scenes)
    margin = MARGIN * max(width, above + below)
    return Gallery(scenes, width + 2 * margin, above + margin, above + below + 2.5 * margin)


def _scene(entry: Entry) -> Scene:
    linkage, cycle = entry.cycle.linkage, entry.cycle
    motion, frame = Motion(cycle, entry.speed, TRACE_DEG), linkage.links[FRAME]
    paths = {joint: motion.joint(joint) for joint in linkage.joints}
    has_parts = entry.result is not None and entry.result.machine is not None
    layers = stage(entry.result).layers if entry.result and has_parts else []
    parts = [shape for _, shapes in layers for shape in shapes]
    state = cycle.state(TRACE_DEG)
    guides = [
        linkage.at(slide.joint) + slide.direction * np.array([travel.min(), travel.max()])
        for slide, travel in ((s, state.travels[s][0] + 0 * TRACE_DEG) for s in linkage.slides)
    ]
    outlines = (corner for shape in parts for corner in shape.outlines[0].bounds)
    low, high = corners([*outlines, *np.concatenate([*paths.values(), *guides])])
    output = (
        linkage.output_slide.joint if linkage.output_slide else linkage.links[linkage.output][0]
    )
    return Scene(
        parts,
        [_points(map(linkage.at, joints)) for n, joints in linkage.links.items() if n != FRAME],
        [_points(path) for joint, path in paths.items() if joint not in frame],
        [_points(guide) for guide in guides],
        [(joint, linkage.at(joint), joint in frame) for joint in linkage.joints],
        low,
        high,
        float(np.imag(cycle.state(cycle.bottom_deg[0]).joint(output)[0])),
    )


def _points(points: Iterable[complex] | Points) -> str:
    return " ".join(f"{z.real:z.6g},{z.imag:z.6g}" for z in points)
