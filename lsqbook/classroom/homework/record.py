"""The record of a student's answers, which the notebook's last cell leaves in its output.

Only the form of an answer is looked at here. No data are read, and no sheet is solved.
"""

import json
from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np
import pandas as pd

from lsqbook.classroom.homework.sheet import Part
from lsqbook.classroom.homework.sheets import find_sheet
from lsqbook.numeric.inputs import Array
from lsqbook.tables import Table

MARK = "lsqbook answers 1: "  # and then JSON, on one line of the output's plain text
MOST_ENTRIES = 100

Answer = Array | str
"""The numbers, or what is wrong with their form."""


def read_answer(part: Part, given: object) -> Answer | None:
    """What a student left in a variable. None if that is no attempt."""
    if given is None or given is ...:
        return None
    wanted = f"This should be {part.form}"
    try:
        values = np.asarray(_in_order(part, given))
        if values.dtype.kind not in "iufO" or values.size > MOST_ENTRIES:
            raise TypeError
        values = np.squeeze(values.astype(float))
    except (TypeError, ValueError, OverflowError):
        return f"{wanted}, with no text, symbols or gaps."
    if values.shape != part.shape:
        return f"{wanted}, but yours has {' × '.join(map(str, values.shape)) or 'one'}."
    if not np.isfinite(values).all():
        return "This is NaN or infinite: look for a division by 0 or a negative root."
    return values


def _in_order(part: Part, given: object) -> object:
    """The entries of a dict or a Series, by their labels where these say the order."""
    if isinstance(given, pd.DataFrame) and given.shape[1] == 1:
        given = given.iloc[:, 0]
    if isinstance(given, pd.Series) and given.index.is_unique:
        given = given.to_dict()
    if not isinstance(given, Mapping):
        return given
    if part.labels and all(label in given for label in part.labels):
        return [given[label] for label in part.labels]
    if all(isinstance(label, int) for label in given):
        return [given[label] for label in sorted(given)]
    return list(given.values())


def doubt(part: Part, values: Array) -> str:
    """Why these numbers cannot be what is asked, whatever the data. No text if they can."""
    if not part.tolerance and (values != np.round(values)).any():
        return "This should be a whole number."
    low, high = part.size
    largest = np.abs(values).max()
    if low <= largest <= high:
        return ""
    size = "small" if largest < low else "large"
    if not part.unit:
        return f"This is too {size}."
    return f"This is too {size} to be in {part.unit}. Check the unit, and the steps before."


def shown(values: Array) -> str:
    """Numbers as text, with the rows of a matrix parted by semicolons."""
    rows = np.atleast_2d(values)
    return "; ".join(", ".join(f"{round(each, 10):z.9g}" for each in row) for row in rows.tolist())


@dataclass(frozen=True, repr=False)
class Record:
    """What `hand_in` shows: a table for the student, and a line of JSON for the marking."""

    sheet: str
    answers: dict[str, Answer]

    def _table(self) -> Table:
        rows = []
        for part in find_sheet(self.sheet).parts:
            answer = self.answers.get(part.name)
            if answer is None:
                rows.append(["○", part.name, "", "Not answered yet."])
            elif isinstance(answer, str):
                rows.append(["!", part.name, "", answer])
            else:
                text = shown(answer) if answer.size < 3 else f"{answer.size} numbers"
                if why := doubt(part, answer):
                    rows.append(["!", part.name, text, why])
                else:
                    rows.append(["●", part.name, text, "Recorded."])
        ready = sum(row[0] == "●" for row in rows)
        title = (
            f"{ready} of {len(rows)} answers have the right form, and a size that fits the unit."
        )
        note = "This does not say whether they are right. Now save the notebook, and hand it in."
        return Table(["", "answer", "yours", ""], rows, title, note, labels=4)

    def __repr__(self) -> str:
        record = {"sheet": self.sheet, "answers": as_json(self.answers)}
        return f"{self._table()!r}\n{MARK}{json.dumps(record)}"

    def _repr_html_(self) -> str:
        return self._table()._repr_html_()


def as_json(answers: Mapping[str, Answer]) -> dict[str, object]:
    return {
        name: each if isinstance(each, str) else each.tolist() for name, each in answers.items()
    }


def hand_in(sheet: str, variables: Mapping[str, object]) -> None:
    """Record the answers to a sheet of homework in the notebook, where the marking finds them.

    It says whether each has the right form and unit, but not whether it is right.

    >>> hand_in("plane", {"t_AP_gon": 153.2871, "P_polar_m": 4851.2})  # doctest: +ELLIPSIS
    1 of 13 answers have the right form, and a size that fits the unit.
       answer          yours
    ●  t_AP_gon        153.2871  Recorded.
    !  P_polar_m                 This should be 2 numbers, but yours has one.
    ○  design_matrix             Not answered yet.
    ...
    """
    from IPython.display import display

    parts = find_sheet(sheet).parts
    answers = {part.name: read_answer(part, variables.get(part.name)) for part in parts}
    display(Record(sheet, {name: each for name, each in answers.items() if each is not None}))
