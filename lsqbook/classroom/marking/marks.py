"""`marks.csv`, in which the marking and the teacher both write.

The column `as_computed` repeats the points that the marking gave. A cell that differs from it is
the teacher's, and stays. Our own points are whole numbers, which no spreadsheet takes for dates.
"""

import re
from dataclasses import dataclass, replace
from pathlib import Path

from lsqbook.classroom.homework.sheet import Sheet
from lsqbook.classroom.marking.results import Result
from lsqbook.classroom.marking.spreadsheet import Spreadsheet, as_text, read_table
from lsqbook.errors import AdjustmentError, listing

Row = dict[str, str]


@dataclass(frozen=True)
class Mark:
    """A result, with its row of the file."""

    result: Result
    row: Row
    trouble: str

    @property
    def awaits_words(self) -> bool:
        return bool(self.result.work.words) and not self.row["words"].strip()


def task_columns(sheet: Sheet) -> list[str]:
    return [f"task_{number}" for number in range(1, len(sheet.tasks) + 1)]


def _columns(sheet: Sheet) -> list[str]:
    return [
        *("name", "id", "status"),
        *task_columns(sheet),
        *("words", "extra", "total", "out_of", "comment"),
        *("findings", "file", "folder", "as_computed"),
    ]


def _number(cell: str) -> float | None:
    text = cell.strip().lstrip("'").replace("−", "-").replace(",", ".")
    return float(text) if re.fullmatch(r"[-+]?(\d+\.?\d*|\.\d+)([eE][-+]?\d\d?)?", text) else None


def _same(one: str, other: str) -> bool:
    return _number(one) is not None and _number(one) == _number(other)


def _sum(row: Row, columns: list[str]) -> str:
    """No text if there are no points, or if a cell is no number."""
    numbers = [_number(row[column]) for column in columns if row.get(column, "").strip()]
    if not numbers or None in numbers:
        return ""
    return f"{round(sum(filter(None, numbers)), 6):zg}"


def _is_own(cell: str, *ours: str) -> bool:
    """Whether the teacher wrote this cell."""
    return bool(cell.strip()) and not any(_same(cell, each) for each in ours)


def _troubles(row: Row, sheet: Sheet) -> list[str]:
    """What cannot be right among the teacher's entries."""
    most = dict(zip(task_columns(sheet), (task.points for task in sheet.tasks), strict=True))
    found = []
    for column, limit in (most | {"words": sheet.word_points, "extra": sheet.points}).items():
        number = _number(row[column])
        if row[column].strip() and number is None:
            found.append(f"There is no total, since {column} is not a number.")
        elif number and number > limit:
            found.append(f"The column {column} has more than its {limit} points.")
    return found


def _mark(result: Result, old: Row, decimal: str) -> Mark:
    sheet, student = result.sheet, result.copy.student
    tasks = task_columns(sheet)
    summed = [*tasks, "words", "extra"]
    before = dict(re.findall(r"(\w+)=(\S*)", old.get("as_computed", "")))
    old = dict.fromkeys(_columns(sheet), "") | old

    computed = {
        column: str(sum(each.points for each in scores)) if scores else ""
        for column, scores in zip(tasks, result.by_task, strict=True)
    }
    own = {c: old[c] for c in tasks if _is_own(old[c], before.get(c, computed[c]))}
    computed["total"] = _sum(old | computed | own, summed).replace(".", decimal)
    # A total that is the sum of its row was left by a formula in the spreadsheet.
    if _is_own(old["total"], before.get("total", computed["total"]), _sum(old, summed)):
        own["total"] = old["total"]
    row = old | computed | own

    troubles = _troubles(row, sheet)
    if any(before.get(c, "yours") not in (computed[c], "yours") for c in own):
        troubles.append("The computed points have changed under your own entry.")
    kept = f"Kept as you entered it: {listing(own)}." if own else ""
    # An entry of the teacher's must not pass for ours, even once ours has come to equal it.
    computed |= {column: "yours" for column in own if _same(own[column], computed[column])}
    row |= {
        "name": as_text(student.name),
        "id": as_text(student.id),
        "status": " + ".join(result.status),
        "out_of": str(sheet.points),
        "findings": _one_cell(" ".join([result.findings, kept, *troubles])),
        "file": _one_cell(result.file),
        "folder": result.copy.folder,
        "as_computed": " ".join(f"{column}={cell}" for column, cell in computed.items()),
    }
    return Mark(result, row, " ".join(troubles))


def _one_cell(text: str) -> str:
    """Without the semicolons at which some spreadsheets would begin a new cell, or a formula."""
    return as_text(" ".join(text.replace(";", ",").split()))


def _old_rows(old: Spreadsheet, results: list[Result], path: Path) -> dict[str, int]:
    """The number of each student's row. A code page may have spoilt all but the end of `folder`."""
    folders = [result.copy.folder for result in results]
    found: dict[str, int] = {}
    for number, row in enumerate(old.rows):
        cell = row["folder"].strip()
        fitting = [cell] if cell in folders else [f for f in folders if f[-7:] == cell[-7:].lower()]
        if not cell:
            name = row.get("name", "").strip()
            fitting = [r.copy.folder for r in results if as_text(r.copy.student.name) == name]
        if len(fitting) == 1 and found.setdefault(fitting[0], number) != number:
            raise AdjustmentError(
                f"{path} has two rows for {row.get('name') or cell}. Nothing was written. "
                "Delete one of them."
            )
    return found


def enter(results: list[Result], sheet: Sheet, path: Path) -> tuple[list[Mark], Spreadsheet]:
    """Put the results into the table as the teacher left it: its order, columns and separator."""
    columns = _columns(sheet)
    old = read_table(path, "folder", tuple(columns)) if path.exists() else Spreadsheet(columns, [])
    entered = " ".join(row.get(c, "") for row in old.rows for c in [*task_columns(sheet), "words"])
    decimal = "," if "," in entered or (old.delimiter == ";" and "." not in entered) else "."
    places, rows, marks = _old_rows(old, results, path), list(old.rows), []
    for result in results:
        place = places.get(result.copy.folder)
        marks.append(_mark(result, {} if place is None else rows[place], decimal))
        if place is None:
            rows.append(marks[-1].row)
        else:
            rows[place] = marks[-1].row
    lacking = [column for column in columns if column not in old.columns]
    return marks, replace(old, columns=old.columns + lacking, rows=rows)
