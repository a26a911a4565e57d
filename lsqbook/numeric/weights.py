"""Weights, kept as their square root W with P = WᵀW, which reduces observations to weight 1."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike
from scipy import linalg

from lsqbook.errors import AdjustmentError, entries
from lsqbook.numeric.inputs import Array, numbers
from lsqbook.numeric.labels import column_labels, require_same_order, row_labels


@dataclass(frozen=True, eq=False)
class WeightRoot:
    """W: the vector √p for independent observations, otherwise the Cholesky factor of P."""

    root: Array

    def times(self, values: Array, *, transposed: bool = False) -> Array:
        """W @ values, or Wᵀ @ values."""
        if self.root.ndim == 1:
            return (values.T * self.root).T
        return (self.root.T if transposed else self.root) @ values

    def solve(self, values: Array, *, transposed: bool = False) -> Array:
        """W⁻¹ @ values, or W⁻ᵀ @ values."""
        if self.root.ndim == 1:
            return (values.T / self.root).T
        return linalg.solve_triangular(self.root, values, trans=int(transposed))

    def projector_diagonal(self, basis: Array) -> Array:
        """The diagonal of W⁻¹ (basis @ basisᵀ) W, for orthonormal columns `basis`."""
        return np.sum(self.solve(basis) * self.times(basis, transposed=True), axis=1)


def weight_root(weights: ArrayLike | None, count: int) -> WeightRoot:
    """Check the weights of `count` observations: none, a vector p, or a full matrix P."""
    if weights is None:
        return WeightRoot(np.ones(count))
    P = numbers(weights, "weights")
    if P.shape not in [(count,), (count, count)]:
        found = entries(len(P)) if P.ndim == 1 else f"the shape {P.shape}"
        raise AdjustmentError(
            f"weights has {found}, but there are {count} observations. "
            f"Give one weight for each, or a {count} × {count} matrix."
        )
    p = P if P.ndim == 1 else np.diag(P)
    if (p <= 0).any():
        i = int(np.argmax(p <= 0))
        raise AdjustmentError(
            f"weights{[i] * P.ndim} is {p[i]:g}, but a weight must be positive. "
            "To ignore an observation, leave it out."
        )
    if P.ndim == 1:
        return WeightRoot(np.sqrt(p))
    require_same_order(
        {"the rows of weights": row_labels(weights), "its columns": column_labels(weights)}
    )
    skew = np.abs(P - P.T) / np.outer(np.sqrt(p), np.sqrt(p))
    if skew.max() > 1e-8:
        i, k = np.argwhere(skew > 1e-8)[0]
        raise AdjustmentError(
            f"The weight matrix must be symmetric, but weights[{i}, {k}] is {P[i, k]:.10g} "
            f"and weights[{k}, {i}] is {P[k, i]:.10g}."
        )
    root, failed_at = linalg.lapack.dpotrf((P + P.T) / 2)
    if failed_at:
        raise AdjustmentError(
            f"The weight matrix is not positive definite: row {failed_at - 1} holds a "
            "correlation of 1 or more with the rows before it. Check its off-diagonal entries."
        )
    return WeightRoot(root)
