"""A crank and slotted rod whose double Ball point drives a lever that rests at both ends."""

from dataclasses import dataclass, replace
from functools import lru_cache, partial
from typing import Any

import numpy as np

from ..bodies import Body, Shapes
from ..cycle import Cycle, analyse, output_rise
from ..errors import DesignError
from ..linkage import FRAME, Linkage, Rotation, Slide, coordinates
from ..plane import Floats, Jet
from ..roots import least
from ..synthesis import Requirement, Span, Synthesis
from .ball import rod_motion
from .double_dwell_lever import LARGEST, Levers, measure_dwells, solutions
from .double_dwell_search import Wanted, search
from .round_sizes import Sizes, with_round_sizes

LINKS = {
    FRAME: ("O", "C", "E"),
    "crank": ("O", "A"),
    "rod": ("A", "D"),
    "block": ("C",),
    "shoe": ("D",),
    "lever": ("E",),
}
POOR_SKEW = 60.0  # degrees between the slot and A-C; at 90 the rod locks in the block
POOR_REACH = 0.1  # of least to greatest D-E; the shoe's force goes with the inverse


@dataclass(frozen=True)
class DoubleDwellRequest:
    """The requirements, under the names and in the units of the spec.

    One of `crank_ratio`, `swing` and `dwell` is given.
    """

    frame: float
    crank_ratio: float | None = None
    swing: float | None = None
    dwell: float | None = None
    slot_offset_ratio: float | None = None
    solution: int | None = None
    speed_threshold: float = 0.05
    round_to: float | None = None


def double_dwell(asked: DoubleDwellRequest, rotation: Rotation) -> Synthesis:
    levers, row = _choose(asked)
    exact = _exact(levers, row, asked, rotation)
    if asked.round_to is None:
        return exact

    def linkage_of(sizes: Sizes) -> Linkage:
        frame, turn = sizes["frame_mm"], levers.arm[row] / abs(levers.arm[row])
        crank, offset = sizes["crank_mm"] / frame, sizes["slot_offset_mm"] / frame
        rod = rod_motion(crank, offset, levers.ball_deg[row, 0])
        pivot = complex(sizes["pivot_x_mm"], sizes["pivot_y_mm"]) / frame
        return _linkage(rod, sizes["arm_mm"] / frame * turn, pivot, frame, rotation)

    def synthesis_of(sizes: Sizes) -> Synthesis:
        cycle = analyse(linkage_of(sizes))
        figures = {
            **exact.figures,
            "crank_ratio": sizes["crank_mm"] / sizes["frame_mm"],
            "slot_offset_ratio": sizes["slot_offset_mm"] / sizes["frame_mm"],
            **_reach(cycle),
        }
        described = replace(exact, dimensions={**exact.dimensions, **sizes}, figures=figures)
        return _with_dwells(replace(described, cycle=cycle), asked)

    sizes = {name: size for name, size in exact.dimensions.items() if name.endswith("_mm")}
    return with_round_sizes(exact, sizes, asked.round_to, linkage_of, synthesis_of)


def _exact(levers: Levers, row: int, asked: DoubleDwellRequest, rotation: Rotation) -> Synthesis:
    cycle = _cycle(levers, row, asked.frame, rotation)
    columns = levers.columns(asked.frame, asked.speed_threshold, cycle.linkage.sense)
    listed: list[dict[str, Any]] = [
        {"solution": number} | {name: _plain(v[number - 1]) for name, v in columns.items()}
        for number in range(1, len(levers) + 1)
    ]
    chosen = listed[row]
    ratios = {
        "crank_ratio": float(levers.crank[row]),
        "slot_offset_ratio": float(levers.offset[row]),
    }
    dimensions = {
        "crank_mm": cycle.linkage.distance("O", "A"),
        "frame_mm": cycle.linkage.distance("O", "C"),
        **{name: chosen[name] for name in ("arm_mm", "arm_deg", "pivot_x_mm", "pivot_y_mm")},
        "slot_offset_mm": ratios["slot_offset_ratio"] * asked.frame,
    }
    figures = {name: chosen[name] for name in ("min_reach_mm", "max_reach_mm", "reach_ratio")}
    table = {name: [solution[name] for solution in listed] for name in chosen}
    synthesis = Synthesis(
        cycle,
        dimensions,
        {"dwells": [], **ratios, "solution": row + 1, **figures, "solutions": listed},
        {"solutions": table},
        warnings=_warnings(chosen, levers[[row]]),
    )
    return _with_dwells(synthesis, asked)


def _with_dwells(synthesis: Synthesis, asked: DoubleDwellRequest) -> Synthesis:
    """With the dwells measured on its linkage, and all that follows from them."""
    cycle = synthesis.cycle
    dwells = _dwells(cycle, asked.speed_threshold)
    spans = tuple(
        Span(f"{end} dwell", dwell["start_deg"], dwell["length_deg"])
        for end, dwell in zip(("top", "bottom"), dwells, strict=True)
    )
    return replace(
        synthesis,
        figures={**synthesis.figures, "dwells": dwells},
        requirements=_requirements(asked, cycle, spans),
        spans=spans,
        measures={
            f"{end}_dwell_error_percent": partial(_error_percent, cycle, span)
            for end, span in zip(("top", "bottom"), spans, strict=True)
        },
    )


def _reach(cycle: Cycle) -> dict[str, float]:
    """The least and the greatest distance from the lever's pivot to the shoe."""

    def reach(crank_deg: Floats) -> Floats:
        return np.asarray(abs(cycle.state(crank_deg).joint("D")[0] - cycle.linkage.at("E")))

    near, far = least(reach)[1], -least(lambda crank_deg: -reach(crank_deg))[1]
    return {"min_reach_mm": near, "max_reach_mm": far, "reach_ratio": near / far}


def _plain(value: float) -> float | None:
    return None if np.isnan(value) else float(value)


def _choose(asked: DoubleDwellRequest) -> tuple[Levers, int]:
    """All the solutions at the crank ratio and offset, and the row of the one to build."""
    if asked.crank_ratio is None:
        offset, threshold = asked.slot_offset_ratio, asked.speed_threshold
        if asked.swing is not None:
            best = search(Wanted("swing", asked.swing, offset, 0.0))
        else:
            best = search(Wanted("dwell", asked.dwell or 0.0, offset, threshold))
        levers = _solutions(float(best.crank[0]), float(best.offset[0]))
        return levers, int(abs(levers.arm - best.arm).argmin())
    levers = _solutions(asked.crank_ratio, asked.slot_offset_ratio or 0.0)
    if asked.solution is None:
        return levers, int(levers.merit.argmax())
    if not 1 <= asked.solution <= len(levers):
        arms = ", ".join(f"{asked.frame * abs(arm):.6g}" for arm in levers.arm)
        raise DesignError(
            f"is {asked.solution}, but the last solution at this crank ratio and offset is number "
            f"{len(levers)} (arms in mm: {arms})",
            "mechanism.solution",
        )
    return levers, asked.solution - 1


@lru_cache(maxsize=256)
def _solutions(crank: float, offset: float) -> Levers:
    where = f"with this slot, solutions exist at every crank ratio under {1 - abs(offset):g}"
    if abs(1 - crank) <= abs(offset) + 1e-9:
        raise DesignError(
            "the crank cannot turn fully, because its pin comes as near to C as the slot's offset; "
            + where,
            "mechanism.crank_ratio",
        )
    levers = solutions(np.array([crank]), np.array([offset]))
    if not len(levers):
        raise DesignError(
            f"no point of the rod has two dwells with a crank of {crank:g} frames; {where}",
            "mechanism.crank_ratio",
        )
    return levers


def _linkage(rod: Body, arm: complex, pivot: complex, frame: float, rotation: Rotation) -> Linkage:
    """With the rod in this pose. The arm and the lever's pivot are in frames."""
    joints = {"O": 0j, "C": 1 + 0j, "E": pivot, "A": rod.path[0], "D": rod.point(arm)[0]}
    slides = (
        Slide("block", "rod", "C", float(np.angle(rod.turn[0], deg=True) % 360)),
        Slide("shoe", "lever", "D", float(np.angle(joints["D"] - joints["E"], deg=True) % 360)),
    )
    pose = coordinates({name: frame * point for name, point in joints.items()})
    return Linkage(pose, LINKS, slides, output="lever", rotation=rotation)


def _cycle(levers: Levers, row: int, frame: float, rotation: Rotation) -> Cycle:
    rod = rod_motion(levers.crank[row], levers.offset[row], levers.ball_deg[row, 0])
    try:
        return analyse(_linkage(rod, levers.arm[row], levers.pivot[row], frame, rotation))
    except DesignError as error:
        raise DesignError(
            f"solution {row + 1} cannot run, because it takes the shoe through the lever's pivot "
            "or the crank pin through the block; choose another, or another crank ratio",
            "mechanism.solution",
        ) from error


def _dwells(cycle: Cycle, threshold: float) -> list[dict[str, float]]:
    """Measured on the linkage itself: the top's dwell, then the bottom's."""

    def pointer(crank_deg: Floats) -> Jet:
        return cycle.state(crank_deg).bodies["lever"].turn

    rests = np.array([[0.0, cycle.bottom_deg[0]]])
    dwells = vars(measure_dwells(pointer, rests, np.array([cycle.stroke]), threshold))
    if np.isnan(dwells["length_deg"]).any():
        slower = abs(np.sort(cycle.output(cycle.extremes_deg[1])[1])[[0, -1]]).min() / cycle.stroke
        raise DesignError(
            f"must be well under {slower:.2f}, which is the lever's top speed on its slower stroke",
            "mechanism.speed_threshold",
        )
    return [{name: float(values[0, end]) for name, values in dwells.items()} for end in (0, 1)]


def _error_percent(cycle: Cycle, dwell: Span, shapes: Shapes) -> Floats:
    """The lever's whole movement over the crank angles of the dwell as designed."""
    angles = dwell.start_deg + np.linspace(0, dwell.length_deg, 61)
    rise = output_rise(cycle.solver.state(angles, shapes), -cycle.stroke / 2)[0]
    return np.asarray(100 * np.ptp(rise, axis=-1) / cycle.stroke)


def _requirements(
    asked: DoubleDwellRequest, cycle: Cycle, spans: tuple[Span, ...]
) -> tuple[Requirement, ...]:
    linkage = cycle.linkage
    frame = linkage.distance("O", "C")
    offset = ((linkage.at("C") - linkage.at("A")) / linkage.slides[0].direction).imag
    measured: dict[str, tuple[Any, ...]] = {
        "frame": (frame, "mm"),
        "crank_ratio": (linkage.distance("O", "A") / frame,),
        "slot_offset_ratio": (round(offset / frame, 13) + 0.0,),
        "swing": (cycle.stroke, "deg"),
        "dwell": (min(span.length_deg for span in spans), "deg", ">="),
    }
    return tuple(
        Requirement(key, getattr(asked, key), *found)
        for key, found in measured.items()
        if getattr(asked, key) is not None
    )


def _warnings(chosen: dict[str, Any], lever: Levers) -> tuple[str, ...]:
    warnings, size = [], lever.size[0]
    skew = np.degrees(np.arcsin(abs(lever.offset[0] / (1 - lever.crank[0]))))
    if chosen["reach_ratio"] < POOR_REACH:
        warnings.append(
            f"the shoe comes within {chosen['min_reach_mm']:.3g} mm of the lever's pivot, against "
            f"{chosen['max_reach_mm']:.4g} mm at its farthest, so a torque on the lever loads it "
            "heavily there. The best reach ratios need a slot_offset_ratio of 0.2 or more"
        )
    if skew > POOR_SKEW:
        warnings.append(
            f"the slot runs up to {skew:.0f} degrees off the line from the crank pin to C, so the "
            "rod whips round there and loads the block; a smaller slot_offset_ratio eases it"
        )
    if size > LARGEST:
        warnings.append(f"the arm or the lever's pivot lies {size:.3g} frame lengths out")
    return tuple(warnings)
