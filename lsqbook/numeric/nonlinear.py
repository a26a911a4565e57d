"""Nonlinear models (Jordan §22): linearise, adjust, and repeat."""

import contextlib
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, replace

import numpy as np
import sympy as sp
from numpy.typing import ArrayLike
from scipy import optimize

from lsqbook.errors import AdjustmentError, listing
from lsqbook.numeric.formulas import compile_model
from lsqbook.numeric.indirect import adjust
from lsqbook.numeric.inputs import Array, numbers, vector
from lsqbook.numeric.orthogonal import factorise
from lsqbook.numeric.results import Adjustment
from lsqbook.numeric.weights import WeightRoot, weight_root


@dataclass(frozen=True, eq=False)
class _Problem:
    """A model and its observations. `l` and `A` are those of Jordan's §22, times √p."""

    names: tuple[str, ...]
    evaluate: Callable[[Array], Array]  # a row per observation: the model, then its derivatives
    observed: Array
    weights: ArrayLike | None
    W: WeightRoot

    def l(self, x: Array) -> Array:
        return self.W.times(self.evaluate(x)[:, 0] - self.observed)

    def A(self, x: Array) -> Array:
        return self.W.times(self.evaluate(x)[:, 1:])

    def pvv(self, x: Array) -> float:
        return float(np.sum(self.l(x) ** 2))

    def step(self, x: Array) -> tuple[Array, float]:
        """Jordan's improvements at x, and how far they would move the adjusted observations."""
        A = numbers(self.A(x), "the model's derivative")
        dx, _ = factorise(A, self.names).solve(-numbers(self.l(x), "the model"))
        return dx, float(np.linalg.norm(A @ dx))

    def adjustment(self, x: Array) -> Adjustment:
        values = self.evaluate(x)
        linear = adjust(
            values[:, 1:], self.observed - values[:, 0], weights=self.weights, names=self.names
        )
        return replace(linear, x=x + linear.x)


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
    _problem: _Problem

    @property
    def first_step(self) -> Adjustment:
        """What Jordan would have stopped at: one linear adjustment from the start values."""
        return self._problem.adjustment(self.history[0])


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
    problem = _Problem(tuple(map(str, start)), evaluate, L, weights, weight_root(weights, len(L)))
    if len(L) < len(x0):
        raise AdjustmentError(f"Too few observations: {len(L)} for {len(x0)} unknowns.")
    if len(bad := np.argwhere(~np.isfinite(evaluate(x0)))):
        row, column = bad[0]
        what = f"derivative by {problem.names[column - 1]}" if column else "value"
        raise AdjustmentError(
            f"At the start values the model has no finite {what} for observed[{row}]. "
            "Choose other start values."
        )
    with np.errstate(all="ignore"):
        path, method = None, "Gauss-Newton"
        with contextlib.suppress(AdjustmentError):
            path = _settle(problem, _gauss_newton(problem, x0))
        if path is None:
            path, method = _trust_region(problem, x0), "trust region"
    return Fit(
        **vars(replace(problem.adjustment(path[-1]), x=path[-1])),
        history=np.array(path),
        pvv_history=np.array([problem.pvv(x) for x in path]),
        method=method,
        _problem=problem,
    )


def _gauss_newton(problem: _Problem, x: Array) -> list[Array]:
    """Repeat Jordan's step for as long as it gains half of what the linear model promises."""
    path = [x]
    for _ in range(50):
        dx, shift = problem.step(x)
        if _negligible(problem, x, shift, 1e-5):
            return path
        if not problem.pvv(x) - problem.pvv(x + dx) > shift**2 / 2:
            break
        path.append(x := x + dx)
    raise AdjustmentError("the plain steps do not converge")


def _trust_region(problem: _Problem, x: Array) -> list[Array]:
    """SciPy's solver, which shortens a step that goes too far, at two scalings of the unknowns."""
    reason = ""
    for scale in (np.where(x, np.abs(x), 1), "jac"):
        path: list[Array] = []

        def derivatives(at: Array, path: list[Array] = path) -> Array:
            path.append(at.copy())  # SciPy asks for them once at each point that it accepts
            return numbers(problem.A(at), "the model's derivative")

        try:
            limits = {"ftol": 1e-15, "xtol": 1e-15, "gtol": None, "max_nfev": 5000}
            optimize.least_squares(problem.l, x, derivatives, x_scale=scale, **limits)
            return _settle(problem, path)
        except (ValueError, np.linalg.LinAlgError) as error:
            reached = zip(problem.names, (path or [x])[-1], strict=True)
            reason = f"{listing(f'{name} = {value:.4g}' for name, value in reached)}. {error}"
    raise AdjustmentError(
        "The fit did not converge; try better start values, or check the model. It "
        f"stopped at {reason}"
    )


def _settle(problem: _Problem, path: list[Array]) -> list[Array]:
    """Take the last small steps, whose gain in [pvv] is lost in rounding, and insist on rest."""
    x = path[-1]
    dx, shift = problem.step(x)
    for _ in range(100):
        if _negligible(problem, x, shift, 1e-11) or not _negligible(problem, x, shift, 1e-3):
            break
        next_dx, next_shift = problem.step(x + dx)
        if next_shift >= shift:
            break
        path.append(x := x + dx)
        dx, shift = next_dx, next_shift
    if not _negligible(problem, x, shift, 1e-6):
        raise AdjustmentError("The normal equations are not satisfied there.")
    return path


def _negligible(problem: _Problem, x: Array, shift: float, share: float) -> bool:
    """Whether a shift is within `share` of the corrections, or within rounding of the model."""
    size = np.linalg.norm(problem.W.times(problem.observed)) + np.linalg.norm(problem.A(x) * x)
    return bool(shift <= share * problem.pvv(x) ** 0.5 + 1e-15 * size)
