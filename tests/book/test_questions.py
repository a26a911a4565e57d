"""Questions in words and predictions leave the student room to answer first."""

import re

import pytest
from lessons import LESSONS, NOTEBOOKS, cells, tagged

each_notebook = pytest.mark.parametrize("lesson", NOTEBOOKS, ids=lambda path: path.stem)
each_lesson = pytest.mark.parametrize("lesson", LESSONS, ids=lambda path: path.stem)
TO_WRITE_IN = "**Your answer:** *double-click here, write, and press Shift + Enter.*"
OUTCOME = "<details><summary>What you should have seen</summary>"


@each_notebook
def test_a_question_in_words_has_a_cell_to_write_in_and_a_hint(lesson):
    found = cells(lesson)
    for above, cell in zip(found, found[1:], strict=False):
        assert tagged(above, "written") == ("<summary>Model answer" in cell.source), cell.id
        if tagged(above, "written"):
            assert (above.cell_type, above.source) == ("markdown", TO_WRITE_IN)
            assert tagged(cell, "solution")
            assert re.findall(r"<summary>(.*?)</summary>", cell.source) == ["Hint", "Model answer"]


@each_lesson
def test_the_answer_to_a_prediction_is_folded(lesson):
    found = cells(lesson)
    for i, cell in enumerate(found):
        if tagged(cell, "explore") and "**Predict" in found[i - 1].source:
            assert found[i + 1].source.startswith(OUTCOME), cell.id
    text = "".join(cell.source for cell in found)
    assert text.count("**Predict") <= text.count(OUTCOME) > 0
