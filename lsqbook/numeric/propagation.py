"""The law of error propagation (Jordan §5), for any function that SymPy can differentiate."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import overload

import numpy as np
import sympy as sp

from lsqbook.errors import AdjustmentError, listing
from lsqbook.numeric.formulas import SEVERAL, expressions, require_distinct
from lsqbook.numeric.inputs import Array, number
from lsqbook.tables import ShownAsTable, Table, fixed, significant, with_error

BySymbol = Mapping[sp.Symbol, float]
ByPair = Mapping[tuple[sp.Symbol, sp.Symbol], float]


@dataclass(frozen=True, eq=False, repr=False)
class Propagation(ShownAsTable):
    """A function's `value` and `mean_error`, and what each measured quantity contributes.

    >>> a, b = sp.symbols("a b")
    >>> propagate(a - b, {a: 9, b: 2}, {a: 3, b: 4}).contributions
    array([3., 4.])
    """

    value: float
    names: tuple[str, ...]
    """The measured quantities, in the order of `mean_errors` in the call."""
    derivatives: Array
    """∂F/∂L for each of them."""
    contributions: Array
    """|∂F/∂L| · m for each: the mean error of F if nothing else were in error."""
    _mixed: float = 0.0  # what the covariances add to M²

    @property
    def mean_error(self) -> float:
        """The root of the sum of the squared contributions, and of the covariances' terms."""
        independent = math.hypot(*self.contributions)
        if not self._mixed:
            return independent
        return math.sqrt(max(independent**2 + self._mixed, 0))

    def _table(self) -> Table:
        total = self.mean_error or math.inf
        rows = [
            [name, significant(f), significant(part, 3), fixed(100 * (part / total) ** 2, 0) + " %"]
            for name, f, part in zip(self.names, self.derivatives, self.contributions, strict=True)
        ]
        if self._mixed:
            rows.append(["covariances", "", "", fixed(100 * self._mixed / total**2, 0) + " %"])
        header = ["measured", "derivative", "contribution", "share of M²"]
        return Table(
            header, rows, note="F = {} ± {}".format(*with_error(self.value, self.mean_error))
        )


@overload
def propagate(
    expression: Sequence[sp.Expr],
    values: BySymbol,
    mean_errors: BySymbol,
    *,
    covariances: ByPair | None = None,
) -> Array: ...


@overload
def propagate(
    expression: sp.Expr,
    values: BySymbol,
    mean_errors: BySymbol,
    *,
    covariances: ByPair | None = None,
) -> Propagation: ...


def propagate(
    expression: sp.Expr | Sequence[sp.Expr],
    values: BySymbol,
    mean_errors: BySymbol,
    *,
    covariances: ByPair | None = None,
) -> Propagation | Array:
    """The mean error of a function of measurements, to first order.

    `values` gives every symbol a number. Those missing from `mean_errors` count as exact, and
    pairs missing from `covariances` as uncorrelated. Angles and their errors are in radians.

    >>> a, b = sp.symbols("a b")
    >>> propagate(a * b, {a: 40, b: 30}, {a: 0.01, b: 0.01})
    measured  derivative  contribution  share of M²
    a              30.00         0.300         36 %
    b              40.00         0.400         64 %
    F = 1200.000 ± 0.500

    A list of expressions gives their covariance matrix, F Σ Fᵀ.

    >>> propagate([a + b, a - b], {a: 40, b: 30}, {a: 3, b: 2}, covariances={(a, b): 1})
    array([[15.,  5.],
           [ 5., 11.]])
    """
    formulas = expressions(expression, "expression")
    at, errors = _by_symbol(values, "values"), _by_symbol(mean_errors, "mean_errors")
    used = set().union(*(formula.free_symbols for formula in formulas))
    require_distinct([*used, *at, *errors])
    if missing := sorted(map(str, used - at.keys())):
        raise AdjustmentError(
            f"values has no number for {listing(missing)}. "
            "Use the expression's own SymPy symbols as keys."
        )
    for symbol, error in errors.items():
        if symbol not in at:
            raise AdjustmentError(f"mean_errors names {symbol}, which is not among the values.")
        if error < 0:
            raise AdjustmentError(
                f"The mean error of {symbol} is {error:g}; it cannot be negative."
            )
    m = np.array(list(errors.values()))
    mixed = _mixed_terms({} if covariances is None else covariances, errors)

    # Measurements are real; SymPy must know that to differentiate an absolute value.
    real = {symbol: sp.Dummy(real=True) for symbol in at}
    formulas = [formula.xreplace(real) for formula in formulas]

    def evaluate(formula: sp.Expr, what: str) -> float:
        result = formula.subs({real[symbol]: value for symbol, value in at.items()}).evalf()
        if not (result.is_Number and result.is_finite):
            raise AdjustmentError(f"{what} has no finite real value at {at}: it is {result}.")
        return float(result)

    results = [evaluate(formula, "The expression") for formula in formulas]
    F = np.array(
        [[evaluate(f.diff(real[s]), f"The derivative by {s}") for s in errors] for f in formulas]
    )
    if isinstance(expression, SEVERAL):
        return F @ (np.diag(m**2) + mixed) @ F.T
    f = F[0]
    return Propagation(results[0], tuple(map(str, errors)), f, np.abs(f) * m, float(f @ mixed @ f))


def _by_symbol(given: BySymbol, name: str) -> dict[sp.Symbol, float]:
    if not isinstance(given, Mapping):
        raise AdjustmentError(f"{name} must be a dictionary from SymPy symbols to numbers.")
    return {symbol: number(value, f"{name}[{symbol}]") for symbol, value in given.items()}


def _mixed_terms(covariances: ByPair, errors: BySymbol) -> Array:
    """The covariance matrix of the measurements, with zeros on its diagonal."""
    if not isinstance(covariances, Mapping) or not all(
        isinstance(pair, tuple) and len(pair) == 2 for pair in covariances
    ):
        raise AdjustmentError("covariances must be a dictionary by pairs, as in {(a, b): 0.5}.")
    symbols = list(errors)
    mixed = np.zeros((len(symbols), len(symbols)))
    for (a, b), given in covariances.items():
        covariance = number(given, f"covariances[{a}, {b}]")
        require_distinct([a, b, *symbols])
        if exact := [symbol for symbol in (a, b) if symbol not in errors]:
            raise AdjustmentError(f"covariances names {exact[0]}, which is not in mean_errors.")
        if a == b:
            raise AdjustmentError(
                f"covariances pairs {a} with itself. That is its variance: "
                "give the root of it in mean_errors."
            )
        if not math.isclose(covariance, number(covariances.get((b, a), given), "covariances")):
            raise AdjustmentError(
                f"covariances has different values for ({a}, {b}) and ({b}, {a}). Give one of them."
            )
        if abs(covariance) > errors[a] * errors[b] * (1 + 1e-9):
            raise AdjustmentError(
                f"The covariance of {a} and {b} is {covariance:g}, but it cannot exceed the "
                f"product of their mean errors, {errors[a] * errors[b]:g}, in size: that would be "
                "a correlation beyond ±1. Check its unit."
            )
        i, k = symbols.index(a), symbols.index(b)
        mixed[i, k] = mixed[k, i] = covariance
    if covariances:
        _require_possible(mixed, errors)
    return mixed


def _require_possible(mixed: Array, errors: BySymbol) -> None:
    """Refuse correlations that would give some function a negative variance."""
    m = np.array([error or 1.0 for error in errors.values()])
    variances, functions = np.linalg.eigh(np.eye(len(m)) + mixed / np.outer(m, m))
    if variances[0] < -1e-8:
        involved = [s for s, f in zip(errors, functions[:, 0], strict=True) if abs(f) > 1e-6]
        raise AdjustmentError(
            f"The covariances of {listing(involved)} cannot all hold: a combination of them would "
            "have a negative variance (the matrix is not positive semidefinite). Check their signs."
        )
