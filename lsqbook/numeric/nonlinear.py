"""Nonlinear models (Jordan §22): linearise, adjust, and repeat."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, replace

import numpy as np
import sympy as sp
from numpy.typing import ArrayLike

from lsqbook.errors import AdjustmentError
from lsqbook.numeric.formulas import compile_model
from lsqbook.numeric.indirect import adjust
from lsqbook.numeric.inputs import Array, vector
from lsqbook.numeric.iteration import Problem, minimise
from lsqbook.numeric.labels import require_same_rows
from lsqbook.numeric.results import Adjustment
from lsqbook.numeric.weights import weight_root


@dataclass(frozen=True, eq=False, repr=False)
class Fit(Adjustment):
    """A converged nonlinear adjustment, with the way that it took.

    >>> k, t = sp.symbols("k t")
    >>> decay = fit(sp.exp(-k * t), {t: [1, 2]}, [0.5, 0.25], {k: 0.5})
    >>> decay.history[:3, 0].round(3), decay.first_step.x.round(3)
    (array([0.5  , 0.666, 0.693]), array([0.666]))
    """

    history: Array
    """The values of the unknowns, a row for the start and for each iteration."""
    pvv_history: Array
    """[pvv] for each of those rows."""
    method: str
    """ "Gauss-Newton" if Jordan's step was simply repeated, else "trust region"."""
    _adjust_at: Callable[[Array], Adjustment]

    @property
    def first_step(self) -> Adjustment:
        """What Jordan would have stopped at: one linear adjustment from the start values."""
        return self._adjust_at(self.history[0])


def fit(
    model: sp.Expr | Sequence[sp.Expr],
    data: Mapping[sp.Symbol, ArrayLike],
    observed: ArrayLike,
    start: Mapping[sp.Symbol, float],
    *,
    weights: ArrayLike | None = None,
) -> Fit:
    """Find the unknowns that make [pvv] least in `observed + v = model`.

    `model` is one formula for all observations, or a list with one for each. `data` gives the
    known symbols a value for each observation, or one for all. `start` gives each unknown its
    approximate value, and sets their order in `x`. The result is the minimum that this start
    leads to; if none is reached, an error is raised.

    >>> k, t = sp.symbols("k t")
    >>> fit(sp.exp(-k * t), {t: [1, 2, 3]}, [0.50, 0.26, 0.12], {k: 1})
    unknown    value  mean error  weight
    k        0.68830     0.00917  0.6521
    3 observations, redundancy 2, [pvv] = 0.0001098, m0 = 0.007409
    >>> a, b = sp.symbols("a b")  # two sides of a rectangle, and its diagonal
    >>> fit([a, b, sp.sqrt(a**2 + b**2)], {}, [3.0, 4.0, 5.1], {a: 3, b: 4}).x.round(3)
    array([3.03, 4.04])
    """
    L = vector(observed, "observed")
    evaluate = compile_model(model, data, start, len(L))
    x0 = vector(list(start.values()), "start")
    known = {f"data[{symbol}]": values for symbol, values in data.items()}
    require_same_rows({"observed": observed, "weights": weights, **known})
    names, W = tuple(map(str, start)), weight_root(weights, len(L))
    if len(L) < len(x0):
        raise AdjustmentError(f"Too few observations: {len(L)} for {len(x0)} unknowns.")
    if len(bad := np.argwhere(~np.isfinite(evaluate(x0)))):
        row, column = bad[0]
        what = f"derivative by {names[column - 1]}" if column else "value"
        raise AdjustmentError(
            f"At the start values the model has no finite {what} for observed[{row}]. "
            "Choose other start values."
        )

    def error_equations(x: Array) -> Array:
        values = evaluate(x)
        return W.times(np.column_stack([values[:, 0] - L, values[:, 1:]]))

    def adjust_at(x: Array) -> Adjustment:
        values = evaluate(x)
        linear = adjust(values[:, 1:], L - values[:, 0], weights=weights, names=names)
        return replace(linear, x=x + linear.x)

    problem = Problem(names, error_equations, float(np.linalg.norm(W.times(L))))
    path, method = minimise(problem, x0)
    return Fit(
        **vars(replace(adjust_at(path[-1]), x=path[-1])),
        history=np.array(path),
        pvv_history=np.array([problem.pvv(x) for x in path]),
        method=method,
        _adjust_at=adjust_at,
    )
