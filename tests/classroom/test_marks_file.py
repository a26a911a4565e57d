"""marks.csv: what the teacher enters stays, whatever a spreadsheet makes of the file."""

import csv
import io

import pytest
from students import Course, rows_of

from lsqbook import AdjustmentError

JIRI, ANNA, LATE = "Jiří Dvořák", "Anna Meier", "Lou Late"


@pytest.fixture
def course(tmp_path):
    course = Course(tmp_path, f"name,id\n{JIRI},Ř07\n{ANNA},008\n{LATE},009", "means")
    course.mark(
        {"j.ipynb": course.work("Ř07", words="So."), "a.ipynb": course.work("008", tasks=1)}
    )
    course.file = course.folder / "marks.csv"
    return course


def save(course, rows, delimiter=",", encoding="utf-8"):
    text = io.StringIO()
    writer = csv.DictWriter(text, rows[0], delimiter=delimiter)
    writer.writeheader()
    writer.writerows(rows)
    course.file.write_bytes(text.getvalue().encode(encoding, "replace"))


def enter(course, number, **cells):
    rows = rows_of(course.file)
    rows[number] |= cells
    save(course, rows)


def test_entries_are_added_up_and_reach_the_student(course):
    assert "still to be read" in course.feedback("Ř07")
    enter(course, 0, words="4.5", extra="-2", comment="Good, but <b>late</b>.\nSee me.")
    assert course.mark()[JIRI]["total"] == "32.5"
    page = course.feedback("Ř07")
    assert "32.5 of 36 points" in page and "still to be read" not in page
    assert "Good, but &lt;b&gt;late&lt;/b&gt;.\nSee me." in page
    before = course.file.read_bytes()
    course.mark()
    assert course.file.read_bytes() == before


def test_a_german_excel_may_sort_the_rows_add_some_and_spoil_the_names(course):
    rows = [row | {"Prüfer": "", "id": row["id"].lstrip("0")} for row in rows_of(course.file)]
    rows[0] |= {"words": "4,5", "Prüfer": "Möller; ich"}
    save(course, [*rows[::-1], {"name": "Mittel", "total": "20,0"}], ";", "cp1252")
    after = course.mark({"late.ipynb": course.work("009")}, "late.zip")
    assert [(name, row["total"]) for name, row in after.items()] == [
        (LATE, "30"),
        (ANNA, "10"),
        (JIRI, "34,5"),
        ("Mittel", "20,0"),
    ]
    assert (after[JIRI]["Prüfer"], after[ANNA]["id"]) == ("Möller; ich", "008")
    assert course.file.read_text("utf-8-sig").startswith("name;id;")


def test_lines_that_excel_left_in_one_column_are_read(course):
    lines = course.file.read_text("utf-8-sig").splitlines()
    lines[1] = lines[1].replace(",,,30,", ",5,,30,")
    text = io.StringIO()
    csv.writer(text, delimiter=";").writerows(zip(lines, ["", "gut", "", ""], strict=True))
    course.file.write_text(text.getvalue(), "utf-8", newline="")
    row = course.mark()[JIRI]
    assert (row["total"], list(row.values())[-1]) == ("35", "gut")


def test_a_task_that_the_teacher_marks_stays_until_the_cell_is_cleared(course):
    enter(course, 1, task_2="10", task_3="3")
    assert course.mark()[ANNA]["total"] == course.mark()[ANNA]["total"] == "23"
    assert "Your teacher set the points" in course.feedback("008")
    row = course.mark({"a.ipynb": course.work("008")}, "late.zip")[ANNA]
    assert (row["task_3"], row["total"]) == ("3", "27")
    assert "changed under your own entry" in row["findings"]
    row = course.mark({"a.ipynb": course.work("008", tasks=1, words="Less.")}, "later.zip")[ANNA]
    assert (row["task_2"], row["total"]) == ("10", "23")
    enter(course, 1, task_2="", task_3="")
    assert course.mark()[ANNA]["total"] == "10"


def test_a_total_is_the_teachers_unless_it_is_the_sum_of_its_row(course):
    enter(course, 0, total="0")
    enter(course, 1, words="2", total="12")
    enter(course, 2, total="25")
    rows = course.mark({"a.ipynb": course.work("008")}, "late.zip")
    assert [row["total"] for row in rows.values()] == ["0", "32", "25"]
    assert course.mark()[LATE]["total"] == "25"


def test_a_copy_that_was_open_during_the_marking_does_not_bring_back_old_points(course):
    stale = rows_of(course.file)
    course.mark({"a.ipynb": course.work("008")}, "late.zip")
    stale[1]["words"] = "1"
    save(course, stale)
    assert course.mark()[ANNA]["total"] == "31"


@pytest.mark.parametrize(
    ("cell", "total", "finding"),
    [("04. Mai", "", "words is not a number"), ("45", "75", "more than its 6 points")],
)
def test_an_entry_that_cannot_be_points_is_kept_and_named(course, cell, total, finding):
    enter(course, 0, words=cell)
    row = course.mark()[JIRI]
    assert (row["words"], row["total"]) == (cell, total)
    assert finding in row["findings"] and f"see your entries (1): {JIRI}" in course.said


def test_deleted_columns_and_rows_come_back(course):
    kept = ("name", "folder", "task_1", "words")
    rows = [{column: row[column] for column in kept} for row in rows_of(course.file)[:2]]
    rows[1] |= {"task_1": "7", "words": "1"}
    save(course, rows)
    assert [row["total"] for row in course.mark().values()] == ["30", "8", ""]


@pytest.mark.parametrize(
    ("spoil", "message"),
    [
        (lambda content: content.replace(b"folder", b"Ordner"), "no column 'folder'"),
        (lambda content: content + content.splitlines()[2], "two rows for Anna Meier"),
        (lambda content: b"PK\3\4\0" + content, "cannot be read"),
    ],
)
def test_a_file_that_is_not_understood_is_left_alone(course, spoil, message):
    course.file.write_bytes(content := spoil(course.file.read_bytes()))
    with pytest.raises(AdjustmentError, match=message):
        course.mark()
    assert course.file.read_bytes() == content


def test_the_file_as_it_was_is_kept_and_a_workbook_is_mentioned(course):
    enter(course, 0, findings="my own remark")
    (course.folder / "marks.xlsx").touch()
    course.mark()
    assert "my own remark" in (course.folder / "marks-before.csv").read_text("utf-8")
    assert "marks.xlsx was not read" in course.said
