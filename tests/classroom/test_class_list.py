"""Class lists as teachers have them."""

import contextlib
import io

import openpyxl
import pytest
from hypothesis import given
from hypothesis import strategies as st

from lsqbook import AdjustmentError
from lsqbook.classroom.homework.class_list import Student, read_class_list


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
        workbook(
            ["Course"], ["Student", "ID"], ["Schüler Eins", "007"], ["Schüler Zwei", 8, "a remark"]
        ),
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


@pytest.mark.parametrize(
    "text",
    [
        "Nom;Prénom;Numéro étudiant\nOne;Ada;007\nTwo;Bo;8",
        "Apellido(s),Nombre,Número de ID\nOne,Ada,007\nTwo,Bo,8",
        "Lp.\tImię i nazwisko\tNr albumu\n1\tAda One\t007\n2\tBo Two\t8",
        "Cognome;Nome;Matricola\nOne;Ada;007\nTwo;Bo;8",
        "学号,姓名\n007,Ada One\n8,Bo Two",
        "ID;Фамилия;Имя\n007;One;Ada\n8;Two;Bo",
        "Student,ID,Section\n    Points Possible,,\nAda One,007,a\nBo Two,8,a",
    ],
)
def test_headings_in_other_languages(tmp_path, text):
    (tmp_path / "list").write_text(text, "utf-8")
    assert read_class_list(tmp_path / "list") == [Student("Ada One", "007"), Student("Bo Two", "8")]


@pytest.mark.parametrize(
    "heading",
    ["Nom", "NOMBRE", "Nom et prénom", "Liste des étudiants", "Géodésie 2\nNaam", "ФИО", "氏名"],
)
def test_a_heading_above_plain_names_gets_no_homework(tmp_path, heading):
    (tmp_path / "list").write_text(f"{heading}\nAda One\nBo Two", "utf-8")
    assert read_class_list(tmp_path / "list") == [Student("Ada One"), Student("Bo Two")]


@pytest.mark.parametrize(
    "text",
    [
        "Wanafunzi\nAda One\nBo Two",
        "Orodha ya darasa:\nAda One",
        "Jina kamili;Namba\nAda One;1001\nBo Two;1002",
        "Jina kamili,Barua pepe\nAda One,a@example.org",
    ],
)
def test_a_heading_in_unknown_words_is_refused(tmp_path, text):
    (tmp_path / "list").write_text(text, "utf-8")
    with pytest.raises(AdjustmentError, match="Line 1, .* looks like a heading"):
        read_class_list(tmp_path / "list")


def test_a_first_line_that_is_taken_for_a_student_is_named(tmp_path, caplog):
    (tmp_path / "list").write_text("Ada One;1001\nBo Two;1002")
    assert read_class_list(tmp_path / "list") == [Student("Ada One;1001"), Student("Bo Two;1002")]
    assert "'Ada One;1001' is taken for the first student" in caplog.text


def test_a_list_with_the_usual_headings_gains_no_ids_from_other_words(tmp_path):
    (tmp_path / "list").write_text("name,matricule\nAda One,1001")  # an id would change her data
    assert read_class_list(tmp_path / "list") == [Student("Ada One")]


def test_the_encoding_can_be_stated(tmp_path, caplog):
    (tmp_path / "list").write_bytes("Jméno;Příjmení\nJiří;Dvořák".encode("cp1250"))
    assert read_class_list(tmp_path / "list", "cp1250") == [Student("Jiří Dvořák")]
    assert not caplog.text
    (tmp_path / "list").write_bytes("name\nJiří Dvořák".encode("cp1250"))
    read_class_list(tmp_path / "list")
    assert "--encoding" in caplog.text
