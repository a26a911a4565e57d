"""A teacher's class list: one name to a line, or a table with headings."""

import csv
import io
import re
import unicodedata
from dataclasses import dataclass
from pathlib import Path

from lsqbook.errors import AdjustmentError
from lsqbook.files import sheets
from lsqbook.survey.network import log

MOST_STUDENTS = 2000
_HEADINGS = {
    "given": r"(first|given|fore)names?|vorname",
    "family": r"(last|family|sur)name|nachname|familienname",
    "name": r"(full|student)?names?|students?",
    "id": r"(student)?id(number)?|student(number|no)|matrikel(nummer|nr)?",
}


@dataclass(frozen=True)
class Student:
    name: str
    id: str = ""

    @property
    def identity(self) -> str:
        """What a student's homework depends on. With an id, a misspelt name can be mended."""
        return self.id or self.name


def read_class_list(path: Path) -> list[Student]:
    """The students in the order of the list. No two have the same identity."""
    sheets.require_size(path.stat().st_size, 5_000_000, str(path))
    content = path.read_bytes()
    if content.startswith(b"PK\x03\x04"):
        rows = next((list(rows) for _, rows in sheets.pages(content)), [])
        found = _under_headings(rows) or _plain([(n, " ".join(row)) for n, row in rows])
    else:
        text, guessed = sheets.text_of(content)
        if guessed:
            log.warning(f"{path} is not UTF-8, and was read as Western text. Check the names.")
        tables = (_under_headings(_split(text, mark)) for mark in "\t;,|")
        found = next((each for each in tables if each), [])
        found = found or _plain(list(enumerate(text.split("\n"), 1)))
    if not 0 < len(found) <= MOST_STUDENTS:
        raise AdjustmentError(f"{path} names {len(found)} students; give 1 to {MOST_STUDENTS}.")
    first_seen: dict[str, int] = {}
    for line, student in found:
        if (first := first_seen.setdefault(student.identity, line)) != line:
            raise AdjustmentError(
                f"{path}: lines {first} and {line} both have {student.identity!r}. "
                "Each student needs a name or an id of their own."
            )
    return [student for _, student in found]


def _tidy(text: str) -> str:
    return unicodedata.normalize("NFC", " ".join(text.replace("\u200b", "").split()))


def _role(heading: str) -> str:
    word = re.sub(r"[\s_.:#-]", "", heading.casefold())
    return next((role for role, pattern in _HEADINGS.items() if re.fullmatch(pattern, word)), "")


def _split(text: str, mark: str) -> list[tuple[int, list[str]]]:
    reader = csv.reader(io.StringIO(text), delimiter=mark, skipinitialspace=True)
    try:
        return [(reader.line_num, row) for row in reader]
    except csv.Error as error:
        raise AdjustmentError(f"Line {reader.line_num} cannot be read: {error}.") from None


def _under_headings(rows: list[tuple[int, list[str]]]) -> list[tuple[int, Student]]:
    """The students of a table with several columns, or none if this is no such table."""
    tops = (
        (i, row)
        for i, (_, row) in enumerate(rows[:20])
        if sum(map(bool, row)) > 1 and {"name", "family"} & set(map(_role, row))
    )
    start, top = next(tops, (len(rows), []))
    roles = [_role(heading) for heading in top]
    if twice := [role for role in _HEADINGS if roles.count(role) > 1]:
        raise AdjustmentError(f"Two columns of the class list could be the {twice[0]} column.")
    found = []
    for line, row in rows[start + 1 :]:
        if any(cell.strip() for cell in row[len(top) :]) or any("\n" in cell for cell in row):
            raise AdjustmentError(
                f"Line {line} does not fit the {len(top)} headings. Put quotation marks on both "
                "sides of a name with a comma, and keep each student to one line."
            )
        cells = dict.fromkeys(_HEADINGS, "") | dict(zip(roles, map(_tidy, row), strict=False))
        # Beside "Vorname", the heading "Name" means the family name.
        name = _tidy(f"{cells['given']} {cells['family'] or cells['name']}") or cells["name"]
        if cells["id"] and not name:
            raise AdjustmentError(f"Line {line} has the id {cells['id']!r}, but no name.")
        if name and row != top and (cells["id"] or not row[0].startswith("# ")):
            found.append((line, Student(name, cells["id"])))
    if top and not found:
        raise AdjustmentError("The class list has headings, but no students below them.")
    return found


def _plain(lines: list[tuple[int, str]]) -> list[tuple[int, Student]]:
    """Each line is a name, commas and all. Whatever stands above a heading is a title."""
    names = [(line, _tidy(text).strip(",; ")) for line, text in lines]
    names = [(line, re.sub(r'^"(.*)"$', r"\1", name).replace('""', '"')) for line, name in names]
    first = next((name for _, name in names if name), "")
    if any(map(_role, re.split("[,;|]", first))) and not _role(first):
        raise AdjustmentError(f"The headings {first!r} have no column called 'name'.")
    start = next((i + 1 for i, (_, name) in enumerate(names[:20]) if _role(name)), 0)
    return [
        (line, Student(name)) for line, name in names[start:] if name and not name.startswith("# ")
    ]
