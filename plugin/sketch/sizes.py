"""States the sizes of a sketched mechanism, so that its spec is ready to edit."""

from collections.abc import Iterator, Mapping
from typing import Any

import numpy as np

from ...kinematics.linkage import FRAME
from ...kinematics.plane import cross
from ...kinematics.tolerance_sources import WELL_CROSSED

DECIMALS = 6  # of mm and degrees: enough for any drawing, and it drops the noise of its units


def with_sizes(mechanism: Mapping[str, Any]) -> dict[str, Any]:
    """The `[mechanism]` section with rounded joints, and the sizes that fix every moving link."""
    joints = {name: complex(*point) for name, point in mechanism["joints"].items()}
    sizes = {
        names: round(value, DECIMALS)
        for link, held in mechanism["links"].items()
        if link != FRAME
        for names, value in _sizes(held, joints)
    }
    section = {
        **mechanism,
        "joints": {
            n: [round(z.real, DECIMALS), round(z.imag, DECIMALS)] for n, z in joints.items()
        },
        "lengths": {"-".join(names): size for names, size in sizes.items() if len(names) == 2},
        "angles": {"-".join(names): size for names, size in sizes.items() if len(names) == 3},
    }
    return {key: value for key, value in section.items() if value}


def _sizes(
    held: list[str], joints: Mapping[str, complex]
) -> Iterator[tuple[tuple[str, ...], float]]:
    """Each joint's distance from the link's first, and after the second one more size.

    That is its distance from the second joint, or an angle where the three are nearly in line.
    """
    first, *others = held
    for joint in others:
        arm = joints[joint] - joints[first]
        yield (first, joint), abs(arm)
        if joint == (second := others[0]):
            continue
        side = joints[joint] - joints[second]
        if abs(cross(arm, side)) >= WELL_CROSSED * abs(arm * side):
            yield (second, joint), abs(side)
        else:
            base = joints[second] - joints[first]
            yield (second, first, joint), abs(float(np.angle(arm / base, deg=True)))
