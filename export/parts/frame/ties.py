"""The four ties that make the side frames one: fitted rods, with a tube between each two frames."""

from __future__ import annotations

from cmath import rect
from collections.abc import Sequence
from itertools import count, pairwise
from math import ceil, floor, radians
from typing import TYPE_CHECKING

import numpy as np

from ....kinematics.linkage import FRAME
from ..geometry.outline import circle, corners
from ..geometry.sweep import Region
from ..model import Bore, Check, Part, Slab
from ..model.common_parts import nut, tube
from ..model.parts_list import PartsList
from ..standards import Thread, rounded_up
from ..strength.sections import round_area, round_bending
from ..strength.spans import swayed_moment
from .side_frame import SideFrame
from .stays import force_in_bars
from .stretch import Bars

if TYPE_CHECKING:
    from ..layout import Layout

# The thread is at least this large: in diagonals of the frame, in least pins, and in mm.
_OF_DIAGONAL, _OF_LEAST_PIN, _SMALLEST = 1 / 70, 0.35, 5
# These are in diameters of the thread: the radius of the frame's corner, and a tube's outside.
_BOSS, _TUBE = 2.2, 2
# An upper tie is tried at these angles from straight above the highest bearing, the best first.
_ANGLES_DEG = (60, 75, 45, 90, 30, 15)
# These are in radii of the frame's corner: the first distance beyond a bearing's metal, how much
# longer each step outward is than the last, and the room that the other upper tie keeps.
_NEAREST, _WIDENING, _APART = 0.6, 1 / 8, 1.5
_SIDE_PREFERENCE = 0.3  # how much a bearing's being on a tie's side counts, against its height


class Ties:
    """The size and the places of the four ties.

    Two ties are the frame's feet, below all that moves. Two more lie as high as they can.
    """

    def __init__(self, layout: Layout, frames: Sequence[SideFrame], origin: complex) -> None:
        """The ties lie whole mm from `origin`."""
        self._layout, self._origin = layout, origin
        self._discs = [disc for frame in frames for disc in frame.discs]
        self._box = corners(c + r * way for c, r in self._discs for way in (1 + 1j, -1 - 1j))
        self._moving = layout.footprints().of(layout.arrangement.construction.members)
        diagonal = abs(self._box[1] - self._box[0])
        least = max(_OF_DIAGONAL * diagonal, _OF_LEAST_PIN * layout.least_pin, _SMALLEST)
        self.thread = Thread.at_least(least)
        self.boss = rounded_up(_BOSS * self.thread.diameter)
        self._tube = rounded_up(_TUBE * self.thread.diameter)
        upper = [self._upper_place(-1, [])]
        upper.append(self._upper_place(1, upper))
        self.feet = self._feet(upper)  # from left to right
        self.places = [*upper, *self.feet]

    def tube_check(self, bay: int) -> Check:
        """Checks the tubes of a bay for bending.

        A tube is only pressed against the frames, so its bending must not undo the preload.
        """
        layout, hole = self._layout, self.thread.clearance_hole
        (back, front), force = layout.axial.inside(bay), force_in_bars(layout, bay, self.places)
        stress = round_bending(swayed_moment(force.value, front - back), self._tube, hole)
        preload = layout.options.screw_stress * self.thread.stress_area
        allowed = preload / round_area(self._tube, hole)
        return Check("bending", stress, allowed, "the ends", force.case)

    def holes(self, places: Sequence[complex]) -> list[Bore]:
        """The fitted holes in a side frame for the ties at these places."""
        return [Bore(place, self.thread.clearance_hole, "H7") for place in places]

    def bars(self, bay: int) -> Bars:
        """The ties as they cross a bay. A preloaded tube bends with its rod, as one bar."""
        back, front = self._layout.axial.inside(bay)
        return Bars(self.holes(self.places), self._tube, front - back)

    def build(self, parts: PartsList, stayed: Sequence[int]) -> None:
        """Adds the rods, nuts and tubes. In the `stayed` bays, stays carry the tubes' load."""
        axial, bays = self._layout.axial, self._layout.arrangement.construction.bays
        back, front = axial.walls[0][0], axial.walls[bays][1]
        end = rounded_up(self.thread.nut_height + 2 * self.thread.pitch)
        rod = self._rod(front - back, end)
        for place in self.places:
            parts.add(rod, "tie-rod", FRAME, place, back - end)
            parts.add(nut(self.thread), "tie-nut", FRAME, place, back, axis="-z")
            parts.add(nut(self.thread), "tie-nut", FRAME, place, front)
        for bay in range(bays):
            start, stop = axial.inside(bay)
            slab = tube(0, stop - start, self._tube, self.thread.clearance_hole, bore_fit="D10")
            sleeve = Part(
                f"tie-tube-{slab.z1:g}",
                "tie",
                self._layout.options.frame_material,
                (slab,),
                checks=() if bay in stayed else (self.tube_check(bay),),
                notes=("Face the set to one length, ±0.05 mm.",),
            )
            for place in self.places:
                parts.add(sleeve, f"tie-tube/bay{bay + 1}", FRAME, place, start)

    def _rod(self, clamped: float, end: float) -> Part:
        """A tie rod that clamps this length, with a threaded end this long at each side.

        The shank stops a pitch short of the outer faces, so that the nuts bear on the frames.
        """
        thread, short = self.thread, ceil(self.thread.pitch)
        faces = (0, end + short, end + clamped - short, 2 * end + clamped)
        lengths = ((thread.diameter, ""), (thread.clearance_hole, "h6"), (thread.diameter, ""))
        slabs = tuple(
            Slab(z0, z1, circle(diameter), fit=fit)
            for (z0, z1), (diameter, fit) in zip(pairwise(faces), lengths, strict=True)
        )
        note = f"Thread both ends {thread.name}, up to the shoulders."
        return Part("tie-rod", "tie", self._layout.options.pin_material, slabs, notes=(note,))

    def _upper_place(self, side: int, others: list[complex]) -> complex:
        """The nearest free place beside what lies highest on the left (-1) or the right (+1)."""
        size, boss, origin = self._box[1] - self._box[0], self.boss, self._origin

        def merit(disc: tuple[complex, float]) -> float:
            height = (disc[0].imag + disc[1]) / size.imag
            return height + side * _SIDE_PREFERENCE * disc[0].real / size.real

        centre, radius = max(self._discs, key=merit)
        taken = [*self._discs, *((place, _APART * boss) for place in others)]
        ways = [rect(1, radians(90 - side * angle)) for angle in _ANGLES_DEG]
        # The steps outward grow, so that the search soon gets past a large link.
        distances = (radius + boss * (_NEAREST + step * (1 + _WIDENING * step)) for step in count())
        spots = (
            origin + complex(np.round(centre + w * d - origin)) for d in distances for w in ways
        )
        apart = (spot for spot in spots if all(abs(spot - c) > r + boss / 2 for c, r in taken))
        return next(spot for spot in apart if self._is_clear(spot))

    def _is_clear(self, place: complex) -> bool:
        tie = Region(FRAME, circle(self.boss, place))
        return not any(self._layout.sweep.clash(tie, region) for region in self._moving)

    def _feet(self, upper: list[complex]) -> list[complex]:
        """Two level places below all that moves, and at least as far apart as the frame is wide."""
        origin, boss, sweep = self._origin, self.boss, self._layout.sweep
        paths = (
            sweep.path(region.outline.points(1.0), region.link, FRAME) for region in self._moving
        )
        lowest = min(float(path.imag.min()) for path in paths) - origin.imag
        low, high = corners(corner - origin for corner in self._box)
        left, right = corners(place - origin for place in upper)
        level = floor(min(low.imag + boss, lowest - boss - 1, left.imag - 2 * boss))
        ends = min(floor(low.real - boss), left.real), max(ceil(high.real + boss), right.real)
        return [origin + complex(x, level) for x in ends]
