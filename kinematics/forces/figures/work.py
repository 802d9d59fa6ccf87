"""The figures by which drives are compared and optimised. None of them needs parts or masses."""

import numpy as np

from ...cycle import GRID, Cycle
from ...drives.names import named_for_drive, travel_column
from ...motion import Motion
from ...plane import Floats
from ...roots import crossings, least
from ..equilibrium import equilibrium
from ..load import Load
from ..process import rated_deg


def work_figures(cycle: Cycle, speed: float, load: Load) -> dict[str, float]:
    """The speed in the work, the peak acceleration and the envelope of the rigid linkage.

    The speeds are left out if the load does not say where the work begins.
    """
    acceleration = Motion(cycle, speed, cycle.extremes_deg[2]).acceleration
    width, height = envelope(cycle)
    return {
        **work_speeds(cycle, speed, load),
        f"peak_acceleration_{cycle.unit}_s2": float(abs(acceleration).max()),
        "envelope_x_mm": width,
        "envelope_y_mm": height,
    }


def work_speeds(cycle: Cycle, speed: float, load: Load) -> dict[str, float]:
    """The slide's speed where the work begins, and its greatest from there to the first bottom."""
    if load.work_start is None:
        return {}
    start = rated_deg(cycle, load.work_start) if load.work_start < cycle.stroke else 0.0
    extremes = [angle for angle in cycle.extremes_deg[1] if start < angle < cycle.bottom_deg[0]]
    speeds = abs(Motion(cycle, speed, [start, *extremes]).velocity)
    return {"contact_speed_mm_s": float(speeds[0]), "max_work_speed_mm_s": float(speeds.max())}


def envelope(cycle: Cycle) -> tuple[float, float]:
    """The width and the height in mm of the box round the path of every joint."""

    def lowest(way: complex) -> float:
        def along(crank_deg: Floats) -> Floats:
            state = cycle.state(crank_deg)
            places = [state.joint(joint)[0] + 0 * crank_deg for joint in cycle.linkage.joints]
            return np.asarray((np.array(places) / way).real.min(axis=0))

        return least(along, steps=360)[1]

    return -lowest(1) - lowest(-1), -lowest(1j) - lowest(-1j)


def static_figures(cycle: Cycle, load: Load) -> dict[str, float]:
    """The rating point, and the torque for the nominal force alone. Empty without a rating.

    The zone torque is the greatest anywhere inside the rating distance. It is found where the slide
    enters that zone, or where it is fastest against the drive inside it.
    """
    if not load.nominal_force or load.rating_distance is None:
        return {}
    fastest = _fastest_deg(cycle)
    inside = fastest[cycle.output(fastest)[0] <= load.rating_distance]
    angles = np.append(cycle.crank_angles_at(load.rating_distance), inside)
    torque = equilibrium(cycle, 0.0, {}, angles, np.full_like(angles, load.nominal_force)).torque
    figures = {
        "rated_deg": float(angles[0]),
        **{f"rated_{name}": float(v[0]) for name, v in travel_column(cycle, angles).items()},
        "zone_torque_ideal_kNm": float((torque * cycle.drive_way(angles)).max()),
        "rated_torque_ideal_kNm": float(torque[0]),
    }
    return named_for_drive(cycle.linkage, figures)


def _fastest_deg(cycle: Cycle) -> Floats:
    """Every crank angle at which the slide's speed against the drive may have an extreme."""
    if cycle.linkage.travel is None:
        return np.array(cycle.extremes_deg[1])
    peaks = crossings(lambda angles: cycle.output_of(cycle.ratios(angles))[2], GRID)
    return np.append(peaks, cycle.extremes_deg[0])  # the ends of the travel are among these
