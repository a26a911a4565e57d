"""Check the caller's SymPy formulas, and turn them and their derivatives into NumPy functions."""

from collections.abc import Callable, Iterable, Mapping, Sequence

import numpy as np
import sympy as sp
from numpy.typing import ArrayLike

from lsqbook.errors import AdjustmentError, listing
from lsqbook.numeric.inputs import Array, numbers

SEVERAL = (list, tuple, np.ndarray, sp.MatrixBase)  # what may hold several formulas


def expressions(given: sp.Expr | Sequence[sp.Expr], name: str) -> list[sp.Expr]:
    """One expression or several, as a list."""
    found = list(given) if isinstance(given, SEVERAL) else [given]
    if not found:
        raise AdjustmentError(f"{name} is empty: at least one SymPy expression is needed.")
    for each in found:
        if not isinstance(each, sp.Expr):
            raise AdjustmentError(
                f"{name} must be a SymPy expression or a list of them, not {each!r:.60}."
            )
    return found


def require_distinct(symbols: Iterable[sp.Symbol]) -> None:
    """Refuse two symbols that print alike, since SymPy takes them for two quantities."""
    by_name: dict[str, sp.Symbol] = {}
    for symbol in symbols:
        first = by_name.setdefault(str(symbol), symbol)
        if first != symbol and not isinstance(symbol, sp.Dummy):
            raise AdjustmentError(
                f"Two different symbols are called {symbol}: {sp.srepr(first)} and "
                f"{sp.srepr(symbol)}. Make the symbol once, and use it in the formula and as the "
                "key. If you made it anew, run the cell with the formula again."
            )


def require_roles(
    formulas: Sequence[sp.Expr], name: str, roles: Mapping[str, Mapping[sp.Symbol, ArrayLike]]
) -> None:
    """Every symbol must be in just one of two dictionaries. The second holds the unknowns."""
    for role, given in roles.items():
        if not isinstance(given, Mapping) or not all(isinstance(s, sp.Symbol) for s in given):
            raise AdjustmentError(f"{role} must be a dictionary with SymPy symbols as its keys.")
    (first, known), (second, unknown) = roles.items()
    used = set().union(*(formula.free_symbols for formula in formulas))
    require_distinct([*used, *known, *unknown])
    for culprits, fault in [
        (used - {*known, *unknown}, f"in {name}, but in neither {first} nor {second}"),
        (unknown.keys() - used, f"in {second}, but not in {name}"),
        (unknown.keys() & known.keys(), f"in both {first} and {second}"),
    ]:
        if culprits:
            raise AdjustmentError(f"{listing(sorted(map(str, culprits)))}: {fault}.")


def with_derivatives(
    formula: sp.Expr, variables: Sequence[sp.Symbol], known: Sequence[sp.Symbol], n: int
) -> Callable[[Sequence[ArrayLike]], Array]:
    """A function from the values of `variables` and `known` to a table of n rows.

    Its columns are the formula, then the derivative by each variable. What is not real is NaN.
    """
    # SymPy must know that the symbols are real to differentiate an absolute value.
    real = {symbol: sp.Dummy(real=True) for symbol in [*variables, *known]}
    F = formula.xreplace(real)
    derivatives = [sp.powsimp(F.diff(real[symbol]), combine="exp") for symbol in variables]
    function = sp.lambdify(list(real.values()), [F, *derivatives], ["scipy", "numpy"])

    def table(arguments: Sequence[ArrayLike]) -> Array:
        with np.errstate(all="ignore"):
            values = np.column_stack([np.broadcast_to(each, n) for each in function(*arguments)])
        return np.where(np.isreal(values), values.real, np.nan)

    return table


def compile_model(
    model: sp.Expr | Sequence[sp.Expr],
    data: Mapping[sp.Symbol, ArrayLike],
    start: Mapping[sp.Symbol, float],
    n: int,
) -> Callable[[Array], Array]:
    """A function of the unknowns with a row per observation: the model, then its derivatives."""
    formulas = expressions(model, "model")
    if isinstance(model, SEVERAL) and len(formulas) != n:
        raise AdjustmentError(
            f"model has {len(formulas)} formulas, but observed has {n} values. "
            "Give one formula for each observation, or one for all without a list."
        )
    require_roles(formulas, "the model", {"data": data, "start": start})
    known = [numbers(values, f"data[{symbol}]") for symbol, values in data.items()]
    for symbol, values in zip(data, known, strict=True):
        if values.shape not in [(), (n,)]:
            raise AdjustmentError(
                f"data[{symbol}] has shape {values.shape}, but observed has {n} values."
            )
    tables = [with_derivatives(formula, list(start), list(data), n) for formula in formulas]

    def table(x: Array, known: list[Array]) -> Array:
        if len(tables) == 1:
            return tables[0]([*x, *known])
        return np.array([each([*x, *known])[i] for i, each in enumerate(tables)])

    def evaluate(x: Array) -> Array:
        values = table(x, known)
        if np.isnan(values[:, 1:]).any():  # such as 0·log 0 from t**b at t = 0: take the limit
            nearby = table(x, [np.where(each, each, 1e-100) for each in known])
            values[:, 1:] = np.where(np.isnan(values), nearby, values)[:, 1:]
        return values

    return evaluate
