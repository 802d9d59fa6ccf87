"""Builds a range of presses, one for each row of a table."""

from .run import BatchResult, batch

__all__ = ["BatchResult", "batch"]
