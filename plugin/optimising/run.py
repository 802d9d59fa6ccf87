"""One run of the search: from a spec to the best spec, solved, with what it gained and cost."""

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass, replace
from itertools import islice
from pathlib import Path
from typing import Any

from ...export.compare.entry import Entry
from ...export.compare.findings import Findings
from ...export.result import Result
from ...kinematics import DesignError
from ...kinematics.optimising.problem import Problem
from ...kinematics.optimising.rounding import narrowed
from ...kinematics.optimising.search import attempt
from ..output.comparison import BEST, write_comparison
from ..output.folder import Progress
from ..solve import solve
from ..spec.read import Draft, read_spec
from ..spec.repeatable import one_thread
from ..spec.write import comment, spec_toml
from . import request
from .account import Account
from .attempts import Stop, run_attempts
from .proof import Proved, proved_designs
from .start import Start

# If the best design gets no parts, these are tried instead: so many of the next optima, and the
# optima within these shares of the way from the start to the ends of the ranges.
NEXT_OPTIMA, NARROWER = 2, (0.5, 0.25)
NO_SECTION = (
    'is missing: add an [optimise] section with a goal, such as minimise = "zone_torque_ideal_kNm"'
)


@dataclass(frozen=True)
class Outcome:
    spec: dict[str, Any]  # of the best design
    result: Result
    start: Result  # scaled to the stroke
    findings: Findings
    stopped: bool  # the user ended the search, so it may have missed the best

    def summary(self) -> list[str]:
        """Plain lines of text: the goal, what binds, what got worse, and the notes."""
        lines = []
        for title, entries in self.findings.sections().items():
            lines += [f"{title}:", *(f"  {entry}" for entry in entries)]
        return [*lines, *self.findings.notes]

    def write(self, out: Path) -> list[Path]:
        """Writes `best.toml` and the comparison of start and best, and lists the files."""
        head = comment(f"Found by pressdrive optimise. {self.findings.goal}.")
        sides = {"Start": self.start, "Best": self.result}
        entries = [replace(Entry.of(result), name=name) for name, result in sides.items()]
        text = "\n".join([*head, spec_toml(self.spec)])
        return write_comparison(entries, out, self.findings, {BEST: text})


def figure_names(draft: Draft) -> list[str]:
    """The figures that this design can take as its goal or as limits."""
    with draft.located():
        return request.figure_names(Start(draft.read()))


def optimised(
    draft: Draft,
    progress: Progress | None = None,
    stop: Stop = lambda: False,
    jobs: int | None = None,
) -> Outcome:
    """Searches as the spec's `[optimise]` asks, on `jobs` processes: by default one a core."""
    report = progress or (lambda *_: None)
    with draft.located(), one_thread():
        spec = draft.read()
        if spec.optimise is None:
            raise DesignError(NO_SECTION, "optimise")
        start = Start(spec)
        problem = request.problem_of(start)
        report("solving the start", 0, 1)
        first = solve(read_spec(start.measured.content))
        attempts, stopped = run_attempts(problem, jobs, report, stop)
        report("solving the best", 0, 1)
        designs = proved_designs(start, problem, attempts)
        optimum = best = next(designs)
        result = _solved(best)
        if result.machine is None and result.loads.load.stated:
            report("looking for a design that gets parts", 0, 1)
            others = [*islice(designs, NEXT_OPTIMA), *_nearer_the_start(start, problem, first)]
            best, result = _with_parts(others, stop) or (best, result)
        account = Account(start, problem, best)
        findings = account.findings(first, result, optimum, stopped)
    return Outcome(best.measured.content, result, first, findings, stopped)


def _solved(design: Proved) -> Result:
    return solve(read_spec(design.measured.content))


def _nearer_the_start(start: Start, problem: Problem, first: Result) -> Iterator[Proved]:
    """If the start gets parts, then a design that is not far from it is likely to get them too."""
    for share in NARROWER if first.machine else ():
        narrow = narrowed(problem, share, start.steps)
        with suppress(DesignError):
            yield next(proved_designs(start, narrow, [attempt(narrow, 0)]))


def _with_parts(designs: list[Proved], stop: Stop) -> tuple[Proved, Result] | None:
    """The best of these designs for which parts can be laid out."""
    for design in sorted(designs, key=lambda design: design.cost):
        if not stop() and (result := _solved(design)).machine:
            return design, result
    return None
