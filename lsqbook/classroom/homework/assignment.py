"""What the teacher's folder remembers of the homework that was set: who got which data."""

import hashlib
import json
import re
import unicodedata
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path

from lsqbook.classroom.homework.class_list import Student
from lsqbook.classroom.homework.sheet import Data, Sheet
from lsqbook.classroom.homework.sheets import find_sheet
from lsqbook.errors import AdjustmentError
from lsqbook.storage import write_whole

FILE = "homework.json"
FORMAT = 1
_PRIVATE = [
    "/key*.csv",
    f"/{FILE}",
    "/returns.json",
    "/marks*.*",
    "/overview.html",
    "/words.html",
    "/feedback/",
    "/feedback-moodle.zip",
]


def folder_name(student: Student) -> str:
    """Safe on every system, and kept apart from all others by a mark of the student's own."""
    letters = unicodedata.normalize("NFC", student.identity)
    stem = re.sub(r"[\W_]+", "-", letters)[:40].strip("-") or "student"
    return f"{stem}-{hashlib.sha256(letters.encode()).hexdigest()[:6]}"


@dataclass(frozen=True)
class Copy:
    """One student's homework."""

    student: Student
    data: Data

    @cached_property
    def folder(self) -> str:
        return folder_name(self.student)

    @cached_property
    def code(self) -> str:
        """What the notebook is known by, whatever its file is called."""
        text = json.dumps([self.folder, self.data.files], sort_keys=True)
        return hashlib.sha256(text.encode()).hexdigest()[:10]


@dataclass(frozen=True)
class Assignment:
    sheet: Sheet
    copies: list[Copy]
    text: list[str]
    """The lines of text in the notebooks as they were handed out."""

    def save(self, folder: Path) -> None:
        students = [
            {**vars(copy.student), "files": copy.data.files, "given": copy.data.given}
            for copy in self.copies
        ]
        kept = {"format": FORMAT, "sheet": self.sheet.name, "text": self.text, "students": students}
        write_whole(folder / FILE, json.dumps(kept, ensure_ascii=False, indent=1).encode())


def load_assignment(folder: Path) -> Assignment | None:
    """None if the folder has no record of one."""
    if not (folder / FILE).exists():
        return None
    try:
        kept = json.loads((folder / FILE).read_bytes())
        if kept["format"] == FORMAT:
            copies = [
                Copy(Student(each["name"], each["id"]), Data(each["files"], each["given"]))
                for each in kept["students"]
            ]
            return Assignment(find_sheet(kept["sheet"]), copies, kept["text"])
    except (ValueError, KeyError, TypeError):
        raise AdjustmentError(
            f"{folder / FILE} is damaged. Delete it, and run `lsqbook homework` again with the "
            "same list, seed and sheet. That changes nothing else."
        ) from None
    raise AdjustmentError(f"{folder / FILE} was written by a later lsqbook. Update this one.")


def keep_from_git(folder: Path) -> None:
    """Have git ignore the key and the marks, wherever the folder lies. Other rules are kept."""
    path = folder / ".gitignore"
    rules = path.read_bytes() if path.exists() else b""
    missing = [rule.encode() for rule in _PRIVATE if rule.encode() not in rules.splitlines()]
    if missing:
        write_whole(path, b"\n".join([*rules.splitlines(), *missing, b""]))
