"""The answers to the exercises of lesson 17."""

from itertools import combinations

import numpy as np
import sympy as sp

from lsqbook.numeric.inputs import Array
from lsqbook.teaching.grading import Answer, Formula, Number


def thin_triangle() -> dict[str, Answer]:
    sizes = np.tan(np.radians([20, 0, 70]))  # the cotangents of α and γ
    return {
        "p": Number(
            24 * sizes / sizes.sum(),
            0.06,
            mistakes={
                "Share by the sizes of the coefficients, not their squares.": 24
                * sizes**2
                / (sizes @ sizes)
            },
        ),
        "reciprocal_weight": Number(
            sizes.sum() ** 2 / 24,
            0.003,
            mistakes={"Square the sum of the sizes.": sizes.sum() / 24},
        ),
    }


def fairness() -> dict[str, Answer]:
    n, F = sp.symbols("n F")
    factor = n * (F**2 + n - 1) / (F + n - 1) ** 2
    mistakes = {
        "Turn it over: equal weights are the worse plan.": 1 / factor,
        "With equal weights, each p is [p]/n.": factor / n,
    }
    return {"factor": Formula(factor, mistakes=mistakes)}


def _angles_and_length(xy: Array) -> Array:
    z = np.array([-0.5j, complex(*xy[:2]), 0.5j, complex(*xy[2:])])
    angles = [
        np.angle((z[(i + j) % 4] - z[i]) / (z[i - 2] - z[i])) for i in range(4) for j in (-1, 1)
    ]
    return np.append(np.abs(angles), np.log(abs(z[1] - z[3])))


def compromise() -> dict[str, Answer]:
    # By coordinates instead of conditions, trying each set of four angles for the best formula.
    at = np.array([2.0, 0.1, -1.6, -0.1])
    rows = (
        np.transpose(
            [_angles_and_length(at + d) - _angles_and_length(at - d) for d in 1e-6 * np.eye(4)]
        )
        / 2e-6
    )
    A, f = rows[:8], rows[8]
    picks = [np.eye(8)[list(four)] for four in combinations(range(8), 4)]
    formulas = [
        np.linalg.solve((pick @ A).T, f) @ pick
        for pick in picks
        if abs(np.linalg.det(pick @ A)) > 1e-6
    ]
    sizes = min(map(np.abs, formulas), key=np.sum)
    p = 3 + 56 * sizes / sizes.sum()
    unadjusted = "This uses Schreiber's formula alone. The other angles help too, once adjusted."
    return {
        "reciprocal_weight": Number(
            f @ np.linalg.solve(A.T * p @ A, f), 0.001, mistakes={unadjusted: np.sum(sizes**2 / p)}
        )
    }
