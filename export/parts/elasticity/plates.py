"""The strain energy and stresses of a plate under balanced forces, by plane-stress elements."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from math import sqrt

import numpy as np
import shapely

from ....kinematics.plane import Floats, Points, cross, dot
from ..geometry.outline import Outline
from ..geometry.polygons import as_polygon
from ..standards.materials import STEEL_MODULUS
from . import triangles
from .contacts import Contact
from .frontal import solve_displacements
from .mesh import Mesh, Spot, mesh_plate

COARSE = 1.0  # the fineness for energy, which it gives to about 5%
FINE = 5.0  # the fineness for stresses: about six degrees of an arc to an element

SMALL_HOLE = 0.06  # of the square root of the plate's area
ELEMENT_AT_CONTACT = 0.4  # of the contact's size, at a fineness of 1
FARTHEST_FROM_EDGE = 0.25  # of a contact's size; allows for a keyway or a rounded corner
GREATEST_IMBALANCE = 0.1  # of the forces


@dataclass(frozen=True)
class Plate:
    """A flat part of one thickness. Its holes lie wholly inside its outline, and apart."""

    outline: Outline
    holes: tuple[Outline, ...]
    thickness: float
    modulus: float = STEEL_MODULUS


@dataclass(frozen=True)
class LoadedPlate:
    """A plate under load. Its displacements include an arbitrary rigid motion."""

    plate: Plate
    mesh: Mesh
    displacements: Points
    energy: float  # N·mm

    def energy_outside(self, region: Outline) -> float:
        """Return the energy outside a region, such as the body that an ear stands on."""
        elements, places = self.mesh.nodes[self.mesh.elements], triangles.GAUSS_PLACES
        strains = self._strains(places)
        density = self.plate.modulus / 2 * (strains @ triangles.HOOKE * strains).sum(axis=2)
        energies = density * triangles.gauss_areas(elements) * self.plate.thickness
        points = elements @ triangles.shape_values(places).T
        polygon = as_polygon(region, (), sag=0.1)
        return float(energies[~shapely.contains_xy(polygon, points.real, points.imag)].sum())

    @cached_property
    def stresses(self) -> Floats:
        """The stresses xx, yy and xy at each node, as the mean of the elements that meet there."""
        stresses = self.plate.modulus * self._strains(triangles.NODE_PLACES) @ triangles.HOOKE
        sums = np.zeros((len(self.mesh.nodes), 3))
        np.add.at(sums, self.mesh.elements, stresses)
        return sums / np.bincount(self.mesh.elements.ravel())[:, None]

    @property
    def von_mises(self) -> Floats:
        """The equivalent stress at each node."""
        xx, yy, xy = self.stresses.T
        return np.asarray(np.sqrt(xx**2 - xx * yy + yy**2 + 3 * xy**2))

    def _strains(self, places: Floats) -> Floats:
        matrices = triangles.strain_matrices(self.mesh.nodes[self.mesh.elements], places)
        moves = self.displacements[self.mesh.elements].view(float)
        return np.asarray(np.einsum("epsn,en->eps", matrices, moves))


def load_plate(plate: Plate, contacts: Sequence[Contact], fineness: float = COARSE) -> LoadedPlate:
    """Solve a plate that nothing holds but the forces at its contacts.

    The forces must balance. A small remainder is taken by the plate's own inertia, and a large one
    is a `ValueError`. A coarse mesh leaves out the small round holes that carry no load.
    """
    contacts = [contact for contact in contacts if contact.samples()[1].any()]
    holes = [hole for hole in plate.holes if fineness > COARSE or _matters(hole, plate, contacts)]
    mesh = mesh_plate(plate.outline, holes, _spots(contacts), fineness)
    forces = np.zeros_like(mesh.nodes)
    for contact in contacts:
        forces += _nodal_forces(mesh, contact)
    forces = _balanced(mesh, forces)
    displacements = _displacements(mesh, forces) / (plate.modulus * plate.thickness)
    return LoadedPlate(plate, mesh, displacements, float(dot(forces, displacements).sum()) / 2)


def _matters(hole: Outline, plate: Plate, contacts: Sequence[Contact]) -> bool:
    """Tell whether a hole is a window, a large bore or a loaded one."""
    if hole.circle is None:
        return True
    centre, diameter = hole.circle
    is_loaded = any(abs(contact.samples()[0] - centre).min() < diameter for contact in contacts)
    return is_loaded or diameter > SMALL_HOLE * sqrt(plate.outline.area)


def _spots(contacts: Sequence[Contact]) -> list[Spot]:
    """Ask for small elements at both ends and in the middle of each contact."""
    spots = []
    for contact in contacts:
        points, _ = contact.samples()
        size = ELEMENT_AT_CONTACT * contact.size
        spots += [Spot(point, size) for point in points[[0, len(points) // 2, -1]]]
    return spots


def _nodal_forces(mesh: Mesh, contact: Contact) -> Points:
    """Share each of a contact's small forces between the nodes of the nearest boundary side."""
    points, forces = contact.samples()
    start, middle, end = mesh.nodes[mesh.boundary].T
    along = ((points[:, None] - start) / (end - start)).real.clip(0, 1)
    shares = np.array(
        [(1 - along) * (1 - 2 * along), 4 * along * (1 - along), along * (2 * along - 1)]
    )
    gaps = abs(shares[0] * start + shares[1] * middle + shares[2] * end - points[:, None])
    if gaps.min(axis=1).max() > FARTHEST_FROM_EDGE * contact.size:
        raise ValueError(f"{contact} does not lie on an edge of the plate.")
    nearest = gaps.argmin(axis=1)
    nodal = np.zeros_like(mesh.nodes)
    np.add.at(nodal, mesh.boundary[nearest].T, shares[:, np.arange(len(points)), nearest] * forces)
    return nodal


def _balanced(mesh: Mesh, forces: Points) -> Points:
    """Add the inertia forces of the rigid acceleration that the forces would give the plate."""
    areas = triangles.gauss_areas(mesh.nodes[mesh.elements])
    shares = areas @ triangles.shape_values(triangles.GAUSS_PLACES)
    masses = np.bincount(mesh.elements.ravel(), shares.ravel())
    arms = mesh.nodes - masses @ mesh.nodes / masses.sum()
    force, moment = forces.sum(), cross(arms, forces).sum()
    allowed = GREATEST_IMBALANCE * abs(forces).sum() / 2
    if abs(force) > allowed or abs(moment) > allowed * abs(arms).max():
        raise ValueError(
            f"The forces on the plate do not balance: {abs(force):.4g} N"
            f" and {abs(moment):.4g} N·mm are left over."
        )
    turning = moment / (masses @ abs(arms) ** 2)
    return np.asarray(forces - masses * (force / masses.sum() + 1j * turning * arms))


def _displacements(mesh: Mesh, forces: Points) -> Points:
    """Solve for a modulus and a thickness of 1.

    Three springs at two far corners stop the rigid motion. Balanced forces leave them unloaded.
    """
    stiffness = triangles.stiffness_matrices(mesh.nodes[mesh.elements])
    corners = mesh.nodes[mesh.elements[:, 0]]
    first = abs(corners - corners.mean()).argmax()
    second = abs(corners - corners[first]).argmax()
    across = np.array([1j * np.sign(corners[second] - corners[first])]).view(float)
    stiffness[first, :2, :2] += np.eye(2)
    stiffness[second, :2, :2] += np.outer(across, across)
    return solve_displacements(mesh.elements, stiffness, forces, mesh.elements[first, 0])
