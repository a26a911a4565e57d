"""Marking homework from saved notebooks. No code of a student's is ever run."""

from lsqbook.classroom.marking.run import mark

__all__ = ["mark"]
