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
    """Return a row of the nodes' displacements for each row of forces.

    `elements` lists each element's nodes, and `stiffness` has its matrix, with x before y at each
    node. The sweep begins at the node `start`, and is quickest from one end of a long plate.
    The matrices must hold the mesh against rigid motion.
    """
    waiting = np.ones(len(elements), dtype=bool)
    cases, position = len(forces), np.zeros(forces.shape[1], dtype=np.intp)
    loads = np.stack([forces.real.T, forces.imag.T], axis=1)  # by node, x or y, and case
    front, carried = np.array([start]), np.zeros((2, 2 + cases))
    steps = []
    while len(front):
        layer = waiting & np.isin(elements, front, kind="table").any(axis=1)
        waiting &= ~layer
        ahead = np.setdiff1d(elements[layer], front)
        position[np.concatenate([front, ahead])] = np.arange(len(front) + len(ahead))
        # The system's last columns are its right-hand sides.
        system = _assemble(
            position[elements[layer]], stiffness[layer], len(front) + len(ahead), cases
        )
        size = 2 * len(front)
        system[:size, :size] += carried[:, :-cases]
        system[:size, -cases:] += carried[:, -cases:] + loads[front].reshape(size, cases)
        eliminated = np.linalg.solve(system[:size, :size], system[:size, size:])
        carried = system[size:, size:] - system[size:, :size] @ eliminated
        steps.append((front, ahead, eliminated))
        front = ahead
    if waiting.any():
        raise ValueError("The plate is not one piece.")
    moves = np.zeros_like(loads)
    for front, ahead, eliminated in reversed(steps):
        from_ahead = eliminated[:, :-cases] @ moves[ahead].reshape(-1, cases)
        moves[front] = (eliminated[:, -cases:] - from_ahead).reshape(-1, 2, cases)
    return np.asarray(moves[:, 0].T + 1j * moves[:, 1].T)


def _assemble(elements: Indices, stiffness: Floats, node_count: int, cases: int) -> Floats:
    """Add the elements' matrices into one, with a spare column of zeros for each load case."""
    rows = (2 * elements[..., None] + np.arange(2)).reshape(stiffness.shape[:2])
    height, width = 2 * node_count, 2 * node_count + cases
    cells = rows[:, :, None] * width + rows[:, None, :]
    sums = np.bincount(cells.ravel(), stiffness.ravel(), height * width)
    return sums.reshape(height, width).astype(float, copy=False)
