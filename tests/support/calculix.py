"""A part's strain energy by CalculiX, on a structured mesh of bricks that shares no code with ours.

A plane mesh of quadrilaterals is extruded along z, and the bricks outside the part are dropped.
"""

import subprocess
from dataclasses import dataclass
from itertools import pairwise
from math import ceil

import numpy as np
import shapely

from support import need


def spaced(marks, step):
    """Grid lines through every mark, at most `step` apart."""
    marks = np.unique(np.round(marks, 6))
    runs = [np.linspace(a, b, ceil((b - a) / step), endpoint=False) for a, b in pairwise(marks)]
    return np.concatenate([*runs, marks[-1:]])


def quadrilaterals(points):
    """The cells of a two-dimensional array of points, as rows of four corners."""
    corners = [points[:-1, :-1], points[1:, :-1], points[1:, 1:], points[:-1, 1:]]
    return np.stack(corners, axis=-1).reshape(-1, 4)


def grid(xs, ys):
    return quadrilaterals(xs[:, None] + 1j * ys)


def discs(circles, cells=8):
    """A square of cells, with rings round it out to each (centre, diameter) in turn."""
    centre, diameter = circles[0]
    side = np.linspace(-1, 1, cells + 1) * diameter / 4
    square = np.concatenate([(diameter / 4 + 1j * side[:-1]) * 1j**turn for turn in range(4)])
    ways = np.exp(2j * np.pi * (np.arange(4 * cells) / (4 * cells) - 1 / 8))
    loops = [centre + square, *(middle + size / 2 * ways for middle, size in circles)]
    rings = [np.linspace(inner, outer, 4) for inner, outer in pairwise(loops)]
    closed = [quadrilaterals(np.hstack([ring, ring[:, :1]])) for ring in rings]
    return np.concatenate([centre + grid(side, side), *closed])


@dataclass
class Pressure:
    """A force on the side faces that look against it, between two z and where `on` is true.

    The pressure follows the cosine of the angle between the face and the force.
    """

    z0: float
    z1: float
    force: complex
    on: object = lambda points: True


def strain_energy(folder, slabs, cells, levels, pressures):
    """The energy in N·mm of a steel part under balanced pressures."""
    points, quads = np.unique(np.round(cells, 6) + 0.0, return_inverse=True)
    layers = [quads[_in_metal(slabs, (a + b) / 2, cells.mean(axis=1))] for a, b in pairwise(levels)]
    forces = sum(_nodal_forces(points, layers, levels, pressure) for pressure in pressures).ravel()
    count = len(points)
    bricks = np.vstack([np.hstack([q, q + count]) + k * count for k, q in enumerate(layers)])
    plane = np.tile(points, len(levels))
    nodes = np.column_stack([plane.real, plane.imag, levels.repeat(count)])
    (folder / "part.inp").write_text(_deck(nodes, bricks, forces), encoding="ascii")
    subprocess.run([need("ccx"), "part"], cwd=folder, check=True, capture_output=True)
    return float((folder / "part.dat").read_text(encoding="ascii").split()[-1])


def _in_metal(slabs, z, points):
    def inside(outline):
        corners = outline.points()
        polygon = shapely.Polygon(np.column_stack([corners.real, corners.imag]))
        return shapely.contains_xy(polygon, points.real, points.imag)

    slab = next(slab for slab in slabs if slab.z0 <= z < slab.z1)
    return inside(slab.outline) & ~np.any([inside(hole) for hole in slab.holes], axis=0)


def _nodal_forces(points, layers, levels, pressure):
    forces = np.zeros((len(levels), len(points)), complex)
    for k, quads in enumerate(layers):
        if pressure.z0 < levels[k : k + 2].mean() < pressure.z1:
            sides = {side for quad in quads.tolist() for side in pairwise([*quad, quad[0]])}
            for a, b in (side for side in sides if side[::-1] not in sides):
                inward = 1j * (points[b] - points[a])
                cosine = np.cos(np.angle(inward / pressure.force))
                if cosine > 1e-6 and pressure.on((points[a] + points[b]) / 2):
                    forces[k : k + 2, [a, b]] += cosine * inward * (levels[k + 1] - levels[k])
    return forces * pressure.force / forces.sum()


def _deck(nodes, bricks, forces):
    """Soft springs hold the part, so that a small imbalance in the loads does not strain it."""
    used = np.unique(bricks)
    lines = ["*NODE", *(f"{n + 1},{x:.4f},{y:.4f},{z:.4f}" for n in used for x, y, z in [nodes[n]])]
    lines += ["*ELEMENT,TYPE=C3D8I,ELSET=PART"]
    lines += [",".join(map(str, (k + 1, *brick + 1))) for k, brick in enumerate(bricks)]
    held = used[:: len(used) // 50]
    for axis in (1, 2, 3):
        lines += [f"*ELEMENT,TYPE=SPRING1,ELSET=HOLD{axis}"]
        lines += [f"{len(bricks) + axis * len(held) + k},{n + 1}" for k, n in enumerate(held)]
        lines += [f"*SPRING,ELSET=HOLD{axis}", f"{axis}", "1.0"]
    lines += ["*MATERIAL,NAME=STEEL", "*ELASTIC", "210000,0.3"]
    lines += ["*SOLID SECTION,ELSET=PART,MATERIAL=STEEL", "*STEP", "*STATIC", "*CLOAD"]
    for n in np.flatnonzero(forces):
        lines += [f"{n + 1},1,{forces[n].real:.8e}", f"{n + 1},2,{forces[n].imag:.8e}"]
    return "\n".join([*lines, "*EL PRINT,ELSET=PART,TOTALS=ONLY", "ELSE", "*END STEP", ""])
