"""Stresses in the metal round a bore, when the pin pulls on it."""

from .thickness import OpenStress

# The ring's greatest bending moment, over the pull times the ring's mean radius. It is that of a
# curved beam which is pressed evenly over its outer half, and which is clamped where it runs into
# the body of the link, about 130 degrees from the crown. Connecting rods' eyes are worked so.
RING_MOMENT = 0.07
# Tension and ring bending together may reach this many times the allowed tension. It is the plastic
# shape factor of a rectangle, by which bending is less severe than tension.
BENDING_ALLOWANCE = 1.5


def eye_tension(pull: float, thickness: float) -> OpenStress:
    """The mean tension in the two walls beside a bore, as a function of the width of a wall."""
    return OpenStress(pull / (2 * thickness))


def eye_peak_stress(pull: float, thickness: float, bore: float) -> OpenStress:
    """The mean tension with the ring's bending added, in terms of the width w of the eye's wall.

    The ring's mean radius is (bore + w) / 2, so its bending adds to both terms.
    """
    bending = 6 * RING_MOMENT * pull / (2 * thickness)
    return OpenStress(eye_tension(pull, thickness).direct + bending, bending * bore)


def cap_moment(pull: float, screw_offset: float, bore: float) -> float:
    """The bending moment at the crown of a bolted cap, which is a beam lying on its screws.

    The pull is spread evenly across the bore, so each half of it acts a quarter of the bore from
    the middle. `screw_offset` is the distance from the middle to a screw.
    """
    return pull / 2 * (screw_offset - bore / 4)
