"""Knows which files of a folder pressdrive wrote, and replaces those and no others.

A hidden file in the folder holds the digest of each file that we wrote. Any other file belongs to
the user, and so does one of ours that has been changed since.
"""

import errno
import json
import os
from collections.abc import Collection, Iterable, Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass, field
from pathlib import Path, PurePosixPath, PureWindowsPath
from typing import Any

from ...kinematics import DesignError
from .swap import Swap, digest, swapping


@dataclass(frozen=True)
class Ledger:
    """The list of the files that pressdrive wrote into one folder."""

    name: str  # of the hidden file that holds the list
    files: Mapping[str, str] = field(default_factory=dict)  # digests, by relative POSIX path
    notes: Mapping[str, Any] = field(default_factory=dict)  # what the files were made from

    @staticmethod
    def read(folder: Path, name: str) -> "Ledger":
        """Reads a folder's ledger. One that is missing or damaged lists no files."""
        try:
            content = json.loads((folder / name).read_bytes())
            files = {path: str(value) for path, value in content["files"].items() if inside(path)}
            return Ledger(name, files, dict(content["notes"]))
        except (FileNotFoundError, NotADirectoryError):
            return Ledger(name)
        except (ValueError, LookupError, TypeError, AttributeError):  # not JSON of this shape
            return Ledger(name)

    def edited(self, folder: Path, names: Iterable[str]) -> list[str]:
        """The files among `names` that somebody has changed since pressdrive wrote them."""
        present = (name for name in names if os.path.lexists(folder / name))
        return [name for name in present if digest(folder / name) != self.files[name]]


@contextmanager
def writing(out: Path) -> Iterator[Swap]:
    """Holds a folder for writing, and words any error about it for the user."""
    existing = next(path for path in (out, *out.resolve().parents) if path.exists())
    if not existing.is_dir():
        raise DesignError(f"cannot write the folder {out}: {existing} is a file")
    try:
        with swapping(out) as swap:
            yield swap
    except PermissionError as error:
        paths = [Path(path) for path in (error.filename, error.filename2) if path]
        path = next((p for p in paths if p.is_relative_to(out.resolve())), out)
        cause = "it is open in another program, or read-only; close it there and run again"
        raise PermissionError(errno.EACCES, cause, str(path)) from error


def staged(swap: Swap) -> list[str]:
    """The files written so far, as relative POSIX paths."""
    paths = (path for path in swap.new.rglob("*") if path.is_file())
    return sorted(path.relative_to(swap.new).as_posix() for path in paths)


def refuse_edited(out: Path, before: Ledger, kept: Collection[str] = ()) -> None:
    """Raises `DesignError` if the user has changed a file that would be replaced or removed."""
    edited = before.edited(out, (name for name in before.files if name not in kept))
    _refuse(out, edited, "changed since pressdrive wrote")


def publish(
    swap: Swap, before: Ledger, notes: Mapping[str, Any], kept: Collection[str] = ()
) -> list[str]:
    """Moves the new files into the folder, and returns their names.

    The files that `before` lists are removed, except those in `kept`.
    """
    out = swap.out
    new = {name: str(digest(swap.new / name)) for name in staged(swap)}
    files = {name: before.files[name] for name in kept} | new
    text = json.dumps({"notes": notes, "files": files}, indent=1) + "\n"
    (swap.new / before.name).write_text(text, encoding="utf-8", newline="\n")
    refuse_edited(out, before, kept)
    # A file that would come out the same stays where it is, even while a program holds it open.
    same = {n for n in new if n in before.files and digest(out / n) == new[n]}
    leaving = [n for n in before.files if n not in kept and n not in same and (out / n).exists()]
    blocking = {name: _obstacle(out, name, leaving) for name in new if name not in same}
    same |= {name for name, other in blocking.items() if other and digest(out / name) == new[name]}
    foreign = {other for name, other in blocking.items() if other and name not in same}
    _refuse(out, sorted(foreign), "in the way, and pressdrive did not write")
    coming = {name: content for name, content in new.items() if name not in same}
    coming[before.name] = str(digest(swap.new / before.name))
    swap.commit([before.name] * os.path.lexists(out / before.name) + leaving, coming)
    return list(new)


def _obstacle(out: Path, name: str, leaving: Collection[str]) -> str | None:
    """The user's file that stands where this new file or one of its folders must go, if any."""
    for folder in PurePosixPath(name).parents[:-1]:
        if os.path.lexists(out / folder) and not (out / folder).is_dir():
            return str(folder)
    if name in leaving or not os.path.lexists(out / name):
        return None
    # Windows and macOS find `Rod.dxf` under the name `rod.dxf`.
    twins = (other for other in leaving if other.casefold() == name.casefold())
    return None if any((out / other).samefile(out / name) for other in twins) else name


def _refuse(out: Path, names: list[str], cause: str) -> None:
    if names:
        listed = ", ".join(names[:8]) + (f" and {len(names) - 8} more" if names[8:] else "")
        are, them = ("are", "them") if names[1:] else ("is", "it")
        raise DesignError(
            f"nothing was written: in {out}, {listed} {are} {cause} {them}. Rename, move or "
            f"delete {them}, or choose another folder"
        )


def inside(name: str) -> bool:
    """Whether a path from a ledger stays within its folder."""
    path = PureWindowsPath(name)  # splits at both kinds of slash
    return bool(path.parts) and not path.anchor and ".." not in path.parts
