"""The outlines of links and small parts, in their own coordinates."""

from cmath import phase, rect
from collections.abc import Sequence
from itertools import pairwise, product
from math import pi, sqrt, tan, tau

from ....kinematics.plane import components, cross
from ..standards import rounded_up
from .outline import Outline, belt, hull, outermost, polygon, run

Disc = tuple[complex, float]  # centre and radius
# A shank is only cut if it is narrower than this share of the smaller eye, and if its fillets
# take less than this share of the link's length.
_WIDEST_SHANK, _LONGEST_FILLETS = 0.92, 0.95
_SHANK_FILLET = 0.8  # the radius between a shank and an eye, as a share of the eye's radius
_NECK_LENGTH = 1.8  # from a square head to the shank, in radii of the fillet between them
_ELBOW_FILLET = 0.2  # the radius between a bell crank's arms, as a share of the shorter arm
_ELBOW_AREA = 0.75  # a bell crank must have less than this share of the plain plate's area


def two_eye(
    length: float, first_radius: float, second_radius: float, shank_half_width: float
) -> Outline:
    """A link with eyes at 0 and at `length` on x, and a parallel shank blended into both.

    Where no shank fits between the eyes, or it is as wide as one, the sides run straight.
    """
    eyes = ((0j, first_radius), (complex(length), second_radius))
    if shank_half_width < _WIDEST_SHANK * min(first_radius, second_radius):
        near, near_fillet = _blend(first_radius, shank_half_width)
        far, far_fillet = _blend(second_radius, shank_half_width)
        if near.real + far.real < _LONGEST_FILLETS * length:
            lower = [(near.conjugate(), -near_fillet), (length - far, -far_fillet)]
            return belt([eyes[0], *lower, eyes[1], *_mirrored(lower)])
    return hull(eyes)


def _blend(eye_radius: float, half_width: float) -> Disc:
    """The fillet between an eye at the origin and the upper side of a shank along +x."""
    radius = rounded_up(_SHANK_FILLET * eye_radius)
    height = half_width + radius
    return complex(sqrt((eye_radius + radius) ** 2 - height**2), height), radius


def _mirrored(pulleys: list[Disc]) -> list[Disc]:
    return [(centre.conjugate(), radius) for centre, radius in reversed(pulleys)]


def split_end(
    length: float,
    head: complex,
    eye_radius: float,
    shank_half_width: float,
    bore: float,
    horn: float,
) -> Outline:
    """A link that starts at x = 0 with half a bore, in a square head with the corner `head`.

    Square horns of the size `horn` stand on both edges of the split face, and locate the cap.
    """
    outside = split_end_outside(length, head, eye_radius, shank_half_width, horn)
    inner = 1j * (head.imag - horn)
    face = ((inner - horn, 0.0), (inner, 0.0), (0.5j * bore, -1.0), (-0.5j * bore, 0.0))
    return Outline((*outside.vertices, *face, (-inner, 0.0), (-inner - horn, 0.0)))


def split_end_outside(
    length: float, head: complex, eye_radius: float, shank_half_width: float, horn: float
) -> Outline:
    """The outside of a link with a split end, from the tip of one horn round to the other."""
    lower: list[Disc] = [(complex(-horn, -head.imag), 0), (head.conjugate(), 0)]
    if shank_half_width < _WIDEST_SHANK * min(eye_radius, head.imag):
        far, far_fillet = _blend(eye_radius, shank_half_width)
        fillet = rounded_up(head.imag - shank_half_width)
        neck = complex(rounded_up(head.real + _NECK_LENGTH * fillet), -shank_half_width - fillet)
        if neck.real + far.real < _LONGEST_FILLETS * length:
            lower += [(neck, -fillet), (length - far, -far_fillet)]
    if len(lower) == 2 and eye_radius >= head.imag:
        lower.pop()
    return belt([*lower, (complex(length), eye_radius), *_mirrored(lower)])


def bearing_cap(bore: float, radius: float, lug: complex) -> Outline:
    """The cap that closes a split eye on its -x side. `lug` is the corner under a screw's head."""
    crown = complex(lug.real, sqrt(radius**2 - lug.real**2))
    bulge = tan((pi - phase(crown)) / 2)
    return Outline(
        (
            *((0.5j * bore, 0.0), (1j * lug.imag, 0.0), (lug, 0.0), (crown, bulge)),
            *((crown.conjugate(), 0.0), (lug.conjugate(), 0.0), (-1j * lug.imag, 0.0)),
            (-0.5j * bore, -1.0),
        )
    )


def bell_crank(hub: Disc, first: Sequence[Disc], second: Sequence[Disc]) -> Outline | None:
    """A plate with two arms, each the hull of its circles and the hub, and a fillet between them.

    Returns None if that saves too little metal against a plain plate round all the circles.
    """
    around = outermost([hub, *first, *second])
    shorter = min(max(abs(centre - hub[0]) for centre, _ in arm) for arm in (first, second))
    fillet = rounded_up(_ELBOW_FILLET * shorter)
    for index, (tip, after) in enumerate(zip(around, around[1:] + around[:1], strict=True)):
        if hub in (tip, after) or (tip in first) == (after in first):
            continue
        # The hull leaps here from one arm to the other. Follow their inner sides instead.
        own, other = (first, second) if tip in first else (second, first)
        inward, outward = (
            _from(end, outermost([hub, *arm])) for end, arm in ((tip, own), (after, other))
        )
        outward = [*outward[1:], after]
        for (n, down), (m, up) in product(
            enumerate(pairwise(inward)), enumerate(pairwise(outward))
        ):
            if centre := _crotch(down, up, fillet):
                pulleys = [*inward[1 : n + 1], (centre, -fillet), *outward[m + 1 : -1]]
                outline = belt([*around[: index + 1], *pulleys, *around[index + 1 :]])
                return outline if outline.area < _ELBOW_AREA * belt(around).area else None
    return None


def _from(start: Disc, pulleys: list[Disc]) -> list[Disc]:
    index = pulleys.index(start)
    return pulleys[index:] + pulleys[:index]


def _crotch(down: tuple[Disc, Disc], up: tuple[Disc, Disc], radius: float) -> complex | None:
    """The centre of the fillet between two straight runs of belt, if it touches both."""
    ways = run(*down), run(*up)
    if cross(*ways) > -0.2:
        return None
    lines = [
        [c - 1j * way * (r + radius) for c, r in pair]
        for pair, way in zip((down, up), ways, strict=True)
    ]
    along = components(lines[1][0] - lines[0][0], ways[0], -ways[1])
    inside = all(0 < s < abs(end - start) for s, (start, end) in zip(along, lines, strict=True))
    return complex(lines[0][0] + along[0] * ways[0]) if inside else None


def keyed_circle(diameter: float, width: float, floor: float, count: int) -> Outline:
    """A circle with keyways on +x and, for two, on -x. Their bottoms lie `floor` from the centre:
    inside the circle for a shaft, outside it for a hub's bore."""
    lip = complex(sqrt(diameter**2 - width**2) / 2, width / 2)
    bottom = complex(floor, width / 2)
    bulge = tan((tau / count - 2 * phase(lip)) / 4)
    keyway = ((lip.conjugate(), 0.0), (bottom.conjugate(), 0.0), (bottom, 0.0), (lip, bulge))
    return Outline(tuple((z * (-1) ** n, b) for n in range(count) for z, b in keyway))


def squared_circle(diameter: float, across: float) -> Outline:
    """A circle with four flats, `across` apart along x and y."""
    end = complex(across, sqrt(diameter**2 - across**2)) / 2
    side = ((end.conjugate(), 0.0), (end, tan((pi / 2 - 2 * phase(end)) / 4)))
    return Outline(tuple((z * 1j**n, bulge) for n in range(4) for z, bulge in side))


def ring_sector(inside: float, outside: float, sweep: float) -> Outline:
    """Part of a ring with these diameters, `sweep` radians long and centred on +x."""
    way, bulge = rect(0.5, sweep / 2), tan(sweep / 4)
    back = way.conjugate()
    return Outline(
        (
            (outside * back, bulge),
            (outside * way, 0.0),
            (inside * way, -bulge),
            (inside * back, 0.0),
        )
    )


def eared_box(length: float, width: float, ear_radius: float) -> Outline:
    """A rectangle from x = 0 to `length`, with a half-round ear about the origin."""
    half = 0.5j * width
    corners = (-1j * ear_radius, -half, length - half, length + half, half)
    return Outline((*((corner, 0.0) for corner in corners), (1j * ear_radius, 1.0)))


def hexagon(flats: float) -> Outline:
    return polygon(rect(flats / sqrt(3), n * pi / 3) for n in range(6))
