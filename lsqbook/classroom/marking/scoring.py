"""Points for a student's answers, by the checker of the lessons."""

from collections.abc import Mapping
from contextlib import suppress
from dataclasses import dataclass

import numpy as np

from lsqbook.classroom.homework.record import Answer, doubt
from lsqbook.classroom.homework.sheet import Data, Part, Sheet, Working
from lsqbook.numeric.inputs import Array
from lsqbook.teaching.grading import Number

FOLLOWS = "This follows rightly from an earlier answer that is wrong, and earns half the points."
UNKNOWN = "This is not right, and it is none of the usual mistakes."


@dataclass(frozen=True)
class Score:
    part: Part
    given: Answer | None
    right: Array
    points: int
    message: str

    @property
    def is_right(self) -> bool:
        return self.points == self.part.points


class _Marked(Number):
    """The lessons' check in the words of the homework, which has no hints and counts from 1."""

    unexplained = UNKNOWN

    def place(self, index: list[int]) -> str:
        if len(index) == 1:
            return f"number {index[0] + 1}"
        return f"in row {index[0] + 1}, column {index[1] + 1}"


def _judge(part: Part, given: Array, working: Working) -> tuple[bool, str]:
    right = working.values.get(part.name)
    if right is None or not np.isfinite(right).all():
        return False, UNKNOWN
    mistakes = dict(working.mistakes[part.name])
    if part.unit in ("mm", "mm/√km"):
        mistakes["This is in metres. The task asks for millimetres."] = right / 1000
    if part.unit == "m":
        mistakes["This is in millimetres. The task asks for metres."] = right * 1000
    # A mistake that makes no difference to this student's result is not held against them.
    mistakes = {
        message: wrong
        for message, wrong in mistakes.items()
        if part.tolerance < np.abs(right - wrong).max() < np.inf
    }
    with np.errstate(all="ignore"):
        return _Marked(right, part.tolerance + 1e-9, mistakes=mistakes).judge(given)


def _following(sheet: Sheet, data: Data, own: dict[str, Array]) -> Working:
    """The solution as it goes on from a student's own answers, as far as it can."""
    working = Working(own)
    with np.errstate(all="ignore"), suppress(ValueError, LookupError):
        sheet.work(data, working)
    return working


def _is_named(part: Part, given: Array, working: Working) -> bool:
    """Whether this is one of the sheet's own named mistakes."""
    return _judge(part, given, working)[1] in working.mistakes.get(part.name, {})


def score(sheet: Sheet, data: Data, answers: Mapping[str, Answer], *, follow: bool) -> list[Score]:
    """A score for each part. With `follow`, an error that is only carried on costs half."""
    key, verdicts, own = sheet.solve(data), {}, {}
    for part in sheet.parts:
        given = answers.get(part.name)
        if isinstance(given, np.ndarray):
            verdicts[part.name] = _judge(part, given, key)
            if verdicts[part.name][0]:
                own[part.name] = key.values[part.name]
            # A wild value is not carried on, or zeros would follow from zeros. But a known mistake
            # is, however far out it lands.
            elif (
                not doubt(part, given)
                or _is_named(part, given, key)
                or _is_named(part, given, _following(sheet, data, own))
            ):
                own[part.name] = given
    following = _following(sheet, data, own) if follow else Working()

    scores = []
    for part in sheet.parts:
        given, points = answers.get(part.name), 0
        if not isinstance(given, np.ndarray):
            message = given or "Not answered."
        elif verdicts[part.name][0]:
            points, message = part.points, "Correct."
        else:
            follows, second_mistake = _judge(part, given, following)
            if follows:
                points, message = part.points // 2, FOLLOWS
            elif second_mistake in following.mistakes.get(part.name, {}):
                message = second_mistake
            elif (message := verdicts[part.name][1]) == UNKNOWN:
                message = doubt(part, given) or UNKNOWN
        scores.append(Score(part, given, key.values[part.name], points, message))
    return scores
