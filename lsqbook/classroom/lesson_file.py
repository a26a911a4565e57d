"""A lesson as a file: reading it, and telling the student's cells from the book's.

A lesson that is handed out carries a stamp in its metadata: the id and a digest of each cell. So
the file itself says what it began as, also after it was restored from a backup or taken to another
computer. Lessons of format 1 have no stamp; theirs are kept in `format-1.json`.
"""

import functools
import hashlib
import json
import re
from pathlib import Path
from typing import Any

Cell = dict[str, Any]  # these two are JSON, as nbformat describes it
Notebook = dict[str, Any]
Stamp = dict[str, str]  # cell id -> digest, in the lesson's order


class Damaged(Exception):
    """A file that is no notebook. The message says why."""


def parse(content: bytes) -> Notebook:
    """A notebook's JSON, with nothing added, dropped or repaired."""
    try:
        notebook = json.loads(content)
    except json.JSONDecodeError as error:
        raise Damaged(f"it cannot be read from line {error.lineno} on") from None
    except (ValueError, RecursionError):
        raise Damaged("it is not text") from None
    try:
        for part in (notebook, *notebook["cells"]):
            part["metadata"] = dict(part.get("metadata") or {})
        for cell in notebook["cells"]:
            digest(cell), tags(cell), outputs(cell)
    except (AttributeError, KeyError, TypeError, ValueError):
        raise Damaged("it does not hold the cells of a notebook") from None
    return dict(notebook)


def as_bytes(notebook: Notebook) -> bytes:
    content = json.dumps(notebook, indent=1, ensure_ascii=False) + "\n"
    return content.encode(errors="backslashreplace")  # half an emoji stays a JSON escape


def text(cell: Cell) -> str:
    return "".join(cell["source"])


def tags(cell: Cell) -> list[str]:
    return list(cell["metadata"].get("tags", []))


def outputs(cell: Cell) -> list[dict[str, Any]]:
    return [dict(output) for output in cell.get("outputs", [])]


def exercises(cell: Cell) -> list[str]:
    """The names of the exercises that a cell checks."""
    if cell["cell_type"] != "code":
        return []
    return re.findall(r"""^[^#\n]*?\bcheck\(\s*["'](\d\d-[\w-]+)["']""", text(cell), re.MULTILINE)


def digest(cell: Cell) -> str:
    """What running and saving leave as it is: the kind of cell, its text and pasted pictures."""
    kept = [cell["cell_type"], text(cell).replace("\r\n", "\n").strip()]
    return hashlib.sha256(
        json.dumps([*kept, cell.get("attachments") or None]).encode()
    ).hexdigest()[:12]


def filled(notebook: Notebook) -> list[Cell]:
    """The cells with something in them. Shift + Enter in the last cell adds an empty one."""
    return [cell for cell in notebook["cells"] if text(cell).strip() or cell.get("attachments")]


def stamp_of(notebook: Notebook) -> Stamp:
    return {cell["id"]: digest(cell) for cell in notebook["cells"]}


def stamped(notebook: Notebook, stamp: Stamp) -> Notebook:
    line = " ".join(f"{id}:{mark}" for id, mark in stamp.items())
    return notebook | {"metadata": notebook["metadata"] | {"lsqbook": {"format": 2, "cells": line}}}


def origin(name: str, notebook: Notebook, today: Stamp) -> Stamp:
    """The stamp of the edition from which a student's lesson began."""
    try:
        return _read_stamp(notebook["metadata"]["lsqbook"]["cells"])
    except (AttributeError, KeyError, TypeError, ValueError):
        present = {digest(cell) for cell in notebook["cells"]}
    # Format 1, with solutions or without; or else a copy made by hand from today's book.
    editions = [*map(_read_stamp, _format_1().get(name, [])), today]
    return min(editions, key=lambda stamp: len(present ^ set(stamp.values())))


def holds_work(notebook: Notebook, began_as: Stamp) -> bool:
    """Whether a cell was written, changed, moved or deleted."""
    return [digest(cell) for cell in filled(notebook)] != list(began_as.values())


def _read_stamp(line: str) -> Stamp:
    return dict(entry.split(":") for entry in line.split())


@functools.cache
def _format_1() -> dict[str, list[str]]:
    return dict(json.loads(Path(__file__).with_name("format-1.json").read_bytes()))
