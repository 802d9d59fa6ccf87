"""The `pressdrive` command: its subcommands, and what they show in the terminal."""

from .commands import main

__all__ = ["main"]
