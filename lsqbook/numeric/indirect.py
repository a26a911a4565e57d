"""Indirect observations (Jordan §12), and the mean as their simplest case (§§7–8)."""

from collections.abc import Iterable, Sequence
from dataclasses import replace

import numpy as np
from numpy.typing import ArrayLike

from lsqbook.numeric.constraints import read_constraints, substitution
from lsqbook.numeric.inputs import Array, error_equations, unknown_names, vector
from lsqbook.numeric.labels import column_labels, require_same_rows
from lsqbook.numeric.orthogonal import factorise
from lsqbook.numeric.results import Adjustment
from lsqbook.numeric.weights import WeightRoot, weight_root


def adjust(
    design: ArrayLike,
    observed: ArrayLike,
    *,
    weights: ArrayLike | None = None,
    names: Iterable[object] | None = None,
    constraints: tuple[ArrayLike, ArrayLike] | None = None,
) -> Adjustment:
    """Find the x that makes [pvv] least in `observed + v = design @ x`.

    `design` has a row for each observation and a column for each unknown. `weights` is a vector
    p or a full matrix P. For Jordan's form v = ax + by + l, pass −l as `observed`. The unknowns
    are called by `names`, or else by a DataFrame's columns, or else x, y, z, t.

    >>> adjust([[1, 0], [1, 1], [1, 2]], [1.0, 2.0, 4.0], names=["offset", "slope"])
    unknown  value  mean error  weight
    offset   0.833       0.373   1.200
    slope    1.500       0.289   2.000
    3 observations, redundancy 1, [pvv] = 0.1667, m0 = 0.4082

    With `constraints=(C, c)` the unknowns also satisfy `C @ x = c` exactly. Each constraint adds
    one to n − u, and `design` may then be singular by itself.

    >>> adjust(np.eye(3), [61, 59, 63], constraints=([[1, 1, 1]], [180])).x.round(6)
    array([60., 58., 62.])
    """
    A, L = error_equations(design, observed)
    require_same_rows({"design": design, "observed": observed, "weights": weights})
    n, u = A.shape
    unknowns = unknown_names(names, u)
    other_names: tuple[str, ...] = ()
    headings = tuple(map(str, column_labels(design)))
    if names is None and len(set(headings)) == u and headings != tuple(map(str, range(u))):
        unknowns, other_names = headings, unknowns
    W = weight_root(weights, n)
    if constraints is None:
        return replace(_solve(A, L, W, unknowns), _other_names=other_names)

    # x = x0 + Z y meets the constraints, so y is adjusted without any.
    x0, Z, free = substitution(W.times(A), *read_constraints(constraints, unknowns), unknowns)
    y = _solve(A @ Z, L - A @ x0, W, free)
    root = Z @ y._cofactor_root
    return replace(y, x=x0 + Z @ y.x, names=unknowns, _cofactor_root=root, _other_names=other_names)


def _solve(A: Array, L: Array, W: WeightRoot, unknowns: Sequence[str]) -> Adjustment:
    n, u = A.shape
    # Multiplied by √p, every error equation has weight 1 (§21).
    factors = factorise(W.times(A), unknowns)
    x, reduced_v = factors.solve(W.times(L))
    if n == u:
        reduced_v = np.zeros(n)
    return Adjustment(
        v=W.solve(reduced_v),
        pvv=float(reduced_v @ reduced_v),
        dof=n - u,
        # The diagonal of I − A N⁻¹ Aᵀ P, cleared of rounding noise about zero.
        redundancy_numbers=(1 - W.projector_diagonal(factors.Q)).round(14) + 0.0,
        x=x,
        names=tuple(unknowns),
        _cofactor_root=factors.cofactor_root(),
    )


def mean(observed: ArrayLike, *, weights: ArrayLike | None = None) -> Adjustment:
    """The mean [pL]/[p] of observations of one quantity. It is `x[0]` of the result.

    >>> mean([16, 20, 18, 25, 15])
    unknown  value  mean error  weight
    x        18.80        1.77   5.000
    5 observations, redundancy 4, [pvv] = 62.80, m0 = 3.962
    """
    L = vector(observed, "observed")
    return adjust(np.ones((len(L), 1)), observed, weights=weights)
