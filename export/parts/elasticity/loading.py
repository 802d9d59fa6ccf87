"""Turns the contacts on a plate into balanced forces at the nodes of its mesh."""

import numpy as np

from ....kinematics.plane import Floats, Points, cross
from . import triangles
from .contacts import Contact
from .mesh import Mesh

FARTHEST_FROM_EDGE = 0.25  # of a contact's size; allows for a keyway or a rounded corner
GREATEST_IMBALANCE = 0.1  # of the forces


def on_boundary(mesh: Mesh, points: Points) -> tuple[Floats, Floats]:
    """Return each point's row of shares for the nodes of the nearest side, and its gap to that."""
    start, middle, end = mesh.nodes[mesh.boundary].T
    along = ((points[:, None] - start) / (end - start)).real.clip(0, 1)
    rest = 1 - along
    shapes = np.array([rest * (rest - along), 4 * along * rest, along * (along - rest)])
    gaps = abs(shapes[0] * start + shapes[1] * middle + shapes[2] * end - points[:, None])
    rows, nearest = np.arange(len(points)), gaps.argmin(axis=1)
    shares = np.zeros((len(points), len(mesh.nodes)))
    shares[rows, mesh.boundary[nearest].T] = shapes[:, rows, nearest]
    return shares, gaps[rows, nearest]


def nodal_forces(mesh: Mesh, contact: Contact) -> Points:
    """Return the force that a contact puts on each node."""
    points, forces = contact.samples()
    shares, gaps = on_boundary(mesh, points)
    if gaps.max() > FARTHEST_FROM_EDGE * contact.size:
        raise ValueError(f"{contact} does not lie on an edge of the plate.")
    return np.asarray(forces.real @ shares + 1j * (forces.imag @ shares))


def check_balance(mesh: Mesh, forces: Points) -> None:
    """Raise a `ValueError` if the forces are too far from balance for inertia to take the rest."""
    arms = mesh.nodes - mesh.nodes.mean()
    force, moment = abs(forces.sum()), abs(cross(arms, forces).sum())
    allowed = GREATEST_IMBALANCE * abs(forces).sum() / 2
    if force > allowed or moment > allowed * abs(arms).max():
        raise ValueError(
            f"The forces on the plate do not balance: {force:.4g} N"
            f" and {moment:.4g} N·mm are left over."
        )


def with_inertia(mesh: Mesh, forces: Points) -> Points:
    """Add to each row of forces the inertia of the rigid acceleration that it gives the plate."""
    areas = triangles.gauss_areas(mesh.nodes[mesh.elements])
    shares = areas @ triangles.shape_values(triangles.GAUSS_PLACES)
    masses = np.bincount(mesh.elements.ravel(), shares.ravel())
    arms = mesh.nodes - masses @ mesh.nodes / masses.sum()
    moving = forces.sum(axis=1, keepdims=True) / masses.sum()
    turning = cross(arms, forces).sum(axis=1, keepdims=True) / (masses @ abs(arms) ** 2)
    return np.asarray(forces - masses * (moving + 1j * turning * arms))
