"""A drag link that drives a slider-crank, so that the slide's speed is level over a window."""

from dataclasses import dataclass, replace
from functools import partial
from math import ceil, floor
from typing import Any

import numpy as np

from ..bodies import Shapes
from ..cycle import Cycle, analyse, output_rise
from ..errors import DesignError
from ..linkage import FRAME, Linkage, Rotation, Slide, coordinates
from ..plane import Floats
from ..synthesis import DIRECTION_DEG, Direction, Requirement, Span, Synthesis
from .constant_velocity_model import LONGEST_ROD, Proportions, ripple_of
from .constant_velocity_search import Found, Goal, longest_travel, search
from .round_sizes import Sizes, with_round_sizes

LINKS = {
    FRAME: ("O", "Q"),
    "crank": ("O", "A"),
    "coupler": ("A", "B"),
    "shaft": ("Q", "B", "C"),
    "rod": ("C", "D"),
    "slide": ("D",),
}
UNEVEN = 5.0  # per cent of ripple, beyond which nobody would call the speed level


@dataclass(frozen=True)
class ConstantVelocityRequest:
    """The requirements, under the names and in the units of the spec."""

    stroke: float
    window: float
    min_travel: float
    crank: float
    min_transmission_angle: float = 40.0
    max_pressure_angle: float = 30.0
    max_ripple: float | None = None
    window_end: float | None = None
    window_speed: float | None = None
    direction: Direction = "down"
    round_to: float | None = None


def usual_travel(window: float) -> float:
    """The default `min_travel`: three quarters of what the mean speed of a turn would cover."""
    return 1.5 * window / 360


def constant_velocity(
    asked: ConstantVelocityRequest, rotation: Rotation, speed: float
) -> Synthesis:
    """The design of least ripple. `speed` is in strokes a minute; `window_speed` overrides it."""
    design = _best(asked).proportions
    exact = _synthesis(
        _linkage(design, asked.crank, asked.stroke / design.stroke), asked, rotation, speed
    )
    if asked.round_to is None:
        return exact
    return with_round_sizes(
        exact,
        {name: size for name, size in exact.dimensions.items() if name.endswith("_mm")},
        asked.round_to,
        partial(_resized, design),
        lambda sizes: _synthesis(_resized(design, sizes), asked, rotation, speed),
    )


def _resized(design: Proportions, sizes: Sizes) -> Linkage:
    """The phase is found anew, so that the window still ends at the same share of the stroke."""
    crank, eccentric = sizes["crank_mm"], sizes["eccentric_mm"]
    drag_link = {name: sizes[f"{name}_mm"] / crank for name in ("base", "coupler", "arm")}
    slider_crank = {name: sizes[f"{name}_mm"] / eccentric for name in ("rod", "offset")}
    return _linkage(replace(design, **drag_link, **slider_crank), crank, eccentric)


def _synthesis(
    linkage: Linkage, asked: ConstantVelocityRequest, rotation: Rotation, speed: float
) -> Synthesis:
    """Of a linkage as `_linkage` poses it."""
    if rotation == "cw":
        linkage = linkage.mirrored().turned(180)  # mirrored in the line O-Q
    linkage = linkage.turned(DIRECTION_DEG[asked.direction])
    cycle = analyse(linkage)
    turned = np.angle(linkage.at("A") / cycle.linkage.at("A"), deg=True)
    end = float(linkage.sense * turned % 360)
    window = Span("window", end - asked.window, asked.window)
    first, last = cycle.output([window.start_deg, end])[0].tolist()
    speed_per_stroke = (first - last) / asked.window * 6  # mm/s at one stroke a minute
    if asked.window_speed is not None:
        speed = asked.window_speed / speed_per_stroke
    figures = {
        "window_deg": [window.start_deg, end],
        "window_position_mm": [first, last],
        "window_travel_mm": first - last,
        "window_speed_mm_s": speed_per_stroke * speed,
        **_evenness(cycle, window, speed),
    }
    return Synthesis(
        cycle,
        _dimensions(cycle.linkage),
        figures,
        requirements=_requirements(asked, cycle, figures),
        spans=(window,),
        warnings=_warnings(asked, figures["ripple_percent"]),
        speed=None if asked.window_speed is None else speed,
        measures={"ripple_percent": partial(_ripple_percent, cycle, window)},
    )


def _goal(asked: ConstantVelocityRequest) -> Goal:
    flattest = float(np.degrees(np.arcsin(1 / LONGEST_ROD)))
    if asked.max_pressure_angle < ceil(100 * flattest) / 100:
        raise DesignError(
            f"cannot be under {ceil(100 * flattest) / 100} degrees, which takes the longest rod "
            f"allowed, {LONGEST_ROD:g} eccentrics",
            "mechanism.max_pressure_angle",
        )
    end = None if asked.window_end is None else round(asked.window_end / asked.stroke, 14)
    if end is not None and end + asked.min_travel >= 1:
        raise DesignError(
            f"must be under {asked.stroke * (1 - asked.min_travel):g} mm, or the stroke has no "
            f"room above it for min_travel = {asked.min_travel:g}",
            "mechanism.window_end",
        )
    angles = asked.min_transmission_angle, asked.max_pressure_angle
    return Goal(asked.window, asked.min_travel, *angles, end)


def _best(asked: ConstantVelocityRequest) -> Found:
    goal = _goal(asked)
    found = search(goal)
    if found is None:
        raise _too_far(goal)
    if asked.max_ripple is not None and not _meets(found, asked.max_ripple):
        raise DesignError(
            f"{asked.max_ripple:g}% cannot be reached over {goal.window:g} degrees: the best "
            f"ripple found is {100 * found.ripple:.3g}%. "
            + _narrower(goal, found, asked.max_ripple),
            "mechanism.max_ripple",
        )
    return found


def _meets(found: Found | None, max_ripple: float) -> bool:
    # The search samples the window; the margin covers the peaks between its samples.
    return found is not None and 100 * found.ripple * (1 + 1e-4) <= max_ripple


def _too_far(goal: Goal) -> DesignError:
    most = floor(1000 * longest_travel(goal)) / 1000
    if most == 0 or most >= goal.min_travel:
        return DesignError(
            f"no working stroke within these limits keeps moving for {goal.window:g} degrees; "
            "narrow the window or lower min_transmission_angle",
            "mechanism.window",
        )
    return DesignError(
        f"within these limits the slide covers at most {most:g} of its stroke in {goal.window:g} "
        f"degrees, not {goal.min_travel:g}; ask for less travel",
        "mechanism.min_travel",
    )


def _narrower(goal: Goal, found: Found, max_ripple: float) -> str:
    """Advice on the widest window, in half degrees, for which the search meets `max_ripple`."""
    usual = goal.min_travel == usual_travel(goal.window)

    def at(window: float) -> Goal:
        travel = float(f"{goal.min_travel * window / goal.window:.3g}")
        return replace(goal, window=window, min_travel=usual_travel(window) if usual else travel)

    low, high = 0.5, ceil(2 * goal.window) / 2  # `high` fails; `low` passes once it is a window
    window, ripple, power = goal.window, found.ripple, 4.0  # ripple goes with window ** power
    while high - low > 0.5:
        guess = window * (max_ripple / (100 * ripple)) ** (1 / power)
        trial = min(max(floor(2 * guess) / 2, low + 0.5), high - 0.5)
        best = search(at(trial))
        low, high = (trial, high) if _meets(best, max_ripple) else (low, trial)
        if best is not None:
            slope = np.log(best.ripple / ripple) / np.log(trial / window)
            window, ripple, power = trial, best.ripple, float(np.clip(slope, 0.5, 5))
    if low < 1:
        lever = "" if goal.window_end is None else ", or raise window_end or lower min_travel"
        return f"No narrower window meets it either; allow more{lever}"
    travel = "" if usual else f", with min_travel = {at(low).min_travel:g}"
    return f"The widest window that meets it is {low:g} degrees{travel}"


def _linkage(design: Proportions, crank: float, eccentric: float) -> Linkage:
    """Posed at the window's end, running counter-clockwise and working toward +x."""
    arm = np.exp(1j * design.arm_motion(design.end_crank)[0])
    pivot = crank * design.base + 0j
    slide = design.reach - design.end_position * design.stroke + 1j * design.offset
    joints = {
        "O": 0j,
        "Q": pivot,
        "A": crank * np.exp(1j * design.end_crank),
        "B": pivot + crank * design.arm * arm,
        "C": pivot + eccentric * arm * np.exp(1j * design.phase),
        "D": pivot + eccentric * slide,
    }
    return Linkage(coordinates(joints), LINKS, (Slide("slide", FRAME, "D", 0.0),))


def _dimensions(linkage: Linkage) -> dict[str, float]:
    lengths = {"crank": "OA", "base": "OQ", "coupler": "AB", "arm": "QB"}
    lengths |= {"eccentric": "QC", "rod": "CD"}
    arm, eccentric, slide = (linkage.at(joint) - linkage.at("Q") for joint in "BCD")
    return {
        **{f"{name}_mm": linkage.distance(*pair) for name, pair in lengths.items()},
        "offset_mm": linkage.sense * (slide / linkage.slides[0].direction).imag,
        "phase_deg": float(np.angle(eccentric / arm, deg=True)),
    }


def _evenness(cycle: Cycle, window: Span, speed: float) -> dict[str, float]:
    """Measured at the window's ends and at the true extremes between them."""
    omega, start, end = speed * np.pi / 30, window.start_deg, window.start_deg + window.length_deg

    def within(order: int) -> Floats:
        angles = [start, end, *(a for a in cycle.extremes_deg[order] if start < a < end)]
        return np.asarray(cycle.output(angles)[order] * omega**order)

    return {
        "ripple_percent": float(100 * ripple_of(within(1))),
        "window_acceleration_mm_s2": float(abs(within(2)).max()),
        "return_speed_mm_s": float(cycle.output(cycle.extremes_deg[1])[1].max() * omega),
    }


def _ripple_percent(cycle: Cycle, window: Span, shapes: Shapes) -> Floats:
    angles = window.start_deg + np.linspace(0, window.length_deg, 61)
    peaks = [a for a in cycle.extremes_deg[1] if angles[0] < a < angles[-1]]
    return 100 * ripple_of(output_rise(cycle.solver.state(np.append(angles, peaks), shapes))[1])


def _requirements(
    asked: ConstantVelocityRequest, cycle: Cycle, figures: dict[str, Any]
) -> tuple[Requirement, ...]:
    start, end = figures["window_deg"]
    measured: dict[str, tuple[Any, ...]] = {
        "stroke": (cycle.stroke, "mm"),
        "window": (end - start, "deg"),
        "window_end": (figures["window_position_mm"][1], "mm"),
        "window_speed": (figures["window_speed_mm_s"], "mm/s"),
        "max_ripple": (figures["ripple_percent"], "%", "<="),
        "min_travel": (figures["window_travel_mm"] / cycle.stroke, "", ">="),
        "min_transmission_angle": (cycle.min_transmission_deg, "deg", ">="),
        "max_pressure_angle": (cycle.max_pressure_deg, "deg", "<="),
        "crank": (cycle.linkage.distance("O", "A"), "mm"),
    }
    return tuple(
        Requirement(key, getattr(asked, key), *found)
        for key, found in measured.items()
        if getattr(asked, key) is not None
    )


def _warnings(asked: ConstantVelocityRequest, ripple_percent: float) -> tuple[str, ...]:
    if asked.max_ripple is not None or ripple_percent <= UNEVEN:
        return ()
    advice = "narrow the window" if asked.window_end is None else "raise window_end"
    return (
        f"the speed varies by {ripple_percent:.1f}% in the window, which is the least found within "
        f"the limits; for a more level speed, {advice} or lower min_travel",
    )
