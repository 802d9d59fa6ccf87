"""`pressdrive import`."""

from pathlib import Path
from typing import Annotated

import typer

from . import terminal
from .common import reported


def import_sketch(
    sketch: Annotated[
        Path, typer.Argument(metavar="SKETCH.dxf", help="A drawing with one layer for each link.")
    ],
    crank: Annotated[
        str | None, typer.Option("--crank", metavar="LINK", help="The driven link.")
    ] = None,
    output: Annotated[
        str | None, typer.Option("--output", metavar="LINK", help="The link that does the work.")
    ] = None,
    travel: Annotated[
        str | None,
        typer.Option(
            "--travel",
            metavar="AMOUNT",
            help="For a drive that goes and returns: degrees counter-clockwise, or mm.",
        ),
    ] = None,
    units: Annotated[
        str | None,
        typer.Option(
            "--units", metavar="UNIT", help="Such as mm or in; by default the file's own."
        ),
    ] = None,
) -> None:
    """Print the spec of a linkage that is drawn in a DXF file."""
    from ..sketch import importing

    with reported():
        imported = importing.import_sketch(sketch, crank, output, travel, units)
    # As bytes, so that a redirected spec is UTF-8 whatever the console's code page.
    typer.echo(imported.text.encode("utf-8"), nl=False)
    terminal.warn(imported.warnings)
