import json
import shutil

import nbformat
import pytest
from lessons import LESSONS, ROOT

from lsqbook.classroom import workbook
from lsqbook.cli import main

FIRST = "notebooks/00-start-here.ipynb"


@pytest.fixture
def book(tmp_path, monkeypatch):
    """A copy of the originals, in which a test can publish a new edition."""
    for folder in ("notebooks", "data"):
        shutil.copytree(ROOT / folder, tmp_path / "book" / folder)
    monkeypatch.setattr(workbook, "BOOK", tmp_path / "book")
    monkeypatch.chdir(tmp_path)
    return tmp_path / "book"


@pytest.fixture
def start(book, capsys):
    def run(*args):
        assert main(["start", "--no-open", *args]) == 0
        return capsys.readouterr().out

    return run


def test_lessons_and_data_are_copied_and_lost_ones_restored(start, tmp_path):
    start()
    (tmp_path / "workbook" / FIRST).unlink()
    assert "1 files copied" in start()
    for original in [*LESSONS, *ROOT.glob("data/**/*.csv")]:
        assert (
            tmp_path / "workbook" / original.relative_to(ROOT)
        ).read_bytes() == original.read_bytes()


def test_changed_files_are_kept_and_untouched_ones_updated(start, book, tmp_path):
    start()
    mine = tmp_path / "workbook" / FIRST
    mine.write_text("my answers")
    assert "newer" not in start()
    (book / FIRST).write_text("second edition")
    (book / "data/trenk.csv").write_text("corrected")
    for _ in range(2):
        assert f"{FIRST}: yours is kept, but a newer version exists" in start()
    assert mine.read_text() == "my answers"
    assert (tmp_path / "workbook/data/trenk.csv").read_text() == "corrected"


@pytest.mark.parametrize("record", ["", "[]", '{"files": 3}'])
def test_a_damaged_record_costs_no_work(start, tmp_path, record):
    start()
    (tmp_path / "workbook" / FIRST).write_text("my answers")
    (tmp_path / "workbook" / workbook.RECORD).write_text(record)
    start()
    assert (tmp_path / "workbook" / FIRST).read_text() == "my answers"
    assert json.loads((tmp_path / "workbook" / workbook.RECORD).read_text())["format"] == 1


def test_without_solutions_hints_stay_and_the_choice_lasts(start, tmp_path):
    start("class", "--no-solutions")
    start("class")
    for lesson in LESSONS:
        path = tmp_path / "class/notebooks" / lesson.name
        nbformat.validate(nbformat.read(path, as_version=4))
        text, original = path.read_text("utf-8"), lesson.read_text("utf-8")
        assert "<summary>Solution" not in text and "<summary>Model answer" not in text
        assert text.count("<summary>Hint") == original.count("<summary>Hint") > 0


@pytest.mark.parametrize(
    ("folder", "message"),
    [("book", "originals"), (f"book/{FIRST}", "is a file"), (f"book/{FIRST}/x", "00-start")],
)
def test_an_impossible_folder_is_refused_plainly(book, capsys, folder, message):
    assert main(["start", folder, "--no-open"]) == 2
    assert message in capsys.readouterr().err
