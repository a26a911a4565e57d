"""`lsqbook homework`: class lists as teachers have them, the files, and the key."""

import contextlib
import io
import re

import nbformat
import numpy as np
import openpyxl
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st

from lsqbook import AdjustmentError
from lsqbook.classroom.class_list import Student, read_class_list
from lsqbook.classroom.homework import folder_name
from lsqbook.cli import main

SEED = "a secret of 1895"


@pytest.fixture
def homework(tmp_path):
    def run(text, folder="set", seed=SEED, status=0):
        (tmp_path / "class.txt").write_text(text, "utf-8")
        arguments = [str(tmp_path / "class.txt"), str(tmp_path / folder), "--seed", seed]
        assert main(["homework", *arguments]) == status
        return tmp_path / folder

    return run


def files(folder):
    return {path.relative_to(folder): path.read_bytes() for path in folder.rglob("*.*")}


def key(folder):
    return pd.read_csv(folder / "key.csv", dtype={"name": str, "id": str}, keep_default_na=False)


def test_the_key_agrees_with_a_plain_adjustment_of_each_students_file(homework):
    folder = homework("\n".join(f"Student {i}" for i in range(12)))
    seen = set()
    for row in key(folder).to_dict("records"):
        own = folder / "students" / row["folder"]
        seen.add((own / "lines.csv").read_bytes())
        start, namespace = nbformat.read(own / "homework.ipynb", 4).cells[1].source, {}
        with contextlib.chdir(own):
            exec(start, namespace)
        lines = namespace["lines"]
        signs = {name: 1.0 * (lines["to"] == name) - (lines["from"] == name) for name in "ABCDEFGH"}
        L = 1000 * (lines["dh_m"] - namespace["H_A"] * signs.pop("A")).to_numpy()
        A, root = np.transpose(list(signs.values())), lines["length_km"].to_numpy() ** -0.5
        fits = [np.linalg.lstsq(A * k[:, None], L * k) for k in root * (1 - np.eye(len(L)))]
        worst = int(np.argmin([fit[1] for fit in fits]))
        H, (pvv,), *_ = fits[worst]
        assert row["blunder_line"] == worst + 1
        assert row["redundancy"] == len(L) - 7
        assert row["estimated_mm"] == pytest.approx((L - A @ H)[worst], abs=0.051)
        assert row["planted_mm"] == pytest.approx(row["estimated_mm"], abs=10)
        assert row["m0_without_line"] == pytest.approx(np.sqrt(pvv / (len(L) - 8)), abs=0.0051)
        assert [row[f"{name}_m"] for name in signs] == pytest.approx(H / 1000, abs=0.000051)
        assert [row[f"{name}_true_m"] for name in signs] == pytest.approx(H / 1000, abs=0.008)
    assert len(seen) == 12


def test_the_same_input_gives_the_same_files_and_another_seed_does_not(homework):
    first = files(homework("One\nTwo", "a"))
    assert files(homework("One\nTwo", "b")) == first
    other = files(homework("One\nTwo", "c", seed="another"))
    assert all(other[name] != content for name, content in first.items())


def test_a_new_student_changes_nobody_else_and_work_is_kept(homework):
    folder = homework("One\nTwo")
    next(folder.glob("students/One-*/homework.ipynb")).write_text("my answers")
    before = files(folder / "students")
    after = files(homework("one\nTwo\nOne") / "students")
    assert before.items() < after.items()
    assert list(key(folder)["name"]) == ["one", "Two", "One"]


def test_another_seed_or_a_marked_key_is_refused_and_nothing_changes(homework, capsys):
    folder = homework("One\nTwo")
    before = files(folder)
    assert files(homework("New\nOne\nTwo", seed="another", status=2)) == before
    assert "another seed" in capsys.readouterr().err
    (folder / "key.csv").write_bytes((folder / "key.csv").read_bytes().rstrip() + b",good\r\n")
    before = files(folder)
    assert files(homework("One\nTwo\nThree", status=2)) == before
    assert "your marks" in capsys.readouterr().err


def test_a_students_folder_holds_nothing_of_the_key(homework):
    folder = homework("One\nTwo")
    notebooks = set()
    for row in key(folder).to_dict("records"):
        own = files(folder / "students" / row["folder"])
        assert sorted(path.name for path in own) == ["homework.ipynb", "lines.csv"]
        text = {path.name: content.decode() for path, content in own.items()}
        assert SEED not in "".join(text.values())
        assert re.fullmatch(
            r"from,to,dh_m,length_km\n(\w,\w,-?\d+\.\d{4},\d\.\d\n)+", text["lines.csv"]
        )
        notebooks.add(re.sub(r"For \w+|H_A = [\d.]+", "", text["homework.ipynb"]))
    assert len(notebooks) == 1  # they differ only in the name and the given height


def test_names_stay_text(homework):
    names = ["=1+1", "../../up", "<b>$x$```", "007", "7", "CON", "Ünal, Öz", "李", "???"]
    folder = homework("\n".join(names))
    assert list(key(folder)["name"]) == ["'=1+1", *names[1:]]
    assert sorted(path.name for path in folder.parent.iterdir()) == ["class.txt", "set"]
    for name, own in zip(names, key(folder)["folder"], strict=True):
        notebook = nbformat.read(folder / "students" / own / "homework.ipynb", 4)
        nbformat.validate(notebook)
        fence, shown = re.search(r"(`+)text\nFor (.*)\n\1\n", notebook.cells[0].source).groups()
        assert shown == name and fence not in name


@given(st.text(min_size=1).filter(lambda name: name.isprintable()))
def test_a_folder_name_is_safe_everywhere(name):
    assert re.fullmatch(r"\w[\w-]{0,39}-[0-9a-f]{6}", folder_name(Student(name)))


def workbook(*rows):
    book, content = openpyxl.Workbook(), io.BytesIO()
    for row in rows:
        book.active.append(row)
    book.save(content)
    return content.getvalue()


@pytest.mark.parametrize(
    "content",
    [
        "id,name\n007,Schüler Eins\n8,Schüler Zwei\n".encode(),
        "Kurs\nName;Vorname;Matrikelnr.\r\nEins;Schüler;007\r\n;;\r\nZwei;Schüler;8".encode(
            "cp1252"
        ),
        "First name\tLast name\tID\tGroup\nSchüler\tEins\t007\ta\nSchüler\tZwei\t8\tb".encode(
            "utf-16"
        ),
        workbook(["Course"], ["Student", "ID"], ["Schüler Eins", "007"], ["Schüler Zwei", 8]),
    ],
    ids=["clean", "german", "utf-16", "xlsx"],
)
def test_tables_as_they_are_saved(tmp_path, content):
    (tmp_path / "list").write_bytes(content)
    expected = [Student("Schüler Eins", "007"), Student("Schüler Zwei", "8")]
    assert read_class_list(tmp_path / "list") == expected


def test_a_stray_byte_is_reported_and_garbles_nothing_else(tmp_path, caplog):
    (tmp_path / "list").write_bytes("Schüler\n".encode() + "Élève".encode("cp1252"))
    assert read_class_list(tmp_path / "list") == [Student("Schüler"), Student("Élève")]
    assert "not UTF-8" in caplog.text


def test_a_plain_list_may_have_a_heading_quotes_and_commas(tmp_path):
    (tmp_path / "list").write_text('\ufeffName\n"Eins, A"\n\n Zwei,  B \n# gone\n', "utf-8")
    assert read_class_list(tmp_path / "list") == [Student("Eins, A"), Student("Zwei, B")]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("", "names 0 students"),
        ("id,name\n", "no students below"),
        ("One\nTwo\nOne", "lines 1 and 3 both have 'One'"),
        ("id,name\n1,One\n1,Two", "lines 2 and 3 both have '1'"),
        ("id,name\n1,One, A", "Line 2 does not fit"),
        ("id,group\n1,a", "no column called 'name'"),
        ("id,name\n1,", "Line 2 has the id '1', but no name"),
    ],
)
def test_a_bad_list_is_refused(tmp_path, text, message):
    (tmp_path / "list").write_text(text)
    with pytest.raises(AdjustmentError, match=message):
        read_class_list(tmp_path / "list")


@given(
    st.text(st.sampled_from('ab,;"\t\n\r\x00 #'), max_size=30), st.sampled_from(["", "id,name\n"])
)
def test_any_list_gives_students_or_a_refusal(tmp_path_factory, text, heading):
    path = tmp_path_factory.getbasetemp() / "any-list"
    path.write_text(heading + text)
    with contextlib.suppress(AdjustmentError):
        assert all(student.name for student in read_class_list(path))
