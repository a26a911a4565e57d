"""The practice examination's points add up, and its hints say what to read again."""

import re

from lessons import EXAMINATION, cells, tagged

PAPER = "\n".join(cell.source for cell in cells(EXAMINATION) if not tagged(cell, "solution"))


def test_the_points_of_parts_exercises_and_the_table_agree():
    _, *pieces = re.split(r"^### Exercise \d+ · .* \((\d+) points\)$", PAPER, flags=re.MULTILINE)
    points = [int(each) for each in pieces[::2]]
    assert len(points) == PAPER.count("### ")
    assert sum(points) == 100
    for stated, question in zip(points, pieces[1::2], strict=True):
        assert sum(map(int, re.findall(r"\*\((\d+) points?\)\*", question))) == stated, question
    assert f"| Points | {' | '.join(map(str, points))} | 100 |" in PAPER


def test_only_the_hints_name_the_lessons():
    assert not re.search(r"lessons? \[?\d", PAPER, re.IGNORECASE)
    for cell in cells(EXAMINATION):
        if tagged(cell, "solution"):
            assert re.search(r"\]\(\d\d-.*\.ipynb\)", cell.source.partition("</details>")[0]), (
                cell.id
            )
