"""A batch table: each row is a spec, laid over a base spec. Its headings are dotted keys."""

import re
from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import lru_cache
from os import PathLike
from pathlib import Path
from typing import Any

from ...kinematics import DesignError
from ..reading import limits
from ..reading.header import Column
from ..reading.mistakes import InputError, Mistake, Place, folded, nearest, refusal, shown
from ..reading.quantities import Cell, quantity
from ..reading.tables import RawTable, Row, read_table
from ..reading.toml_text import Trail
from .read import Draft, SpecSource, open_spec
from .root import Spec
from .schema import Key, Shape, keys
from .tidy import PROCESS, TARGET, find_key, has_fixed_unit

_NOTES = re.compile(r"(?i)#.*|(note|remark|comment)s?|bemerkung(en)?|примечани[ея]")


@dataclass(frozen=True)
class _Target:
    """The key that a column sets."""

    trail: tuple[str, ...]
    own_names: tuple[bool, ...]  # which steps are the user's names, not the schema's
    shape: Shape
    key_unit: str
    unit: str = ""  # from the heading

    @property
    def numeric(self) -> bool:
        return self.shape.number is not None


@dataclass(frozen=True)
class BatchRow:
    number: int  # as the spreadsheet counts it
    name: str  # from the `name` column; "" where there is none
    draft: Draft
    mistakes: tuple[Mistake, ...]  # in the row as a row

    def read(self) -> Spec:
        """The row's spec, or an `InputError`. Solve it inside `draft.located()`."""
        if self.mistakes:
            raise InputError(self.mistakes)
        return self.draft.read()


def read_batch(path: str | PathLike[str], base: SpecSource | None = None) -> list[BatchRow]:
    """The table's rows. A mistake in its header is raised here; one in a row, by its `read()`.

    An empty cell keeps the base's value. A row without a name is named "row N".
    """
    start = Draft({}) if base is None else open_spec(base)
    table = read_table(path, _is_heading)
    targets = _targets(table)
    if not table.rows:
        raise refusal("the table has no rows below its header", table.header)
    if len(table.rows) > limits.BATCH_ROWS:
        cause = f"the table has more than the limit of {limits.BATCH_ROWS} designs"
        raise refusal(cause, table.rows[limits.BATCH_ROWS].place)
    decimal = table.decimal(index for index, target in targets.items() if target.numeric)
    return [_batch_row(row, targets, decimal, start, Path(path).parent) for row in table.rows]


@lru_cache(maxsize=1024)
def _is_heading(heading: str) -> bool:
    """Misspelt keys count too, so that their row is taken as the header and they are reported."""
    first = Column.of(heading).name.partition(".")[0]
    return find_key(first, Spec) is not None or _nearest_key(heading) is not None


def _targets(table: RawTable) -> dict[int, _Target]:
    if not table.header.line:
        cause = "no row is a header of spec keys, such as name and mechanism.stroke"
        raise refusal(cause, table.header)
    targets: dict[int, _Target] = {}
    mistakes = []
    for index, column in enumerate(table.columns):
        try:
            if _NOTES.fullmatch(column.heading):
                continue
            if column.heading:
                targets[index] = _unique(_target(column), targets)
            elif any(row.cells[index] != "" for row in table.rows):
                raise DesignError(f"column {index + 1} has values but no heading")
        except DesignError as error:
            mistakes.append(Mistake(error.cause, column.heading[:80], table.header))
    if mistakes:
        raise InputError(mistakes)
    return targets


def _unique(target: _Target, others: Mapping[int, _Target]) -> _Target:
    for index, other in others.items():
        if all(
            a.casefold() == b.casefold() for a, b in zip(target.trail, other.trail, strict=False)
        ):
            raise DesignError(f"is given twice: also in column {index + 1}")
    return target


def _target(column: Column) -> _Target:
    whole, named = _resolved(column.heading), _resolved(column.name)
    # A key may end in a unit, as mass_kg does; a joint's name might, but not in brackets.
    if whole and not (named and whole.own_names[-1] and column.heading[-1] in ")]"):
        return whole
    if named is None:
        close = _nearest_key(column.heading)
        hint = (
            f"did you mean '{close}'?"
            if close
            else "write one such as mechanism.stroke, or start it with # to skip the column"
        )
        raise DesignError(f"is not a known key; {hint}")
    if column.unit and has_fixed_unit(named.trail):
        if not (named.shape.item or named.shape).number:
            raise DesignError(f"is not a number, so it takes no unit such as {shown(column.unit)}")
        quantity(Cell(1.0, column.unit), named.key_unit)
    return replace(named, unit=column.unit)


def _resolved(dotted: str) -> _Target | None:
    target = _Target((), (), Shape(models=(Spec,)), "")
    for word in dotted.split("."):
        shape, trail, own = target.shape, target.trail, target.own_names
        found = (find_key(word, model) for model in shape.models)
        if key := next(filter(None, found), None):
            target = _Target((*trail, key.name), (*own, False), key.shape, key.unit)
        elif shape.entry and word.strip():
            target = _Target((*trail, word.strip()), (*own, True), shape.entry, target.key_unit)
        else:
            return None
    return None if target.shape.kind in ("section", "table") else target


def _nearest_key(heading: str) -> str | None:
    dotted: dict[str, Key] = {
        f"{section}.{name}": key
        for section, outer in keys(Spec).items()
        for model in outer.shape.models
        for name, key in keys(model).items()
    }
    name = Column.of(heading).name
    bare = (key for key in dotted if folded(dotted[key].name) == folded(name))
    return next(bare, None) or nearest(name, ["name", *dotted])


def _batch_row(
    row: Row, targets: Mapping[int, _Target], decimal: str, base: Draft, folder: Path
) -> BatchRow:
    content, own = dict(base.content), dict[Trail, Place]()
    name = ""
    for index, target in targets.items():
        value = row.cells[index]
        if value == "":
            continue
        if target.trail == ("name",):
            name = value if isinstance(value, str) else f"{value:.15g}"
        if target.trail in (PROCESS, TARGET):  # relative to the table, not to the base spec
            value = str(folder.absolute() / str(value).replace("\\", "/"))
        own[_put(content, target, Cell(value, target.unit, decimal))] = row.place
    if not name:
        own[_put(content, _Target(("name",), (False,), Shape(), ""), f"row {row.place.line}")] = (
            row.place
        )
    # What is missing from a section, or cannot be met by it, is the row's doing.
    kept = {
        trail: place
        for trail, place in base.places.items()
        if len(trail) > 1 or not isinstance(base.content.get(str(trail[0])), Mapping)
    }
    draft = Draft(content, folder=base.folder, whole=row.place, places=kept | own)
    return BatchRow(row.place.line, name, draft, row.mistakes)


def _put(content: dict[str, Any], target: _Target, value: Any) -> Trail:
    """Sets the key as the base spells it, and copies the tables on the way."""
    written: list[str] = []
    for step, own in zip(target.trail, target.own_names, strict=True):
        fold = str.casefold if own else folded
        word = next((word for word in content if fold(str(word)) == fold(step)), step)
        written.append(word)
        if len(written) == len(target.trail):
            content[word] = value
        else:
            inner = content.get(word)
            content[word] = dict(inner) if isinstance(inner, Mapping) else {}
            content = content[word]
    return tuple(written)
