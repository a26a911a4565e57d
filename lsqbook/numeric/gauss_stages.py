"""The numbers that Gauss's elimination leaves on the page, and what can be read from them."""

from dataclasses import dataclass

import numpy as np

from lsqbook.errors import AdjustmentError
from lsqbook.numeric.inputs import Array

LETTERS = "abcdefghijkmnoqr"  # l is the absolute term, p the weight and s the sum


@dataclass(frozen=True, eq=False, repr=False)
class Stages:
    """The brackets at every stage of an elimination."""

    names: tuple[str, ...]
    stages: Array
    """`stages[k]` holds the brackets [··.k]: rows a, b, ..., l; then columns s and f as well."""
    subtracted: Array
    """`subtracted[k]` is what was taken from stage k to make the next."""
    checks: Array
    """`checks[k, i]` is the sum of row i at stage k, with its s. It should be zero."""
    numerators: Array
    """Jordan's round brackets (al.u), ... of §33, and beside them those of the unit columns."""
    _allowance: Array  # how much of each check rounding can account for

    @property
    def letters(self) -> str:
        """The letters of the rows: a, b, ..., l."""
        return LETTERS[: len(self.names)] + "l"

    @property
    def end_equations(self) -> Array:
        """The first row of each stage: coefficients, l, s and the function columns."""
        return np.array([self.stages[k, k] for k in range(len(self.names))])

    @property
    def pivots(self) -> Array:
        """[aa], [bb.1], [cc.2], ..."""
        return np.diag(self.end_equations)

    @property
    def x(self) -> Array:
        """The unknowns."""
        return -self.numerators[:, 0] / self.pivots

    @property
    def cofactors(self) -> Array:
        """The weight coefficients [αα], [αβ], ..."""
        return self.numerators[:, 1:] / self.pivots[:, None]

    @property
    def pvv(self) -> float:
        """[ll.u], the last number of the scheme."""
        return float(self.stages[-1, -1, len(self.names)])

    @property
    def function_cofactors(self) -> Array:
        """1/P of each appended function on the diagonal (§29), their mixed terms off it (§30)."""
        f = self.end_equations[:, len(self.names) + 2 :]
        return f.T / self.pivots @ f

    @property
    def failed_checks(self) -> list[str]:
        """The rows, such as "b.1", whose check is too large for rounding, earliest first."""
        failed = np.argwhere(np.abs(self.checks) > self._allowance)
        return [f"{self.letters[row]}.{stage}" for stage, row in failed]

    def __getitem__(self, name: str) -> float:
        """A bracket by its name, such as "ab" or "cl.2"."""
        return float(self.stages[place_of(name, len(self.names))])


def place_of(name: str, u: int) -> tuple[int, int, int]:
    """The stage, row and column of a bracket such as "bc.1"."""
    pair, _, stage = str(name).strip("[]").partition(".")
    letters = LETTERS[:u] + "ls"
    if len(pair) == 2 and set(pair) <= set(letters) and (stage or "0").isdecimal():
        row, column = sorted(map(letters.index, pair))
        if int(stage or 0) <= row <= u:
            return int(stage or 0), row, column
    raise AdjustmentError(f"A scheme of {u} unknowns has no bracket {name!r}. Write it like bl.1.")
