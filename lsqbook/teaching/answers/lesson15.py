"""The answers to the exercises of lesson 15."""

import numpy as np
import sympy as sp

from lsqbook.teaching.answers import (
    METRES,
    SIGN_OF_V,
)
from lsqbook.teaching.grading import Answer, Formula, Number


def two_loops() -> dict[str, Answer]:
    k, unshared = np.linalg.solve([[3, -1], [-1, 3]], [-6, 2]), np.array([-6, 2]) / 3
    v = np.array([k[0], k[0], k[0] - k[1], k[1], k[1]])
    return {
        "k": Number(
            k,
            0.01,
            mistakes={
                "You treated the loops separately. They share line 3.": unshared,
                "Loop II runs against line 3, so [ab] is −1.": np.linalg.solve(
                    [[3, 1], [1, 3]], [-6, 2]
                ),
            },
        ),
        "v": Number(v, 0.01, mistakes={SIGN_OF_V: -v}),
        "m0": Number(
            (v @ v / 2) ** 0.5,
            0.01,
            mistakes={"Divide by the number of conditions, not of lines.": (v @ v / 5) ** 0.5},
        ),
    }


def polygon() -> dict[str, Answer]:
    n, j = sp.symbols("n j")
    return {
        "one": Formula((n - 1) / n, mistakes={"This is the weight P itself.": n / (n - 1)}),
        "sum": Formula(
            j * (n - j) / n,
            mistakes={
                "The adjusted angles are correlated, so their 1/P do not add.": j * (n - 1) / n
            },
        ),
    }


def right_angle() -> dict[str, Answer]:
    slope = np.arctan2(39.98, 30.02)
    w = 1000 * (30.02 / np.cos(slope) - 50.04)
    v = -w / 2 * np.array([np.cos(slope), np.sin(slope), -1])
    return {
        "w": Number(w, 0.1, mistakes={METRES: w / 1000}),
        "v": Number(
            v,
            0.15,
            mistakes={
                SIGN_OF_V: -v,
                "Share in proportion to the coefficients, not equally.": -w
                / 3
                * np.array([1, 1, -1]),
            },
        ),
    }
