"""What the subcommands share: their usual arguments, and how they end on an error."""

from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Annotated

import typer

from ...kinematics import DesignError
from ..output.folder import cause_of
from . import terminal

SpecFile = Annotated[
    Path, typer.Argument(metavar="SPEC", help="A TOML or JSON spec, or a design.json.")
]


def out_option(default: str) -> object:
    return typer.Option("-o", "--out", metavar="DIR", help=f"The folder; by default {default}.")


@contextmanager
def reported() -> Iterator[None]:
    """Turns what is no fault of the program into a message and an exit status."""
    try:
        yield
    except BrokenPipeError:
        raise
    except (DesignError, OSError, ImportError, KeyboardInterrupt) as error:
        terminal.error(cause_of(error))
        raise typer.Exit(2 if isinstance(error, DesignError) else 1) from None
