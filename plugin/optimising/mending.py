"""Mends a start whose crank cannot turn, where a target says all that the linkage must do."""

import numpy as np

from ...kinematics.optimising.curves import even_angles
from ...kinematics.optimising.sizes import Naming, Sizes
from ...kinematics.optimising.target import covers_turn
from ...kinematics.solver import Solver
from ..spec.mechanisms.linkage import LinkageSpec
from ..spec.root import Spec

TRIED = 256  # designs, ever further from the one that was written
LEAST_MARGIN = 0.03  # of each group: that of a transmission angle of 10 degrees
NOTE = (
    "The linkage as it is written cannot turn, so the search started from the nearest that was "
    "found to turn."
)


def mended(spec: Spec, naming: Naming) -> Spec | None:
    """The spec with a linkage that turns, or None if there is none or it must not be guessed.

    The stroke and the figures to keep are those of the start, so a guess would decide them.
    """
    mechanism, asked = spec.mechanism, spec.optimise
    if not (isinstance(mechanism, LinkageSpec) and asked and asked.points) or asked.keep:
        return None
    if asked.minimise or asked.maximise or not covers_turn(asked.points):
        return None
    sizes = Sizes(mechanism.sketch(spec.drive.rotation, spec.drive.travel), naming)
    stated = {sizes.named("-".join(joints)): value for joints, value in naming.stated.items()}
    held = {sizes.named(name) for name in asked.ranges}
    written = np.array([stated.get(size, size.value) for size in sizes.all])
    reach = [
        abs(value - size.origin) * (size.matters and size.kind != "guide" and size not in held)
        for size, value in zip(sizes.all, written, strict=True)
    ]
    shares = np.random.default_rng(0).uniform(-1, 1, (TRIED, len(written)))
    designs = written + shares * np.outer(np.linspace(0, asked.vary / 100, TRIED), reach)
    solver = Solver(sizes.linkage)
    with np.errstate(invalid="ignore"):
        margins = solver.state(even_angles(120), sizes.shapes(designs)).margins.values()
    turning = np.flatnonzero(
        np.all([(m + np.zeros((TRIED, 1)) > LEAST_MARGIN).all(axis=1) for m in margins], axis=0)
    )
    if not turning.size or turning[0] == 0:  # then the fault is another
        return None
    pose = solver.state(0.0, sizes.shapes(designs[turning[0]])).posed().as_spec()
    return spec.model_copy(update={"mechanism": LinkageSpec.model_validate(pose)})
