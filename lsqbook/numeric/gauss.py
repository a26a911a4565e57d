"""Gauss's elimination as it was done on paper (Jordan §§15, 18, 25, 29, 32, 33).

This is for seeing how it works. `lsqbook.adjust` is the solver to use.
"""

import math
from collections.abc import Iterable
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from lsqbook.errors import AdjustmentError
from lsqbook.numeric import gauss_tables
from lsqbook.numeric.inputs import Array, matrix, numbers, unknown_names, vector
from lsqbook.numeric.weights import weight_root
from lsqbook.tables import ShownAsTable, Table

__all__ = ["GaussScheme", "gauss_scheme", "gauss_scheme_from_errors"]

LETTERS = "abcdefghijkmnoqr"  # l is the absolute term, p the weight and s the sum


@dataclass(frozen=True, eq=False, repr=False)
class GaussScheme(ShownAsTable):
    """Every number of an elimination. It displays as Jordan's table.

    >>> scheme = gauss_scheme([[4, 2], [2, 5]], [-8, -12], 40)
    >>> scheme["bb.1"], scheme.pvv, scheme.x.tolist()
    (4.0, 8.0, [1.0, 2.0])
    """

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
        return float(self.stages[_place(name, len(self.names))])

    def table(self, decimals: int = 2) -> Table:
        """Stage after stage, with what is subtracted and every check (§25)."""
        return gauss_tables.full(self, decimals)

    def compact_table(self, decimals: int = 2) -> Table:
        """Each end equation summed up at once, with no stages between (§32)."""
        return gauss_tables.compact(self, decimals)

    def results_table(self, decimals: int = 2) -> Table:
        """All unknowns and weight coefficients, from the elimination carried upwards (§33)."""
        return gauss_tables.results(self, decimals)

    def _table(self) -> Table:
        return self.table()


def gauss_scheme(
    N: ArrayLike,
    absolute_terms: ArrayLike,
    ll: float,
    *,
    names: Iterable[object] | None = None,
    functions: ArrayLike | None = None,
    digits: int | None = None,
    slip: tuple[str, float] | None = None,
) -> GaussScheme:
    """Solve given normal equations, N x + absolute_terms = 0, with [ll] carried along.

    `functions` has one row of coefficients f for each function whose weight is wanted.
    `digits` rounds each product to so many significant digits, as a slide rule does.
    `slip=("bc.1", 10)` writes that bracket down 10 too large.

    >>> gauss_scheme([[4, 2], [2, 5]], [-8, -12], 40, slip=("bb.1", 1)).failed_checks[0]
    'b.1'
    """
    N, terms = matrix(N, "N"), vector(absolute_terms, "absolute_terms")
    if N.shape != (len(terms), len(terms)):
        raise AdjustmentError(f"N has shape {N.shape}, but there are {len(terms)} absolute terms.")
    if len(skew := np.argwhere(~np.isclose(N, N.T, rtol=1e-9, atol=1e-12 * np.abs(N).max()))):
        i, k = skew[0]
        raise AdjustmentError(f"N must be symmetric, but N[{i}, {k}] is not N[{k}, {i}].")
    last = np.append(terms, numbers(ll, "ll").item())
    brackets = np.vstack([np.column_stack([N, terms]), last])
    return _eliminate(brackets, -brackets.sum(axis=1), names, functions, digits, slip)


def gauss_scheme_from_errors(
    design: ArrayLike,
    l: ArrayLike,
    *,
    weights: ArrayLike | None = None,
    names: Iterable[object] | None = None,
    functions: ArrayLike | None = None,
    digits: int | None = None,
    slip: tuple[str, float] | None = None,
) -> GaussScheme:
    """The same, from the error equations v = design @ x + l.

    >>> gauss_scheme_from_errors([[1], [1]], [-3, -5]).x
    array([4.])
    """
    A, l = matrix(design, "design"), vector(l, "l")
    if len(A) != len(l):
        raise AdjustmentError(f"design has {len(A)} rows, but l has {len(l)} values.")
    rows = weight_root(weights, len(l)).times(np.column_stack([A, l]))
    s = -rows.sum(axis=1)  # a + b + ... + l + s = 0, so the forming of the brackets is checked too
    return _eliminate(rows.T @ rows, rows.T @ s, names, functions, digits, slip)


def _eliminate(
    brackets: Array,
    sums: Array,
    names: Iterable[object] | None,
    functions: ArrayLike | None,
    digits: int | None,
    slip: tuple[str, float] | None,
) -> GaussScheme:
    u = len(brackets) - 1
    if u > len(LETTERS):
        raise AdjustmentError(f"The scheme has room for {len(LETTERS)} unknowns; use adjust.")
    if digits is not None and digits not in range(1, 17):
        raise AdjustmentError(f"digits is {digits}, but must be a whole number from 1 to 16.")
    unknowns = unknown_names(names, u)
    f = np.zeros((0, u)) if functions is None else matrix(functions, "functions")
    if f.shape[1] != u:
        raise AdjustmentError(f"Each function needs {u} coefficients, not {f.shape[1]}.")
    appended = np.pad(np.hstack([f.T, np.eye(u)]), [(0, 1), (0, 0)])  # functions, unit columns
    stages = np.zeros((u + 1, u + 1, u + 2 + len(f) + u))
    stages[0] = np.column_stack([brackets, sums, appended])
    subtracted = np.zeros_like(stages[1:])
    allowance = np.zeros((u + 1, u + 1))
    allowance[0] = 1e-12 * np.abs(brackets).sum(axis=1)
    slipped = _place(slip[0], u) if slip else None

    for k, stage in enumerate(stages):
        if slip and slipped and slipped[0] == k:
            stage[slipped[1:]] += numbers(slip[1], "slip").item()
        # Only the upper triangle is computed; the lower is read off it.
        stage[:, : u + 1] = np.triu(stage[:, : u + 1]) + np.triu(stage[:, : u + 1], 1).T
        if k == u:
            break
        if not stage[k, k] > 1e-13 * abs(brackets[k, k]):
            raise AdjustmentError(
                f"The pivot of {unknowns[k]} is zero or negative: that unknown cannot be told "
                "from those before it, or a slip or too few digits have spoilt the computation."
            )
        # [bc.1] = [bc] − [ab]/[aa] · [ac]
        quotients = stage[k, k + 1 : u + 1] / stage[k, k]
        products, last_place = _read_off(np.outer(quotients, stage[k, k + 1 :]), digits)
        subtracted[k, k + 1 :, k + 1 :] = products
        stages[k + 1, k + 1 :, k + 1 :] = stage[k + 1 :, k + 1 :] - products
        inherited = allowance[k, k + 1 :] + np.abs(quotients) * allowance[k, k]
        allowance[k + 1, k + 1 :] = inherited + last_place[:, : u + 1 - k].sum(axis=1) / 2

    # §33: the same rule, applied upwards, leaves one unknown in each end equation.
    ends = np.array([stages[k, k] for k in range(u)])
    for k in range(1, u):
        ends[:k] -= _read_off(np.outer(ends[:k, k] / ends[k, k], ends[k]), digits)[0]
    return GaussScheme(
        names=unknowns,
        stages=stages[:, :, :-u],
        subtracted=subtracted[:, :, :-u],
        checks=stages[:, :, : u + 2].sum(axis=2),
        numerators=np.column_stack([ends[:, u], ends[:, -u:]]),
        _allowance=allowance,
    )


def _read_off(products: Array, digits: int | None) -> tuple[Array, Array]:
    """Products to so many significant digits, and the size of each one's last digit."""
    if digits is None:
        return products, 1e-12 * np.abs(products)
    sizes = np.abs(products)
    place = 10.0 ** (np.floor(np.log10(np.where(sizes, sizes, math.e))) - digits + 1)
    return np.round(products / place) * place, np.where(sizes, place, 0)


def _place(name: str, u: int) -> tuple[int, int, int]:
    """The stage, row and column of a bracket such as "bc.1"."""
    pair, _, stage = str(name).strip("[]").partition(".")
    letters = LETTERS[:u] + "ls"
    if len(pair) == 2 and set(pair) <= set(letters) and (stage or "0").isdecimal():
        row, column = sorted(map(letters.index, pair))
        if int(stage or 0) <= row <= u:
            return int(stage or 0), row, column
    raise AdjustmentError(f"A scheme of {u} unknowns has no bracket {name!r}. Write it like bl.1.")
