"""Zhukovsky's lever at the rated angle: the turned velocity diagram, the forces and their arms.

Velocities are per radian of crank, so they are lengths: the sheet's scale holds for them, and a
force times its arm is its share of the crank's torque.
"""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import combinations

from ....kinematics.forces import Lever, Load
from ....kinematics.forces.applied import applied_forces
from ....kinematics.forces.process import process_of
from ....kinematics.linkage import FRAME
from ....kinematics.plane import cross, dot
from ....kinematics.solver import State
from ...parts.geometry.outline import corners
from ...result import Result
from ..annotation.symbols import slider
from ..paper.canvas import Canvas
from ..paper.frame import Heading
from ..paper.lettering import number
from ..paper.marks import SMALL, Arc, Layer, Line, Mark, Text, arrowhead, line, moved
from ..paper.panels import PANEL_WIDTH, Panel, cell, notes, table
from ..paper.sheet import Sheet, compose

_ARROW, _SHORT_ARROW = 24.0, 13.0  # mm on the paper
_LEADING = ("drive", "process force", "output torque")  # these get the long arrows
_TOGETHER = {"weight": "weight and inertia", "inertia force": "weight and inertia"}


@dataclass(frozen=True)
class _Force:
    """kN at the tip of a turned velocity. In a couple, its opposite acts at `other`."""

    kind: str
    link: str
    force: complex
    tip: complex
    other: complex | None = None

    @property
    def way(self) -> complex:
        return self.force / abs(self.force)

    @property
    def moment(self) -> float:
        """kN*m about the pole, counter-clockwise."""
        return float(cross(self.tip - (self.other or 0j), self.force)) / 1000

    @property
    def arm(self) -> float:
        return 1000 * abs(self.moment / self.force)


def lever_sheet(result: Result) -> Sheet | None:
    """At the rated angle, or else where the torque peaks. None if nothing loads the linkage."""
    load, figures = result.loads.load, result.figures
    if load.nominal_force:
        load, angle, where = load.rated, figures["rated_deg"], "the rating distance"
    else:
        angle, where = figures["max_torque_at_deg"], "the greatest torque"
    state = result.cycle.state(angle)
    forces = _forces(result, load, angle)
    if not forces:
        return None
    low, high = corners(
        [*(z for ends in _images(state) for z in ends), *(force.tip for force in forces), 0j]
    )
    return compose(
        Heading("lever", "Zhukovsky's lever", result.name, "Force diagram", "L"),
        result.drawing_options,
        lambda scale: _diagram(state, forces, scale),
        high - low,
        120.0,
        [_notes(result, forces, where), _table(forces), _pose(state, angle)],
    )


def _tip(state: State, link: str, own: complex) -> complex:
    """A point's velocity, turned a quarter against the crank, so that the crank is its own."""
    return complex(-1j * state.linkage.sense * state.bodies[link].point(own)[1])


def _forces(result: Result, load: Load, angle: float) -> list[_Force]:
    """The drive, and then each load that is not zero."""
    cycle, linkage, masses = result.cycle, result.linkage, result.loads.masses
    state, process = cycle.state(angle), process_of(cycle, load).at(angle).process
    summed: dict[tuple[str, str], dict[complex, complex]] = defaultdict(dict)
    for each in applied_forces(state, result.speed, masses, process, load.counterbalance):
        points = summed[_TOGETHER.get(each.kind, each.kind), each.link]
        points[each.own] = points.get(each.own, 0j) + complex(each.force[0])
    forces = [
        _Force(kind, link, next(iter(points.values())), *(_tip(state, link, z) for z in points))
        for (kind, link), points in summed.items()
    ]
    least = 1e-9 * max(abs(force.force) for force in forces)
    forces = [force for force in forces if abs(force.force) > least]
    torque = float(Lever(cycle, result.speed, angle, load, masses).torque())
    if not forces or not torque:
        return forces
    pins = (_tip(state, linkage.crank, linkage.at(joint)) for joint in linkage.links[linkage.crank])
    pin = max(pins, key=abs) or 100 + 0j  # a crank may be only a turning guide
    drive = 1000j * linkage.sense * torque / pin.conjugate()
    return [_Force("drive", linkage.crank, drive, pin), *forces]


def _joint_tips(state: State) -> dict[str, complex]:
    """By name: the tip of each moving joint, and of the point of a moving guide under it."""
    linkage = state.linkage
    tips = {
        f"{joint}'": _tip(state, linkage.links_at(joint)[0], linkage.at(joint))
        for joint in linkage.joints
        if joint not in linkage.links[FRAME]
    }
    for slide in linkage.slides:
        if slide.on != FRAME:
            under = linkage.at(slide.joint) + complex(state.travels[slide][0]) * slide.direction
            tips[f"{slide.joint}' of {slide.on}"] = _tip(state, slide.on, under)
    return tips


def _images(state: State) -> list[tuple[complex, complex]]:
    """The lever's bars: each is parallel to its link, or square to its guide."""
    linkage, tips = state.linkage, _joint_tips(state)
    bars: list[tuple[complex, complex]] = []
    for link, joints in linkage.links.items():
        names = [f"{joint}'" for joint in joints]
        names += [f"{slide.joint}' of {link}" for slide in linkage.slides if slide.on == link]
        bars += combinations([tips.get(name, 0j) for name in names], 2)
    for slide in linkage.slides:
        ends = (f"{slide.joint}'", f"{slide.joint}' of {slide.on}")
        bars.append((tips.get(ends[0], 0j), tips.get(ends[1], 0j)))
    return [(start, end) for start, end in bars if start != end]


def _diagram(state: State, forces: Sequence[_Force], scale: float) -> list[Mark]:
    canvas, tips = Canvas(scale), _joint_tips(state)
    canvas.add(line(start * scale, end * scale, Layer.OUTLINE) for start, end in _images(state))
    canvas.add([Arc(0j, 1.8, Layer.OUTLINE)])
    canvas.add(Arc(tip * scale, 1.0, Layer.OUTLINE) for tip in tips.values())
    for force in forces:
        canvas.add([*_arm(force, scale), *(m for a in _arrows(force, scale) for m in _arrow(*a))])
    canvas.label("pole", 0j, clear=3.0)
    for name, tip in tips.items():
        canvas.label(name, tip * scale)
    for index, force in enumerate(forces, 1):
        height = 3.5 if force.kind in _LEADING else SMALL
        for start, end in _arrows(force, scale):
            _caption(canvas, f"F{index}", start, end, (1.25, 1.0, 0.75), height)
        # The arms of the weights lie too close together for a name to say which is which.
        if force.kind in _LEADING and force.other is None and force.arm * scale > 4:
            foot = _foot(force) * scale
            _caption(canvas, f"h{index}", 0j, foot, (0.65, 0.35, 0.5, 0.8, 0.2), height)
    return canvas.marks


def _caption(
    canvas: Canvas, text: str, start: complex, end: complex, shares: Sequence[float], height: float
) -> None:
    """Beside a line at one of these shares of its length; beyond its end, in line with it."""
    left = 1j * (end - start) / abs(end - start)
    beside = abs(left.real) * Text(text, 0j, height).width / 2 + abs(left.imag) * 0.6 * height + 0.8
    spots = (
        start + (end - start) * share + left * side * ((share <= 1) * beside + 1.5 * step)
        for step in range(200)
        for share in shares
        for side in (1, -1)
    )
    canvas.place(([Text(text, spot, height)] for spot in spots), patience=4 * len(shares))


def _arrows(force: _Force, scale: float) -> list[tuple[complex, complex]]:
    reach = force.way * (_ARROW if force.kind in _LEADING else _SHORT_ARROW)
    ends = [(force.tip, reach)] + ([] if force.other is None else [(force.other, -reach)])
    return [(tip * scale, tip * scale + arrow) for tip, arrow in ends]


def _arrow(start: complex, end: complex) -> list[Mark]:
    way = (end - start) / abs(end - start)
    return [line(start, end, Layer.DIAGRAM), arrowhead(end, way, Layer.DIAGRAM, 3.5)]


def _foot(force: _Force) -> complex:
    """The point of the line of action that is nearest the pole."""
    return force.tip - force.way * float(dot(force.tip, force.way))


def _arm(force: _Force, scale: float) -> list[Mark]:
    """The line of action and the perpendicular on it. A couple's arm is a bar of the lever."""
    if force.other is not None:
        return []
    tip, foot = force.tip * scale, _foot(force) * scale
    marks: list[Mark] = [Arc(tip, 0.5, Layer.DIAGRAM)]
    if abs(foot - tip) > 0.5:
        marks.append(line(tip, foot, Layer.HIDDEN))
    if abs(foot) > 0.5:
        marks.append(line(0j, foot, Layer.DIMENSION))
    return marks


def _table(forces: Sequence[_Force]) -> Panel:
    rows = [
        (
            f"F{index}",
            force.kind.capitalize(),
            force.link,
            f"{abs(force.force):.3f}",
            f"{force.arm:.3f}",
            _moment_text(force.moment),
        )
        for index, force in enumerate(forces, 1)
    ]
    header = ("Force", "Kind", "Link", "F, kN", "Arm h, mm", "Moment, kN·m")
    total = ("Sum", "", "", "", "", _moment_text(sum(force.moment for force in forces)))
    return table([header, *rows, total], "lllrrr", "Moments about the pole")


def _moment_text(moment: float) -> str:
    return f"{round(moment, 4) + 0.0:.4f}"


def _notes(result: Result, forces: Sequence[_Force], where: str) -> Panel:
    torque = result.linkage.sense * sum(force.moment for force in forces if force.kind == "drive")
    static = result.figures.get("rated_torque_ideal_kNm")
    return notes(
        [
            f"The whole press at {where}, at {number(result.speed)} strokes a minute, without "
            "friction.",
            "Velocities are in mm per radian of crank, to the sheet's scale, and turned 90° "
            "against the crank's rotation. Arrows are not to scale.",
            "An arm runs from the pole, square to its force's dashed line of action. A couple is "
            "two forces, with its arm between them. Counter-clockwise moments are positive.",
            f"The drive torque is {_moment_text(torque)} kN·m."
            + (f" The nominal force alone takes {_moment_text(static)} kN·m." if static else ""),
        ]
    )


def _pose(state: State, angle: float) -> Panel:
    """The linkage in this position, as large as its panel allows."""
    linkage = state.linkage
    places = {joint: complex(state.joint(joint)[0]) for joint in linkage.joints}
    low, high = corners(places.values())
    scale = 1 / max((high - low).real / 130, (high - low).imag / 55)
    at = {joint: (place - low) * scale for joint, place in places.items()}
    canvas = Canvas(scale)
    for link, joints in linkage.links.items():
        if link != FRAME:
            canvas.add(line(at[a], at[b], Layer.TITLE) for a, b in combinations(joints, 2))
    for slide in linkage.slides:
        block, way = at[slide.joint], slide.direction * complex(state.bodies[slide.on].turn[0])
        canvas.add([slider(block, way, Layer.TITLE)])
        if slide.on == FRAME:
            canvas.add([line(block - 9 * way, block + 9 * way, Layer.CENTRE)])
        else:
            held = at[linkage.links[slide.on][0]]
            foot = block + way * float(dot(held - block, way))
            canvas.add([Line((held, foot, block), Layer.TITLE)])
    canvas.add(Arc(point, 0.8, Layer.TITLE) for point in at.values())
    canvas.add(Arc(at[joint], 1.6, Layer.TITLE) for joint in linkage.links[FRAME])
    for joint, point in at.items():
        canvas.label(joint, point, SMALL)
    low, high = canvas.bounds
    height = (high - low).imag + 2
    title = f"The linkage at crank angle {number(angle)}° (not to scale)"
    return Panel(
        [
            *moved(canvas.marks, complex(PANEL_WIDTH, height) / 2 - (low + high) / 2),
            *cell(title, 1j * height, complex(PANEL_WIDTH, height + 7), 3.5),
        ],
        height + 7,
    )
