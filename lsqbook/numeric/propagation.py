"""The law of error propagation (Jordan §5), for any function that SymPy can differentiate."""

import math
from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np
import sympy as sp

from lsqbook.errors import AdjustmentError, listing
from lsqbook.numeric.inputs import Array, numbers
from lsqbook.tables import ShownAsTable, Table, fixed, significant, with_error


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

    @property
    def mean_error(self) -> float:
        """The root of the sum of the squared contributions."""
        return math.hypot(*self.contributions)

    def _table(self) -> Table:
        total = self.mean_error or math.inf
        rows = [
            [name, significant(f), significant(part, 3), fixed(100 * (part / total) ** 2, 0) + " %"]
            for name, f, part in zip(self.names, self.derivatives, self.contributions, strict=True)
        ]
        header = ["measured", "derivative", "contribution", "share of M²"]
        return Table(
            header, rows, note="F = {} ± {}".format(*with_error(self.value, self.mean_error))
        )


def propagate(
    expression: sp.Expr, values: Mapping[sp.Symbol, float], mean_errors: Mapping[sp.Symbol, float]
) -> Propagation:
    """The mean error of a function of independent measurements, to first order.

    `values` gives every symbol a number. Those missing from `mean_errors` count as exact.
    Angles and their mean errors are in radians.

    >>> a, b = sp.symbols("a b")
    >>> propagate(a * b, {a: 40, b: 30}, {a: 0.01, b: 0.01})
    measured  derivative  contribution  share of M²
    a              30.00         0.300         36 %
    b              40.00         0.400         64 %
    F = 1200.000 ± 0.500
    """
    if not isinstance(expression, sp.Expr):
        raise AdjustmentError(f"expression must be a SymPy expression, not {expression!r}.")
    at, errors = _by_symbol(values, "values"), _by_symbol(mean_errors, "mean_errors")
    if missing := sorted(map(str, expression.free_symbols - at.keys())):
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

    # Measurements are real; SymPy must know that to differentiate an absolute value.
    real = {symbol: sp.Dummy(real=True) for symbol in at}
    F = expression.xreplace(real)

    def number(formula: sp.Expr, what: str) -> float:
        result = formula.subs({real[symbol]: value for symbol, value in at.items()}).evalf()
        if not (result.is_Number and result.is_finite):
            raise AdjustmentError(f"{what} has no finite real value at {at}: it is {result}.")
        return float(result)

    value = number(F, "The expression")
    f = np.array([number(F.diff(real[s]), f"The derivative by {s}") for s in errors])
    return Propagation(value, tuple(map(str, errors)), f, np.abs(f) * list(errors.values()))


def _by_symbol(given: Mapping[sp.Symbol, float], name: str) -> dict[sp.Symbol, float]:
    if not isinstance(given, Mapping):
        raise AdjustmentError(f"{name} must be a dictionary from SymPy symbols to numbers.")
    arrays = {symbol: numbers(value, f"{name}[{symbol}]") for symbol, value in given.items()}
    if several := [symbol for symbol, array in arrays.items() if array.ndim]:
        raise AdjustmentError(f"{name}[{several[0]}] must be a single number.")
    return {symbol: float(array) for symbol, array in arrays.items()}
