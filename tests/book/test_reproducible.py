"""nbval notices a changed observation, and saving the notebooks is repeatable."""

import shutil
import subprocess
import sys

import pytest
from lessons import ROOT


@pytest.fixture
def python(tmp_path):
    """Python in a copy of the project, which its kernels import in place of the real one."""
    for folder in ("lsqbook", "data", "notebooks", "tools"):
        shutil.copytree(ROOT / folder, tmp_path / folder)

    def run(*args):
        return subprocess.run(
            [sys.executable, *args], cwd=tmp_path, capture_output=True, encoding="utf-8"
        )

    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("PYTHONPATH", str(tmp_path))
        patch.setenv("PYTHONUTF8", "1")
        yield run


def test_one_changed_barometer_reading_fails_lesson_06(python, tmp_path):
    nbval = "-m pytest -q --nbval --nbval-current-env notebooks/06-normal-equations.ipynb".split()
    assert python(*nbval).returncode == 0
    table = tmp_path / "data" / "barometers.csv"
    table.write_text(table.read_text().replace("731.27", "731.28"))
    changed = python(*nbval)
    assert changed.returncode == 1
    assert "Cell outputs differ" in changed.stdout


def test_refreshing_twice_changes_nothing(python, tmp_path):
    lesson = tmp_path / "notebooks" / "00-start-here.ipynb"
    lesson.write_bytes(lesson.read_bytes().replace(b"62.80", b"99.99"))
    assert "saved" in python("tools/refresh.py", "00").stdout
    first = lesson.read_bytes()
    assert b"62.80" in first
    assert "unchanged" in python("tools/refresh.py", "00").stdout
    assert lesson.read_bytes() == first
