"""A flanged barrel on the outside of a wall, with an overhung shaft's second bearing at its end."""

from cmath import rect
from math import pi, sqrt

import numpy as np

from ...kinematics.linkage import FRAME
from .catalogue import Catalogue, screw
from .conflict import check_holes
from .geometry.outline import circle
from .model import Bore, Check, Part, Slab
from .sizing import Sizes
from .standards import Thread, bush_diameter, preferred_diameter, rounded_up
from .walls import Dowel, Wall


def add_housing(sizes: Sizes, parts: Catalogue, wall: Wall, joint: str, index: int) -> None:
    job, side = sizes.job, -1 if index < 0 else 1
    options, centre, bore = job.options, job.at(joint), bush_diameter(sizes.trial.pins[joint])
    force = float(np.abs(sizes.spindles[joint].reactions[index]).max())
    face = sizes.layers.walls[index - side][side > 0]
    near, far = sorted(abs(z - face) for z in sizes.layers.walls[index])
    moment, allowed = force * (near + far) / 2, options.frame_stress

    def stress(barrel: float) -> float:
        return 32 * moment * barrel / (pi * (barrel**4 - (bore + 2) ** 4))

    barrel = rounded_up(1.35 * bore + 4)
    while stress(barrel) > allowed:
        barrel = rounded_up(1.05 * barrel)
    shear = options.pin_stress / 2
    dowel = preferred_diameter(max(0.08 * bore, sqrt(force / (pi / 2 * shear))))
    thread, count, pitch = _screws(barrel, dowel, moment, options.screw_stress)
    pull = 4 * moment / (count * pitch)  # in the worst of the screws
    # Each screw bends its own strip of the flange.
    strip = 6 * pull * (pitch - barrel) / 2 / (pi * barrel / count)
    flange = min(rounded_up(max(1.3 * thread.diameter, sqrt(strip / allowed))), near - 1)
    rim = rounded_up(pitch + 1.4 * max(thread.head, 1.3 * dowel))
    places = [rect(pitch / 2, 2 * pi * n / (count + 2)) for n in range(count + 2)]
    dowels = places[:: count // 2 + 1]
    screws = [place for place in places if place not in dowels]
    relief = Bore(0j, bore + 2)
    holes = [Bore(z, thread.clearance_hole) for z in screws] + [
        Bore(z, dowel, "H7") for z in dowels
    ]
    slabs = (
        Slab(0, flange, circle(rim), (relief, *holes)),
        Slab(flange, near, circle(barrel), (relief,)),
        Slab(near, far, circle(barrel), (Bore(0j, bore, "H7", joint),)),
    )
    check_holes(f"the housing at {joint}", slabs[0].outline, slabs[0].holes)
    checks = (
        Check("barrel bending", stress(barrel), allowed),
        Check("flange bending", strip / flange**2, allowed),
    )
    note = "Line up with the bearing in the wall, then ream the dowel holes together with it."
    housing = Part(
        f"housing-{joint}", "frame", options.frame_material, slabs, checks=checks, notes=(note,)
    )
    parts.add(housing, FRAME, centre, face, axis="+z" if side > 0 else "-z")
    tension = Check("screw tension", pull / thread.stress_area, options.screw_stress)
    bolt = screw(thread, wall.screw_length(flange, thread), (tension,))
    for place in (centre + z for z in screws):
        parts.add(bolt, FRAME, place, face + side * flange, axis="-z" if side > 0 else "+z")
        wall.tapped(place, thread)
    pin = Dowel(dowel, flange, (Check("dowel shear", force / (pi / 2 * dowel**2), shear),))
    for place in dowels:
        pin.add(sizes, parts, wall, centre + place, face, side)
    wall.discs.append((centre, rim / 2))


def _screws(
    barrel: float, dowel: float, moment: float, allowed: float
) -> tuple[Thread, int, float]:
    """Thread, count and pitch diameter. Of n screws on a circle D, the worst takes 4 M / (n D)."""
    thread, count, pitch = Thread.at_least(0.07 * barrel), 6, 0.0
    while True:
        hole = max(thread.head, dowel)
        pitch = max(pitch, rounded_up(barrel + 1.3 * hole))
        if 4 * moment / (count * pitch) <= allowed * thread.stress_area:
            return thread, count, pitch
        larger = Thread.at_least(thread.diameter + 0.1)
        roomy = pi * pitch / (count + 4) > 0.7 * (thread.head + hole)
        if roomy and (count < 12 or larger == thread):
            count += 2
        elif larger != thread:
            thread = larger
        else:
            pitch = rounded_up(1.05 * pitch)
