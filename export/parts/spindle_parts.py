"""Pins and shafts, with their retaining rings and keys."""

from cmath import phase
from dataclasses import dataclass, field, replace
from math import degrees, inf, tau

from ...kinematics.linkage import FRAME
from .catalogue import Catalogue
from .geometry.outline import circle, rectangle
from .geometry.shapes import ring_sector
from .grips import Grip
from .layers import Seat
from .link_parts import pin_bore
from .model import Bore, Check, Flats, Kind, Material, Part, Slab
from .options import STEEL
from .rig import Member
from .seats import grip_of, grip_stress
from .sizing import Sizes
from .slots import flats
from .standards import Ring, preferred_below, rounded_up

SPRING_STEEL = Material("spring steel", STEEL)
BUILT_UP = (
    "Bore the crank pin's seats in both webs together.",
    "Put all that turns on the crank pin in place before shrinking the second web on.",
    "Then true the two journals to a run-out of 0.05 mm.",
)


@dataclass
class _Bar:
    """A pin or shaft in the making: slabs at the assembly's z, about `origin` and along `turn`."""

    sizes: Sizes
    parts: Catalogue
    link: str
    origin: complex
    turn: complex = 1 + 0j
    slabs: list[Slab] = field(default_factory=list)
    faces: list[Flats] = field(default_factory=list)
    checks: list[Check] = field(default_factory=list)
    seat_checks: list[Check] = field(default_factory=list)  # of the seats for hubs
    notes: list[str] = field(default_factory=list)

    def clear(self, z0: float, z1: float) -> None:
        pieces = [replace(slab, z1=min(slab.z1, z0)) for slab in self.slabs]
        pieces += [replace(slab, z0=max(slab.z0, z1)) for slab in self.slabs]
        self.slabs = [slab for slab in pieces if slab.z1 - slab.z0 > 1e-9]

    def put(self, slab: Slab) -> None:
        self.clear(slab.z0, slab.z1)
        self.slabs.append(slab)

    def journal(self, joint: str, z0: float, z1: float) -> None:
        outline = circle(self.sizes.trial.pins[joint], self._own(joint))
        self.put(Slab(min(z0, z1), max(z0, z1), outline, fit="h6", joint=joint))

    def retain(self, joint: str, face: float, side: int, most: float = inf) -> float:
        """Runs on past a face, with a ring in its groove. Returns where the bar now ends.

        `most` limits the diameter, where a hub has to pass over it.
        """
        pin = self.sizes.trial.pins[joint]
        pin = pin if pin <= most else preferred_below(most)
        ring, centre = Ring.on(pin), self._own(joint)
        start, end = face + side * ring.slack, face + side * ring.overhang
        groove = start + side * ring.groove_width
        self.put(Slab(min(face, end), max(face, end), circle(pin, centre), fit="h6", joint=joint))
        outline = circle(ring.groove_diameter, centre)
        self.put(Slab(min(start, groove), max(start, groove), outline, fit="h11"))
        slab = Slab(0, ring.thickness, ring_sector(ring.groove_diameter, ring.outside, 0.95 * tau))
        part = Part(f"ring-{pin:g}", "ring", SPRING_STEEL, (slab,), standard=ring.standard)
        if not ring.standard:
            diameters = Bore(0j, ring.groove_diameter), Bore(0j, ring.outside)
            note = "Set the ring so that it grips its groove."
            part = replace(part, half_bores=diameters, notes=(note,))
        z = groove - ring.thickness if side > 0 else groove
        self.parts.add(part, self.link, self.sizes.job.at(joint), z, -1j)
        return end

    def gripped(self, joint: str, grip: Grip, ends: tuple[float, float], turn: complex) -> None:
        """A seat for a hub: keyways toward `turn`, with their keys, or flats."""
        job, (z0, z1) = self.sizes.job, sorted(ends)
        way, length = turn / self.turn, round(z1 - z0, 6)
        self.put(Slab(z0, z1, grip.outline(hub=False).moved(0j, way), fit="h6", joint=joint))
        self.faces += grip.flats(False, way)
        self.seat_checks.append(grip_stress(job, grip).check(length))
        key = grip.key
        if grip.keys:
            self.notes.append("Keyways have round ends, within the length shown.")
        name = f"{key.width:g} x {key.height:g} x {length:g}"
        part = Part(
            "key-" + name.replace(" ", ""),
            "key",
            job.options.link_material,
            (Slab(0, length, rectangle(-0.5j * key.width, key.height + 0.5j * key.width)),),
            flats=(flats(complex(key.height / 2), 1, key.width, "h9"),),
            checks=(self.seat_checks[-1],),
            notes=("Round both ends.",),
            standard=f"DIN 6885 A - {name}" if key.standard else "",
        )
        for side in (turn, -turn)[: grip.keys]:
            floor = self.origin + side * (grip.shaft / 2 - key.shaft_depth)
            self.parts.add(part, self.link, floor, z0, side)

    def finish(self, name: str, kind: Kind) -> None:
        """Each unbroken run of slabs is a part."""
        runs: list[list[Slab]] = []
        for slab in sorted(self.slabs, key=lambda slab: slab.z0):
            last = runs[-1][-1] if runs and slab.z0 - runs[-1][-1].z1 < 1e-9 else None
            if last is None:
                runs.append([slab])
            elif replace(last, z0=slab.z0, z1=slab.z1) == slab:
                runs[-1][-1] = replace(last, z1=slab.z1)
            else:
                runs[-1].append(slab)
        for run in runs:
            start = run[0].z0
            slabs = (replace(s, z0=round(s.z0 - start, 6), z1=round(s.z1 - start, 6)) for s in run)
            keyed = any(slab.fit and not slab.outline.circle for slab in run)
            part = Part(
                name,
                kind,
                self.sizes.job.options.pin_material,
                tuple(slabs),
                flats=tuple(dict.fromkeys(self.faces)) if keyed else (),
                checks=(*self.checks, *(self.seat_checks if keyed else ())),
                notes=tuple(dict.fromkeys(self.notes)),
            )
            self.parts.add(part, self.link, self.origin, start, self.turn)

    def _own(self, joint: str) -> complex:
        z = (self.sizes.job.at(joint) - self.origin) / self.turn
        return complex(round(z.real, 9), round(z.imag, 9))


def add_spindle(sizes: Sizes, parts: Catalogue, joint: str) -> None:
    stack, seats = sizes.job.stack, sizes.layers.seats[joint]
    if joint in stack.rig.shafts:
        _add_shaft(sizes, parts, joint)
    elif not stack.integral(joint):
        bar = _Bar(sizes, parts, stack.holder(joint) or FRAME, sizes.job.at(joint))
        stubs = any(bay.reach.get(joint) == "stubs" for bay in stack.bays)
        half = len(seats) // 2
        for run in (seats[:half], seats[half:]) if stubs else (seats,):
            bar.journal(joint, run[0].z0, run[-1].z1)
            if not stack.shrunk(joint):
                bar.retain(joint, run[0].z0, -1)
                bar.retain(joint, run[-1].z1, 1)
        bar.checks += sizes.spindles[joint].checks
        bar.finish(f"pin-{joint}", "pin")


def _add_shaft(sizes: Sizes, parts: Catalogue, pivot: str) -> None:
    job, seats = sizes.job, sizes.layers.seats[pivot]
    link, shaft = job.rig.shafts[pivot], sizes.trial.pins[pivot]
    arms = job.rig.arms(link)
    main = next((arm for arm in arms if job.stack.forged(arm)), arms[0])
    throw = job.at(main.pins[-1]) - job.at(pivot)
    turn = throw / abs(throw) if main.form == "eccentric" else sizes.bodies.plates[main].turn
    bar = _Bar(sizes, parts, link, job.at(pivot), turn)
    bar.journal(pivot, seats[0].z0, seats[-1].z1)
    bar.checks += sizes.spindles[pivot].checks
    for arm in arms:
        _add_arm(sizes, bar, arm)
    for seat, face, side in ((seats[0], seats[0].z0, -1), (seats[-1], seats[-1].z1, 1)):
        if not _is_forged(sizes, seat):
            hub = grip_of(job, sizes.trial, pivot, seat.member) if seat.link == link else None
            end = bar.retain(pivot, face, side, hub.net - 1 if hub and not hub.keys else inf)
            if job.stack.driven_end(pivot) == side:
                grip = grip_of(job, sizes.trial, pivot)
                length = rounded_up(max(grip_stress(job, grip).thickness, shaft))
                bar.seat_checks += filter(None, [sizes.spindles[pivot].driven_end])
                bar.gripped(pivot, grip, (end, end + side * length), turn)
    bar.finish(f"{link}-shaft", "shaft")


def _is_forged(sizes: Sizes, seat: Seat) -> bool:
    return seat.member is not None and sizes.job.stack.forged(seat.member)


def _phase_notes(sizes: Sizes, arm: Member) -> list[str]:
    at, pivot = sizes.job.at, arm.pins[0]
    others = (other for other in sizes.job.rig.arms(arm.link) if other is not arm)
    return [
        f"Fit the arm with {own} at "
        f"{degrees(phase((at(own) - at(pivot)) / (at(joint) - at(pivot)))) % 360:.2f}° "
        f"counter-clockwise from {joint}, seen from the front of the press."
        for other in others
        for own in arm.pins[1:2]
        for joint in other.pins[1:2]
    ]


def _add_arm(sizes: Sizes, bar: _Bar, arm: Member) -> None:
    stack, pivot, leaves = sizes.job.stack, arm.pins[0], sizes.layers.leaves[arm]
    if arm.form == "eccentric":
        for leaf in leaves:
            bar.journal(arm.pins[1], *leaf)
        bar.checks += sizes.spindles[arm.pins[1]].checks
        return
    plate = sizes.bodies.plates[arm]
    if stack.bays[arm.bay].reach[pivot] == "stubs":
        bar.clear(leaves[0][1], leaves[1][0])
        if arm.pins[1:] and not stack.integral(arm.pins[1]):
            bar.notes += BUILT_UP
    if stack.keyed(arm):
        if len(stack.rig.arms(arm.link)) > 1:  # flats, or two keys, fit more than one way round
            bar.notes += _phase_notes(sizes, arm)
        for leaf in leaves:
            bar.gripped(pivot, grip_of(sizes.job, sizes.trial, pivot, arm), leaf, plate.turn)
        return
    joint = arm.pins[1]
    bar.checks += plate.checks
    bores: tuple[Bore, ...] = (pin_bore(sizes, arm, joint, plate.own(sizes.job.at(joint))),)
    if stack.integral(joint):
        seats, bores = sizes.layers.seats[joint], ()
        bar.journal(joint, seats[0].z0, seats[-1].z1)
        if len(leaves) == 1:
            bar.retain(joint, *((seats[-1].z1, 1) if seats[0].member is arm else (seats[0].z0, -1)))
        bar.checks += sizes.spindles[joint].checks
    for leaf in leaves:
        bar.put(Slab(*leaf, plate.outline, bores))
