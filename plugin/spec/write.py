"""Writes a spec as TOML, laid out as a person would write it."""

import json
import re
import textwrap
from collections.abc import Iterator, Mapping
from typing import Any

WIDTH = 98


def spec_toml(spec: Mapping[str, Any]) -> str:
    """The text of a spec file. Every number reads back exactly."""
    return "\n".join(_table(spec, ())).lstrip("\n") + "\n"


def toml_value(value: Any) -> str:
    """One value on one line."""
    if isinstance(value, Mapping):
        pairs = (f"{_key(name)} = {toml_value(entry)}" for name, entry in value.items())
        return "{ " + ", ".join(pairs) + " }"
    if isinstance(value, list | tuple):
        return "[" + ", ".join(map(toml_value, value)) + "]"
    if isinstance(value, float):
        return repr(float(value) + 0.0).removesuffix(".0")
    # JSON's escapes are TOML's too, but JSON leaves the delete character as it is.
    return json.dumps(value, ensure_ascii=False).replace("\x7f", "\\u007f")


def comment(text: str) -> list[str]:
    """The text as comment lines."""
    return [f"# {line}" for line in textwrap.wrap(text, WIDTH, break_on_hyphens=False)]


def _table(table: Mapping[str, Any], path: tuple[str, ...]) -> Iterator[str]:
    """A section and the tables in it get headings. Tables below those stand on one line."""
    inner = {name: v for name, v in table.items() if isinstance(v, Mapping) and len(path) < 2}
    if path and (len(inner) < len(table) or not table):
        yield f"\n[{'.'.join(map(_key, path))}]"
    for name, value in table.items():
        if name not in inner:
            yield _assignment(name, value)
    for name, value in inner.items():
        yield from _table(value, (*path, name))


def _assignment(name: str, value: Any) -> str:
    line = f"{_key(name)} = {toml_value(value)}"
    if len(line) <= WIDTH or not isinstance(value, list | tuple):
        return line
    return "\n".join([f"{_key(name)} = [", *(f"  {toml_value(item)}," for item in value), "]"])


def _key(name: str) -> str:
    return name if re.fullmatch(r"[A-Za-z0-9_-]+", name) else toml_value(name)
