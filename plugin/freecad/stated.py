"""A spec as the designer stated it: keys spelled as in the schema, bare numbers, and no defaults.

This is what a FreeCAD document stores. Since defaults stay out of it, one that follows from other
keys goes on following them.
"""

from collections.abc import Sequence
from copy import deepcopy
from typing import Any, TypeAlias

from ..spec.read import SpecSource, open_spec
from ..spec.tidy import Tidier

Stated: TypeAlias = dict[str, Any]
Trail: TypeAlias = Sequence[str | int]  # the keys and list indices that lead to a value


def stated_spec(source: SpecSource) -> Stated:
    """Reads and checks a spec. The points of any curve file that it names are put inside it."""
    draft = open_spec(source)
    spec = draft.read()
    stated: Stated = Tidier().spec(draft.content, spec.name)
    if spec.load:
        stated["load"] = spec.load.with_curve(stated["load"])
    if spec.optimise and spec.optimise.points:
        stated["optimise"]["target"] = [list(point) for point in spec.optimise.points]
    return stated


def changed(spec: Stated, changes: Sequence[tuple[Trail, Any]]) -> Stated:
    """Gives the spec with these values, checked."""
    return stated_spec(with_values(spec, changes))


def with_values(spec: Stated, changes: Sequence[tuple[Trail, Any]]) -> Stated:
    """Puts values into a copy of the spec. None takes a key out, and an empty section too."""
    spec = deepcopy(spec)
    for trail, value in changes:
        table: Any = spec
        for step in trail[:-1]:
            table = table[step] if isinstance(step, int) else table.setdefault(step, {})
        if value is not None:
            table[trail[-1]] = value
        else:
            table.pop(trail[-1], None)
            if not table:
                del spec[str(trail[0])]
    return spec


def spelled(choice: object) -> str:
    """Writes a choice so that it can be shown, and so that the reader takes it back."""
    return "tab" if choice == "\t" else str(choice)
