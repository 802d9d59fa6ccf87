"""Solves a mesh's equations by the frontal method, with dense NumPy matrices alone.

A front of nodes sweeps across the mesh, one layer of elements at a time. The nodes that it leaves
behind are eliminated, so no matrix is ever larger than two fronts.
"""

from typing import TypeAlias

import numpy as np
from numpy.typing import NDArray

from ....kinematics.plane import Floats, Points

Indices: TypeAlias = NDArray[np.intp]


def solve_displacements(elements: Indices, stiffness: Floats, forces: Points, start: int) -> Points:
    """Return each node's displacement, for elements that hold the mesh against rigid motion.

    `elements` lists each element's nodes, and `stiffness` has its matrix, with x before y at each
    node. The sweep begins at the node `start`, and is quickest from one end of a long plate.
    """
    waiting = np.ones(len(elements), dtype=bool)
    position = np.zeros(len(forces), dtype=np.intp)
    front, carried = np.array([start]), np.zeros((2, 3))
    steps = []
    while len(front):
        layer = waiting & np.isin(elements, front, kind="table").any(axis=1)
        waiting &= ~layer
        ahead = np.setdiff1d(elements[layer], front)
        position[np.concatenate([front, ahead])] = np.arange(len(front) + len(ahead))
        # The system's last column is its right-hand side.
        system = _assemble(position[elements[layer]], stiffness[layer], len(front) + len(ahead))
        size = 2 * len(front)
        system[:size, :size] += carried[:, :-1]
        system[:size, -1] += carried[:, -1] + forces[front].view(float)
        eliminated = np.linalg.solve(system[:size, :size], system[:size, size:])
        carried = system[size:, size:] - system[size:, :size] @ eliminated
        steps.append((front, ahead, eliminated))
        front = ahead
    if waiting.any():
        raise ValueError("The plate is not one piece.")
    displacements = np.zeros_like(forces)
    for front, ahead, eliminated in reversed(steps):
        known = displacements[ahead].view(float)
        displacements[front] = (eliminated[:, -1] - eliminated[:, :-1] @ known).view(complex)
    return displacements


def _assemble(elements: Indices, stiffness: Floats, node_count: int) -> Floats:
    """Add the elements' matrices into one, with a spare column of zeros at its end."""
    rows = (2 * elements[..., None] + np.arange(2)).reshape(stiffness.shape[:2])
    height, width = 2 * node_count, 2 * node_count + 1
    cells = rows[:, :, None] * width + rows[:, None, :]
    sums = np.bincount(cells.ravel(), stiffness.ravel(), height * width)
    return sums.reshape(height, width).astype(float, copy=False)
