"""A range of designs, one for each row of a table."""

from __future__ import annotations

import json
import os
import re
from collections import Counter
from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import closing, suppress
from dataclasses import dataclass, field, replace
from functools import partial
from os import PathLike
from pathlib import Path
from typing import TYPE_CHECKING, Any, Literal

from ...export import labels
from ...export.compare import PAGE
from ...export.tables import TableOptions, write_csv
from ...kinematics import DesignError
from ..output import folder
from ..output.ledger import Ledger, inside, publish, refuse_edited, writing
from ..solve import solve
from ..spec.names import caseless, name_mistakes
from ..spec.read import Draft, SpecSource
from ..spec.root import Spec
from ..spec.rows import BatchRow, read_batch

if TYPE_CHECKING:
    from concurrent.futures import Executor

SUMMARY = "summary.csv"
LEDGER = ".pressdrive-batch.json"
FOLDER_LENGTH = 48  # characters: Windows allows 260 for a whole path


@dataclass(frozen=True)
class BatchResult:
    """What became of one row of the table.

    The status is "error" if the row's input is wrong, and "failed" after any other problem.
    """

    name: str
    row: int  # as the spreadsheet counts it
    folder: Path
    status: Literal["ok", "error", "failed"] = "ok"
    message: str = ""  # why it was not built
    skipped: bool = False  # it was finished and unchanged
    dimensions: Mapping[str, float] = field(default_factory=dict)
    figures: Mapping[str, Any] = field(default_factory=dict)
    warnings: tuple[str, ...] = ()
    estimated: tuple[str, ...] = ()  # the figures that rest on stand-ins, as there are no parts


def batch(
    table: str | PathLike[str],
    out: str | PathLike[str],
    *,
    base: SpecSource | None = None,
    only: Iterable[str] | None = None,
    executor: Executor | int | None = None,
    progress: folder.Progress | None = None,
) -> list[BatchResult]:
    """Builds each row of a CSV or XLSX table in a subfolder of `out`, and writes `summary.csv`.

    Headings are dotted keys, laid over the spec `base`. A bad row is reported and does not stop
    the rest; a row that is finished and unchanged is skipped. `executor` is any of
    `concurrent.futures`, or a number of processes; by default there is one for each core.
    `progress` hears a step's name, the rows that are done, and all the rows.
    """
    from ..output.comparison import write_batch_page
    from .pool import on_cores, on_executor

    if isinstance(executor, int) and executor < 1:
        raise DesignError("must be 1 or more", "executor")
    out, kinds, rows = Path(out), folder.chosen_kinds(only), read_batch(table, base)
    with writing(out) as swap:
        before = Ledger.read(out, LEDGER)
        refuse_edited(out, before)
        out.mkdir(parents=True, exist_ok=True)
        results, specs = _survey(rows, out, kinds)
        jobs = {
            i: partial(_build_row, rows[i].draft, spec, results[i].folder.absolute(), kinds)
            for i, spec in specs.items()
            if not results[i].skipped
        }
        report = progress or (lambda *_: None)
        report("building", len(rows) - len(jobs), len(rows))
        finished = (
            on_cores(jobs, executor)
            if executor is None or isinstance(executor, int)
            else on_executor(executor, jobs)
        )
        with closing(finished):
            for done, (i, future) in enumerate(finished, len(rows) - len(jobs) + 1):
                results[i] = _ended(results[i], future.exception())
                report("building", done, len(rows))
        options = next((spec.tables.options() for spec in specs.values()), TableOptions())
        compared = write_batch_page([r.folder for r in results if r.status == "ok"], swap.new)
        write_csv(swap.new / SUMMARY, _summary(results, compared), options)
        built = (i for i in specs if results[i].status == "ok")
        made = _made(before, out) | {results[i].folder.name: _request(specs[i]) for i in built}
        publish(swap, before, {"folders": made})
        if all(result.status == "ok" for result in results):
            _clear_dropped(out, made, results)
    return results


def _survey(
    rows: Sequence[BatchRow], out: Path, kinds: Sequence[str]
) -> tuple[list[BatchResult], dict[int, Spec]]:
    """Reads each row without solving it. Returns its result so far, and the specs by row index."""
    results, specs = [], {}
    names = [row.name or f"row {row.number}" for row in rows]
    for index, (row, name, place) in enumerate(zip(rows, names, _folders(names), strict=True)):
        result = BatchResult(name, row.number, out / place)
        try:
            specs[index] = spec = row.read()
        except DesignError as error:
            result = _ended(result, error)
        else:
            with suppress(OSError):  # a file that cannot be read now is for the build to report
                if folder.is_built(result.folder, _request(spec), kinds):
                    result = replace(_ended(result, None), skipped=True)
        results.append(result)
    return results, specs


def _build_row(draft: Draft, spec: Spec, out: Path, kinds: Sequence[str]) -> None:
    with draft.located():
        # Solving fills in defaults that depend on the result, so it gets a copy.
        folder.build(solve(spec.model_copy(deep=True)), out, kinds, request=_request(spec))


def _ended(result: BatchResult, error: BaseException | None) -> BatchResult:
    """Completes a row's result with its error, or with the figures that its folder now holds."""
    if error is None:
        record = json.loads((result.folder / folder.RECORD).read_bytes())
        found = {name: record[name] for name in ("dimensions", "figures")}
        estimated = tuple(record.get("estimated", ()))  # an older folder has no such list
        return replace(result, **found, warnings=tuple(record["warnings"]), estimated=estimated)
    if isinstance(error, DesignError):
        return replace(result, status="error", message=str(error))
    known = isinstance(error, OSError | ImportError)
    message = folder.cause_of(error) if known else f"{type(error).__name__}: {error}"
    return replace(result, status="failed", message=message)


def _request(spec: Spec) -> str:
    """A digest of the spec, by which a later run knows that a row has not changed."""
    return folder.fingerprint(spec.model_dump(mode="json", exclude_none=True))


def _folders(names: Iterable[str]) -> Iterator[str]:
    """Gives each row a folder name that every file system takes, unique in any letter case."""
    taken, uses = {caseless(SUMMARY), PAGE}, Counter[str]()
    for name in names:
        printable = "".join(letter if letter.isprintable() else " " for letter in name)
        printable = _in_file_system_letters(printable)
        stem = re.sub(r'[<>:"/\\|?*]', "_", printable)[:FOLDER_LENGTH].strip(". ") or "_"
        if any(name_mistakes([stem.partition(".")[0].strip()[:8]], "")):  # a device, such as CON
            stem = f"_{stem}"
        place = stem
        while caseless(place) in taken:
            uses[caseless(stem)] += 1
            place = f"{stem}-{uses[caseless(stem)] + 1}"
        taken.add(caseless(place))
        yield place


def _in_file_system_letters(name: str) -> str:
    """The name itself, or in Latin letters where the locale cannot spell it in a file name."""
    try:
        os.fsencode(name)
    except UnicodeEncodeError:
        from anyascii import anyascii

        return anyascii(name)
    return name


def _summary(results: Sequence[BatchResult], compared: Sequence[Path]) -> dict[str, list[Any]]:
    lines = [
        {
            "name": result.name,
            "status": result.status,
            "row": result.row,
            "folder": result.folder.name if result.status == "ok" else None,
            "message": " | ".join(result.message.splitlines() or result.warnings),
            "estimated": " ".join(result.estimated),
            "comparison": PAGE if result.folder in compared else None,
        }
        | {row.name: row.value for row in labels.rows({**result.dimensions, **result.figures})}
        for result in results
    ]
    names = dict.fromkeys(name for line in lines for name in line)
    plain_first = sorted(names, key=lambda name: "." in name)
    return {name: [line.get(name) for line in lines] for name in plain_first}


def _made(ledger: Ledger, out: Path) -> dict[str, str]:
    """The subfolders that earlier runs have built, each with the digest of its spec."""
    folders = ledger.notes.get("folders")
    items = folders.items() if isinstance(folders, dict) else ()
    return {name: request for name, request in items if inside(name) and (out / name).is_dir()}


def _clear_dropped(out: Path, made: Mapping[str, str], results: Sequence[BatchResult]) -> None:
    """Removes our files of rows that have left the table, unless the user has worked on them."""
    current = {caseless(result.folder.name): result.folder for result in results}
    for name, request in made.items():
        twin = current.get(caseless(name))
        with suppress(DesignError, OSError):
            if twin is None or not twin.samefile(out / name):
                folder.clear(out / name, request)
