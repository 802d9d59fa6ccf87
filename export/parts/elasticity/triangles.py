"""The six-node triangle in plane stress, for many elements at once.

An element's nodes are its three corners, counter-clockwise, and then the middles of the sides
0-1, 1-2 and 2-0. A place inside an element is given by its three area coordinates.
"""

import numpy as np

from ....kinematics.plane import Floats, Points, cross
from .moduli import POISSON_RATIO

SIDES = np.array([[0, 1], [1, 2], [2, 0]])
NODE_PLACES = np.concatenate([np.eye(3), np.eye(3)[SIDES].mean(axis=1)])
# Three places of equal weight, which integrate a quadratic exactly.
GAUSS_PLACES = np.eye(3) / 2 + 1 / 6
# Hooke's law for a modulus of 1: from the strains xx, yy and xy to the stresses.
HOOKE = np.array(
    [[1, POISSON_RATIO, 0], [POISSON_RATIO, 1, 0], [0, 0, (1 - POISSON_RATIO) / 2]]
) / (1 - POISSON_RATIO**2)


def shape_values(places: Floats) -> Floats:
    """Return each node's shape function, with a row for each place."""
    return np.hstack([places * (2 * places - 1), 4 * places[:, SIDES].prod(axis=2)])


def jacobians(elements: Points, places: Floats) -> Floats:
    """Return the Jacobian by element and place. It is twice the area if the sides are straight."""
    first, second = (elements @ slopes.T for slopes in _shape_slopes(places))
    return np.asarray(cross(first, second))


def strain_matrices(elements: Points, places: Floats) -> Floats:
    """Return, by element and place, the 3 × 12 matrix from the nodes' x and y to the strains."""
    by_first, by_second = _shape_slopes(places)
    first, second = (elements @ by_first.T)[..., None], (elements @ by_second.T)[..., None]
    gradients = 1j * (first * by_second - second * by_first) / cross(first, second)
    matrices = np.zeros((*gradients.shape[:2], 3, 12))
    matrices[..., 0, 0::2] = matrices[..., 2, 1::2] = gradients.real
    matrices[..., 1, 1::2] = matrices[..., 2, 0::2] = gradients.imag
    return matrices


def gauss_areas(elements: Points) -> Floats:
    """Return the area that each Gauss place of each element stands for."""
    return jacobians(elements, GAUSS_PLACES) / 6


def stiffness_matrices(elements: Points) -> Floats:
    """Return each element's 12 × 12 stiffness, for a modulus and a thickness of 1."""
    strains = strain_matrices(elements, GAUSS_PLACES)
    stresses = HOOKE @ strains * gauss_areas(elements)[..., None, None]
    return np.asarray(strains.reshape(-1, 9, 12).transpose(0, 2, 1) @ stresses.reshape(-1, 9, 12))


def _shape_slopes(places: Floats) -> tuple[Floats, Floats]:
    """Return the shape functions' slopes along the sides from corner 0 to corners 1 and 2."""
    slopes = np.zeros((3, len(places), 6))
    for corner, following in SIDES:
        slopes[corner, :, corner] = 4 * places[:, corner] - 1
        slopes[corner, :, 3 + corner] = 4 * places[:, following]
        slopes[following, :, 3 + corner] = 4 * places[:, corner]
    return slopes[1] - slopes[0], slopes[2] - slopes[0]
