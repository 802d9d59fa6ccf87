"""A cylinder that drives the linkage. It is a bought part, with an eye at each end."""

from dataclasses import dataclass, replace
from typing import cast

import numpy as np

from ....kinematics.plane import dot
from ..failures import Unbuildable
from ..geometry.outline import circle, hull
from ..model import Check, Part, Slab
from ..model.common_parts import tube
from ..model.parts_list import PartsList
from ..standards import SHORTEST_BUSH, rounded_up
from ..standards.cylinders import CYLINDER_SIZES, WORKING_PRESSURE, CylinderSize
from ..standards.materials import BOUGHT_STEEL, STEEL_MODULUS
from ..strength.load_cases import N_PER_KN
from ..strength.sections import round_area
from ..strength.struts import round_euler_load
from ..stretch import Group, Stretch, only
from .link import Link
from .plate import Plate

_END_ROOM = 1.0  # mm between the piston and each end of the barrel


@dataclass(frozen=True)
class _Cylinder:
    """A cylinder of a standard size, with the stroke that the linkage needs."""

    size: CylinderSize
    stroke: float
    shortest: float  # the distance between its pins, with the rod right in
    checks: tuple[Check, ...]

    @property
    def inside_length(self) -> float:
        return rounded_up(self.stroke + self.size.piston + 2 * _END_ROOM)

    @property
    def barrel_length(self) -> float:
        return self.size.end_cap + self.inside_length + self.size.gland

    @property
    def designation(self) -> str:
        size = self.size
        return f"cylinder {size.bore:g}/{size.rod:g} x {self.stroke:.4g}, {WORKING_PRESSURE:g} MPa"


class _CylinderEnd(Link):
    """One half of a cylinder: a flat eye, and a turned body that runs from it toward the other."""

    body_from = 0.0  # the distance from the pin to where the eye ends and the body begins

    @property
    def can_thicken(self) -> bool:
        return False

    def _size_eye(self, toward: complex) -> Plate:
        """The eye's plate, with its own x toward the other pin of the cylinder."""
        (joint,) = self.joints
        pressure = joint.pressure_in(self)
        least = rounded_up(max(pressure.needed, SHORTEST_BUSH * joint.diameter))
        thickness = self.options.width.get(self.name) or least
        eye = joint.eye(self, thickness * self.plate_count, -toward)
        self.body_from = rounded_up(eye.radius + self.options.clearance)
        corners = (complex(self.body_from, side * eye.radius / 2) for side in (1, -1))
        outline = hull([(0j, eye.radius), *((corner, 0.0) for corner in corners)])
        checks = (*eye.checks, pressure.at(thickness))
        return Plate(joint.centre, toward, outline, thickness, checks, {joint.name: eye})

    def _with_body(self, plate: Plate, length: float, diameter: float) -> Plate:
        """The plate, with an envelope round the eye and a body of this size."""
        (eye,), ends = plate.eyes.values(), (self.body_from, self.body_from + length)
        corners = (complex(x, side * diameter / 2) for x in ends for side in (1, -1))
        return replace(plate, envelope=hull([(0j, eye.radius), *((c, 0.0) for c in corners)]))

    def _add(self, parts: PartsList, what: str, slabs: tuple[Slab, ...], whole: _Cylinder) -> None:
        """Adds the eye, and the turned body with its axis in the plane."""
        plate, standard = self.sized_plate, f"{whole.designation}: {what}"
        eye = replace(
            self.plate_part(f"{self.name}-eye"),
            kind="cylinder",
            material=BOUGHT_STEEL,
            standard=f"{standard}'s eye",
        )
        self.add_plates(parts, eye, f"eye/{self.name}")
        name = f"{self.name}-body"
        body = Part(name, "cylinder", BOUGHT_STEEL, slabs, checks=whole.checks, standard=standard)
        start = plate.origin + plate.turn * self.body_from
        for z0, z1 in self.ranges:
            parts.add(body, f"body/{self.name}", self.name, start, (z0 + z1) / 2, plate.turn, "+x")


class Barrel(_CylinderEnd):
    """The barrel, which chooses the cylinder's size for the force along it."""

    cylinder: _Cylinder  # as it was last sized

    @property
    def room(self) -> float:
        return max(self.thickness, self.cylinder.size.outside)

    def size(self) -> None:
        (pair,), (joint,) = self.member.slots, self.joints
        (far,) = self.construction.slider_of(pair).pins
        span = self.linkage.at(far) - joint.centre
        axis = span / abs(span)
        sign = round(dot(axis, pair.slide.direction))
        shortest, longest = sorted(abs(span) + sign * travel for travel in (pair.low, pair.high))
        # The force with which the cylinder pushes its pins apart, against the load and friction.
        push = sign * self.loads.drive_force(self.layout.journals) / self.plate_count
        for size in CYLINDER_SIZES:
            checks = self._checks(size, push, longest)
            if all(check.utilisation <= 1 for check in checks):
                break
        else:
            raise Unbuildable(f"{pair.slider} needs a cylinder of over {size.bore:g} mm bore")
        self.cylinder = _Cylinder(size, longest - shortest, shortest, checks)
        self.plate = self._with_body(
            self._size_eye(axis), self.cylinder.barrel_length, size.outside
        )

    def build(self, parts: PartsList) -> None:
        size, length = self.cylinder.size, self.cylinder.barrel_length
        slabs = (
            Slab(0, size.end_cap, circle(size.outside)),
            tube(size.end_cap, length - size.gland, size.outside, size.bore),
            tube(length - size.gland, length, size.outside, size.rod),
        )
        self._add(parts, "barrel", slabs, self.cylinder)

    def _checks(self, size: CylinderSize, push: np.ndarray, length: float) -> tuple[Check, ...]:
        """Checks the oil's pressure, and the rod for buckling as if it ran from pin to pin."""
        area = np.where(push > 0, round_area(size.bore), round_area(size.bore, size.rod))
        pressure, thrust = self.loads.peak(push / area), self.loads.peak(np.maximum(push, 0))
        allowed = round_euler_load(STEEL_MODULUS, size.rod, length) / self.options.buckling_safety
        in_kn = thrust.value / N_PER_KN, allowed / N_PER_KN
        return (
            Check("oil pressure", pressure.value, WORKING_PRESSURE, "the piston", pressure.case),
            Check("buckling", *in_kn, "the rod", thrust.case, "kN"),
        )


class Piston(_CylinderEnd):
    """The piston with its rod."""

    _rod_length = 0.0

    @property
    def _barrel(self) -> Barrel:
        return cast(Barrel, self.layout.links[self.construction.guide_of(self.member.slides_in[0])])

    def size(self) -> None:
        barrel, cylinder = self._barrel, self._barrel.cylinder
        plate = self._size_eye(-barrel.sized_plate.turn)
        needed = barrel.body_from + cylinder.barrel_length + self.options.clearance + self.body_from
        if needed > cylinder.shortest:
            raise Unbuildable(
                f"a {cylinder.designation} needs {needed:.0f} mm between its pins when its rod is "
                f"in, and {barrel.member.pins[0]} and {self.member.pins[0]} come within "
                f"{cylinder.shortest:.0f} mm"
            )
        piston_from = barrel.body_from + cylinder.size.end_cap + _END_ROOM + cylinder.size.piston
        self._rod_length = round(cylinder.shortest - piston_from - self.body_from, 1)
        self.plate = self._with_body(plate, self._rod_length, cylinder.size.rod)

    @property
    def room(self) -> float:
        return max(self.thickness, self._barrel.cylinder.size.rod)

    def strain(self, stretch: Stretch) -> None:
        """Adds the rod as a bar. The oil belongs to the drive, which is taken to stand still."""
        force = abs(only(stretch.loads.on_link(self.member.pins[0], self.name)))
        area = round_area(self._barrel.cylinder.size.rod) * self.plate_count
        stretch.add(Group.LINKS, force**2 * self._rod_length / (2 * STEEL_MODULUS * area))

    def build(self, parts: PartsList) -> None:
        cylinder, length = self._barrel.cylinder, self._rod_length
        slabs = (
            Slab(0, length, circle(cylinder.size.rod)),
            Slab(length, length + cylinder.size.piston, circle(cylinder.size.bore)),
        )
        self._add(parts, "rod", slabs, cylinder)
