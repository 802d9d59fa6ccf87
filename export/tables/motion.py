"""The motion table: the output, then every joint, then every moving link."""

import numpy as np

from ...kinematics.linkage import FRAME
from ...kinematics.plane import Floats
from ..result import Result


def motion_table(result: Result, crank_deg: Floats | None = None) -> dict[str, Floats]:
    """On the rows that `[tables]` sets, unless other crank angles are given."""
    motion = result.motion(result.table_options.crank_deg if crank_deg is None else crank_deg)
    linkage, unit = result.linkage, result.cycle.unit
    columns = {
        f"position_{unit}": motion.position,
        f"velocity_{unit}_s": motion.velocity,
        f"acceleration_{unit}_s2": motion.acceleration,
        f"jerk_{unit}_s3": motion.jerk,
    }
    if linkage.travel is not None:
        drive, omega = result.cycle.drive(motion.crank_deg), result.speed * np.pi / 30
        for order, name in enumerate(("travel_{}", "velocity_{}_s", "acceleration_{}_s2")):
            columns["drive_" + name.format(result.cycle.drive_unit)] = drive[order] * omega**order
    for joint in linkage.joints:
        place = motion.joint(joint)
        columns |= {f"{joint}.x_mm": place.real, f"{joint}.y_mm": place.imag}
    for link in (link for link in linkage.links if link != FRAME):
        columns |= {
            f"{link}.angle_deg": _posed_angle(result, link) + motion.link(link),
            f"{link}.velocity_deg_s": motion.link(link, 1),
            f"{link}.acceleration_deg_s2": motion.link(link, 2),
        }
    # Rounding shows the noise at a dead centre, such as -3e-14, as the 0 that it is.
    rounded = {name: np.round(column, 10) + 0.0 for name, column in columns.items()}
    return {"crank_deg": motion.crank_deg, "time_s": motion.time, **rounded}


def _posed_angle(result: Result, link: str) -> float:
    """From +x at crank angle 0: the line from the link's first joint to its next, or, on a link
    with one joint, its sliding direction."""
    linkage = result.linkage
    first, *others = (linkage.at(joint) for joint in linkage.links[link])
    ways = [other - first for other in others if abs(other - first) > 1e-9]
    ways += [slide.direction for slide in linkage.slides if link in (slide.link, slide.on)]
    return float(np.angle(ways[0], deg=True)) if ways else 0.0
