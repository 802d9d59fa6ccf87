"""Small parts and faces that several components use: screws, nuts, tubes and fitted faces."""

from ..geometry.outline import circle
from ..geometry.shapes import hexagon
from ..standards import Thread
from ..standards.materials import FASTENER_STEEL
from .check import Check
from .part import Bore, Flats, FlatsPurpose, Part, Slab

_SOCKET_OF_HEAD = 0.55  # a screw's socket across its flats, as a share of the head's diameter


def flats(
    centre: complex, way: complex, width: float, fit: str, purpose: FlatsPurpose = "guide"
) -> Flats:
    """Two fitted faces, `width` apart, that run along `way` on both sides of `centre`."""
    return Flats(centre - 0.5j * way * width, centre + 0.5j * way * width, fit, purpose)


def tube(
    z0: float, z1: float, outside: float, inside: float, fit: str = "", bore_fit: str = ""
) -> Slab:
    """A length of tube about the z axis."""
    return Slab(z0, round(z1, 6), circle(outside), (Bore(0j, inside, bore_fit),), fit=fit)


def screw(thread: Thread, length: float, checks: tuple[Check, ...] = ()) -> Part:
    """A socket head screw. The underside of its head is at z = 0, and its shank runs along +z."""
    size, head = thread.diameter, circle(thread.head)
    slabs = (
        Slab(-size, -size / 2, head, cutouts=(hexagon(_SOCKET_OF_HEAD * thread.head),)),
        Slab(-size / 2, 0, head),
        Slab(0, length, circle(thread.core)),
    )
    name, standard = f"screw-{thread.name}x{length:g}", f"ISO 4762 - {thread.name} x {length:g}"
    return Part(name, "screw", FASTENER_STEEL, slabs, checks=checks, standard=standard)


def nut(thread: Thread) -> Part:
    """A hexagon nut that stands on z = 0."""
    slab = Slab(0, thread.nut_height, hexagon(thread.nut_flats), (Bore(0j, thread.diameter),))
    name, standard = f"nut-{thread.name}", f"ISO 4032 - {thread.name}"
    return Part(name, "nut", FASTENER_STEEL, (slab,), standard=standard)
