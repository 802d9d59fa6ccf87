"""`design()`: the way in from Python."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from os import PathLike
from pathlib import Path
from typing import TYPE_CHECKING, Any

from numpy.typing import ArrayLike

from ..kinematics import Linkage, Motion
from .output.folder import build, library_advice
from .solve import solve
from .spec.read import Draft, open_spec

if TYPE_CHECKING:
    import cadquery


class Design:
    """A solved spec. Make one with `design()`."""

    def __init__(self, draft: Draft) -> None:
        self._draft = draft
        with draft.located():
            self._result = solve(draft.read())

    @property
    def name(self) -> str:
        return self._result.name

    @property
    def dimensions(self) -> dict[str, float]:
        """What synthesis found, as in `design.json`."""
        return dict(self._result.dimensions)

    @property
    def figures(self) -> dict[str, Any]:
        """What was measured on the linkage, as in `design.json`."""
        return dict(self._result.figures)

    @property
    def warnings(self) -> list[str]:
        return list(self._result.warnings)

    @property
    def estimated(self) -> list[str]:
        """The names of the figures that rest on stand-ins, because there are no parts."""
        return list(self._result.estimated)

    @property
    def linkage(self) -> Linkage:
        """The mechanism, posed at crank angle 0."""
        return self._result.linkage

    def motion(self, crank_deg: ArrayLike) -> Motion:
        """The output's `.position`, `.velocity`, `.acceleration` and `.jerk` at these angles."""
        return self._result.motion(crank_deg)

    def assembly(self, crank_deg: float = 0.0) -> cadquery.Assembly:
        """The parts at this crank angle, in one sub-assembly for each link."""
        with library_advice():
            from ..export.solids import assembly

        with self._draft.located():
            return assembly(self._result, crank_deg)

    def build(self, out: str | PathLike[str], only: Iterable[str] | None = None) -> list[Path]:
        """Writes the output folder, or `only` some kinds of output, and lists the files."""
        with self._draft.located():
            return build(self._result, Path(out), only)


def design(spec: str | PathLike[str] | Mapping[str, Any]) -> Design:
    """Solves a spec file, or a dict of the same shape. Bad input raises `DesignError`."""
    return Design(open_spec(spec))
