"""The combined model of Gauss and Helmert: equations f(x, L + v) = 0, linearised Ax + Bv + w = 0.

Every array here has the points along its first axis. Each point has its own small A, B and w.
"""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from functools import lru_cache

import numpy as np
import sympy as sp
from numpy.typing import ArrayLike, NDArray

from lsqbook.errors import AdjustmentError, listing
from lsqbook.numeric.formulas import expressions, require_roles, with_derivatives
from lsqbook.numeric.inputs import Array, number, numbers, vector
from lsqbook.numeric.iteration import Problem, minimise
from lsqbook.numeric.labels import require_same_rows
from lsqbook.numeric.orthogonal import factorise
from lsqbook.numeric.results import Adjustment


@dataclass(frozen=True, eq=False, repr=False)
class CombinedAdjustment(Adjustment):
    """The result of `adjust_combined`. `v` holds all corrections of one symbol, then the next's.

    >>> x, y, b = sp.symbols("x y b")
    >>> adjust_combined(y - b * x, {x: [1, 2], y: [2, 1]}, {b: 0.8}).adjusted[x].round(3)
    array([1.5, 1.5])
    """

    adjusted: dict[sp.Symbol, Array]
    """L + v for each observed symbol."""


def adjust_combined(
    equations: sp.Expr | Sequence[sp.Expr],
    observed: Mapping[sp.Symbol, ArrayLike],
    start: Mapping[sp.Symbol, float],
    *,
    weights: Mapping[sp.Symbol, ArrayLike] | None = None,
) -> CombinedAdjustment:
    """Find the unknowns and corrections that make [pvv] least while every equation is 0.

    The equations hold at each point. `observed` gives each measured symbol a value for every
    point, and `weights` gives it a weight for every point, or one for all. `start` gives each
    unknown its approximate value. The result is the minimum that this start leads to; if none is
    reached, an error is raised.

    >>> x, y, a, b = sp.symbols("x y a b")
    >>> adjust_combined(a + b * x - y, {x: [0, 1, 2, 3], y: [1, 3, 2, 4]}, {a: 0, b: 0.8})
    unknown  value  mean error  weight
    a        1.000       0.866  0.6667
    b        1.000       0.471   2.250
    8 observations, redundancy 2, [pvv] = 1.000, m0 = 0.7071
    """
    formulas = expressions(equations, "equations")
    require_roles(formulas, "the equations", {"observed": observed, "start": start})
    L, p = _observations(observed, weights)
    x0 = np.array([number(value, f"start[{symbol}]") for symbol, value in start.items()])
    names, points, u = tuple(map(str, start)), len(L), len(x0)
    count = points * len(formulas)
    if count < u:
        raise AdjustmentError(f"Too few points: {count} equations cannot determine {u} unknowns.")
    tables = [with_derivatives(f, [*start, *observed], [], points) for f in formulas]

    def evaluate(x: Array, at: Array) -> Array:
        return np.stack([table([*x, *at.T]) for table in tables], axis=1)

    @lru_cache(maxsize=2)  # the iteration asks for l and for A at the same unknowns
    def reduced(*x: float) -> tuple[Array, Array, Array]:
        return _linearise(evaluate, np.array(x), L, p)

    def equivalent(x: Array) -> Array:
        """Error equations of weight 1 with the same [pvv]: a row (l, A) for each equation."""
        try:
            A, _, w = reduced(*x)
        except AdjustmentError:
            return np.full((count, 1 + u), np.nan)
        return np.column_stack([w.ravel(), A.reshape(count, u)])

    with np.errstate(all="ignore"):
        try:
            _, B, _ = reduced(*x0)
        except AdjustmentError as error:
            raise AdjustmentError(f"At the start values {error}") from None
        x = x0
        if u:
            size = float(np.linalg.norm(B * (np.sqrt(p) * L)[:, None]))
            x = minimise(Problem(names, equivalent, size), x0)[0][-1]
        A, B, w = reduced(*x)

    dof = count - u
    if not dof:
        w = np.zeros_like(w)
    v = -np.vecmat(w, B) / np.sqrt(p)
    factors = factorise(A.reshape(count, u), names)
    swallowed = factors.Q.reshape(A.shape).mT @ B  # what the unknowns take of each error
    redundancy = np.sum(B**2, axis=1) - np.sum(swallowed**2, axis=1)
    return CombinedAdjustment(
        v=v.T.ravel(),
        pvv=float(np.sum(w**2)),
        dof=dof,
        redundancy_numbers=redundancy.T.ravel().round(14) + 0.0,
        x=x,
        names=names,
        _cofactor_root=factors.cofactor_root(),
        adjusted=dict(zip(observed, (L + v).T, strict=True)),
    )


def _linearise(
    evaluate: Callable[[Array, Array], Array], x: Array, L: Array, p: Array
) -> tuple[Array, Array, Array]:
    """A, B and w at the adjusted observations that belong to x, reduced so that BBᵀ = I.

    The points are moved onto the figure that x describes, by as little as their weights allow.
    """
    u, root = len(x), np.sqrt(p)
    v, last_step, share = np.zeros_like(L), np.zeros_like(L), np.ones_like(L)
    for _ in range(3000):
        at = L + v
        values = evaluate(x, at)
        f, A, B = values[..., 0], values[..., 1 : 1 + u], values[..., 1 + u :]
        _refuse(~np.isfinite(values).all(axis=(1, 2)), "have no finite value or derivative")

        # w = f(x, L + v) − Bv
        w = f - np.matvec(B, at - L)

        # With M = BP⁻¹Bᵀ = TᵀT, dividing by Tᵀ gives every equation the weight 1.
        basis, T = np.linalg.qr((B / root[:, None]).mT)
        _refuse(_dependent(T), "depend on no observation, or repeat one another,")
        A, B, w = np.linalg.solve(T.mT, A), basis.mT, np.linalg.solve(T.mT, w[..., None])[..., 0]

        # v = −P⁻¹BᵀM⁻¹w
        step = -np.vecmat(w, B) - root * v
        rounding = 1e-14 * (np.sum(np.abs(A * x), axis=(1, 2)) + np.sum(np.abs(root * L), axis=1))
        moving = np.linalg.norm(step, axis=1) > 1e-12 * np.linalg.norm(w, axis=1) + rounding
        if not moving.any():
            return A, B, w

        # Far from a curved figure a point swings to and fro. It then takes shorter steps.
        swinging = np.vecdot(step, last_step) < -np.vecdot(last_step, last_step) / 2
        share = np.where(swinging[:, None], share / 2, np.minimum(1.1 * share, 1))
        v, last_step = v + share * step / root, step
    raise AdjustmentError(
        f"the corrections do not converge at point {listing(np.flatnonzero(moving))} (counted "
        "from 0). Try better start values, and check that the equations can be met."
    )


def _dependent(T: Array) -> NDArray[np.bool_]:
    """For each point, whether a pivot of its equations vanishes."""
    if T.shape[1] < T.shape[2]:  # more equations than observations
        return np.ones(len(T), dtype=bool)
    pivots = np.abs(np.diagonal(T, axis1=1, axis2=2))
    return np.any(pivots <= 1e-11 * np.linalg.norm(T, axis=1), axis=1)


def _refuse(faulty: ArrayLike, fault: str) -> None:
    if np.any(faulty):
        raise AdjustmentError(
            f"the equations {fault} at point {listing(np.flatnonzero(faulty))} (counted from 0). "
            "Check the equations, or choose other start values."
        )


def _observations(
    observed: Mapping[sp.Symbol, ArrayLike], weights: Mapping[sp.Symbol, ArrayLike] | None
) -> tuple[Array, Array]:
    """The observed values and their weights: a row for each point, a column for each symbol."""
    if weights is None:
        weights = dict.fromkeys(observed, 1.0)
    if not observed:
        raise AdjustmentError("observed is empty: at least one symbol must be measured.")
    if not isinstance(weights, Mapping) or weights.keys() != observed.keys():
        raise AdjustmentError(
            f"weights must be a dictionary with the same symbols as observed: {listing(observed)}."
        )
    L = {f"observed[{symbol}]": values for symbol, values in observed.items()}
    p = {f"weights[{symbol}]": weights[symbol] for symbol in observed}
    require_same_rows(L | p)
    columns = [vector(np.atleast_1d(numbers(values, name)), name) for name, values in L.items()]
    points = len(columns[0])
    if any(len(column) != points for column in columns):
        lengths = listing(f"{s} has {len(c)}" for s, c in zip(observed, columns, strict=True))
        raise AdjustmentError(
            f"observed needs one value for each point, but {lengths}. "
            "Write a constant that is free of error into the equations."
        )
    weight_columns = []
    for name, values in p.items():
        column = numbers(values, name)
        if column.shape not in [(), (points,)] or (column <= 0).any():
            raise AdjustmentError(
                f"{name} must be one positive number, or one for each of the {points} points."
            )
        weight_columns.append(np.broadcast_to(column, points))
    return np.column_stack(columns), np.column_stack(weight_columns)
