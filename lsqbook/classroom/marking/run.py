"""`lsqbook mark`: read what was returned, and write the marks and the pages."""

import io
import zipfile
from collections import defaultdict
from pathlib import Path

from lsqbook.classroom.homework.assignment import keep_from_git, load_assignment
from lsqbook.classroom.marking import first_form, pages
from lsqbook.classroom.marking.marks import Mark, enter
from lsqbook.classroom.marking.results import results_of
from lsqbook.classroom.marking.returns import Return, collect, load_returns, save_returns
from lsqbook.errors import AdjustmentError, listing
from lsqbook.storage import write_whole


def mark(folder: Path, returned: Path | None = None) -> str:
    """Mark `returned` with all that came before, and return what to tell the teacher."""
    assignment = load_assignment(folder) or first_form.load(folder)
    sheet, returns = assignment.sheet, load_returns(folder)
    if returned:
        returns = collect(returned, folder, assignment, returns)
    elif not returns:
        raise AdjustmentError("Nothing has been returned yet. Name the folder or zip of the work.")
    marks, table = enter(results_of(assignment, returns), sheet, folder / "marks.csv")
    strays = [each for each in returns if not each.student]

    keep_from_git(folder)
    _write_marks(folder / "marks.csv", table.content())
    save_returns(folder, returns)
    for each in marks:
        write_whole(folder / "feedback" / f"{each.result.copy.folder}.html", pages.feedback(each))
    if for_moodle := _for_moodle(marks):
        write_whole(folder / "feedback-moodle.zip", for_moodle)
    write_whole(folder / "words.html", pages.words(sheet, marks))
    write_whole(folder / "overview.html", pages.overview(sheet, marks, strays))
    return _summary(folder, marks, strays)


def _write_marks(path: Path, content: bytes) -> None:
    old = path.read_bytes() if path.exists() else content
    try:
        if old != content:
            write_whole(path.with_name("marks-before.csv"), old)
        write_whole(path, content)
    except PermissionError:
        raise AdjustmentError(
            f"{path} cannot be written. If it is open in a spreadsheet, save and close it."
        ) from None


def _for_moodle(marks: list[Mark]) -> bytes:
    """The feedback in folders named as in Moodle's export. No bytes if the work came otherwise."""
    content = io.BytesIO()
    with zipfile.ZipFile(content, "w", zipfile.ZIP_DEFLATED) as archive:
        names = set()
        for each in marks:
            places = [part for part in each.result.file.split("/") if "_assignsubmission_" in part]
            if places and not each.result.is_in_doubt:
                start = places[0].partition("_assignsubmission_")[0]
                if (name := f"{start}_assignsubmission_file/feedback.html") not in names:
                    names.add(name)
                    archive.writestr(name, pages.feedback(each))
    return content.getvalue() if names else b""


def _summary(folder: Path, marks: list[Mark], strays: list[Return]) -> str:
    groups = defaultdict(list)
    for each in marks:
        for word in [*each.result.status, *(["see your entries"] if each.trouble else [])]:
            groups[word].append(each.result.copy.student.name)
    lines = [
        f"Marked from their recorded answers: {len(groups.pop('marked', []))} of {len(marks)}."
    ]
    if strays:
        groups["nobody's files"] = [each.file for each in strays]
    lines += [f"  {word} ({len(names)}): {listing(names, 6)}" for word, names in groups.items()]
    lines.append(f"The marks are in {folder / 'marks.csv'}, and the details in overview.html.")
    if waiting := sum(each.awaits_words for each in marks):
        lines.append(
            f"Answers in words still to be read: {waiting}. They are in words.html. Enter their "
            "points in the column 'words', and mark again."
        )
    lines.append(f"Give each student their own page from {folder / 'feedback'}.")
    lines += [
        f"{other.name} was not read. Save your entries as marks.csv."
        for other in (folder / "marks.xlsx", folder / "marks.ods")
        if other.exists()
    ]
    return "\n".join(lines)
