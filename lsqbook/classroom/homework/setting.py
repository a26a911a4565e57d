"""Setting homework: data for each student, their folders, and the key."""

import hashlib
import random
from pathlib import Path

import numpy as np

from lsqbook.classroom.homework.assignment import (
    Assignment,
    Copy,
    keep_from_git,
    load_assignment,
)
from lsqbook.classroom.homework.class_list import Student, read_class_list
from lsqbook.classroom.homework.notebook import handed_out_text, notebook
from lsqbook.classroom.homework.record import doubt
from lsqbook.classroom.homework.sheet import Data, KeyRow, Sheet
from lsqbook.classroom.homework.sheets import DEFAULT, find_sheet
from lsqbook.errors import AdjustmentError
from lsqbook.reports.report import as_csv
from lsqbook.storage import write_whole


def data_for(sheet: Sheet, student: Student, seed: str) -> Data:
    """The data depend on nothing but these three."""
    text = f"{seed}\n{student.identity}"
    if sheet.name != DEFAULT:
        text += f"\n{sheet.name}"
    source = random.Random(int.from_bytes(hashlib.sha256(text.encode()).digest()))
    while True:
        data = sheet.draw(source)
        if sheet.name == DEFAULT or _is_fair(sheet, data):  # the default has a test of its own
            return data


def _is_fair(sheet: Sheet, data: Data) -> bool:
    """Whether each right answer has a likely size, and no named mistake comes near it."""
    key = sheet.solve(data)
    for part in sheet.parts:
        right = key.values[part.name]
        gaps = [np.abs(right - wrong).max() for wrong in key.mistakes[part.name].values()]
        if doubt(part, right) or any(gap <= 3 * part.tolerance for gap in gaps):
            return False
    return True


def _key_row(sheet: Sheet, copy: Copy) -> KeyRow:
    row: KeyRow = {"name": copy.student.name, "id": copy.student.id, "folder": copy.folder}
    if copy.data.key:
        return row | copy.data.key
    key = sheet.solve(copy.data)
    for part in sheet.parts:
        value = part.rounded(key.values[part.name])
        row[part.name] = str(value.tolist()) if part.shape else float(value)
    return row


def _require_same(folder: Path, sheet: Sheet, copies: list[Copy], key: bytes) -> None:
    """Refuse to mix this homework with another that the folder holds."""
    earlier = load_assignment(folder)
    if earlier and earlier.sheet.name != sheet.name:
        raise AdjustmentError(
            f"{folder} holds the sheet {earlier.sheet.name!r}. Nothing was written. Give each "
            f"sheet a folder of its own, or add --sheet {earlier.sheet.name}."
        )
    given = {copy.folder: copy.data for copy in earlier.copies} if earlier else {}
    for copy in copies:
        for name, text in copy.data.files.items():
            path = folder / "students" / copy.folder / name
            edited = path.exists() and path.read_bytes() != text.encode()
            if edited or given.get(copy.folder, copy.data) != copy.data:
                raise AdjustmentError(
                    f"{path} was edited or comes from another seed. Nothing was written. "
                    "Use the same seed, or choose another folder."
                )
    path = folder / "key.csv"
    if path.exists() and set(path.read_bytes().splitlines()) - set(key.splitlines()):
        raise AdjustmentError(
            f"{path} holds rows that this list and seed do not give, perhaps with your marks. "
            "Nothing was written. Rename it, or choose another folder."
        )


def set_homework(
    class_list: Path, folder: Path, seed: str, sheet: str = DEFAULT, encoding: str | None = None
) -> str:
    """Write `students/` and the key into the folder, and return what to tell the teacher."""
    if not seed.strip():
        raise AdjustmentError("The seed is empty. Give a few words that no student will guess.")
    chosen, students = find_sheet(sheet), read_class_list(class_list, encoding)
    copies = [Copy(student, data_for(chosen, student, seed)) for student in students]
    rows = [_key_row(chosen, copy) for copy in copies]
    key = as_csv({name: [row[name] for row in rows] for name in rows[0]})
    _require_same(folder, chosen, copies, key)

    text = set(handed_out_text(chosen))
    if earlier := load_assignment(folder):
        text |= set(earlier.text)
    keep_from_git(folder)
    write_whole(folder / "key.csv", key)
    Assignment(chosen, copies, sorted(text)).save(folder)
    for copy in copies:
        files = {name: table.encode() for name, table in copy.data.files.items()}
        files["homework.ipynb"] = notebook(chosen, copy.student.name, copy.code, copy.data)
        for name, content in files.items():
            if not (path := folder / "students" / copy.folder / name).exists():
                write_whole(path, content)
    return (
        f"Sheet {chosen.name!r}: {chosen.title}, for {chosen.points} points, after lessons "
        f"{chosen.lessons}.\nStudents on the list: {len(students)}, from {students[0].name!r} to "
        f"{students[-1].name!r}.\nGive each their own folder from {folder / 'students'}. "
        f"Keep the rest of {folder}, with the key, and the seed to yourself."
    )
