"""What a sheet of homework is made of: tasks, the answers asked for, and a student's own data."""

import io
import random
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, field
from statistics import NormalDist

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from lsqbook.numeric.inputs import Array

KeyRow = dict[str, str | float]
Mistakes = dict[str, ArrayLike]  # wrong values, under the message that explains each


@dataclass(frozen=True)
class Part:
    """One answer, which the student leaves in the variable `name`."""

    name: str
    meaning: str
    unit: str
    tolerance: float
    size: tuple[float, float]
    """Where its largest entry lies, for any student, if the unit is right."""
    shape: tuple[int, ...] = ()
    labels: tuple[str, ...] = ()
    """The names of its entries, by which those of a Series or a dict are put in order."""
    points: int = 2

    @property
    def form(self) -> str:
        if not self.shape:
            return "one number"
        return f"{' × '.join(map(str, self.shape))} numbers"

    @property
    def within(self) -> str:
        return f"±{self.tolerance:f}".rstrip("0").rstrip(".") if self.tolerance else "exact"

    def rounded(self, values: Array) -> Array:
        """To one decimal more than the tolerance has, and never as −0."""
        return np.round(values, len(self.within.partition(".")[2]) + 1) + 0.0


@dataclass(frozen=True)
class Task:
    title: str
    text: str
    parts: tuple[Part, ...]

    @property
    def points(self) -> int:
        return sum(part.points for part in self.parts)


@dataclass(frozen=True)
class Data:
    """All that one student is given: CSV files, and values for the notebook's first cell."""

    files: dict[str, str]
    given: dict[str, float]
    key: KeyRow = field(default_factory=dict, compare=False)
    """The student's row in the key, if the sheet has columns of its own for that."""

    def table(self, name: str) -> pd.DataFrame:
        return pd.read_csv(io.StringIO(self.files[name]))


class Working:
    """A solution, step by step.

    Given a student's `own` results, each step goes on from theirs. That shows which later answers
    are wrong only because an earlier one was.
    """

    def __init__(self, own: Mapping[str, Array] | None = None) -> None:
        self._own = own or {}
        self.values: dict[str, Array] = {}
        self.mistakes: dict[str, dict[str, Array]] = {}

    def step(
        self, name: str, value: ArrayLike, mistakes: Mapping[str, ArrayLike] | None = None
    ) -> Array:
        """Note an answer and the known wrong ones, and return the value to go on with."""
        self.values[name] = np.asarray(value, dtype=float)
        self.mistakes[name] = {
            why: np.asarray(each, float) for why, each in (mistakes or {}).items()
        }
        return self._own.get(name, self.values[name])


@dataclass(frozen=True)
class Sheet:
    name: str
    title: str
    lessons: str
    story: str
    start: str
    """The code of the first cell, with a place in braces for each given value."""
    tasks: tuple[Task, ...]
    question: str
    """The last task, which is answered in words and marked by the teacher."""
    model_answer: str
    figures: tuple[str, ...]
    """The parts that the teacher needs to see beside a student's words."""
    draw: Callable[[random.Random], Data]
    work: Callable[[Data, Working], None]
    word_points: int = 6

    @property
    def parts(self) -> list[Part]:
        return [part for task in self.tasks for part in task.parts]

    @property
    def points(self) -> int:
        return sum(task.points for task in self.tasks) + self.word_points

    def solve(self, data: Data) -> Working:
        working = Working()
        self.work(data, working)
        return working


# Only random() is used: it is the one method whose sequence Python promises never to change.
def between(source: random.Random, low: float, high: float) -> float:
    return low + (high - low) * source.random()


def error(source: random.Random, sigma: float) -> float:
    return NormalDist(0, sigma).inv_cdf(between(source, 1e-9, 1 - 1e-9))


def csv_text(heading: str, rows: Iterable[str]) -> str:
    return "\n".join([heading, *rows, ""])
