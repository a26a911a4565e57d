"""Each student's result: which file counts, its points, and what the teacher should know."""

from collections import Counter, defaultdict
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from lsqbook.classroom.homework.assignment import Assignment, Copy
from lsqbook.classroom.homework.record import as_json
from lsqbook.classroom.homework.sheet import Sheet
from lsqbook.classroom.marking import first_form
from lsqbook.classroom.marking.exports import MOST_NOTEBOOK
from lsqbook.classroom.marking.notebooks import NOT_RECORDED, Work
from lsqbook.classroom.marking.returns import Return
from lsqbook.classroom.marking.scoring import Score, score
from lsqbook.errors import listing
from lsqbook.numeric.inputs import Array

EXPLANATIONS = {
    "missing": "Nothing was found.",
    "no notebook": "No notebook of this homework is among the files.",
    "damaged": "The file is damaged or locked, and could not be read.",
    "too large": f"The file is too large. A notebook may have {MOST_NOTEBOOK // 10**6} MB.",
}
_NEAREST_FIRST = ["marked", "first form", "not run", "damaged", "too large", "wrong sheet"]


@dataclass(frozen=True)
class Result:
    copy: Copy
    sheet: Sheet
    file: str
    named: bool
    work: Work
    scores: list[Score]
    """Empty if there was nothing to mark."""
    flags: dict[str, str]
    """For the teacher alone, since they name other students and their files."""

    @property
    def status(self) -> list[str]:
        return [self.work.state, *self.flags]

    @property
    def is_in_doubt(self) -> bool:
        """Whether only the content says whose the file is, and another file says the same."""
        return "doubled" in self.flags and not self.named

    @property
    def remarks(self) -> list[str]:
        """For the student as well."""
        state = self.work.state
        return [EXPLANATIONS[state]] if state in EXPLANATIONS else self.work.remarks

    @property
    def findings(self) -> str:
        return " ".join([*self.remarks, *self.flags.values()])

    @property
    def by_task(self) -> list[list[Score]]:
        return [[each for each in self.scores if each.part in t.parts] for t in self.sheet.tasks]


class _Class:
    """The whole class, in which to look for the source of answers that are not a student's own."""

    def __init__(self, assignment: Assignment) -> None:
        self.assignment = assignment
        self.names = {copy.folder: copy.student.name for copy in assignment.copies}

    @cached_property
    def _keys(self) -> dict[str, Array]:
        sheet = self.assignment.sheet
        keys = [sheet.solve(copy.data).values for copy in self.assignment.copies]
        return {part.name: np.array([key[part.name] for key in keys]) for part in sheet.parts}

    def source_of(self, scores: list[Score]) -> Copy | None:
        """The student for whom half of these wrong answers are right, and at least three."""
        wrong = [
            (each.part, each.given)
            for each in scores
            if isinstance(each.given, np.ndarray) and not each.is_right and each.part.tolerance
        ]
        if len(wrong) < 3:
            return None
        hits: Counter[int] = Counter()
        for part, given in wrong:
            gaps = np.abs(self._keys[part.name] - given).reshape(len(self.names), -1).max(axis=1)
            hits.update(np.flatnonzero(gaps <= part.tolerance).tolist())
        for index, count in hits.most_common(1):
            if count >= max(3, len(wrong) / 2):
                return self.assignment.copies[index]
        return None


def _choose(returns: list[Return]) -> Return:
    if with_work := [each for each in returns if each.work.answers or each.work.words]:
        return max(with_work, key=lambda each: each.rank)
    states = [*_NEAREST_FIRST, "no notebook"]
    return min(returns, key=lambda each: states.index(each.work.state))


def _result(copy: Copy, returns: list[Return], everyone: _Class) -> Result:
    sheet = everyone.assignment.sheet
    if not returns:
        return Result(copy, sheet, "", False, Work("missing"), [], {})
    chosen, flags = _choose(returns), {}
    work = chosen.work
    sheet = first_form.SHEET if work.first_form else sheet
    others = [
        f"another version of {each.file}" if each.file == chosen.file else each.file
        for each in returns
        if (as_json(each.work.answers), each.work.words)
        not in [({}, ""), (as_json(work.answers), work.words)]
    ]
    if others:
        flags["doubled"] = f"Also returned, and not marked: {listing(dict.fromkeys(others), 4)}."
    unread = [each for each in returns if each.work.state in ("damaged", "too large")]
    if work.answers and unread:
        flags["unread file"] = f"Could not be read: {listing((each.file for each in unread), 4)}."
    if computed := [name for name, each in work.answers.items() if str(each) == NOT_RECORDED]:
        flags["mark by hand"] = f"Computed by code, and given no points: {listing(computed)}."

    scores = score(sheet, copy.data, work.answers, follow=True) if work.answers else []
    if chosen.made_for not in ("", copy.folder):
        friend = everyone.names.get(chosen.made_for, chosen.made_for)
        flags["another's notebook"] = f"The notebook was made for {friend}."
    if source := everyone.source_of(scores):
        flags["another's answers"] = f"The answers fit the data of {source.student.name}."
        scores = score(sheet, copy.data, work.answers, follow=False)
    return Result(copy, sheet, chosen.file, chosen.named, work, scores, flags)


def results_of(assignment: Assignment, returns: list[Return]) -> list[Result]:
    """In the order of the class list."""
    by_student, everyone = defaultdict(list), _Class(assignment)
    for each in returns:
        by_student[each.student].append(each)
    return [_result(copy, by_student[copy.folder], everyone) for copy in assignment.copies]
