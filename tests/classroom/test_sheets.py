"""The five sheets: each can be solved from the lessons, is fair, and gives nothing away."""

import hashlib
import re

import nbformat
import numpy as np
import pandas as pd
import pytest
from nbclient import NotebookClient
from students import SEED, Course, rows_of

from lsqbook.classroom.homework import hand_in
from lsqbook.classroom.homework.class_list import Student
from lsqbook.classroom.homework.record import doubt, read_answer
from lsqbook.classroom.homework.setting import data_for
from lsqbook.classroom.homework.sheets import SHEETS
from lsqbook.classroom.marking.scoring import FOLLOWS, score

every_sheet = pytest.mark.parametrize("name", SHEETS)
PARTS = {part.name: part for part in SHEETS["levelling"].parts}


@every_sheet
def test_a_notebook_solved_from_the_lessons_and_run_in_jupyter_gets_full_marks(name, tmp_path):
    course = Course(tmp_path, "name\nAda Eins\nBo Zwei", name)
    notebook = course.written("Ada Eins", words="My reasons.")
    NotebookClient(notebook, resources={"metadata": {"path": course.own["Ada Eins"]}}).execute()
    row = course.mark({"x.ipynb": nbformat.writes(notebook)})["Ada Eins"]
    assert (row["status"], row["findings"]) == ("marked", "")
    assert int(row["total"]) == int(row["out_of"]) - 6
    assert "!" not in notebook.cells[-1].outputs[0].data["text/plain"]
    assert not [
        each for cell in notebook.cells for each in cell.get("outputs", []) if "name" in each
    ]
    page = (course.folder / "words.html").read_text("utf-8")
    assert re.findall('class="words">(.*?)</p>', page, re.DOTALL) == ["My reasons."]


@every_sheet
def test_the_same_solution_gets_full_marks_on_other_data_and_no_work_gets_none(name, tmp_path):
    names = [f"Student {letter}" for letter in "ABCDEFGH"]
    course = Course(tmp_path, "\n".join(["name", *names, "Idle One"]), name)
    files = {f"{i}.ipynb": course.work(who) for i, who in enumerate(names)}
    rows = course.mark(files | {"idle.ipynb": course.work("Idle One", tasks=0)})
    assert {rows[who]["total"] for who in names} == {str(SHEETS[name].points - 6)}
    assert (rows["Idle One"]["status"], rows["Idle One"]["total"]) == ("not run", "")


@every_sheet
def test_every_named_mistake_is_named_and_earns_nothing(name):
    sheet = SHEETS[name]
    data = data_for(sheet, Student("Ada Eins"), SEED)
    key = sheet.solve(data)
    for number, part in enumerate(sheet.parts):
        for message, wrong in key.mistakes[part.name].items():
            if np.abs(wrong - key.values[part.name]).max() > part.tolerance:
                found = score(sheet, data, {part.name: wrong}, follow=True)[number]
                assert (found.points, found.message) == (0, message)
            else:
                assert name == "levelling"  # its data are not drawn again for this


@every_sheet
def test_the_key_has_a_likely_size_and_passes_as_it_is_printed(name):
    sheet = SHEETS[name]
    for i in range(10):
        data = data_for(sheet, Student(f"Student {i}"), SEED)
        key = sheet.solve(data).values
        printed = {part.name: part.rounded(key[part.name]) for part in sheet.parts}
        printed = {name: np.asarray(value) for name, value in printed.items()}
        assert [doubt(part, key[part.name]) for part in sheet.parts] == [""] * len(key)
        assert all(each.is_right for each in score(sheet, data, printed, follow=True))


@pytest.mark.parametrize(
    ("name", "checksum"),
    [
        ("means", "74610ae972b6"),
        ("curve", "b3958bb8576b"),
        ("conditions", "4186beb87c29"),
        ("levelling", "6a4e7cefea21"),
        ("plane", "be7b2c28704a"),
    ],
)
def test_a_seed_keeps_its_data(name, checksum):
    """A teacher may add a student in the middle of the term. These were recorded, not derived."""
    drawn = [data_for(SHEETS[name], Student(f"Student {i}"), SEED) for i in range(30)]
    text = repr([(each.files, each.given) for each in drawn])
    assert hashlib.sha256(text.encode()).hexdigest()[:12] == checksum


def test_an_error_that_is_carried_on_costs_half(tmp_path):
    course = Course(tmp_path, "name\nAda Eins", "means")
    unsquared = course.work("Ada Eins", change=("/ 1000) ** 2", "/ 1000)"))
    row = course.mark({"a.ipynb": unsquared})["Ada Eins"]
    assert [row[f"task_{i}"] for i in (1, 2, 3, 4)] == ["10", "4", "6", "2"]
    assert "You weighted by 1/s." in course.feedback("Ada Eins")
    assert course.feedback("Ada Eins").count(FOLLOWS) == 6


def test_a_named_mistake_is_carried_on_however_far_out_it_lands():
    sheet = SHEETS["conditions"]
    data = data_for(sheet, Student("Anna Bergström", "7654321"), "owls count stones")
    key, p = sheet.solve(data).values, data.table("angles.csv")["sets"].to_numpy()
    B = np.vstack([np.kron(np.eye(3), [1, 1, 1]), [0, 0, 1] * 3, key["side_coefficients"]])
    N = B * p @ B.T  # the first slip: p for 1/p
    k = np.linalg.solve(N, -np.append(key["w_sums_cc"], key["w_side_cc"]))
    v = B.T @ k / p
    m0 = np.sqrt(p @ v**2 / 4)  # and the second: 4 for 5
    answers = {"normal_matrix": N, "correlates_cc": k, "v_cc": v, "pvv_cc2": p @ v**2, "m0_cc": m0}
    answers = {name: np.asarray(value) for name, value in answers.items()}
    found = [each for each in score(sheet, data, answers, follow=True) if each.given is not None]
    assert doubt(found[0].part, N)
    assert [each.points for each in found] == [0, 1, 1, 1, 0]
    assert "five conditions" in found[-1].message


@every_sheet
@pytest.mark.parametrize("value", [0, 1, 17, -3, 1e300])
def test_one_number_for_everything_earns_next_to_nothing(name, value):
    sheet = SHEETS[name]
    answers = {part.name: np.full(part.shape, float(value)) for part in sheet.parts}
    scores = score(sheet, data_for(sheet, Student("Ada Eins"), SEED), answers, follow=True)
    assert sum(each.points for each in scores) <= 3


def test_a_wrong_entry_is_counted_from_one():
    sheet = SHEETS["levelling"]
    data = data_for(sheet, Student("Ada Eins"), SEED)
    v = sheet.solve(data).values["v_mm"] + (np.arange(1, 16) == 4)
    (found,) = [each for each in score(sheet, data, {"v_mm": v}, follow=True) if each.given is v]
    assert found.message.endswith("The first wrong one is number 4.")


@every_sheet
def test_the_last_cell_says_the_same_of_right_and_wrong_answers(name, capsys):
    sheet, said = SHEETS[name], []
    for who in ("Ada Eins", "Bo Zwei"):
        hand_in(name, sheet.solve(data_for(sheet, Student(who), SEED)).values)
        said.append(capsys.readouterr().out.splitlines()[:-1])
    verdicts = [[re.sub(r"[-\d., ]", "", line) for line in lines] for lines in said]
    assert verdicts[0] == verdicts[1]
    assert sum(line.startswith("●") for line in verdicts[0]) == len(sheet.parts)


@pytest.mark.parametrize(
    ("variables", "message"),
    [
        ({"estimated_mm": 0.021}, "too small to be in mm"),
        ({"heights_m": [200_000] * 7}, "too large to be in m"),
        ({"heights_m": [200] * 8}, "should be 7 numbers, but yours has 8"),
        ({"heights_m": [200, ...]}, "no text, symbols or gaps"),
        ({"redundancy": "8"}, "no text"),
        ({"redundancy": 7.5}, "a whole number"),
        ({"m0_with_blunder": np.nan}, "NaN"),
        ({"m0_with_blunder": (2, 5)}, "one number, but yours has 2"),
    ],
)
def test_the_last_cell_names_a_wrong_form_or_unit(variables, message, capsys):
    hand_in("levelling", variables)
    (line,) = [line for line in capsys.readouterr().out.splitlines() if line.startswith("!")]
    assert message in line


def test_labels_say_the_order():
    heights = pd.Series(range(8, 0, -1), list("HGFEDCBA"))
    assert list(read_answer(PARTS["heights_m"], heights)) == [2, 3, 4, 5, 6, 7, 8]
    sorted_by_size = pd.Series([-1.0, 0.5, 2.0], [2, 3, 1])
    assert list(read_answer(PARTS["misclosures_mm"], sorted_by_size)) == [2.0, -1.0, 0.5]


@every_sheet
def test_a_students_folder_holds_no_answer(name, tmp_path):
    course = Course(tmp_path, "name\nAda Eins\nBo Zwei", name)
    notebooks = set()
    for own in course.own.values():
        assert {path.suffix for path in own.iterdir()} == {".csv", ".ipynb"}
        notebook = nbformat.read(own / "homework.ipynb", 4)
        nbformat.validate(notebook)
        notebook.cells[1].source = re.sub(r"[\d.]+", "", notebook.cells[1].source)  # what is given
        notebooks.add(re.sub(r"For \w+ \w+|copy \w+", "", nbformat.writes(notebook)))
    assert len(notebooks) == 1
    assert len(rows_of(course.folder / "key.csv")) == 2
