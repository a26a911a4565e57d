"""`lsqbook progress` reads what the checks said when the lessons were saved."""

import os
from pathlib import Path

import pytest
from lessons import LESSONS, NOTEBOOKS, ROOT, cells, tagged
from workbooks import cell, editing, place, write_in

from lsqbook.classroom.progress import progress
from lsqbook.teaching.exercises import grade

SIX = Path("workbook/notebooks/06-normal-equations.ipynb")
SEVEN = Path("workbook/notebooks/07-gauss-elimination.ipynb")
MARKS = {"A": [[1, 0], [0, 1], [1, 1], [1, 1]], "xy": [120.012, 85.007], "v": [-2, -2, 2, 0]}


def checked(id, exercise, **given):
    output = {"output_type": "display_data", "data": {"text/plain": repr(grade(exercise, **given))}}
    return cell(f"check('{exercise}', **{given})", id, outputs=[output])


def number_of(id):
    """The number of the exercise in lesson 06 to which a cell belongs."""
    found = cells(LESSONS[6])
    above = "".join(each.source for each in found[: place(found, id)])
    return above.rpartition("### Exercise ")[2].split()[0]


def six():
    return next(lesson for lesson in progress().lessons if "06" in lesson.name)


def test_every_exercise_of_the_book_is_listed_and_open():
    listed = {lesson.name: lesson.exercises for lesson in progress(ROOT).lessons}
    for lesson in NOTEBOOKS:
        count = sum(tagged(each, "solution") for each in cells(lesson))
        assert list(listed.get(f"notebooks/{lesson.name}", {}).values()) == ["open"] * count, lesson


@pytest.mark.parametrize(
    ("answer", "state"),
    [
        (checked("l06-035", "06-three-marks", **MARKS), "solved"),
        (checked("l06-035", "06-three-marks", A=MARKS["A"]), "tried"),
        (checked("l06-035", "06-three-marks", **MARKS | {"v": [2, 2, -2, 0]}), "tried"),
        (cell("raise SystemExit('never run')\ncheck('06-three-marks')", "l06-035"), "tried"),
        (cell("A_marks = 'and the check is gone'", "l06-035"), "tried"),
    ],
)
def test_an_answer_cell_gives_the_state(lsqbook, answer, state):
    lsqbook("start")
    with editing(SIX) as found:
        at = place(found, "l06-035")
        found[at] = answer | {"metadata": found[at]["metadata"]}
    assert six().having("solved", "tried") == six().having(state) == [number_of("l06-035")]


def test_an_answer_counts_in_a_cell_of_ones_own(lsqbook):
    lsqbook("start")
    with editing(SIX) as found:
        found.append(checked("own", "06-three-marks", **MARKS))
        found.insert(place(found, "l06-038"), cell("## My view\nA curve.", "words", "markdown"))
    assert six().having("solved") == sorted([number_of("l06-035"), number_of("l06-038")])


def test_it_goes_on_where_work_was_last_saved(lsqbook):
    lsqbook("start")
    assert "Go on with lesson 00 · Start here." in lsqbook("progress")
    write_in(SIX, "l06-029", "l_other = 1")
    first = next(each.id for each in cells(LESSONS[7]) if tagged(each, "exercise"))
    write_in(SEVEN, first, "x = 1")
    os.utime(SEVEN, (0, 0))
    assert "Go on with lesson 06 · Normal equations, exercise 1." in lsqbook("progress")
    os.utime(SEVEN)
    assert "Go on with lesson 07" in lsqbook("progress")
