"""What is handed off: the output's turn, its working stroke, and the paths of joints."""

from dataclasses import dataclass, replace
from math import ceil, sqrt

import numpy as np

from ...kinematics import DesignError
from ...kinematics.linkage import FRAME
from ...kinematics.plane import Floats, Points, dot
from ...kinematics.roots import Function, least
from ..result import Result
from .points import DECIMALS, Polyline, follow, scaled
from .timeline import Timeline, greatest_ratio, timeline_of


@dataclass(frozen=True)
class Curve:
    """The output's motion, rounded as it is written. Time and displacement start at 0."""

    crank_deg: Floats
    time: Floats
    position: Floats
    displacement: Floats
    error: float


@dataclass(frozen=True)
class JointPath:
    points: Points
    error: float


def whole_period(result: Result) -> Curve:
    """Returns one turn or both swings of a pendulum, with a point wherever the output stops."""
    timeline = timeline_of(result)
    line = follow(timeline.output, result.handoff_options.tolerance, timeline.marks)
    line.values[-1] = line.values[0]
    return _curve(timeline, line)


def working_stroke(result: Result, contact: float) -> Curve:
    """From where the output first comes down to `contact`, to its last bottom."""
    timeline = timeline_of(result)
    if contact > timeline.top * (1 + 1e-9):
        raise DesignError(
            f"{contact:.10g} {result.cycle.unit} lies above the pendulum's top; give a position up "
            f"to {timeline.top:.10g} {result.cycle.unit}",
            "handoff.contact",
        )
    start = 0.0 if contact >= timeline.top * (1 - 1e-9) else timeline.contact(contact)
    end = timeline.work_end
    through = [start, *(mark for mark in timeline.marks if start < mark < end), end]
    # A solver feels the velocity step at every point, so even a short stroke gets many.
    line = follow(timeline.output, result.handoff_options.tolerance, through, least_steps=100)
    return _curve(timeline, line)


def drive_motion(result: Result) -> Curve:
    """Returns the driven link's motion in the output's place, with the error at the output."""
    timeline, ratio = timeline_of(result), greatest_ratio(result.cycle)
    line = follow(scaled(timeline.drive, ratio), result.handoff_options.tolerance, timeline.marks)
    return _curve(timeline, replace(line, values=line.values / ratio))


def joint_path(result: Result, joint: str) -> JointPath | None:
    """Over one turn, ending on its first point. None for a joint that stands still."""
    if np.ptp(abs(result.motion(np.arange(72) * 5).joint(joint) - result.linkage.at(joint))) < 1e-4:
        return None
    path = _path(result, joint, (0, 360))
    path.points[-1] = path.points[0]
    return path


def one_way_path(result: Result, joint: str) -> JointPath | None:
    """The path from end to end, for a joint that goes to and fro on it."""
    linkage = result.linkage
    for link in linkage.links_at(joint):
        if slide := next((s for s in linkage.slides if {s.link, s.on} == {link, FRAME}), None):
            return _line(result, joint, slide.direction)
        pivot = linkage.pivot(link)
        if pivot and abs(result.cycle.link_turn_deg(link, 360)) < 180:
            return _arc(result, link, linkage.at(pivot), linkage.at(joint) - linkage.at(pivot))
    if linkage.travel is None:
        return None
    # A drive with a travel takes every joint back along the path by which it came.
    return _path(result, joint, (-linkage.phase_deg, 180 - linkage.phase_deg))


def _path(result: Result, joint: str, ends_deg: tuple[float, float]) -> JointPath:
    tolerance = result.handoff_options.tolerance
    line = follow(lambda angles: result.cycle.state(angles).joint(joint), tolerance, ends_deg)
    points: Points = np.round(np.asarray(line.values, dtype=complex), DECIMALS)
    # No spline passes through a point twice running, as it would have to at a reversal.
    return JointPath(points[np.append(True, np.diff(points) != 0)], line.error)


def _line(result: Result, joint: str, way: complex) -> JointPath:
    at = result.linkage.at(joint)
    low, high = _range(lambda angles: dot(result.motion(angles).joint(joint) - at, way))
    return JointPath(np.asarray(at + way * np.linspace(low, high, 5), complex), 10.0**-DECIMALS)


def _arc(result: Result, link: str, centre: complex, arm: complex) -> JointPath:
    low, high = np.radians(_range(lambda angles: result.cycle.link_turn_deg(link, angles)))
    longest = sqrt(8 * 0.95 * result.handoff_options.tolerance / abs(arm))
    steps = max(ceil((high - low) / longest), 8)
    sag = abs(arm) * ((high - low) / steps) ** 2 / 8
    points = centre + arm * np.exp(1j * np.linspace(low, high, steps + 1))
    return JointPath(points, sag + 10.0**-DECIMALS)


def _range(function: Function) -> tuple[float, float]:
    return least(function)[1], -least(lambda angles: -function(angles))[1]


def _curve(timeline: Timeline, line: Polyline) -> Curve:
    position: Floats = np.round(np.asarray(line.values, dtype=float), DECIMALS)
    time = (line.angles - line.angles[0]) / timeline.rate
    displacement = np.round(position - position[0], DECIMALS) + 0.0
    crank_deg = timeline.crank_deg(line.angles)
    return Curve(crank_deg, time, position, displacement, line.error)
